package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.cli.Cli;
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

/** Orbits on which angles gain whole turns. */
class RotationsTest extends OrbitRuns {
  private static final double TURN = 2 * Math.PI;

  /** The growth rate of the least stable mode that is not the neutral one. */
  private static double growth(JsonObject orbit) {
    return Cli.list(orbit, "multipliers").stream()
        .filter(multiplier -> !multiplier.toString().contains("\"neutral\":true"))
        .mapToDouble(multiplier -> number(multiplier, "exponent/re"))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1e-8",
    "' --period 2', 1e-8",
    "' --period 4.2', 1e-8",
    "' --scheme fourier', 1e-7",
    "' --scheme chebyshev -n 24', 1e-7",
    "' --scheme chebyshev -n 24 --collocation first --phase component', 1e-7",
    "' --scheme fd -n 400', 1e-4"
  })
  void theRotorTurnsInEveryScheme(String options, double tolerance) {
    JsonObject orbit = point("orbit %" + options, input("rotor.ode"));
    assertEquals(2.10719373, number(orbit, "period"), tolerance);
    assertEquals(0.34868133, Math.exp(growth(orbit) * number(orbit, "period")), tolerance);
    assertEquals(1, number(orbit, "measures/angle.turns"));
    assertEquals(TURN / 2.10719373, number(orbit, "measures/speed.mean"), 2 * tolerance);
    double range = number(orbit, "measures/angle.max") - number(orbit, "measures/angle.min");
    assertEquals(TURN, range, 1e-9);
    assertFalse(orbit.has("warning"), orbit.toString());
  }

  /** Adler's equation has the period 2 pi / sqrt(w^2 - 1). */
  @Test
  @Tag("slow")
  void aBranchIsStoredExtendedAndDrawn() throws IOException {
    Path model = model("par w=-3", "a' = w - sin(a)", "aux height = cos(a)");
    follow("--angle a --range=-3:-2", model);
    JsonObject result = follow("--angle a --range=-3:-1.2", model);
    for (JsonObject orbit : Cli.list(result, "points")) {
      double w = number(orbit, "parameters/w");
      assertEquals(TURN / Math.sqrt(w * w - 1), number(orbit, "period"), 1e-8);
      assertEquals(-1, number(orbit, "measures/a.turns"));
      assertEquals(-1, number(orbit, "measures/height.min"), 1e-9);
    }
    Path last = file(at(result, "w", -1.2));
    JsonObject again = point("floquet % --scheme fourier", last);
    assertEquals(TURN / Math.sqrt(0.44), number(again, "period"), 1e-7);
    JsonObject moved = point("orbit % --set w=-2 --from %", model, last);
    assertEquals(TURN / Math.sqrt(3), number(moved, "period"), 1e-8);
    Cli.run("report %", run()).expect(0);
    try (var files = Files.walk(run())) {
      assertTrue(files.anyMatch(file -> file.toString().endsWith("series.svg")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --scheme fourier", " --scheme fd -n 2000"})
  void aUniformRotationInDegreesIsAnOrbit(String scheme) {
    Path model = model("x' = -x + cos(pi*a/180)", "a' = 360", "@ fold=a, tor_per=360");
    JsonObject orbit = point("orbit %" + scheme, model);
    assertEquals(1, number(orbit, "period"), 1e-9);
    assertEquals(1 / Math.hypot(1, TURN), number(orbit, "measures/x.max"), 1e-6);
    assertEquals(-1, growth(orbit), 1e-6);
  }

  /** The lag b - 2a locks where its sine is 0.2, and c only swings. */
  @Test
  void eachAngleMakesItsOwnTurns() {
    Path model = model("c' = cos(a) - 3*sin(c)", "a' = 1", "b' = 2.2 + sin(2*a - b)");
    JsonObject orbit = point("orbit % --angle a,b --angle c=6.2832 --phase component", model);
    assertEquals(TURN, number(orbit, "period"), 1e-9);
    assertEquals(1, number(orbit, "measures/a.turns"));
    assertEquals(2, number(orbit, "measures/b.turns"));
    assertEquals(0, number(orbit, "measures/c.turns"));
    assertEquals(-Math.sqrt(0.96), growth(orbit), 1e-8);
  }

  /** The angle locks to the forcing while |w - 2| < 1. */
  @Test
  @Tag("slow")
  void aForcedRotationUnlocksAtAFold() {
    Path model = model("par w=2", "a' = 2 + sin(w*t - a)", "@ fold=a");
    JsonObject result = follow("--range=2:3.5 --at 2.6", model);
    assertEquals(-0.8, growth(at(result, "w", 2.6)), 1e-8);
    assertEquals(1, Cli.list(result, "events").size());
    assertEquals(3, number(result, "events/0/value"), 1e-8);
    assertEquals(TURN / 3, number(result, "events/0/period"), 1e-8);
  }

  /** One short kick in each cycle gives the angle just the turn that it lacks. */
  @Test
  void aShortKickIsSeen() {
    Path model = model("a' = -sin(a) + 2000*pi*heav(0.001 - mod(t - 1, 5))", "init a=0.1");
    JsonObject orbit = point("orbit % --angle a", model);
    assertEquals(5, number(orbit, "period"), 1e-12);
    assertEquals(1, number(orbit, "measures/a.turns"));
    assertEquals(-4.999 / 5, growth(orbit), 1e-6);
  }

  @Test
  void aTurnMayTakeTwoCyclesOfTheForcing() {
    JsonObject orbit = point("orbit % --angle a", model("a' = 0.6 + 0.3*sin(t - 2*a)"));
    assertEquals(2 * TURN, number(orbit, "period"), 1e-12);
    assertEquals(1, number(orbit, "measures/a.turns"));
    assertEquals(-2 * Math.sqrt(0.08), growth(orbit), 1e-8);
  }

  /** In a frame that turns half as fast as a, the radius obeys r' = (p + 1/4 - r^2) r. */
  @Test
  @Tag("slow")
  void aDoubledRotationMakesTwoTurns() {
    Path model =
        model(
            "par p=-0.4",
            "h = p - u^2 - v^2",
            "a' = 1",
            "u' = h*u - v/2 + (cos(a)*u + sin(a)*v)/4",
            "v' = h*v + u/2 + (sin(a)*u - cos(a)*v)/4",
            "@ fold=a");
    JsonObject result = follow("--range=-0.4:0 --period 6 --switch 1", model);
    assertEquals(-0.25, number(result, "events/0/value"), 1e-8);
    assertEquals(2 * TURN, number(result, "points/-1/period"), 1e-8);
    assertEquals(2, number(result, "points/-1/measures/a.turns"));
    assertEquals(0.5, number(result, "points/-1/measures/u.max"), 1e-8);
  }

  /** The period is 2 pi over the arithmetic-geometric mean of the greatest and least speeds. */
  @Test
  @Tag("slow")
  void aPendulumWithoutFrictionGoesOverTheTop() {
    Path model = model("a' = v", "v' = -sin(a)", "aux e = v^2/2 - cos(a)", "init v=3", "@ fold=a");
    assertEquals(overTheTop(3.5), number(point("orbit %", model), "period"), 1e-8);
    JsonObject result = follow("--vary e --range=3.5:3", model);
    assertEquals(overTheTop(3), number(result, "points/-1/period"), 1e-8);
  }

  private static double overTheTop(double energy) {
    double fast = Math.sqrt(2 * energy + 2);
    double slow = Math.sqrt(2 * energy - 2);
    for (int i = 0; i < 6; i++) {
      double mean = (fast + slow) / 2;
      slow = Math.sqrt(fast * slow);
      fast = mean;
    }
    return TURN / fast;
  }

  @Test
  void anAngleThatComesToRestIsNoRotation() {
    assertFails(3, "fixed point, at (", "orbit % --set torque=0.2", input("rotor.ode"));
  }

  @Test
  void theEquationsMustRepeatWithTheTurn() {
    Path model = model("par k=1", "a' = 2 - sin(k*a)");
    assertFails(2, "do not repeat with its turn = 5", "orbit % --angle a=5", model);
    assertFails(2, "at k = 1.5", "continue % --angle a --range=1:1.5 --out %", model, run());
    assertFails(2, "has no variable", "orbit % --angle b", model);
    assertFails(2, "is for ODEs", "orbit examples/cavity.toml --grid 16 --angle a");
    assertEquals(
        TURN / Math.sqrt(3), number(point("orbit % --angle a=6.28", model), "period"), 1e-8);
  }

  @Test
  void theLibraryFindsRotations() {
    OdeModel rotor = OdeModel.read(input("rotor.ode"));
    Orbit orbit = OrbitSolver.of(rotor).solve(Guess.settlingFrom(rotor.initialState()));
    assertEquals(3 * TURN, orbit.stateAt(1 + 3 * orbit.period())[0] - orbit.stateAt(1)[0], 1e-9);

    DynamicalSystem adler =
        new DynamicalSystem() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public void evaluate(double time, double[] state, double[] rate) {
            rate[0] = 2 - Math.sin(state[0]);
          }
        };
    Guess guess = Guess.through(new double[1], 3.5).withAngle(0, TURN);
    assertEquals(TURN / Math.sqrt(3), OrbitSolver.of(adler).solve(guess).period(), 1e-8);
    assertThrows(InputException.class, () -> OrbitSolver.of(adler).solve(guess.withAngle(1, 1)));
  }
}
