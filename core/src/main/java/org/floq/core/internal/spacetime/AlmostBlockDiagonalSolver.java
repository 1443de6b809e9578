package org.floq.core.internal.spacetime;

import java.util.Arrays;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.LinearOperator;

/**
 * A direct solver for the bordered Jacobian of a piecewise scheme, at a cost linear in the number
 * of intervals.
 *
 * <p>One sweep carries d + k equations through the period. At each interval they join its m d own
 * equations; the inner points are eliminated by Gaussian elimination and the left end by
 * reflections, since partial pivoting along an unstable orbit can grow exponentially. The border
 * rows take part, so the unbordered matrix may be singular. They stay short because all that they
 * hold of later intervals is k sums, the tails.
 *
 * <p>The columns of a front are: inner points, left end, right end, the state at phase 1, the k
 * border unknowns, the k tails.
 */
public final class AlmostBlockDiagonalSolver implements LinearOperator {
  private final int dimension;
  private final int borders;
  private final int block;
  private final int size;
  private final double[][] borderRows;
  private final double[] scale;
  private final DenseElimination[] fronts;
  private final DenseElimination closure;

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
    TimeElement element = at.layout().element();
    IntervalEquations scheme = new IntervalEquations(at.equations().stateSector(), element);
    double[] mesh = at.layout().elementEnds();
    dimension = at.equations().dimension();
    borders = rows.length;
    block = element.degree() * dimension;
    size = at.slices().length;
    scale = new double[size + borders];
    borderRows = new double[borders][];
    for (int i = 0; i < borders; i++) {
      borderRows[i] = rows[i].clone();
      scale[size + i] =
          DenseElimination.equilibrate(borderRows[i], size + borders, new double[] {1});
    }
    fronts = new DenseElimination[mesh.length - 1];
    ProportionalComponents proportional = new ProportionalComponents(at, element.degree());
    double[][] carried = opening(proportional.depth(0));
    for (int k = 0; k < fronts.length; k++) {
      double[] depth = proportional.depth(k);
      double[][] front = new double[block + carried.length][width()];
      scheme.assemble(scheme.jacobians(at, mesh, k), (mesh[k + 1] - mesh[k]) * at.period(), front);
      for (int i = 0; i < block; i++) {
        for (int j = 0; j < borders; j++) {
          front[i][block + 2 * dimension + j] = columns[j][k * block + i];
        }
        scale[k * block + i] = DenseElimination.equilibrate(front[i], block + dimension, depth);
      }
      for (int i = 0; i < carried.length; i++) {
        carry(carried[i], k, front[block + i]);
      }
      fronts[k] = new DenseElimination(front, block - dimension, block, block);
      for (int i = 0; i < carried.length; i++) {
        carried[i] = fronts[k].remaining(i);
      }
    }
    closure = close(carried);
  }

  private int width() {
    return block + 2 * dimension + 2 * borders;
  }

  /** As if left by an interval before the first: x(0) = x(1), and the border rows. */
  private double[][] opening(double[] depth) {
    double[][] rows = new double[dimension + borders][width()];
    for (int i = 0; i < dimension; i++) {
      rows[i][block + i] = 1 / depth[i];
      rows[i][block + dimension + i] = -1 / depth[i];
    }
    for (int i = 0; i < borders; i++) {
      System.arraycopy(borderRows[i], size, rows[dimension + i], block + 2 * dimension, borders);
      rows[dimension + i][width() - borders + i] = 1;
    }
    return rows;
  }

  /** Moves a row into interval k: its right end becomes the left, and the tails shed a block. */
  private void carry(double[] from, int k, double[] to) {
    int inner = block - dimension;
    System.arraycopy(from, block, to, inner, dimension);
    System.arraycopy(from, block + dimension, to, block + dimension, dimension + 2 * borders);
    for (int i = 0; i < borders; i++) {
      double share = from[width() - borders + i];
      for (int j = 0; j < block; j++) {
        to[j < inner ? j : j + dimension] += share * borderRows[i][k * block + j];
      }
    }
  }

  /** After the last interval the right end is the state at phase 1, and the tails are empty. */
  private DenseElimination close(double[][] carried) {
    double[][] rows = new double[carried.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOfRange(carried[i], block + dimension, width() - borders);
      for (int j = 0; j < dimension; j++) {
        rows[i][j] += carried[i][block + j];
      }
    }
    return new DenseElimination(rows, 0, 0, rows.length);
  }

  @Override
  public void apply(double[] in, double[] out) {
    int carried = dimension + borders;
    double[][] sides = new double[fronts.length][];
    double[] side = new double[block + carried];
    for (int i = 0; i < borders; i++) {
      side[block + dimension + i] = scale[size + i] * in[size + i];
    }
    for (int k = 0; k < fronts.length; k++) {
      for (int i = 0; i < block; i++) {
        side[i] = scale[k * block + i] * in[k * block + i];
      }
      sides[k] = fronts[k].forward(side);
      System.arraycopy(sides[k], block, side, block, carried);
    }
    double[] last = new double[carried];
    closure.back(closure.forward(Arrays.copyOfRange(side, block, side.length)), last);
    System.arraycopy(last, dimension, out, size, borders);
    double[] x = new double[width()];
    System.arraycopy(last, 0, x, block, dimension);
    System.arraycopy(last, 0, x, block + dimension, carried);
    int inner = block - dimension;
    for (int k = fronts.length - 1; k >= 0; k--) {
      fronts[k].back(sides[k], x);
      System.arraycopy(x, 0, out, k * block, inner);
      System.arraycopy(x, block, out, k * block + inner, dimension);
      System.arraycopy(x, inner, x, block, dimension);
      for (int i = 0; i < borders; i++) {
        x[x.length - borders + i] +=
            DenseElimination.dot(borderRows[i], out, k * block, (k + 1) * block);
      }
    }
  }
}
