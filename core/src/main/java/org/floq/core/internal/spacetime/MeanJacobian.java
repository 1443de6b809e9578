package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.Optional;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.jspecify.annotations.Nullable;

/** The mean Ā of df/dx over a stretch of time, and the solvers for Ā - shift M. */
public final class MeanJacobian {
  private final Equations equations;
  private final Sector sector;
  private final double time;
  private final double[] state;
  private final double[] values;

  /** The mean over the given states, with weights that sum to 1. */
  public MeanJacobian(
      Equations equations, Sector sector, double[] times, double[][] states, double[] weights) {
    this.equations = equations;
    this.sector = sector;
    time = Vectors.dot(weights, times);
    state = new double[equations.dimension()];
    for (int j = 0; j < states.length; j++) {
      Vectors.combine(1, state, weights[j], states[j], state);
    }
    values = new double[sector.pattern().entries()];
    if (equations.quadratic() && !equations.forced()) {
      sector.jacobian(time, state, values);
      return;
    }
    double[] one = new double[values.length];
    for (int j = 0; j < states.length; j++) {
      sector.jacobian(times[j], states[j], one);
      Vectors.combine(1, values, weights[j], one, values);
    }
  }

  Sector sector() {
    return sector;
  }

  /** The system's own preconditioner if it has one, and else a sparse LU. */
  Factors invert(
      double re, double im, boolean complex, Precision precision, @Nullable Factors recycled) {
    Optional<LinearOperator> supplied = equations.preconditioner(time, state, re, im);
    if (supplied.isPresent()) {
      return new Supplied(supplied.get(), sector.dimension(), complex);
    }
    SparseAnalysis analysis = SparseAnalysis.of(sector.pattern());
    double[] real = Vectors.sum(1, values, -re, sector.mass());
    return complex
        ? analysis.factorComplex(real, Vectors.scaled(-im, sector.mass()), precision, recycled)
        : analysis.factorReal(real, precision, recycled);
  }

  private static final class Supplied implements Factors {
    private final LinearOperator inverse;
    private final double[] in;
    private final double[] out;
    private final int length;

    Supplied(LinearOperator inverse, int dimension, boolean complex) {
      this.inverse = inverse;
      in = new double[2 * dimension];
      out = new double[2 * dimension];
      length = complex ? 2 * dimension : dimension;
    }

    @Override
    public void solve(double[] b, int bOffset, double[] x, int xOffset) {
      System.arraycopy(b, bOffset, in, 0, length);
      Arrays.fill(in, length, in.length, 0);
      inverse.apply(in, out);
      System.arraycopy(out, 0, x, xOffset, length);
    }

    @Override
    public long bytes() {
      return 0;
    }
  }
}
