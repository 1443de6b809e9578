package org.floq.report.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.junit.jupiter.api.Test;

class DecayFigureTest {
  private static final OdeEquations ONE = OdeEquations.parse("x'=-x", "a.ode");

  @Test
  void finiteDifferencesShowTheHarmonicsOfTheirSamples() {
    DoubleFunction<double[]> path =
        t -> new double[] {2 + Math.sin(2 * Math.PI * t) + 0.01 * Math.cos(6 * Math.PI * t + 1)};
    Solution orbit =
        Resampling.sampled(ONE, TimeLayout.of(SchemeFamily.FD, 9, CollocationPoints.LAST), 1, path);
    double[] expected = {2, Math.sqrt(0.5), 0, 0.01 * Math.sqrt(0.5), 0};
    assertArrayEquals(expected, DecayFigure.coefficients(orbit).get(0), 1e-14);
  }

  @Test
  void eachIntervalHasItsOwnChebyshevCoefficients() {
    // T_2 on the first half, and the constant 1 on the second.
    DoubleFunction<double[]> path =
        t -> new double[] {t < 0.5 ? 2 * Math.pow(4 * t - 1, 2) - 1 : 1};
    List<double[]> rows =
        DecayFigure.coefficients(Resampling.sampled(ONE, TimeLayout.piecewise(2, 4), 1, path));
    assertArrayEquals(new double[] {0, 0, 1, 0, 0}, rows.get(0), 1e-14);
    assertArrayEquals(new double[] {1, 0, 0, 0, 0}, rows.get(1), 1e-14);
  }
}
