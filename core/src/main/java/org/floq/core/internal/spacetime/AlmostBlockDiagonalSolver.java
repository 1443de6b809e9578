package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseRows;

/**
 * A direct solver for the bordered Jacobian of a piecewise scheme, at a cost linear in the number
 * of intervals.
 *
 * <p>Each interval is condensed on its own: its points are X = A⁻¹ (b - C p) + maps x, where x is
 * its left end and p holds the unknowns of the border. That leaves equations between the ends
 * alone.
 */
public final class AlmostBlockDiagonalSolver implements LinearOperator {
  private final int dimension;
  private final int block;

  /** The number of entries of X before the right end. */
  private final int inner;

  private final double[][] borderRows;
  private final IntervalEquations.Solved[] intervals;

  /** A⁻¹ C, by interval and column. */
  private final double[][][] responses;

  private final CyclicBidiagonalSolver ends;

  /**
   * The inverse of the Jacobian at a solution, bordered by k columns and k rows.
   *
   * @param columns k vectors of the length n of the slices
   * @param rows k vectors of length n + k
   */
  public static LinearOperator factor(Solution at, double[][] columns, double[][] rows) {
    return new AlmostBlockDiagonalSolver(at, columns, rows);
  }

  private AlmostBlockDiagonalSolver(Solution at, double[][] columns, double[][] rows) {
    Sector sector = at.equations().stateSector();
    TimeElement element = at.layout().element();
    IntervalEquations scheme = new IntervalEquations(sector, element);
    ProportionalComponents proportional = new ProportionalComponents(at, element.degree());
    double[] mesh = at.layout().elementEnds();
    int count = mesh.length - 1;
    dimension = sector.dimension();
    block = element.degree() * dimension;
    inner = block - dimension;
    borderRows = rows;
    intervals = new IntervalEquations.Solved[count];
    responses = new double[count][columns.length][];
    double[][] depths = new double[count][];
    double[][][] equations = new double[count][][];
    IntervalEquations.forEach(
        sector,
        count,
        k -> {
          double duration = (mesh[k + 1] - mesh[k]) * at.period();
          depths[k] = proportional.depth(k);
          intervals[k] = scheme.solve(scheme.jacobians(at, mesh, k), duration, depths[k]);
          for (int j = 0; j < columns.length; j++) {
            responses[k][j] = solveInterval(k, columns[j]);
          }
          equations[k] = betweenEnds(k);
        });
    double[][] condensed = new double[rows.length][];
    for (int j = 0; j < rows.length; j++) {
      condensed[j] = onEnds(rows[j]);
    }
    ends = new CyclicBidiagonalSolver(equations, condensed, depths);
  }

  @Override
  public void apply(double[] in, double[] out) {
    int count = intervals.length;
    int borders = borderRows.length;
    double[] side = new double[count * dimension + borders];
    System.arraycopy(in, count * block, side, count * dimension, borders);
    double[][] points = new double[count][];
    for (int k = 0; k < count; k++) {
      double[] solved = solveInterval(k, in);
      System.arraycopy(solved, inner, side, k * dimension, dimension);
      points[k] = Arrays.copyOf(solved, inner);
      for (int j = 0; j < borders; j++) {
        side[count * dimension + j] -= Vectors.dotAt(points[k], borderRows[j], k * block);
      }
    }
    double[] x = ends.solve(side);
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < borders; j++) {
        Vectors.add(-x[count * dimension + j], responses[k][j], points[k]);
      }
      double[][] maps = intervals[k].maps();
      int left = leftEnd(k);
      for (int s = 0; s < inner; s++) {
        out[k * block + s] = points[k][s] + Vectors.dotAt(maps[s], x, left);
      }
      System.arraycopy(x, k * dimension, out, k * block + inner, dimension);
    }
    System.arraycopy(x, count * dimension, out, count * block, borders);
  }

  /** A⁻¹ times interval k's part of a vector. */
  private double[] solveInterval(int k, double[] vector) {
    return intervals[k].inverse().apply(Arrays.copyOfRange(vector, k * block, (k + 1) * block));
  }

  /** Where the left end of interval k starts among the ends. */
  private int leftEnd(int k) {
    return Math.floorMod(k - 1, intervals.length) * dimension;
  }

  /** The last d rows of X - maps x + A⁻¹ C p. */
  private double[][] betweenEnds(int k) {
    double[][] rows = new double[dimension][];
    for (int i = 0; i < dimension; i++) {
      rows[i] = Arrays.copyOf(intervals[k].maps()[inner + i], 2 * dimension + borderRows.length);
      Vectors.scale(-1, rows[i]);
      rows[i][dimension + i] = 1;
      for (int j = 0; j < borderRows.length; j++) {
        rows[i][2 * dimension + j] = responses[k][j][inner + i];
      }
    }
    return rows;
  }

  /** A border row with the inner points substituted. */
  private double[] onEnds(double[] row) {
    int size = intervals.length * dimension;
    double[] condensed = new double[size + borderRows.length];
    System.arraycopy(row, intervals.length * block, condensed, size, borderRows.length);
    for (int k = 0; k < intervals.length; k++) {
      double[] weights = Arrays.copyOfRange(row, k * block, k * block + inner);
      double[] onLeft = DenseRows.combination(weights, intervals[k].maps());
      int left = leftEnd(k);
      for (int i = 0; i < dimension; i++) {
        condensed[left + i] += onLeft[i];
        condensed[k * dimension + i] += row[k * block + inner + i];
      }
      for (int j = 0; j < borderRows.length; j++) {
        condensed[size + j] -= Vectors.dot(weights, responses[k][j]);
      }
    }
    return condensed;
  }
}
