package org.floq.core.internal.integration;

import java.util.Arrays;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.dense.DenseLu;
import org.floq.krylov.spi.lu.SparseAnalysis;

/** The matrices M / h - df/dx of implicit steps from one state. */
public final class IterationMatrix {
  private static final int LARGEST_DENSE = 60;

  private final Sector sector;
  private final double[] jacobian;

  /** Factors for the rows, so that pivoting keeps the digits of a tiny component. */
  private final double[] scale;

  public IterationMatrix(Equations equations, double time, double[] state) {
    this(equations, time, state, new boolean[state.length]);
  }

  /** With the components that may {@link ProportionalComponents dip}. */
  IterationMatrix(Equations equations, double time, double[] state, boolean[] proportional) {
    scale = new double[state.length];
    for (int i = 0; i < scale.length; i++) {
      scale[i] =
          proportional[i]
              ? 1 / Math.min(1, Math.abs(state[i]) + ProportionalComponents.DEEPEST)
              : 1;
    }
    sector = equations.stateSector();
    jacobian = new double[sector.pattern().entries()];
    try {
      sector.jacobian(time, state, jacobian);
    } catch (ConvergenceException notFinite) {
      // A root has an infinite slope at zero. A short enough step needs no slope at all.
      Arrays.setAll(jacobian, e -> Double.isFinite(jacobian[e]) ? jacobian[e] : 0);
    }
  }

  /** For each unknown, whether one of these rows depends on it here. */
  boolean[] columnsOf(int[] rows) {
    boolean[] used = new boolean[scale.length];
    int[] start = sector.pattern().rowStart();
    for (int row : rows) {
      for (int e = start[row]; e < start[row + 1]; e++) {
        used[sector.pattern().columns()[e]] |= jacobian[e] != 0;
      }
    }
    return used;
  }

  /** About the shortest time in which anything changes here; 1 if df/dx does not tell. */
  public double shortestTime() {
    double[] mass = sector.mass();
    double inertia = 0;
    double rate = 0;
    for (int e = 0; e < mass.length; e++) {
      inertia = Math.max(inertia, Math.abs(mass[e]));
      rate = Math.max(rate, Math.abs(jacobian[e]));
    }
    return inertia > 0 && rate > 0 ? inertia / rate : 1;
  }

  /**
   * The inverse of M / h - df/dx.
   *
   * @throws ConvergenceException if a large matrix is singular
   */
  public LinearOperator inverse(double h) {
    double[] mass = sector.mass();
    double[] values = new double[mass.length];
    for (int e = 0; e < values.length; e++) {
      values[e] = mass[e] / h - jacobian[e];
    }
    if (sector.dimension() <= LARGEST_DENSE) {
      return denseInverse(sector.pattern().toDense(values));
    }
    Factors factors = SparseAnalysis.of(sector.pattern()).factorReal(values, Precision.DOUBLE);
    return (in, out) -> factors.solve(in, 0, out, 0);
  }

  private LinearOperator denseInverse(double[] matrix) {
    int d = scale.length;
    for (int j = 0; j < d; j++) {
      for (int i = 0; i < d; i++) {
        matrix[i + d * j] *= scale[i];
      }
    }
    DenseLu factors = DenseLu.of(d, matrix);
    return (in, out) -> {
      for (int i = 0; i < d; i++) {
        out[i] = scale[i] * in[i];
      }
      factors.solve(out, out);
    };
  }
}
