package org.floq.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensitivityTest {
  private static final TimeScheme FINE = TimeScheme.automatic().withTolerance(1e-11);

  /** The Stuart-Landau oscillator, whose isochrons are the spirals θ − b ln r = constant. */
  private static final String SHEARED =
      """
      par mu=1, omega=5, b=0.6
      r2 = x^2 + y^2
      x' = (mu - r2)*x - (omega - b*r2)*y
      y' = (mu - r2)*y + (omega - b*r2)*x
      """;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void ofASteadyStatesModes(int mode) {
    OdeModel lorenz = Examples.read("lorenz");
    Function<DynamicalSystem, Complex> value =
        system ->
            SteadyState.of(system, lorenz.initialState()).rightmost(3).get(2 * mode - 2).value();
    for (DynamicalSystem system : List.of(lorenz, new RatesOnly(lorenz))) {
      Sensitivity found = Sensitivity.of(SteadyState.of(system, lorenz.initialState()), mode);
      assertDifferences(lorenz, found.growth(), moved -> value.apply(moved).re());
      assertDifferences(lorenz, found.frequency(), moved -> value.apply(moved).im());
      assertTrue(
          found.period().isEmpty()
              && found.threshold().isEmpty()
              && found.phaseResponse().isEmpty());
    }
  }

  @Test
  void ofAnUnstableOrbit() {
    Guess guess = Guess.through(new double[] {15.467, 15.467, 36.545}, 1.56);
    checkOrbit(OrbitSolver.of(Examples.read("lorenz"), FINE).solve(guess), FINE);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"0.1*v", "2.5*v"})
  void ofAForcedOrbitWhosePeriodIsAParameter(String friction) {
    OdeModel duffing =
        Examples.parse(
            "par w=1.3, f=0.4, k=0.5", "x' = v", "v' = f*cos(w*t) - x - k*x^3 - " + friction);
    Orbit orbit = OrbitSolver.of(duffing, FINE).solve(Guess.settlingFrom(new double[2]));
    checkOrbit(orbit, FINE);
    assertEquals(-2 * Math.PI / 1.69, Sensitivity.of(orbit).period().get("w"), 1e-8);
    assertTrue(Sensitivity.of(orbit).phaseResponse().isEmpty());
  }

  @Tag("slow")
  @Test
  void ofARelaxationOscillationAndARotation() {
    OdeModel stiff = Examples.read("van-der-pol").with("mu", 5);
    checkOrbit(OrbitSolver.of(stiff, FINE).solve(Guess.settlingFrom(stiff.initialState())), FINE);
    OdeModel pendulum = Examples.parse("par i=1.4, g=0.5", "x' = v", "v' = i - g*v - sin(x)");
    Guess turning = Guess.through(new double[] {0, 2.8}, 2.3).withAngle(0, 2 * Math.PI);
    checkOrbit(OrbitSolver.of(pendulum, FINE).solve(turning), FINE);
  }

  @Tag("slow")
  @Test
  void aStiffOrbitKeepsItsPeriodsDerivativeWhereItsModeIsTooFast() {
    OdeModel stiff = Examples.read("van-der-pol").with("mu", 100);
    Orbit orbit = OrbitSolver.of(stiff).solve(Guess.settlingFrom(stiff.initialState()));
    Sensitivity found = Sensitivity.of(orbit);
    assertDifferences(
        stiff, found.period(), moved -> OrbitSolver.of(moved).solve(Guess.near(orbit)).period());
    assertTrue(found.growth().isEmpty() && found.warnings().get(0).contains("left out"));
    double[] response = found.phaseResponse().orElseThrow().apply(40);
    double[] rate = new double[2];
    stiff.evaluate(40, orbit.stateAt(40), rate);
    assertEquals(1, response[0] * rate[0] + response[1] * rate[1], 1e-5);
  }

  @Test
  void ofLorenzsHopfPoint() {
    BifurcationPoint hopf = Diagrams.steadyEvents(Examples.read("lorenz"), "rho", 26, 24).get(0);
    ToDoubleFunction<DynamicalSystem> exact =
        system -> {
          double s = system.parameters().get("s");
          double beta = system.parameters().get("beta");
          return s * (s + beta + 3) / (s - beta - 1);
        };
    for (Sensitivity found :
        List.of(
            Sensitivity.of(hopf),
            Sensitivity.of(hopf.solution(), 1),
            Sensitivity.of(hopf.solution(), 2))) {
      assertEquals(Set.of("s", "beta"), found.threshold().keySet());
      assertDifferences(hopf.solution().system(), found.threshold(), exact);
    }
  }

  @Test
  void ofAFoldAndAPitchfork() {
    OdeModel fold =
        Examples.parse("par a=1, b=2", "x' = a - b*x + x^2", "y' = x - y", "init x=0.2");
    BifurcationPoint turn = Diagrams.steadyEvents(fold, "a", 0.5, 1.5).get(0);
    assertEquals(1, Sensitivity.of(turn).threshold().get("b"), 1e-7);
    assertTrue(Sensitivity.of(turn).growth().isEmpty());
    OdeModel pitchfork = Examples.parse("par a=1, b=2", "x' = (y - b^2)*x - x^3", "y' = a^2 - y");
    BifurcationPoint crossing = Diagrams.steadyEvents(pitchfork, "a", 1.5, 2.6).get(0);
    assertEquals(1, Sensitivity.of(crossing).threshold().get("b"), 1e-6);
  }

  @Tag("slow")
  @Test
  void ofAnOrbitsEvents() {
    checkEvent(
        Bifurcation.PERIOD_DOUBLING,
        Examples.parse(
            "par a=0.65, b=1", "x' = y", "y' = z", "z' = -a*z - b*y - x + x^2", "init x=0.1"),
        0.66,
        0.6);
    checkEvent(
        Bifurcation.NEIMARK_SACKER,
        Examples.parse(
            "par a=1.95, b=0.2, e=0.02",
            "g = a - 3 + z + b*(1 - z^2)",
            "x' = g*x - 2.3*y + e*x^2",
            "y' = g*y + 2.3*x",
            "z' = a*z - (x^2 + y^2 + z^2)",
            "init x=1, z=1"),
        1.9,
        2.1);
    checkEvent(
        Bifurcation.FOLD,
        Examples.parse(
            "par a=0.1, b=1",
            "g = a + b*(x^2 + y^2) - (x^2 + 2*y^2)^2",
            "x' = g*x - y",
            "y' = g*y + x",
            "init x=1"),
        -0.02,
        -0.3);
  }

  @Test
  void thePhaseResponseIsTheGradientOfTheIsochrons() {
    checkIsochrons(Examples.parse(SHEARED), TimeScheme.automatic());
    checkIsochrons(new RatesOnly(Examples.parse(SHEARED)), TimeScheme.fourier(4));
  }

  @Tag("slow")
  @Test
  void ofALargeSystemWithNoJacobian() {
    // The further unknowns follow x, and make the system a large one.
    String followers =
        IntStream.range(0, 90)
            .mapToObj(k -> "u%d' = x - %s*u%d".formatted(k, 3 + 0.5 * k, k))
            .collect(Collectors.joining("\n"));
    OdeModel model = Examples.parse(SHEARED, followers);
    checkIsochrons(new RatesOnly(model), TimeScheme.automatic());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = -a*x;y' = -y",
        "x' = -a*x + y;y' = -y",
        "x' = y;y' = -a*x - 2*y",
        "x' = y;y' = -a*x - y;u' = v;v' = -u - v",
        "x' = cos(t) - a*x;y' = sin(t) - y"
      })
  void aMultipleEigenvalueIsRefused(String lines) {
    OdeModel model = Examples.parse("par a=1", lines.replace(';', '\n'));
    InvariantSet solution =
        model.forced()
            ? OrbitSolver.of(model).solve(Guess.through(new double[2], 2 * Math.PI))
            : SteadyState.of(model);
    assertRefused("multiple", () -> Sensitivity.of(solution));
  }

  @Test
  void aModeThatIsNotThereAndAFamilyAreRefused() {
    assertRefused("no mode 3", () -> Sensitivity.of(SteadyState.of(Examples.read("lorenz")), 3));
    OdeModel pendulum = Examples.parse("par g=1", "x' = v", "v' = -g*sin(x)");
    Orbit swing = OrbitSolver.of(pendulum).solve(Guess.through(new double[] {1, 0}, 6.7));
    assertRefused("family", () -> Sensitivity.of(swing));
  }

  @Test
  void aConservedTotalKeepsItsValue() {
    OdeModel exchange =
        Examples.parse("par k=2", "x' = y - k*x^2", "y' = k*x^2 - y", "init x=1, y=2");
    Sensitivity found = Sensitivity.of(SteadyState.of(exchange));
    // The eigenvalue is −√(1 + 12 k).
    assertEquals(-1.2, found.growth().get("k"), 1e-7);
    assertTrue(found.warnings().get(0).contains("conserved"));
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void checkIsochrons(DynamicalSystem system, TimeScheme scheme) {
    double[] start = new double[system.dimension()];
    start[0] = 1;
    Orbit orbit = OrbitSolver.of(system, scheme).solve(Guess.through(start, 1.4));
    Sensitivity found = Sensitivity.of(orbit);
    assertEquals(List.of(), found.warnings());
    assertEquals(2 * Math.PI * 0.6 / (4.4 * 4.4), found.period().get("mu"), 1e-6);
    assertEquals(-2, found.growth().get("mu"), 1e-6);
    for (double time = -1; time < 2; time += 0.3) {
      double[] x = orbit.stateAt(time);
      double[] exact = new double[x.length];
      exact[0] = (-x[1] - 0.6 * x[0]) / 4.4;
      exact[1] = (x[0] - 0.6 * x[1]) / 4.4;
      assertArrayEquals(exact, found.phaseResponse().orElseThrow().apply(time), 1e-6);
    }
  }

  private static void checkOrbit(Orbit orbit, TimeScheme scheme) {
    Sensitivity found = Sensitivity.of(orbit);
    Map<Map<String, Double>, Orbit> solved = new HashMap<>();
    Function<DynamicalSystem, Orbit> near =
        system ->
            solved.computeIfAbsent(
                system.parameters(),
                key -> OrbitSolver.of(system, scheme).solve(Guess.near(orbit)));
    Function<DynamicalSystem, Multiplier> first =
        near.andThen(
            moved ->
                Floquet.of(moved).leading(3).stream()
                    .filter(one -> !one.neutral())
                    .findFirst()
                    .orElseThrow());
    assertEquals(orbit.system().parameters().keySet(), found.growth().keySet());
    assertDifferences(orbit.system(), found.period(), system -> near.apply(system).period());
    assertDifferences(
        orbit.system(), found.growth(), system -> first.apply(system).exponent().re());
    assertDifferences(orbit.system(), found.frequency(), system -> first.apply(system).frequency());
  }

  private static void checkEvent(Bifurcation kind, OdeModel model, double from, double to) {
    Orbit start =
        OrbitSolver.of(model.with("a", from)).solve(Guess.settlingFrom(model.initialState()));
    Function<DynamicalSystem, BifurcationPoint> locate =
        system ->
            BranchSolver.of(system, "a", from, to)
                .with(FINE)
                .fromOrbit(Guess.near(start))
                .bifurcations()
                .get(0);
    BifurcationPoint event = locate.apply(model);
    assertEquals(kind, event.kind());
    assertDifferences(
        model, Sensitivity.of(event).threshold(), system -> locate.apply(system).value());
  }

  private static void assertDifferences(
      DynamicalSystem system, Map<String, Double> found, ToDoubleFunction<DynamicalSystem> result) {
    assertFalse(found.isEmpty());
    found.forEach(
        (name, slope) -> {
          double value = system.parameters().get(name);
          double step = 2e-4 * value;
          double difference =
              (result.applyAsDouble(system.with(name, value + step))
                      - result.applyAsDouble(system.with(name, value - step)))
                  / (2 * step);
          assertEquals(difference, slope, 1e-5 * Math.abs(difference) + 1e-8, name);
        });
  }
}
