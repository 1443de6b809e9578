package org.floq.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.floq.core.spi.study.CodimensionTwo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveSolverTest {
  /** The Hopf points lie on a = b², and change their criticality at b = 1/2. */
  private static final OdeModel BAUTIN =
      Examples.parse(
          "par a=0, b=0.8",
          "r2 = x^2 + y^2",
          "g = a - b^2 + (b - 0.5)*r2 - r2^2",
          "x' = g*x - y",
          "y' = g*y + x");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsAHopfPointThroughAChangeOfCriticality(boolean ratesOnly) {
    BifurcationPoint hopf =
        Diagrams.steadyEvents(ratesOnly ? new RatesOnly(BAUTIN) : BAUTIN, "a", 0, 1).get(0);
    List<InvariantSet> seen = new ArrayList<>();
    BifurcationCurve curve =
        CurveSolver.of(hopf, "b", 0.2, 1).landingOn(0.3).reportingTo(seen::add).follow();
    List<Double> places = curve.points().stream().map(CurveSolverTest::second).toList();
    assertEquals(places.stream().sorted().toList(), places);
    assertTrue(places.containsAll(List.of(0.2, 0.3, 0.8, 1.0)), places.toString());
    assertTrue(seen.size() >= places.size());
    assertEquals(2, curve.endings().size());
    for (BifurcationPoint point : curve.points()) {
      double b = second(point);
      assertEquals(b * b, point.value(), 1e-7);
      assertEquals(2 * b, Sensitivity.of(point).threshold().get("b"), 1e-6);
      assertEquals(
          Optional.of(b < 0.5 ? Criticality.SUPERCRITICAL : Criticality.SUBCRITICAL),
          point.criticality());
    }
    assertEquals(1, curve.specialPoints().size());
    assertEquals(Degeneracy.GENERALISED_HOPF, curve.specialPoints().get(0).kind());
    assertEquals(0.5, second(curve.specialPoints().get(0).point()), 1e-5);
  }

  @Tag("slow")
  @Test
  void followsAFoldOfOrbits() {
    BifurcationPoint fold =
        BranchSolver.of(BAUTIN, "a", 0.5, 0.7).fromSteadyState().bifurcations().get(1);
    for (BifurcationPoint point : CurveSolver.of(fold, "b", 0.7, 0.9).follow().points()) {
      double b = second(point);
      assertEquals(Bifurcation.FOLD, point.kind());
      assertEquals(b * b - Math.pow(b - 0.5, 2) / 4, point.value(), 1e-7);
      assertEquals(2 * b - (b - 0.5) / 2, Sensitivity.of(point).threshold().get("b"), 1e-6);
    }
  }

  @Test
  void refusesWhatCannotBeFollowed() {
    BifurcationPoint hopf = Diagrams.steadyEvents(BAUTIN, "a", 0, 1).get(0);
    assertThrows(InputException.class, () -> CurveSolver.of(hopf, "a", 0, 1));
    assertThrows(InputException.class, () -> CurveSolver.of(hopf, "c", 0, 1));
    assertThrows(InputException.class, () -> CurveSolver.of(hopf, "b", 0, 0.5));
    assertThrows(InputException.class, () -> CurveSolver.of(hopf, "b", 0, 1).landingOn(2));
    BifurcationPoint madeUp = new BifurcationPoint(Bifurcation.HOPF, 0, 1, SteadyState.of(BAUTIN));
    assertThrows(InputException.class, () -> CurveSolver.of(madeUp, "b", 0, 1));
  }

  @Test
  void everyKindHasItsPublicTwin() {
    assertEquals(Arrays.toString(CodimensionTwo.values()), Arrays.toString(Degeneracy.values()));
  }

  private static double second(BifurcationPoint point) {
    return point.solution().system().parameters().get("b");
  }
}
