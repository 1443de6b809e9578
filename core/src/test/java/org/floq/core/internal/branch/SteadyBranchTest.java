package org.floq.core.internal.branch;

import static org.floq.core.internal.branch.Walker.parameter;
import static org.floq.core.spi.model.EventKind.BRANCH_POINT;
import static org.floq.core.spi.model.EventKind.FOLD;
import static org.floq.core.spi.model.EventKind.HOPF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.floq.core.internal.branch.Walker.Walk;
import org.floq.core.spi.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Branches of steady states, on normal forms with exact answers. */
class SteadyBranchTest {
  private static final double EXACT = 1e-9;

  @Test
  void goesRoundAFold() {
    Walk walk = new Walker("x'=p-0.25-x^2", -1, 1.25).steady(1.25, -1, 1);
    assertEquals(List.of(FOLD), walk.kinds());
    assertEquals(0.25, parameter(walk.event(0)), EXACT);
    assertEquals(0, x(walk.event(0)), EXACT);
    walk.points().forEach(at -> assertEquals(parameter(at) - 0.25, x(at) * x(at), EXACT));
    assertEquals(EndDetector.Kind.RANGE, walk.end().kind());
    assertEquals(1.25, walk.end().value());
    assertEquals(-1, x(walk.last()), EXACT);
  }

  @Test
  void switchesToBothSidesOfATranscriticalPoint() {
    Walker walker = new Walker("x'=x*(p-0.25-x)", -1, 1);
    Walk trivial = walker.steady(-1, 1, 0);
    assertEquals(List.of(BRANCH_POINT), trivial.kinds());
    assertEquals(0.25, parameter(trivial.event(0)), EXACT);
    assertEquals(0, x(trivial.last()), EXACT);
    List<Walk> sides = List.of(walker.bornOn(trivial, 1), walker.bornOn(trivial, -1));
    assertEquals(List.of(-1.0, 1.0), sides.stream().map(s -> s.end().value()).sorted().toList());
    for (Walk side : sides) {
      assertEquals(List.of(), side.kinds());
      side.points().forEach(at -> assertEquals(parameter(at) - 0.25, x(at), EXACT));
    }
  }

  @Test
  void switchesToBothSidesOfAPitchfork() {
    Walker walker = new Walker("x'=x*(p-0.25-x^2)", -1, 1.25);
    Walk trivial = walker.steady(-1, 1, 0);
    assertEquals(List.of(BRANCH_POINT), trivial.kinds());
    assertEquals(0.25, parameter(trivial.event(0)), EXACT);
    List<Walk> sides = List.of(walker.bornOn(trivial, 1), walker.bornOn(trivial, -1));
    assertEquals(-1, x(sides.get(0).last()) * x(sides.get(1).last()), EXACT);
    for (Walk side : sides) {
      assertEquals(List.of(), side.kinds());
      side.points().forEach(at -> assertEquals(parameter(at) - 0.25, x(at) * x(at), EXACT));
    }
  }

  @Test
  void theVertexOfAPitchforkIsNoFold() {
    Walk walk = new Walker("x'=x*(p-0.25-x^2)", -1, 1.25).steady(1.25, -1, 1);
    assertEquals(List.of(BRANCH_POINT), walk.kinds());
    assertEquals(0.25, parameter(walk.event(0)), EXACT);
    assertEquals(-1, x(walk.last()), EXACT);
  }

  @Test
  void separatesTwoCloseHopfPointsInOneStep() {
    String model =
        """
        x'=(p-0.3001)*x-y
        y'=(p-0.3001)*y+x
        u'=(p-0.3)*u-2*v
        v'=(p-0.3)*v+2*u
        """;
    List<Crossing> found = new Walker(model, -1, 1).inOneStep(0.2, 0.27, 0.34);
    assertEquals(List.of(HOPF, HOPF), found.stream().map(Crossing::kind).toList());
    assertCrossing(0.3, 2, found.get(0));
    assertCrossing(0.3001, 1, found.get(1));
  }

  @Test
  void seesTwoModesSwapSidesInOneStep() {
    List<Crossing> found =
        new Walker("x'=(p-0.3)*x\ny'=(0.31-p)*y", -1, 1).inOneStep(0.2, 0.27, 0.35);
    assertEquals(List.of(BRANCH_POINT, BRANCH_POINT), found.stream().map(Crossing::kind).toList());
    assertCrossing(0.3, 0, found.get(0));
    assertCrossing(0.31, 0, found.get(1));
  }

  @Test
  void seesAModeCrossAndComeBackInOneStep() {
    String model = "g=(p-0.3)*(0.31-p)\nx'=g*x-y\ny'=g*y+x";
    List<Crossing> found = new Walker(model, -1, 1).inOneStep(0.2, 0.27, 0.34);
    assertEquals(List.of(HOPF, HOPF), found.stream().map(Crossing::kind).toList());
    assertCrossing(0.3, 1, found.get(0));
    assertCrossing(0.31, 1, found.get(1));
  }

  @Test
  void aClosedBranchEndsAfterOneLap() {
    Walk walk = new Walker("x'=1-x^2-p^2", -2, 2).steady(0, 1, 1);
    assertEquals(EndDetector.Kind.CLOSED, walk.end().kind());
    assertEquals(List.of(FOLD, FOLD), walk.kinds());
    assertEquals(1, parameter(walk.event(0)), EXACT);
    assertEquals(-1, parameter(walk.event(1)), EXACT);
    assertTrue(parameter(walk.points().get(walk.points().size() - 2)) < 0);
    assertTrue(parameter(walk.last()) >= 0 && x(walk.last()) > 0);
  }

  @Test
  void landsOnStopsAndOnTheEndWithinTheLongestStep() {
    List<Double> stops = List.of(0.123, 0.124, 0.7);
    Walk walk = new Walker("x'=sin(p)-x", 0, 1, stops, 0.02).steady(0, 1, 0);
    List<Double> values = walk.points().stream().map(Walker::parameter).toList();
    assertTrue(values.containsAll(stops), values::toString);
    for (int i = 1; i < values.size(); i++) {
      double step = values.get(i) - values.get(i - 1);
      assertTrue(step > 0 && step <= 0.02, "a step of " + step);
    }
    assertEquals(EndDetector.Kind.RANGE, walk.end().kind());
    assertEquals(1, parameter(walk.last()));
    assertEquals(Math.sin(1), x(walk.last()), EXACT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.25, 1})
  void aCrossingOnAStopOrAnEndIsSeenOnce(double value) {
    String model = "g=p-(" + value + ")\nx'=g*x-y\ny'=g*y+x";
    Walk walk = new Walker(model, -1, 1, List.of(0.25), 0).steady(-1, 1, 0, 0);
    assertEquals(List.of(HOPF), walk.kinds());
    assertCrossing(value, 1, walk.crossings().get(0));
  }

  /** The curve p = x³ - 3x folds at x = ±1, and carries a Hopf point at a chosen x between. */
  @Property(seed = "1", tries = 30)
  void eventsDependOnNeitherStepNorDirection(
      @ForAll @DoubleRange(min = -0.99, max = 0.99) double hopf,
      @ForAll @DoubleRange(min = 0.2, max = 2) double maxStep,
      @ForAll boolean upwards) {
    String model = "g=x-(" + hopf + ")\nx'=p+3*x-x^3\nu'=g*u-2*v\nv'=g*v+2*u";
    int way = upwards ? 1 : -1;
    Walk walk =
        new Walker(model, -18, 18, List.of(), maxStep).steady(-18 * way, way, -3 * way, 0, 0);
    assertEquals(List.of(FOLD, HOPF, FOLD), walk.kinds());
    assertCrossing(2 * way, 0, walk.crossings().get(0));
    assertCrossing(hopf * (hopf * hopf - 3), 2, walk.crossings().get(1));
    assertCrossing(-2 * way, 0, walk.crossings().get(2));
    assertEquals(3 * way, x(walk.last()), EXACT);
  }

  private static void assertCrossing(double value, double frequency, Crossing crossing) {
    assertEquals(value, parameter(crossing.point().solution()), EXACT);
    assertEquals(frequency, crossing.mode().rotation(), EXACT);
  }

  private static double x(Solution steady) {
    return steady.slices()[0];
  }
}
