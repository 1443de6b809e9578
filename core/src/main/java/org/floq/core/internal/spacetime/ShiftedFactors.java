package org.floq.core.internal.spacetime;

import java.util.stream.IntStream;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.hipparchus.complex.Complex;

/**
 * The sparse LU of df/dx − M (d/dt + λ), for a steady state or in a piecewise scheme that
 * collocates at its last points. Its vectors are those of {@link SchemeMatrices#shifted}.
 */
public final class ShiftedFactors {
  private final LuFactors factors;
  private final int dimension;
  private final int slices;

  /** With the Jacobian's values at each slice. */
  public ShiftedFactors(
      TimeLayout layout, double period, Sector sector, double[][] jacobians, Complex lambda) {
    dimension = sector.dimension();
    slices = jacobians.length;
    double[] mass = sector.mass();
    if (period == 0) {
      factors =
          SparseAnalysis.of(sector.pattern())
              .factorComplex(
                  Vectors.sum(1, jacobians[0], -lambda.getReal(), mass),
                  Vectors.scaled(-lambda.getImaginary(), mass),
                  Precision.DOUBLE);
      return;
    }
    TimeMatrix derivative = SchemeMatrices.of(layout, false).derivative();
    SparsePattern own = sector.pattern();
    SparsePattern pattern = pattern(derivative, own, mass);
    double[] re = new double[pattern.entries()];
    double[] im = new double[re.length];
    for (int row = 0; row < pattern.size(); row++) {
      int s = row / dimension;
      for (int k = own.rowStart()[row % dimension]; k < own.rowStart()[row % dimension + 1]; k++) {
        int diagonal = pattern.indexOf(row, s * dimension + own.columns()[k]);
        re[diagonal] += jacobians[s][k] - lambda.getReal() * mass[k];
        im[diagonal] -= lambda.getImaginary() * mass[k];
        for (int c = 0; mass[k] != 0 && c < derivative.indices(s).length; c++) {
          re[pattern.indexOf(row, derivative.indices(s)[c] * dimension + own.columns()[k])] -=
              derivative.values(s)[c] * mass[k] / period;
        }
      }
    }
    factors = SparseAnalysis.of(pattern).factorComplex(re, im, Precision.DOUBLE);
  }

  public double[] solve(double[] b) {
    double[] x = reordered(b, true);
    factors.solve(x, 0, x, 0);
    return reordered(x, false);
  }

  /** With the conjugate transpose. */
  public double[] solveTransposed(double[] b) {
    double[] x = reordered(b, true);
    factors.solveTransposed(x, 0, x, 0);
    return reordered(x, false);
  }

  private SparsePattern pattern(TimeMatrix derivative, SparsePattern own, double[] mass) {
    int[][] rows = new int[slices * dimension][];
    for (int row = 0; row < rows.length; row++) {
      int s = row / dimension;
      IntStream.Builder columns = IntStream.builder();
      for (int k = own.rowStart()[row % dimension]; k < own.rowStart()[row % dimension + 1]; k++) {
        columns.add(s * dimension + own.columns()[k]);
        for (int c = 0; mass[k] != 0 && c < derivative.indices(s).length; c++) {
          columns.add(derivative.indices(s)[c] * dimension + own.columns()[k]);
        }
      }
      rows[row] = columns.build().toArray();
    }
    return SparsePattern.ofRows(rows);
  }

  /** Between the two parts of each slice in turn, and all real parts before all imaginary ones. */
  private double[] reordered(double[] vector, boolean toSplit) {
    double[] result = new double[vector.length];
    for (int s = 0; s < 2 * slices; s++) {
      int split = (s % 2 * slices + s / 2) * dimension;
      System.arraycopy(
          vector,
          toSplit ? s * dimension : split,
          result,
          toSplit ? split : s * dimension,
          dimension);
    }
    return result;
  }
}
