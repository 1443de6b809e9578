package org.floq.core.internal.adjoint;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.TimeReversal;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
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

  /** As a function of the phase. */
  static DoubleFunction<double[]> of(Solution orbit) {
    Sector sector = orbit.equations().stateSector();
    int d = sector.dimension();
    DoubleFunction<double[]> adjoint =
        orbit.layout().family() == SchemeFamily.FOURIER
            ? inHarmonics(orbit, sector)
            : onMesh(orbit, sector);
    double[] start = adjoint.apply(0);
    double[] rate = orbit.equations().rate(0, orbit.at(0));
    Complex factor =
        new Complex(Vectors.dot(rate, start), Vectors.dotAt(rate, start, d)).reciprocal();
    return phase -> {
      double[] complex = adjoint.apply(phase - Math.floor(phase));
      double[] z = new double[d];
      Arrays.setAll(z, i -> factor.getReal() * complex[i] - factor.getImaginary() * complex[d + i]);
      double[] response = new double[d];
      sector.pattern().multiplyTransposed(sector.mass(), z, response, 0);
      return response;
    };
  }

  /** A complex multiple of z, for a small system. */
  private static DoubleFunction<double[]> onMesh(Solution orbit, Sector sector) {
    Eigenfunction neutral =
        Eigenfunction.onMesh(TimeReversal.of(orbit), sector.adjoint(), Complex.ZERO);
    if (neutral.multiple()) {
      throw new ConvergenceException("a second multiplier is 1, so a kick does not die away");
    }
    TimeBasis basis = new TimeBasis(neutral.solution().layout());
    return phase -> basis.evaluate(neutral.v(), -phase);
  }

  /** The same for a large one. */
  private static DoubleFunction<double[]> inHarmonics(Solution orbit, Sector sector) {
    FloquetOperator operator = new FloquetOperator(orbit, sector, Complex.ZERO);
    double[] left =
        new HillSolver(operator, ModeSensitivity.tolerance(orbit))
            .left(NormalForm.velocity(operator));
    return new HillMode(orbit.layout().resolution(), 0, 0, left)::at;
  }
}
