package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.krylov.spi.Vectors;

/**
 * Solves d equations between the two ends of each interval of a period, with a border of k unknowns
 * and k rows. The unknowns are the right end of each interval, and then those of the border.
 *
 * <p>One sweep carries d + k equations through the period. At each interval they join its own, and
 * the left end is eliminated by reflections, since partial pivoting along an unstable orbit can
 * grow exponentially. The border rows take part, so the unbordered matrix may be singular. They
 * stay short because all that they hold of later intervals is k sums, the tails.
 *
 * <p>The columns of a front are: left end, right end, the state at phase 1, the k border unknowns,
 * the k tails.
 */
final class CyclicBidiagonalSolver {
  private final int dimension;
  private final int borders;
  private final int size;
  private final int width;
  private final double[][] borderRows;
  private final double[] scale;
  private final HouseholderElimination[] fronts;
  private final HouseholderElimination closure;

  /**
   * Factors the equations, which are overwritten.
   *
   * @param equations for each interval d rows, over its left end, its right end and the border
   * @param depths for each interval the sizes of the variables, by which its rows are scaled
   */
  CyclicBidiagonalSolver(double[][][] equations, double[][] borderRows, double[][] depths) {
    this.borderRows = borderRows;
    dimension = depths[0].length;
    borders = borderRows.length;
    size = equations.length * dimension;
    width = 3 * dimension + 2 * borders;
    scale = new double[size + borders];
    for (int i = 0; i < borders; i++) {
      scale[size + i] = equilibrate(borderRows[i], size + borders, new double[] {1});
    }
    fronts = new HouseholderElimination[equations.length];
    double[][] carried = opening(depths[0]);
    for (int k = 0; k < fronts.length; k++) {
      double[][] front = new double[dimension + carried.length][];
      for (int i = 0; i < dimension; i++) {
        double[] row = equations[k][i];
        scale[k * dimension + i] = equilibrate(row, 2 * dimension, depths[k]);
        front[i] = new double[width];
        System.arraycopy(row, 0, front[i], 0, 2 * dimension);
        System.arraycopy(row, 2 * dimension, front[i], 3 * dimension, borders);
      }
      for (int i = 0; i < carried.length; i++) {
        front[dimension + i] = carry(carried[i], k);
      }
      fronts[k] = new HouseholderElimination(front, dimension);
      for (int i = 0; i < carried.length; i++) {
        carried[i] = fronts[k].remaining(i);
      }
    }
    closure = close(carried);
  }

  double[] solve(double[] in) {
    int d = dimension;
    int carried = d + borders;
    double[][] sides = new double[fronts.length][];
    double[] side = new double[d + carried];
    for (int i = 0; i < borders; i++) {
      side[2 * d + i] = scale[size + i] * in[size + i];
    }
    for (int k = 0; k < fronts.length; k++) {
      for (int i = 0; i < d; i++) {
        side[i] = scale[k * d + i] * in[k * d + i];
      }
      sides[k] = fronts[k].forward(side);
      System.arraycopy(sides[k], d, side, d, carried);
    }
    double[] last = new double[carried];
    closure.back(closure.forward(Arrays.copyOfRange(side, d, side.length)), last);
    double[] out = new double[size + borders];
    System.arraycopy(last, d, out, size, borders);
    double[] x = new double[width];
    System.arraycopy(last, 0, x, d, d);
    System.arraycopy(last, 0, x, 2 * d, carried);
    for (int k = fronts.length - 1; k >= 0; k--) {
      fronts[k].back(sides[k], x);
      double[] right = Arrays.copyOfRange(x, d, 2 * d);
      System.arraycopy(right, 0, out, k * d, d);
      System.arraycopy(x, 0, x, d, d);
      for (int i = 0; i < borders; i++) {
        x[width - borders + i] += Vectors.dotAt(right, borderRows[i], k * d);
      }
    }
    return out;
  }

  /** As if left by an interval before the first: x(0) = x(1), and the border rows. */
  private double[][] opening(double[] depth) {
    double[][] rows = new double[dimension + borders][width];
    for (int i = 0; i < dimension; i++) {
      rows[i][dimension + i] = 1 / depth[i];
      rows[i][2 * dimension + i] = -1 / depth[i];
    }
    for (int i = 0; i < borders; i++) {
      System.arraycopy(borderRows[i], size, rows[dimension + i], 3 * dimension, borders);
      rows[dimension + i][width - borders + i] = 1;
    }
    return rows;
  }

  /** Moves a row into interval k: its right end becomes the left, and the tails shed a block. */
  private double[] carry(double[] from, int k) {
    double[] to = new double[width];
    System.arraycopy(from, dimension, to, 0, dimension);
    System.arraycopy(from, 2 * dimension, to, 2 * dimension, dimension + 2 * borders);
    for (int i = 0; i < borders; i++) {
      double share = from[width - borders + i];
      for (int j = 0; j < dimension; j++) {
        to[dimension + j] += share * borderRows[i][k * dimension + j];
      }
    }
    return to;
  }

  /** After the last interval the right end is the state at phase 1, and the tails are empty. */
  private HouseholderElimination close(double[][] carried) {
    double[][] rows = new double[carried.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOfRange(carried[i], 2 * dimension, width - borders);
      for (int j = 0; j < dimension; j++) {
        rows[i][j] += carried[i][dimension + j];
      }
    }
    return new HouseholderElimination(rows, rows.length);
  }

  /**
   * Divides a row by its largest term among the first entries, and returns the factor applied.
   *
   * @param sizes those of the unknowns, repeated as often as needed
   */
  private static double equilibrate(double[] row, int entries, double[] sizes) {
    double largest = 0;
    for (int block = 0; block < entries; block += sizes.length) {
      for (int j = 0; j < sizes.length; j++) {
        double term = Math.abs(row[block + j]) * sizes[j];
        largest = term > largest ? term : largest;
      }
    }
    double factor = largest > 0 ? 1 / largest : 1;
    Vectors.scale(factor, row);
    return factor;
  }
}
