package org.floq.cli.odes;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

/** What {@code floq orbit} finds, and what it says where there is nothing to find or to trust. */
class FindingTest extends OdeRuns {
  @Test
  void aFixedPointAndChaosAreToldApart() {
    assertSays(
        "fixed point, at (-4.89898, -4.89898, 9.00000)",
        run("orbit examples/lorenz.ode --set rho=10").expect(3).err());
    assertSays("chaotic", run("orbit examples/lorenz.ode").expect(3).err());
  }

  @Test
  void aFamilyOfOrbitsIsNamedAsOne() {
    assertSays(
        "conservative",
        run("orbit %", "x' = x - x*y", "y' = x*y - y", "init x=2, y=1").expect(0).err());
  }

  @Test
  void theLeastPeriodIsReported() {
    for (String guess : new String[] {"13.3", "20"}) {
      assertEquals(
          6.663286859323,
          number(orbit("examples/van-der-pol.ode --period " + guess), "period"),
          1e-10);
    }
  }

  @Test
  void anOrbitThatRepelsIsFoundFromARoughStart() {
    JsonObject orbit =
        orbit("% --start x=0.8 --period 5", "g = x^2 + y^2 - 1", "x' = g*x - y", "y' = g*y + x");
    assertEquals(2 * Math.PI, number(orbit, "period"), 1e-9);
    assertEquals(2, growth(orbit, 0), 1e-8);
  }

  @Test
  void aForcedOrbitHasTheGivenPeriodAndNoNeutralMode() {
    String[] model = {"x' = y", "y' = -0.4*y - x + cos(2*t)"};
    assertSays("period = 3.141593", run("orbit % --period 3", model).expect(2).err());
    assertEquals(Math.PI, number(orbit("%", model), "period"));
    JsonObject orbit = orbit("% --period pi", model);
    assertEquals(Math.PI, number(orbit, "period"));
    assertEquals(1 / Math.hypot(3, 0.8), number(orbit, "measures/x.max"), 1e-9);
    assertEquals(-0.2, growth(orbit, 0), 1e-9);
    assertFalse(orbit.toString().contains("\"neutral\":true"));
  }

  /** The motion is chaotic until the slow variable has brought rho into a periodic window. */
  @Test
  void theFilesTotalAddsPatience() {
    String model =
        """
        x' = 10*(y - x)
        y' = x*(28 + 132*(1 + tanh(100*(w - 0.5)))/2 - z) - y
        z' = x*y - 8*z/3
        w' = (1 - w)*(0.0001 + (1 + tanh(100*(w - 0.6)))/2)
        init x=8, y=8, z=27
        """;
    assertSays("chaotic", run("orbit %", model).expect(3).err());
    assertEquals(1.1529489, number(orbit("%", model, "@ total=10000"), "period"), 1e-7);
  }

  @Test
  void aJumpWithTheStateIsNamed() {
    JsonObject relay = orbit("%", "x' = y", "y' = -x - y/2 + 2*heav(y + 0.3*x) - 1", "init x=2");
    assertSays("line 2 of", relay.get("warning").getAsString());
    String[] ring = {
      "x' = -x - sign(z)", "y' = -y + sign(x)", "z' = -z + sign(y)", "init x=0.5, y=0.1, z=-0.3"
    };
    assertSays("jumps with the state", run("orbit %", ring).expect(3).err());
  }

  @Test
  void cornersAndJumpsInTimeAreNotFlagged() {
    JsonObject corner =
        orbit("% --period 2pi", "x' = y", "y' = -y/2 - x - 3*x*heav(x) + cos(t)", "init x=0.1");
    assertFalse(corner.has("warning"), corner.toString());
    assertEquals(-0.5, growth(corner, 0) + growth(corner, 1), 1e-8);
    JsonObject pulsed = orbit("% --period 2pi", "x' = -x + heav(sin(t))");
    assertFalse(pulsed.has("warning"), pulsed.toString());
    assertEquals(1 / (1 + Math.exp(-Math.PI)), number(pulsed, "measures/x.max"), 1e-7);
  }
}
