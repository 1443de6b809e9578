package org.floq.core.internal.continuation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;

/** Continuation of a curve that is neither a steady state nor an orbit: x² + 9 p² = 1. */
class PseudoArclengthTest {
  private static final StepLimits LIMITS = new StepLimits(0.3, 0.2);

  private static final class Ellipse implements LocalCoordinates<double[]> {
    @Override
    public double[] of(double[] solution) {
      return solution;
    }

    @Override
    public double[] tangentOf(ContinuationPoint<double[]> point) {
      return point.tangent();
    }

    @Override
    public double dot(double[] a, double[] b) {
      return Vectors.dot(a, b);
    }

    @Override
    public Corrected<double[]> correct(double[] prediction, double[] normal) {
      double[] along = normal == null ? new double[] {1, 0} : new double[] {normal[1], -normal[0]};
      double[] z = prediction.clone();
      for (int step = 0; step < 20; step++) {
        Vectors.combine(1, z, -defect(z) / (2 * z[0] * along[0] + 18 * z[1] * along[1]), along, z);
      }
      if (!(Math.abs(defect(z)) < 1e-14)) {
        throw new ConvergenceException("no solution");
      }
      double[] tangent = {-9 * z[1], z[0]};
      return new Corrected<>(
          z, rough -> Vectors.scaled(Math.signum(dot(rough, tangent)) / norm(tangent), tangent));
    }

    static double defect(double[] z) {
      return z[0] * z[0] + 9 * z[1] * z[1] - 1;
    }
  }

  @Test
  void goesRoundBothFoldsAndLandsOnAStopEachWay() {
    var continuation =
        new PseudoArclength<>(new Ellipse(), new ParameterRange(-1, 1, List.of(0.2)), LIMITS);
    var point = new ContinuationPoint<>(new double[] {1, 0}, new double[] {0, 1}, 0.05);
    double[] before = null;
    List<Double> landings = new ArrayList<>();
    int folds = 0;
    for (int step = 0; step < 100 && folds < 2; step++) {
      var next = continuation.next(before, point, point.step());
      assertTrue(Math.acos(Vectors.dot(point.tangent(), next.tangent())) <= 3 * LIMITS.turn());
      folds += next.slope() * point.slope() < 0 ? 1 : 0;
      if (next.solution()[1] == 0.2) {
        landings.add(next.solution()[0]);
      }
      before = point.solution();
      point = next;
    }
    assertEquals(2, folds);
    assertEquals(2, landings.size());
    assertEquals(0.8, landings.get(0), 1e-14);
    assertEquals(-0.8, landings.get(1), 1e-14);
  }
}
