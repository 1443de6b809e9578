package org.floq.core.internal.curve;

import java.util.Arrays;
import java.util.List;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.SurfaceCorrector;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;

/**
 * The surface of solutions near a prediction, in two coordinates: the distances beyond the two
 * planes of a {@link SurfaceCorrector}.
 */
final class SurfacePatch {
  /**
   * The state's own branch point is singular, so it is interpolated from solutions so far and twice
   * as far away.
   */
  private static final double CLEARANCE = 1e-3;

  private static final double[] OFFSETS = {-2, -1, 1, 2};
  private static final double[] FOR_VALUE = {-1.0 / 6, 2.0 / 3, 2.0 / 3, -1.0 / 6};
  private static final double[] FOR_SLOPE = {1.0 / 12, -2.0 / 3, 2.0 / 3, -1.0 / 12};

  private final SurfaceSpace space;
  private final SurfaceCorrector corrector;
  private final Newton newton;
  private final boolean singular;
  private final double tangentTolerance;

  /** A solution's unknowns, and the surface's tangents there along each coordinate. */
  record SurfacePoint(double[] z, Lazy<List<double[]>> tangents) {}

  SurfacePatch(
      SurfaceSpace space,
      SurfaceCorrector corrector,
      Newton newton,
      boolean singular,
      double tangentTolerance) {
    this.space = space;
    this.corrector = corrector;
    this.newton = newton;
    this.singular = singular;
    this.tangentTolerance = tangentTolerance;
  }

  /**
   * The point with the coordinates of a guess; {@code across} is about the tangent along the
   * second.
   */
  SurfacePoint solve(double[] guess, double[] across) {
    if (!singular) {
      return near(corrector.solve(guess, newton));
    }
    List<double[]> around =
        Arrays.stream(OFFSETS)
            .mapToObj(k -> corrector.solve(Vectors.sum(1, guess, k * CLEARANCE, across), newton))
            .toList();
    double[] z = combined(around, FOR_VALUE);
    double[] bend = Vectors.sum(1, Vectors.sum(1, around.get(0), 1, around.get(3)), -2, z);
    if (!(space.norm(bend) < 0.1 * CLEARANCE)) {
      throw new ConvergenceException(
          "the branches no longer cross: the second parameter breaks the symmetry that made them");
    }
    // The planes hold the second parameter exactly where they hold it at all.
    z[space.secondIndex()] =
        around.get(0)[space.secondIndex()] == around.get(3)[space.secondIndex()]
            ? around.get(0)[space.secondIndex()]
            : z[space.secondIndex()];
    return new SurfacePoint(
        z,
        new Lazy<>(
            () ->
                List.of(
                    combined(
                        around.stream()
                            .map(at -> corrector.tangents(at, tangentTolerance).get(0))
                            .toList(),
                        FOR_VALUE),
                    Vectors.scaled(1 / CLEARANCE, combined(around, FOR_SLOPE)))));
  }

  /**
   * Unknowns that are on the surface, or as near to it as a short step along a tangent leaves them.
   */
  SurfacePoint near(double[] z) {
    return new SurfacePoint(z, new Lazy<>(() -> corrector.tangents(z, tangentTolerance)));
  }

  Solution solution(SurfacePoint point) {
    return corrector.solution(point.z());
  }

  /** Differences from the first keep the digits of a parameter that hardly changes. */
  private static double[] combined(List<double[]> vectors, double[] weights) {
    double[] sum = Vectors.scaled(Math.rint(Arrays.stream(weights).sum()), vectors.get(0));
    for (int k = 1; k < weights.length; k++) {
      Vectors.add(weights[k], Vectors.sum(1, vectors.get(k), -1, vectors.get(0)), sum);
    }
    return sum;
  }
}
