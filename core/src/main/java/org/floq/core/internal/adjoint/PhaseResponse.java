package org.floq.core.internal.adjoint;

import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/**
 * The time that an orbit gains from a small kick: Mᵀ z, where z is the periodic solution of the
 * adjoint equations with z · M dx/dt = 1. It is solved for along the orbit run backwards, in the
 * orbit's own scheme.
 */
final class PhaseResponse {
  private PhaseResponse() {}

  /** As a function of the phase, for a small system. */
  static DoubleFunction<double[]> of(Solution orbit) {
    Sector sector = orbit.equations().stateSector();
    Eigenfunction neutral =
        Eigenfunction.onMesh(TimeReversal.of(orbit), sector.adjoint(), Complex.ZERO);
    if (neutral.multiple()) {
      throw new ConvergenceException("a second multiplier is 1, so a kick does not die away");
    }
    TimeBasis basis = new TimeBasis(neutral.solution().layout());
    int d = sector.dimension();
    double[] start = basis.evaluate(neutral.v(), 0);
    double[] rate = orbit.equations().rate(0, orbit.at(0));
    Complex factor =
        new Complex(Vectors.dot(rate, start), Vectors.dotAt(rate, start, d)).reciprocal();
    double[] z = neutral.operator().scaled(factor, neutral.v());
    return phase -> {
      double[] response = new double[d];
      sector.pattern().multiplyTransposed(sector.mass(), basis.evaluate(z, -phase), response, 0);
      return response;
    };
  }
}
