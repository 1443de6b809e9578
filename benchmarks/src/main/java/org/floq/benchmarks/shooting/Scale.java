package org.floq.benchmarks.shooting;

import java.util.Arrays;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;

/** The coordinates of a sector in which the Euclidean norm is the physical size. */
record Scale(double[] roots) {
  static Scale of(Sector sector) {
    return new Scale(Arrays.stream(sector.weights()).map(Math::sqrt).toArray());
  }

  double[] scaled(double[] plain) {
    double[] result = new double[roots.length];
    Arrays.setAll(result, i -> plain[i] * roots[i]);
    return result;
  }

  double[] plain(double[] scaled) {
    double[] result = new double[roots.length];
    Arrays.setAll(result, i -> scaled[i] / roots[i]);
    return result;
  }

  /** The image of a scaled vector under an operator on plain ones. */
  double[] apply(LinearOperator operator, double[] scaled) {
    double[] image = new double[roots.length];
    operator.apply(plain(scaled), image);
    return scaled(image);
  }
}
