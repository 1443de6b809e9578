package org.floq.cli.odes;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

/** The example files, with no tuning. Values without a source are independently computed. */
class KnownValuesTest extends OdeRuns {
  /** Viswanath 2003. */
  @Test
  void lorenzHasItsUnstableOrbitAab() {
    JsonObject orbit =
        orbit(
            "examples/lorenz.ode --start x=-12.595115397689,y=-16.970525307084,z=27 --period 2.3");
    assertEquals(2.3059072639399, number(orbit, "period"), 1e-11);
    assertEquals(9.1654918, number(orbit, "multipliers/0/re"), 1e-7);
    // The trace is constant, which fixes the multiplier of size 1e-15.
    assertEquals(-41.0 / 3, growth(orbit, 0) + growth(orbit, 2), 1e-9);
    assertFalse(orbit.get("stable").getAsBoolean());
  }

  /** The lor demo of AUTO-07p. */
  @Test
  void lorenzDoublesThreeTimes() {
    follow(
            "examples/lorenz.ode --vary rho --range=230:215 --start x=14.276,y=-21.047,z=223.147"
                + " --period 0.48 --switch 2")
        .hasEvents(
            "1 period-doubling, 2 period-doubling, 3 period-doubling",
            5e-4,
            229.407,
            218.210,
            215.966);
  }

  @Test
  void theJerkEquationDoubles() {
    Diagram diagram =
        follow("examples/jerk.ode --range=1.2:0.6")
            .hasEvents("0 hopf, 1 period-doubling", 1e-8, 1, 0.63030201);
    assertEquals(6.36407134, diagram.number("events/1/period"), 1e-8);
  }

  @Test
  void theBrusselatorHasNoFalseEventAndATinyMultiplier() {
    Diagram diagram = follow("examples/brusselator.ode --range=1:4").hasEvents("0 hopf", 1e-8, 2);
    double period = diagram.number("points/-1/period");
    assertEquals(9.04369396, period, 1e-8);
    assertEquals(-25.99496, period * diagram.number("points/-1/multipliers/1/exponent/re"), 1e-5);
  }

  /** Amore 2021, for mu = 1. */
  @Test
  void vanDerPolHasItsPeriods() {
    assertEquals(6.663286859323, number(orbit("examples/van-der-pol.ode"), "period"), 1e-11);
    assertEquals(
        19.078369567, number(orbit("examples/van-der-pol.ode --set mu=10"), "period"), 1e-9);
  }

  /** The period and the integral of the trace are those of a Radau integration. */
  @Test
  void vanDerPolConvergesWhenStiff() {
    JsonObject orbit = orbit("examples/van-der-pol.ode --set mu=1000 --start x=2,y=0");
    assertEquals(1614.401126, number(orbit, "period"), 1e-6);
    assertEquals(1, number(orbit, "multipliers/0/re"), 1e-6);
    assertEquals(-1788.26276, growth(orbit, 1), 1e-5);
    assertFalse(orbit.has("warning"));
  }

  /** Dorodnitsyn's expansion, in which 2.338... is minus the first zero of Airy's function. */
  @Test
  void vanDerPolApproachesItsRelaxationLimit() {
    for (double mu : new double[] {2000, 10_000}) {
      double period =
          (3 - 2 * Math.log(2)) * mu
              + 3 * 2.33810741 / Math.cbrt(mu)
              - (2 * Math.log(mu) / 3 + 1.3233) / mu;
      assertEquals(
          period, number(orbit("examples/van-der-pol.ode --set mu=" + mu), "period"), 2e-5);
    }
  }

  /** The plp demo of AUTO-07p. Both Hopf points are subcritical. */
  @Test
  void substrateInhibitionJoinsTwoHopfPoints() {
    follow("examples/substrate-inhibition.ode --range=2:6")
        .hasEvents("0 hopf, 0 hopf, 1 fold, 1 fold", 5e-6, 3.49995, 4.65046, 2.75969, 5.00784)
        .ends("Hopf point near rho = 4.6504");
  }

  /** Abramowitz and Stegun, table 20.1. The last tongue is narrower than a step. */
  @Test
  void mathieusEquationHasItsCharacteristicValues() {
    Diagram diagram =
        follow("examples/mathieu.ode --range=-1:10 --period pi")
            .hasEvents(
                "1 branch-point, 1 period-doubling, 1 period-doubling, 1 branch-point,"
                    + " 1 branch-point, 1 period-doubling, 1 period-doubling",
                1e-8,
                -0.455138604,
                -0.110248816,
                1.859108072,
                3.917024773,
                4.371300983,
                9.047739260,
                9.078368847);
    assertFalse(diagram.json().toString().contains("\"neutral\":true"));
    assertEquals(Math.PI, diagram.number("points/-1/period"));
  }

  @Test
  void langfordGivesWayToATorus() {
    Diagram diagram =
        follow("examples/langford.ode --vary lambda --range=1.99:2.01 --period 25")
            .hasEvents("1 neimark-sacker", 1e-8, 2);
    assertEquals(1.0954451, diagram.number("events/0/frequency"), 5e-8);
  }
}
