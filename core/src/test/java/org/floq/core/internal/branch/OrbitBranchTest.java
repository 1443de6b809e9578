package org.floq.core.internal.branch;

import static org.floq.core.internal.branch.Walker.parameter;
import static org.floq.core.spi.model.EventKind.FOLD;
import static org.floq.core.spi.model.EventKind.HOPF;
import static org.floq.core.spi.model.EventKind.NEIMARK_SACKER;
import static org.floq.core.spi.model.EventKind.PERIOD_DOUBLING;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.floq.core.internal.branch.Walker.Walk;
import org.floq.core.spi.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Branches of orbits, on normal forms whose orbits are circles. */
class OrbitBranchTest {
  private static final double EXACT = 1e-9;

  /** An end where something vanishes is extrapolated from the last point. */
  private static final double EXTRAPOLATED = 1e-6;

  private static final String UNIT_CIRCLE =
      """
      x'=(1-x^2-y^2)*x-y
      y'=(1-x^2-y^2)*y+x
      """;

  /** r' = r g and θ' = 2 + s, where s = r². */
  private static String circles(String g) {
    return "s=x^2+y^2\ng=" + g + "\nx'=g*x-(2+s)*y\ny'=g*y+(2+s)*x";
  }

  /**
   * With u + iv = q exp(it/2), q' = (g - 1) q + conj(q) - |q|² q. So the circle has the multiplier
   * -exp(2πg), and the orbits of twice its period have u² + v² = g.
   */
  private static String twisted(String g) {
    return UNIT_CIRCLE + "a=" + g + "-1-u^2-v^2\nu'=a*u-v/2+x*u+y*v\nv'=a*v+u/2+y*u-x*v";
  }

  @Test
  void orbitsGrowFromAHopfPointAsTheRootOfTheDistance() {
    Walker walker = new Walker(circles("p-0.25-s"), -1, 1);
    Walk steady = walker.steady(-1, 1, 0, 0);
    assertEquals(List.of(HOPF), steady.kinds());
    assertEquals(0.25, parameter(steady.event(0)), EXACT);
    assertEquals(2, steady.crossings().get(0).mode().rotation(), EXACT);
    Walk orbits = walker.bornOn(steady, 1);
    assertEquals(List.of(), orbits.kinds());
    assertEquals(0.25, parameter(orbits.points().get(0)), 1e-3);
    orbits.points().forEach(orbit -> assertCircle(parameter(orbit) - 0.25, orbit));
    assertEquals(EndDetector.Kind.RANGE, orbits.end().kind());
    assertEquals(1, parameter(orbits.last()));
  }

  @Test
  void orbitsEndWhereTheyShrinkOntoASecondHopfPoint() {
    Walker walker = new Walker(circles("p*(1-p)-s"), -0.5, 1.5);
    Walk steady = walker.steady(-0.5, 1, 0, 0);
    assertEquals(List.of(HOPF, HOPF), steady.kinds());
    Walk orbits = walker.bornOn(steady, 1);
    assertEquals(List.of(), orbits.kinds());
    orbits.points().forEach(at -> assertCircle(parameter(at) * (1 - parameter(at)), at));
    assertEquals(EndDetector.Kind.HOPF, orbits.end().kind());
    assertEquals(1, orbits.end().value(), EXTRAPOLATED);
  }

  @Test
  void goesRoundTheFoldOfBautinsOrbits() {
    Walker walker = new Walker(circles("p+2*s-s^2"), -2, 1.25);
    Walk orbits = walker.bornOn(walker.steady(-2, 1, 0, 0), 1);
    assertEquals(List.of(FOLD), orbits.kinds());
    assertEquals(-1, parameter(orbits.event(0)), EXACT);
    assertCircle(1, orbits.event(0));
    assertEquals(1.25, parameter(orbits.last()));
    assertCircle(2.5, orbits.last());
  }

  @Test
  void doubledOrbitsRunFromOnePeriodDoublingToTheNext() {
    Walker walker = new Walker(twisted("p*(1-p)"), -0.3, 1.4);
    Walk single = walker.circle(-0.3, 1);
    assertEquals(List.of(PERIOD_DOUBLING, PERIOD_DOUBLING), single.kinds());
    assertEquals(0, parameter(single.event(0)), EXACT);
    assertEquals(1, parameter(single.event(1)), EXACT);
    Walk doubled = walker.bornOn(single, 1);
    assertEquals(List.of(), doubled.kinds());
    for (Solution orbit : doubled.points()) {
      double[] now = orbit.at(0.1);
      double p = parameter(orbit);
      assertEquals(4 * Math.PI, orbit.period(), EXACT);
      assertEquals(Math.sqrt(p * (1 - p)), Math.hypot(now[2], now[3]), EXACT);
      assertEquals(-now[2], orbit.at(0.6)[2], EXACT);
    }
    assertEquals(EndDetector.Kind.HALVING, doubled.end().kind());
    assertEquals(1, doubled.end().value(), EXTRAPOLATED);
  }

  /** A mode that makes w turns in a period has the multiplier exp(±2πiw) on the unit circle. */
  @ParameterizedTest
  @CsvSource({"0.2, 72", "1.65, 126"})
  void locatesANeimarkSackerPointAndItsAngle(double turns, double degrees) {
    String model = UNIT_CIRCLE + "w=" + turns + "\nu'=(p-0.25)*u-w*v\nv'=(p-0.25)*v+w*u";
    Walk walk = new Walker(model, 0, 1).circle(0, 1);
    assertEquals(List.of(NEIMARK_SACKER), walk.kinds());
    assertEquals(0.25, parameter(walk.event(0)), EXACT);
    double angle = walk.crossings().get(0).mode().rotation() * walk.event(0).period();
    assertEquals(Math.toRadians(degrees), angle, EXACT);
  }

  private static void assertCircle(double squaredRadius, Solution orbit) {
    assertEquals(2 * Math.PI / (2 + squaredRadius), orbit.period(), EXACT);
    for (double phase : new double[] {0, 0.3, 0.77}) {
      double[] state = orbit.at(phase);
      assertEquals(Math.sqrt(squaredRadius), Math.hypot(state[0], state[1]), EXACT);
    }
  }
}
