package org.floq.cli.odes;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Test;

/** Each kind of event and of ending, on models whose diagrams are known exactly. */
class BifurcationTest extends OdeRuns {
  /** Orbits are the circles of period 2π on which g vanishes; r is the radius squared. */
  private static final String CIRCLES = "par p=0\nr = x^2 + y^2\nx' = g*x - y\ny' = g*y + x";

  private static final String UNIT_CIRCLE = CIRCLES + "\ng = 1 - r\ninit x=1";

  @Test
  void aSubcriticalBranchTurnsAtAFold() {
    Diagram diagram =
        follow("% --range=-1:1", CIRCLES, "g = p + r - r^2")
            .hasEvents("0 hopf, 1 fold", 1e-8, 0, -0.25)
            .ends("end of the range at p = 1");
    for (JsonObject orbit : diagram.points(1)) {
      double r = Math.pow(number(orbit, "measures/amplitude"), 2);
      assertEquals(r * r - r, number(orbit, "parameters/p"), 1e-8);
      assertEquals(r > 0.5, orbit.get("stable").getAsBoolean());
    }
  }

  @Test
  void anIsolaCloses() {
    Path model = model(CIRCLES, "g = 1 - p^2 - 4*(r - 2)^2", "init x=1.6");
    Path first = folder.resolve("first");
    Cli.run("orbit % --out %", model, first).expect(0);
    String command = "continue % --range=-2:2 --from % --json --no-report --out %";
    new Diagram(
            Cli.run(command, model, first.resolve("orbits/1-0000.h5"), folder.resolve("run"))
                .json())
        .hasEvents("1 fold, 1 fold", 1e-8, 1, -1)
        .ends("closed on itself");
  }

  @Test
  void twoPairsThatCrossTogetherAreBothSeen() {
    Diagram diagram =
        follow("% --range=0:1 --period 6", UNIT_CIRCLE, pairs("p - 0.3", "p - 0.3"))
            .hasEvents("1 neimark-sacker, 1 neimark-sacker", 1e-8, 0.3, 0.3);
    assertEquals(4, diagram.number("points/-1/unstable"));
  }

  @Test
  void twoPairsThatCrossInOppositeDirectionsAreBothSeen() {
    follow("% --range=0:1 --period 6", UNIT_CIRCLE, pairs("p - 0.3", "0.300001 - p"))
        .hasEvents("1 neimark-sacker, 1 neimark-sacker", 1e-8, 0.3, 0.300001);
  }

  @Test
  void twoRealMultipliersThatCrossTogetherAreBothSeen() {
    follow("% --range=0:1 --period 6", UNIT_CIRCLE, "u' = (p - 0.3)*u", "v' = 2*(p - 0.3)*v")
        .hasEvents("1 branch-point, 1 branch-point", 1e-8, 0.3, 0.3);
  }

  @Test
  void bothSidesOfAPitchforkOfOrbitsAreFollowed() {
    Diagram diagram =
        follow("% --range=0:1 --period 6 --switch 1", UNIT_CIRCLE, "u' = (p - 0.36 + x)*u - u^3")
            .hasEvents("1 branch-point", 1e-8, 0.36);
    JsonObject one = diagram.points(2).get(diagram.points(2).size() - 1);
    assertEquals(number(one, "measures/u.max"), -diagram.number("points/-1/measures/u.min"), 1e-8);
    assertEquals(-2 * 0.64, growth(one, 1), 1e-8);
  }

  /** The mode (u, v) turns half a time in each lap, as on a Möbius band. */
  @Test
  void theOrbitsOfTwiceThePeriodAreFollowed() {
    Diagram diagram =
        follow(
                "% --range=0:0.9 --period 6 --switch 1",
                UNIT_CIRCLE,
                "h = p - 0.7 - u^2 - v^2",
                "u' = h*u - v/2 + (x*u + y*v)/4",
                "v' = h*v + u/2 + (y*u - x*v)/4")
            .hasEvents("1 period-doubling", 1e-8, 0.45);
    assertEquals(4 * Math.PI, diagram.number("points/-1/period"), 1e-9);
    assertEquals(Math.sqrt(0.45), diagram.number("points/-1/measures/u.max"), 1e-8);
  }

  @Test
  void aForcedOrbitPassesThroughAShapeOfHalfItsPeriod() {
    follow("% --range=0.1:-0.1 --period 2pi", "par p=1", "x' = -x + p*cos(t) + cos(2*t)")
        .ends("end of the range at p = -0.1");
  }

  /** The Oregonator has a negative root close by. The values are independently computed. */
  @Test
  void aBranchOfConcentrationsStaysPositive() {
    follow(
            "% --range=0.3:3 --hopf 3",
            "par f=1",
            "x' = 77.27*(y + x*(1 - 8.375e-6*x - y))",
            "y' = (f*z - (1 + x)*y)/77.27",
            "z' = 0.161*(x - z)",
            "init x=1, y=2, z=3")
        .hasEvents("0 hopf, 0 hopf", 1e-8, 0.5010695227, 1.5267272553);
  }

  @Test
  void aFoldOfSteadyStatesThatLeavesTheRangeIsExplained() {
    Diagram diagram =
        follow("% --range=1:-1", "par p=1", "x' = p - x^2", "init x=1")
            .hasEvents("0 fold", 1e-8, 0);
    assertSays("turns back", diagram.json().get("warnings").toString());
  }

  /** The homoclinic orbit is at rho = 13.92656. */
  @Test
  void lorenzBranchesAndItsOrbitsEndAtAHomoclinicOrbit() {
    Diagram diagram =
        follow("examples/lorenz.ode --vary rho --range=0.5:30 --switch 1")
            .hasEvents("0 branch-point, 1 hopf, 2 hopf", 1e-8, 1, 470.0 / 19, 470.0 / 19)
            .ends("period blew up");
    assertEquals(13.92656, diagram.number("points/-1/parameters/rho"), 1e-4);
    assertTrue(diagram.points(3).stream().noneMatch(orbit -> orbit.get("stable").getAsBoolean()));
    assertFalse(diagram.json().toString().contains("no orbits were followed"));
  }

  private static String pairs(String first, String second) {
    return """
        u' = (%1$s)*u - 0.37*v
        v' = (%1$s)*v + 0.37*u
        a' = (%2$s)*a - 0.21*b
        b' = (%2$s)*b + 0.21*a
        """
        .formatted(first, second);
  }
}
