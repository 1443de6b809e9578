package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli;
import org.floq.core.BranchSolver;
import org.floq.core.DynamicalSystem;
import org.floq.core.Guess;
import org.floq.core.InputException;
import org.floq.core.OdeModel;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A forcing that is periodic, absent at the parameters' values, or over after a step. */
class TimeInTheEquationsTest extends OrbitRuns {
  private static final double TURN = 2 * Math.PI;

  @ParameterizedTest
  @ValueSource(strings = {" --period 2.5pi", " --period 2*pi/w", " --period 7.85398", ""})
  void thePeriodFollowsTheFrequency(String period) {
    JsonObject result = follow("--vary w --range=0.8:1.2 --at 1" + period, input("resonance.ode"));
    assertEquals(5, number(at(result, "w", 1), "measures/x.max"), 1e-8);
    for (JsonObject orbit : Cli.list(result, "points")) {
      assertEquals(TURN / number(orbit, "parameters/w"), number(orbit, "period"), 1e-12);
    }
  }

  @Test
  @Tag("slow")
  void aRunIsExtendedAndItsOrbitsAreUsedAgain() {
    Path model = input("resonance.ode");
    follow("--range=0.9:1 --period 4pi/w", model);
    JsonObject last = at(follow("--range=0.9:1.1 --period 4pi/w", model), "w", 1.1);
    assertEquals(2 * TURN / 1.1, number(last, "period"), 1e-12);
    JsonObject again = point("floquet % --scheme fourier", file(last));
    assertEquals(-0.1, number(again, "multipliers/0/exponent/re"), 1e-8);
    JsonObject moved = point("orbit % --set w=2 --from %", model, file(last));
    assertEquals(TURN, number(moved, "period"), 1e-12);
    assertEquals(1 / Math.hypot(3, 0.4), number(moved, "measures/x.max"), 1e-8);
  }

  @Test
  @Tag("slow")
  void aPeriodMayBeMeantForTheFilesOwnValue() {
    JsonObject result = follow("--range=1:1.05 --period 2.5pi", input("resonance.ode"));
    assertEquals(TURN, number(at(result, "w", 1), "period"), 1e-12);
  }

  @Test
  @Tag("slow")
  void aSquareWaveIsFollowedInItsPeriod() {
    Path model = model("par p=2", "x' = -x + heav(t - 3)*heav(p/2 - mod(t, p))");
    JsonObject last = at(follow("--range=2:3", model), "p", 3);
    assertEquals(3, number(last, "period"), 1e-12);
    assertEquals(1 / (1 + Math.exp(-1.5)), number(last, "measures/x.max"), 1e-7);
  }

  /** The pulse's end moves through the mesh, since its length is fixed and the period is not. */
  @Test
  @Tag("slow")
  void aPulseOfFixedLengthIsFollowedInItsPeriod() {
    Path model = model("par p=2", "x' = -x + 1 + heav(0.5 - mod(t, p))");
    for (JsonObject orbit : Cli.list(follow("--range=2:2.3", model), "points")) {
      assertEquals(1 + 0.5 / number(orbit, "parameters/p"), number(orbit, "measures/x.mean"), 1e-7);
    }
  }

  @Test
  void aShortPulseIsNotLostWhenItLeavesAStoredMesh() {
    Path model = model("par p=2", "x' = -x + 1 + 100*heav(0.001 - mod(t - 1, p))");
    Path stored = file(point("orbit % --out %", model, run()));
    JsonObject moved = point("orbit % --set p=3.1 --from %", model, stored);
    assertEquals(1 + 0.1 / 3.1, number(moved, "measures/x.mean"), 1e-7);
  }

  /** The last pulse is on at time 0, where it must not be taken for the forcing's usual level. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"100*(mod(t-3,7)<0.01) | 7", "1e4*(mod(t,30)<1e-4) | 30"})
  void aShortSquarePulseGivesItsExactMean(String pulse, double period) {
    JsonObject orbit = point("orbit %", model("x' = " + pulse + " - x"));
    assertEquals(period, number(orbit, "period"), 1e-12);
    assertEquals(1 / period, number(orbit, "measures/x.mean"), 1e-10);
  }

  @Test
  void harmonicsThatCannotResolveAPulseAreRefused() {
    assertFails(
        3,
        "too sharp for the fourier scheme",
        "orbit % --scheme fourier",
        model("x' = 100*(mod(t-3,7)<0.01) - x"));
  }

  @Test
  void aSchemeThatMissesAPulseGivesNoOrbit() {
    Path model = model("x' = 100*(mod(t-3,7)<0.01) - x");
    String err = Cli.run("orbit % --scheme fourier -n 10", model).expect(3).err();
    assertTrue(err.contains("falls between the time scheme's points"), err);
  }

  /** In a frame that turns with the forcing, the orbits are steady states. */
  @Test
  @Tag("slow")
  void foldsInTheFrequencyAreExact() {
    Path model =
        model(
            "par w=0.5",
            "s = x^2 + y^2",
            "x' = -0.1*x - s*y + 0.1*cos(w*t)",
            "y' = -0.1*y + s*x + 0.1*sin(w*t)");
    List<JsonObject> events = Cli.list(follow("--range=0.3:1.3", model), "events");
    assertEquals(2, events.size());
    for (JsonObject event : events) {
      // With s = r^2, the response s (0.01 + (s - w)^2) = 0.01 has a double root at a fold.
      double w = number(event, "value");
      double root = Math.sqrt(w * w - 0.03);
      double s = (2 * w + (w > 0.8 ? root : -root)) / 3;
      assertEquals(0.01, s * (0.01 + (s - w) * (s - w)), 1e-9);
      assertEquals(TURN / w, number(event, "period"), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sin(pi*t)^2; 1
          x*sin(pi*t)*cos(pi*t)/9 + 1; 1
          cos(2*pi*t/3) + sin(pi*t); 6
          cos(pi*t) + off*cos(t); 2
          t - 1.5*flr(t/1.5); 1.5
          cos(pi*t - x/9); 2
          (1 - exp(-t))*cos(pi*t); 2
          sin(pi*max(t - 3, 0)); 2
          if(t < 4)then(sin(t))else(sin(pi*t)); 2
          heav(1e-5 - mod(t + 0.3, 2)) + cos(2*pi*t); 2
          """)
  void theForcingsPeriodIsFound(String forcing, double period) {
    Path model = model("par off=0", "x' = -x + " + forcing);
    assertEquals(period, number(point("orbit %", model), "period"), 1e-12);
  }

  @Test
  void aPeriodThatTheForcingLacksIsRefused() {
    Path model = input("resonance.ode");
    assertFails(2, "period = 7.853982", "orbit % --period 6", model);
    assertFails(2, "does not repeat", "orbit % --period 1.25pi", model);
    assertFails(2, "does not change with w", "continue % --range=1:2 --period 2pi*w", model);
    assertFails(2, "--period: 'ww' is not defined", "orbit % --period 2*pi/ww", model);
    assertFails(2, "no variable", "orbit % --period x", model);
    for (String forcing : List.of("cos(t) + cos(sqrt(2)*t)", "cos(t) + t/100", "sin(t^2)")) {
      Path never = model("x' = -x + " + forcing);
      assertFails(2, "does not repeat", "orbit % --period 2pi", never);
      assertFails(2, "not seen to repeat", "orbit %", never);
    }
    Path two = model("par w=2", "x' = -x + cos(t) + cos(w*t)");
    assertFails(2, "it is lost at w", "continue % --range=2:3 --period 2pi --out %", two, run());
  }

  @Test
  void aStepIsWaitedFor() {
    for (String period : List.of("", " --period 39.5")) {
      JsonObject orbit = point("orbit %" + period, input("onset.ode"));
      assertEquals(39.4745, number(orbit, "period"), 1e-4);
      assertTrue(orbit.toString().contains("\"neutral\":true"));
    }
  }

  /** The trace 1 - v^2 - 0.064 vanishes at the Hopf point. */
  @Test
  @Tag("slow")
  void aSteadyStateAfterAStepHasItsHopfPoint() {
    JsonObject result = follow("--range=0:0.4 --hopf 2", input("onset.ode"));
    double v = -Math.sqrt(0.936);
    assertEquals(v * v * v / 3 - v + (v + 0.7) / 0.8, number(result, "events/0/value"), 1e-8);
  }

  /** Rest is stable, and so is the circle of radius 2. */
  @ParameterizedTest
  @ValueSource(strings = {"9*heav(t - 50)*heav(50.2 - t)", "10*exp(-100*(t - 50)^2)"})
  void aPulseDecidesWhereTheMotionSettles(String pulse) {
    Path model =
        model("g = (x^2 + y^2 - 1)*(4 - x^2 - y^2)/4", "x' = g*x - y + " + pulse, "y' = g*y + x");
    assertEquals(2, number(point("orbit %", model), "measures/x.max"), 1e-8);
  }

  @Test
  void aDoseCountsInAConservedTotal() {
    Path model = model("a' = b - a + heav(2 - t)", "b' = a - b");
    assertEquals(1, number(point("steady %", model), "measures/a"), 1e-4);
  }

  @Test
  void aForcingThatIsSwitchedOffIsNone() {
    JsonObject orbit = point("orbit % --period 6.3", input("idle-forcing.ode"));
    assertEquals(TURN, number(orbit, "period"), 1e-9);
    assertEquals(1, number(orbit, "measures/p.max"), 1e-9);
    assertEquals(0, number(point("steady %", input("idle-forcing.ode")), "measures/p"), 1e-12);
    Path damped = model("par a=0", "x' = y", "y' = -x - y + a*cos(t)", "init x=1");
    assertFails(3, "fixed point", "orbit % --period 2pi", damped);
  }

  @Test
  void aBranchInTheForcingsAmplitudeStaysForcedAtZero() {
    JsonObject result = follow("--range=0:0.1", input("idle-forcing.ode"));
    assertEquals(TURN / 3, number(at(result, "wobble", 0.1), "period"), 1e-12);
    JsonObject again = point("floquet % --scheme fourier", file(at(result, "wobble", 0)));
    assertEquals(1, number(again, "multipliers/0/exponent/re"), 1e-8);
  }

  @Test
  void theZeroSolutionOfAForcedSystemIsAnOrbit() {
    JsonObject orbit = point("orbit examples/mathieu.ode");
    assertEquals(Math.PI, number(orbit, "period"));
    assertEquals(0, number(orbit, "measures/amplitude"));
  }

  @Test
  void theLibraryDoesTheSame() {
    OdeModel onset = OdeModel.read(input("onset.ode"));
    Orbit orbit = OrbitSolver.of(onset).solve(Guess.settlingFrom(onset.initialState()));
    assertEquals(39.4745, orbit.period(), 1e-4);
    assertFalse(OdeModel.read(input("idle-forcing.ode")).forced());

    Guess guess = Guess.through(new double[1], TURN);
    List<Orbit> orbits = new ArrayList<>();
    BranchSolver.of(new Lag(1, true), "w", 1, 2)
        .reportingTo(point -> orbits.add((Orbit) point))
        .fromOrbit(guess);
    assertEquals(0.2, orbits.get(orbits.size() - 1).stateAt(0)[0], 1e-8);
    assertThrows(
        InputException.class, () -> BranchSolver.of(new Lag(1, false), "w", 1, 2).fromOrbit(guess));
    assertThrows(InputException.class, () -> OrbitSolver.of(new Lag(1.1, false)).solve(guess));
    assertThrows(
        InputException.class,
        () -> OrbitSolver.of(new Lag(1, false)).solve(Guess.settlingFrom(new double[1])));
  }

  /** x' = cos(w t) - x, which may or may not state its period. */
  private record Lag(double w, boolean stated) implements DynamicalSystem {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      rate[0] = Math.cos(w * time) - state[0];
    }

    @Override
    public boolean forced() {
      return true;
    }

    @Override
    public double forcingPeriod() {
      return stated ? TURN / w : 0;
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of("w", w);
    }

    @Override
    public DynamicalSystem with(String name, double value) {
      return new Lag(value, stated);
    }
  }
}
