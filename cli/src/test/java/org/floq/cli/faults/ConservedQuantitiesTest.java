package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.floq.core.BranchSolver;
import org.floq.core.DynamicalSystem;
import org.floq.core.Guess;
import org.floq.core.InvariantSet;
import org.floq.core.OdeModel;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.floq.core.SteadyState;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear conservation laws are held, and a conservative system's orbits are found and followed. */
class ConservedQuantitiesTest extends OrbitRuns {

  private static final String HELD = "held as at the start: ";

  private static List<String> kinds(JsonObject result) {
    return Cli.list(result, "events").stream().map(e -> e.get("kind").getAsString()).toList();
  }

  private static void assertHolds(String laws, JsonObject result) {
    String warnings = String.valueOf(result.get("warnings"));
    assertTrue(warnings.contains(HELD + laws + ". "), warnings);
  }

  private static void assertHoldsNothing(JsonObject result) {
    assertFalse(String.valueOf(result.get("warnings")).contains(HELD));
  }

  private JsonObject steady(String... lines) {
    return Cli.run("steady % --json", model(lines)).json();
  }

  /** The period of a pendulum with g = 1, from the arithmetic-geometric mean. */
  private static double pendulumPeriod(double amplitude) {
    double a = 1;
    double b = Math.cos(amplitude / 2);
    for (int k = 0; k < 12; k++) {
      double mean = (a + b) / 2;
      b = Math.sqrt(a * b);
      a = mean;
    }
    return 2 * Math.PI / a;
  }

  @Test
  void aLawRaisesNoEvent() {
    JsonObject result = follow("--range=-2:2 --hopf 3", input("conserved.ode"));
    assertEquals(List.of("hopf", "hopf"), kinds(result));
    assertEquals(-0.294698, number(result, "events/0/value"), 1e-6);
    assertEquals(1.294698, number(result, "events/1/value"), 1e-6);
    assertHolds("on + off = 1", result);
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1e-6, 1, 1", "1e-6, 1e6, 1e-6, 1e3", "1, 1e-6, 1e6, 1e-6"})
  void theUnitsDoNotMatter(double v, double on, double off, double rate) {
    Path model =
        model(
            "par drive=0.5",
            "v=a/" + v,
            "on=b/" + on,
            "off=c/" + off,
            "a'=" + rate * v + "*(v-v^3/3-4*(on-0.5)+drive-0.5)",
            "b'=" + rate * on + "*0.05*(exp(v)*off-exp(-v)*on)",
            "c'=" + rate * off + "*(0.05*exp(-v)*on-0.05*exp(v)*off)",
            "init a=" + v + ", b=" + 0.3 * on + ", c=" + 0.7 * off);
    JsonObject result = follow("--range=-0.5:0 --hopf 3", model);
    assertEquals(List.of("hopf"), kinds(result));
    assertEquals(-0.2946982039, number(result, "events/0/value"), 1e-9);
  }

  @Test
  void anOrbitIsFoundWithItsLawHeld() {
    JsonObject orbit = point("orbit % --out %", input("conserved.ode"), run());
    assertEquals(15.19627, number(orbit, "period"), 2e-5);
    assertEquals(1, number(orbit, "measures/on.max") + number(orbit, "measures/off.min"), 1e-10);
    assertEquals("stable", orbit.get("verdict").getAsString());
    JsonObject again = Cli.run("floquet % --json", file(orbit)).json();
    assertEquals(2, Cli.list(orbit, "multipliers").size());
    assertEquals(
        number(orbit, "multipliers/1/re"), number(again, "points/0/multipliers/1/re"), 1e-14);
    assertHolds("on + off = 1", again);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1",
    "' --start gain=0.25', 0.25",
    "' --scheme fourier -n 4', 1",
    "' --scheme chebyshev -n 20', 1"
  })
  void aFrozenVariableKeepsItsStart(String options, double gain) {
    JsonObject orbit = point("orbit %" + options, input("frozen.ode"));
    assertEquals(2 * Math.PI, number(orbit, "period"), 1e-9);
    assertEquals(-2 * gain, number(orbit, "multipliers/1/exponent/re"), 1e-6);
  }

  @Test
  void anEnzymeHasTwoLaws() {
    JsonObject result =
        steady("r=1e6*e*s-10*c", "e'=c-r", "s'=p/2-r", "c'=r-c", "p'=c-p/2", "init e=1e-6, s=1e-4");
    assertHolds("e + c = 0.000001; s + c + p = 0.0001", result);
    // With e = 1e-6 - c and s = 1e-4 - 3 c, the balance 1e6 e s = 11 c is a quadratic.
    double c = 1e-6 * (114 - Math.sqrt(114 * 114 - 1200)) / 6;
    assertEquals(c, number(result, "points/0/measures/c"), 1e-18);
  }

  @Test
  @Tag("slow")
  void anEpidemicHasOneThreshold() {
    Path model =
        model(
            "par beta=1",
            "n=s+i+r",
            "s'=0.1*r-beta*s*i/n",
            "i'=beta*s*i/n-i/2",
            "r'=i/2-0.1*r",
            "init s=1e6");
    JsonObject result = follow("--range=0.1:1", model);
    assertEquals(List.of("branch-point"), kinds(result));
    assertEquals(0.5, number(result, "events/0/value"), 1e-9);
    assertHolds("s + i + r = 1000000", result);
  }

  @Test
  void aLawOfOneParameterValueIsNotImposedOnARange() {
    Path model = model("par leak=0", "a'=b-a+leak*(3-a)", "b'=a-b", "init a=1");
    assertHolds("a + b = 1", Cli.run("steady % --json", model).json());
    JsonObject result = follow("--range=1:0.1", model);
    assertHoldsNothing(result);
    assertEquals(3, number(result, "points/-1/measures/b"), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-9*(3-a)", "max(a-2,0)+min(3-a,0)*2", "1e-3*heav(-a)"})
  void aLeakIsNoLaw(String leak) {
    assertHoldsNothing(steady("a'=b-a+" + leak, "b'=a-b", "init a=3, b=3"));
  }

  @Test
  void aLeakThatTheSearchMissesIsAnError() {
    Path model = model("a'=b-a-heav(1e-7-abs(a-0.5))", "b'=a-b", "init a=1");
    assertFails(3, "a + b = 1 holds around the start, but not", "steady %", model);
  }

  @Test
  void theWeightsAndTheTotalFollowTheParameter() {
    Path model = model("par g=5", "c'=e-2*c", "e'=g*(2*c-e)", "c(0)=g");
    JsonObject result = follow("--range=1:3", model);
    assertEquals(9.0 / 5, number(result, "points/-1/measures/c"), 1e-10);
    assertEquals(-5, number(result, "points/-1/eigenvalues/0/re"), 1e-10);
  }

  @Test
  @Tag("slow")
  void aResumedRunHoldsTheSameTotal() {
    Path model = model("par k=1", "a'=b-k*a", "b'=k*a-b");
    follow("--start a=6 --range=1:2", model);
    assertEquals(
        1, number(follow("--start a=6 --range=1:5", model), "points/-1/measures/a"), 1e-12);
  }

  @Test
  void aForcedSystemHasLawsToo() {
    JsonObject orbit = point("orbit %", model("a'=b-a+cos(t)", "b'=a-b-cos(t)", "init a=4"));
    assertEquals(2 + 1 / Math.sqrt(5), number(orbit, "measures/a.max"), 1e-9);
    assertEquals("stable", orbit.get("verdict").getAsString());
  }

  @Test
  void aSystemInJavaHasItsLawHeld() {
    DynamicalSystem binding =
        new DynamicalSystem() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public void evaluate(double time, double[] x, double[] rate) {
            rate[0] = 2 * (x[1] - x[0] * x[0]);
            rate[1] = x[0] * x[0] - x[1];
          }
        };
    SteadyState state = SteadyState.of(binding, new double[] {10, 0});
    assertEquals(2, state.state()[0], 1e-10);
    assertTrue(state.stable());
    assertEquals(1, state.rightmost(2).size());
  }

  @ParameterizedTest
  @CsvSource({
    "' --period 6.7', 1",
    "'', 1",
    "' --start q=3 --period 15', 3",
    "' --start q=0.01', 0.01",
    "' --scheme fourier -n 16', 1"
  })
  void aSwingHasTheOrbitThroughItsStart(String options, double amplitude) {
    JsonObject orbit = point("orbit %" + options, input("swing.ode"));
    assertEquals(pendulumPeriod(amplitude), number(orbit, "period"), 1e-8);
    assertEquals(amplitude, number(orbit, "measures/q.max"), 1e-9);
    assertEquals("undecided", orbit.get("verdict").getAsString());
  }

  @Test
  @Tag("slow")
  void keplersOrbitHasThreeIntegrals() {
    Path model =
        model("x'=u", "y'=v", "u'=-x/(x^2+y^2)^1.5", "v'=-y/(x^2+y^2)^1.5", "init x=1, v=1.2");
    assertEquals(
        2 * Math.PI * Math.pow(0.56, -1.5), number(point("orbit %", model), "period"), 1e-8);
  }

  @Test
  void aLinearLawAndANonlinearOneAreHeldTogether() {
    Path model =
        model("a'=a*(b-c)", "b'=b*(c-a)", "c'=c*(a-b)", "aux h=a*b*c", "init a=0.5, b=0.3, c=0.2");
    JsonObject orbit = point("orbit %", model);
    assertEquals(0.03, number(orbit, "measures/h.mean"), 1e-10);
    assertEquals(1.0 / 3, number(orbit, "measures/a.mean"), 1e-10);
  }

  @Test
  @Tag("slow")
  void aFamilyIsFollowedInItsPeriodAndResumed() {
    follow("--vary period --range=6.6:6.8", input("swing.ode"));
    JsonObject result = follow("--vary period --range=6.6:7", input("swing.ode"));
    assertEquals(List.of(), kinds(result));
    assertEquals(7, pendulumPeriod(number(at(result, "period", 7), "measures/q.max")), 1e-8);
  }

  @Test
  @Tag("slow")
  void aFamilyIsFollowedInItsEnergyAndReported() {
    Path model = model("q'=p", "p'=-sin(q)", "aux energy=p^2/2-cos(q)", "init q=1.5");
    Cli.Outcome outcome =
        Cli.run("continue % --vary energy --range=-0.1:0 --json --out %", model, run());
    assertEquals(pendulumPeriod(Math.PI / 2), number(outcome.json(), "points/-1/period"), 1e-8);
    assertTrue(Files.exists(run().resolve("report.html")), outcome.err());
  }

  @Test
  @Tag("slow")
  void theOrbitThroughTheStartIsFollowedInAParameter() {
    JsonObject result = follow("--range=1:1.21 --period 6.7", input("swing.ode"));
    assertEquals(pendulumPeriod(1) / 1.1, number(result, "points/-1/period"), 1e-8);
  }

  /** The straight orbit of Hénon and Heiles, in six times the energy. */
  @Test
  @Tag("slow")
  void aFamilyHasItsOwnBifurcations() {
    Path model =
        model(
            "x'=u",
            "y'=v",
            "u'=-x-2*x*y",
            "v'=-y-x^2+y^2",
            "aux e=3*(u^2+v^2+x^2+y^2)+6*x^2*y-2*y^3",
            "init v=0.5");
    JsonObject result = follow("--vary e --range=0.75:0.975", model);
    assertEquals(List.of("period-doubling", "period-doubling", "branch-point"), kinds(result));
    assertEquals(0.811715, number(result, "events/0/value"), 2e-6);
    assertEquals(0.969309, number(result, "events/2/value"), 2e-6);
  }

  @Test
  void aFamilyOfOneParameterValueStartsNoBranch() {
    Path model = model("par mu=1", "x'=y", "y'=mu*(1-x^2)*y-x", "init x=1");
    JsonObject result = follow("--range=0:2 --period 6.3 --max-points 2", model);
    assertEquals(6.663286859, number(result, "points/0/period"), 1e-8);
  }

  @Test
  void aLabelNeedsAFamily() {
    String options = " --range=6:7 --out %";
    assertFails(2, "isolated", "continue % --vary period" + options, input("frozen.ode"), run());
    assertFails(
        2,
        "aux energy",
        "continue % --vary energy" + options,
        input("swing.ode"),
        folder.resolve("other"));
  }

  @Test
  void theLibraryFollowsAFamily() {
    OdeModel swing = OdeModel.read(input("swing.ode"));
    Guess guess = Guess.through(swing.initialState(), 6.7);
    Orbit orbit = OrbitSolver.of(swing).solve(guess);
    assertEquals(pendulumPeriod(1), orbit.period(), 1e-9);
    assertTrue(orbit.undecided() && !orbit.stable() && orbit.system() instanceof OdeModel);
    List<InvariantSet> family =
        BranchSolver.of(swing, "period", 6.7, 6.8).fromOrbit(guess).branches().get(0).points();
    assertEquals(6.8, pendulumPeriod(family.get(family.size() - 1).measures().get("q.max")), 1e-8);
  }
}
