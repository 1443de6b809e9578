package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.junit.jupiter.api.Test;

class OdeMeasuresTest {
  private static final OdeEquations MODEL =
      OdeEquations.parse("x'=0\naux square=x^2\naux on=heav(x-1)\naux bad=ln(-9-x)", "a.ode");

  private static Map<String, Double> measures(TimeLayout layout, DoubleUnaryOperator path) {
    double[] slices = Arrays.stream(new TimeBasis(layout).phases()).map(path).toArray();
    return MODEL.measures(new Solution(MODEL, layout, 3, slices, 0));
  }

  /** Those of x = 1 + 5 cos(2 π phase - any angle). */
  private static void assertWave(Map<String, Double> measures, double tolerance) {
    Map.of(
            "x.min", -4.0,
            "x.max", 6.0,
            "x.mean", 1.0,
            "square.min", 0.0,
            "square.max", 36.0,
            "square.mean", 13.5,
            "on.min", 0.0,
            "on.max", 1.0,
            "amplitude", Math.sqrt(12.5))
        .forEach((name, value) -> assertEquals(value, measures.get(name), tolerance, name));
  }

  @Test
  void aSteadyStateReportsItsFiniteValues() {
    Map<String, Double> measures = MODEL.measures(Solution.steady(MODEL, new double[] {3}));
    assertEquals(List.of("amplitude", "x", "square", "on"), List.copyOf(measures.keySet()));
    assertEquals(List.of(0.0, 3.0, 9.0, 1.0), List.copyOf(measures.values()));
    OdeEquations taken = OdeEquations.parse("Amplitude'=0", "a.ode");
    assertEquals(
        Map.of("Amplitude", 2.0), taken.measures(Solution.steady(taken, new double[] {2})));
  }

  @Test
  void extremesBetweenSamplesAreFoundInEveryScheme() {
    assertWave(
        MODEL.measures(new Solution(MODEL, TimeLayout.fourier(1), 3, new double[] {1, 3, 4}, 0)),
        1e-11);
    for (double angle : new double[] {-0.001, 0, 0.001, 2}) {
      DoubleUnaryOperator wave = phase -> 1 + 5 * Math.cos(2 * Math.PI * phase - angle);
      assertWave(measures(TimeLayout.piecewise(1, 31), wave), 1e-11);
      assertWave(measures(TimeLayout.piecewise(9, 12), wave), 1e-11);
      assertWave(
          measures(TimeLayout.of(SchemeFamily.FD, 2000, CollocationPoints.LAST), wave), 1e-4);
    }
  }

  @Test
  void aNarrowSpikeOnAnUnevenMeshIsMeasured() {
    double width = 1e-6;
    double[] mesh = new double[43];
    Arrays.setAll(mesh, i -> 0.5 + (i - 21) * width / 3);
    mesh[0] = 0;
    mesh[42] = 1;
    Map<String, Double> measures =
        measures(
            new TimeLayout(SchemeFamily.CHEBYSHEV, 12, CollocationPoints.LAST, mesh),
            phase -> Math.exp(-Math.pow((phase - 0.5) / width - 0.123, 2)));
    assertEquals(1, measures.get("x.max"), 1e-9);
    assertEquals(Math.sqrt(Math.PI), measures.get("x.mean") / width, 1e-9);
    assertEquals(Math.sqrt(Math.PI / 2), measures.get("square.mean") / width, 1e-9);
  }
}
