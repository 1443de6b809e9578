package org.floq.sem2d.internal;

import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseMatrix;
import org.floq.krylov.spi.blas.Natives;
import org.floq.krylov.spi.dense.SingleTile;
import org.floq.sem2d.internal.AxisPencil.Eigenbasis;

/**
 * Solves with Px ⊗ My + Mx ⊗ Py + c Kx ⊗ Ky, in single precision, for the functions of one parity
 * along each axis. In the eigenbases of Px and Py the first two terms are diagonal. The third is
 * nearly so, and is never larger than they are, so Jacobi's iteration takes care of it. Matrices
 * are stored row by row, with x along a row, and are padded with zeros to whole tiles. Immutable.
 */
final class ModeBlock {
  /** The relative error that the iteration may leave. */
  private static final double TOLERANCE = 3e-6;

  private static final int POWER_STEPS = 12;

  /** Smaller entries are dropped: their products would be subnormal, which is slow. */
  private static final double NEGLIGIBLE = 1e-20;

  /** The nodes along x, the rows of nodes that have unknowns, and the modes along each axis. */
  private final int nodes;

  private final int rows;
  private final int modesX;
  private final int modesY;

  /** The length of a padded row of modes. */
  private final int width;

  private final float[] toModesX;
  private final float[] toModesY;
  private final float[] fromModesX;
  private final float[] fromModesY;
  private final float[] slopesX;
  private final float[] slopesY;

  /** By pair of modes: the inverse of the whole diagonal, and the diagonal of the third term. */
  private final float[] perDiagonal;

  private final float[] crossDiagonal;
  private final int iterations;

  /**
   * Prepares the solve.
   *
   * @param cross c
   * @param gain what the solution is multiplied by
   */
  ModeBlock(Eigenbasis x, Eigenbasis y, double cross, int rows, double gain) {
    this.rows = rows;
    nodes = x.vectors().numRows();
    modesX = x.values().length;
    modesY = y.values().length;
    width = width(modesX);
    toModesX = rounded(x.vectors(), nodes, gain, false);
    fromModesX = rounded(x.vectors(), nodes, 1, true);
    toModesY = rounded(y.vectors(), rows, 1, true);
    fromModesY = rounded(y.vectors(), rows, 1, false);
    slopesX = rounded(x.slopes(), modesX, cross, false);
    slopesY = rounded(y.slopes(), modesY, 1, false);
    perDiagonal = allocate(modesY, modesX);
    crossDiagonal = new float[perDiagonal.length];
    for (int b = 0; b < modesY; b++) {
      for (int a = 0; a < modesX; a++) {
        double third = cross * x.slopes().get(a, a) * y.slopes().get(b, b);
        crossDiagonal[b * width + a] = (float) third;
        perDiagonal[b * width + a] = (float) (1 / (x.values()[a] + y.values()[b] + third));
      }
    }
    iterations = cross == 0 ? 0 : (int) (Math.log(TOLERANCE) / Math.log(contraction()));
  }

  /** The length of a padded row of so many entries. */
  static int width(int columns) {
    return (columns + SingleTile.COLUMNS - 1) / SingleTile.COLUMNS * SingleTile.COLUMNS;
  }

  /** A padded matrix. */
  static float[] allocate(int rows, int columns) {
    return new float
        [(rows + SingleTile.ROWS - 1) / SingleTile.ROWS * SingleTile.ROWS * width(columns)];
  }

  /** The work space of one thread. */
  final class BlockSolver {
    private final float[] half = allocate(Math.max(rows, modesY), modesX);
    private final float[] right = new float[perDiagonal.length];
    private final float[] solution = new float[perDiagonal.length];
    private final float[] coupled = new float[perDiagonal.length];

    /** Overwrites x with this block's part of the solution. Both hold the rows of nodes. */
    void solve(float[] b, float[] x) {
      multiply(rows, nodes, modesX, b, toModesX, half);
      multiply(modesY, rows, modesX, toModesY, half, right);
      divide(right, perDiagonal, solution);
      for (int k = 0; k < iterations; k++) {
        iterate();
      }
      multiply(rows, modesY, modesX, fromModesY, solution, half);
      multiply(rows, modesX, nodes, half, fromModesX, x);
    }

    private void iterate() {
      multiply(modesY, modesX, modesX, solution, slopesX, half);
      multiply(modesY, modesY, modesX, slopesY, half, coupled);
      relax(right, coupled, crossDiagonal, perDiagonal, solution);
    }
  }

  /**
   * The factor by which an iteration shrinks the error, by the power method. The iteration is
   * symmetric in the norm of the diagonal, so the estimate rises towards it.
   */
  private double contraction() {
    BlockSolver work = new BlockSolver();
    SplittableRandom random = new SplittableRandom(1);
    float[] error = work.solution;
    for (int k = 0; k < error.length; k++) {
      error[k] = (float) (random.nextDouble(-1, 1) * Math.sqrt(perDiagonal[k]));
    }
    double size = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      work.iterate();
      double sum = 0;
      for (int k = 0; k < error.length; k++) {
        sum += perDiagonal[k] == 0 ? 0 : (double) error[k] * error[k] / perDiagonal[k];
      }
      size = Math.sqrt(sum);
      if (size < TOLERANCE) {
        break;
      }
      Natives.blas().sscal(error.length, (float) (1 / size), error, 1);
    }
    return size;
  }

  private static void multiply(
      int rows, int depth, int columns, float[] left, float[] right, float[] out) {
    int inner = width(depth);
    int outer = width(columns);
    for (int column = 0; column < outer; column += SingleTile.COLUMNS) {
      for (int row = 0; row < rows; row += SingleTile.ROWS) {
        SingleTile.multiply(
            left,
            row * inner,
            inner,
            right,
            column,
            outer,
            depth,
            out,
            row * outer + column,
            outer);
      }
    }
  }

  // These loops are simple enough for the JIT to vectorise.

  private static void divide(float[] right, float[] perDiagonal, float[] x) {
    for (int k = 0; k < x.length; k++) {
      x[k] = right[k] * perDiagonal[k];
    }
  }

  private static void relax(
      float[] right, float[] coupled, float[] diagonal, float[] perDiagonal, float[] x) {
    for (int k = 0; k < x.length; k++) {
      x[k] = (right[k] - (coupled[k] - diagonal[k] * x[k])) * perDiagonal[k];
    }
  }

  /** A multiple of a matrix's first rows. */
  private static float[] rounded(DenseMatrix matrix, int height, double factor, boolean transpose) {
    int columns = matrix.numColumns();
    float[] entries = transpose ? allocate(columns, height) : allocate(height, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < height; i++) {
        double entry = factor * matrix.get(i, j);
        entries[transpose ? j * width(height) + i : i * width(columns) + j] =
            Math.abs(entry) < NEGLIGIBLE ? 0 : (float) entry;
      }
    }
    return entries;
  }
}
