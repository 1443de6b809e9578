package org.floq.krylov.internal.lu;

import java.util.Arrays;
import org.floq.krylov.ConvergenceException;

/**
 * A dense frontal matrix and its partial LU factorisation, by Crout's method in panels. The first
 * rows and columns are candidates for pivots; those that find none are left, with the border, in
 * the Schur complement.
 *
 * <p>The matrix is column-major, with complex numbers interleaved, and ends up holding U and the
 * complement. L is built in an array of its own, where each complex column l is followed by i l.
 * That makes every complex product one real product of twice the depth.
 */
final class Front {
  static final int PANEL = 16;

  /** A pivot must be this large beside the rest of its column. */
  private static final double THRESHOLD = 0.1;

  /** A pivot that the diagonal offers is taken down to this, unless pivoting is strict. */
  private static final double DIAGONAL_THRESHOLD = 1e-4;

  /** In a preconditioner, a column this small is taken as zero, and gets the next as its pivot. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final double PERTURBATION = 1e-4;

  double[] values = new double[0];
  double[] lower = new double[0];
  int offset;
  int order;
  int stride;
  int candidates;

  /** The places of the candidates, exchanged along with their rows and columns. */
  int[] rows = new int[0];

  int[] columns = new int[0];

  private double[] copy = new double[0];
  private int[] panels = new int[0];
  private int width;
  private boolean perturb;

  /** Whether every pivot is the largest on offer, as it is once the diagonal has failed. */
  private boolean strict;

  private Product product = Product.PLAIN;

  /** Sets up for the fronts of one matrix. */
  void begin(int width, Precision precision, boolean strict, Product product) {
    this.strict = strict;
    this.width = width;
    this.perturb = precision == Precision.SINGLE;
    this.product = product;
  }

  /** Becomes a zero matrix in {@code values}, which has a column to spare after it. */
  void reset(double[] values, int offset, int order, int candidates) {
    this.values = values;
    this.offset = offset;
    this.order = order;
    this.candidates = candidates;
    stride = width * order;
    Arrays.fill(values, offset, offset + order * stride, 0);
    if (rows.length < candidates) {
      rows = new int[2 * candidates];
      columns = new int[2 * candidates];
      panels = new int[2 * candidates];
    }
    int room = Math.multiplyExact(width * stride, candidates + 1) + Arithmetic.SLACK;
    if (lower.length < room) {
      lower = new double[room + room / 4];
    }
    if (copy.length < PANEL * stride + Arithmetic.SLACK) {
      copy = new double[2 * PANEL * stride + Arithmetic.SLACK];
    }
  }

  /** Eliminates what it safely can, hands the panels to the factors, and returns the pivots. */
  int eliminate(FrontalFactors<?> factors) {
    int done = 0;
    int count = 0;
    for (int untried = candidates; done < untried; ) {
      int wanted = Math.min(PANEL, untried - done);
      int found = factorPanel(done, wanted);
      if (found < wanted) {
        swapColumns(done + found, --untried);
      }
      if (found > 0) {
        finishPanel(done, found);
        panels[count++] = found;
        done += found;
      }
    }
    int rest = order - done;
    product.subtract(
        width * rest,
        rest,
        width * done,
        lower,
        width * done,
        stride,
        values,
        at(0, done),
        stride,
        1,
        values,
        at(done, done),
        stride);
    for (int panel = 0, top = 0; panel < count; top += panels[panel++]) {
      factors.addPanel(this, top, panels[panel]);
    }
    return done;
  }

  private int at(int row, int column) {
    return offset + width * row + column * stride;
  }

  private int lowerAt(int row, int column) {
    return width * (row + column * stride);
  }

  /** Works on a copy in {@code lower}, so that a column without a pivot stays as it was. */
  private int factorPanel(int top, int size) {
    int height = width * (order - top);
    for (int j = top; j < top + size; j++) {
      System.arraycopy(values, at(top, j), lower, lowerAt(top, j), height);
    }
    int corner = lowerAt(top, top);
    product.subtract(
        height,
        size,
        width * top,
        lower,
        width * top,
        stride,
        values,
        at(0, top),
        stride,
        1,
        lower,
        corner,
        width * stride);
    for (int j = top; j < top + size; j++) {
      Triangles.substitute(lower, corner, width * stride, j - top, lowerAt(top, j), width);
      product.subtract(
          width * (order - j),
          1,
          width * (j - top),
          lower,
          lowerAt(j, top),
          stride,
          lower,
          lowerAt(top, j),
          stride,
          1,
          lower,
          lowerAt(j, j),
          stride);
      if (!choosePivot(j, top + size)) {
        return j - top;
      }
      divideByPivot(j);
    }
    return size;
  }

  private boolean choosePivot(int j, int panelEnd) {
    double diagonal = magnitude(lowerAt(j, j));
    double least = perturb ? NEGLIGIBLE : Double.MIN_NORMAL;
    if (!strict && diagonal >= least && bounded(j, j, diagonal / DIAGONAL_THRESHOLD)) {
      return true;
    }
    strict = true;
    int best = j;
    for (int i = j + 1; i < candidates; i++) {
      best = magnitude(lowerAt(i, j)) > magnitude(lowerAt(best, j)) ? i : best;
    }
    double pivot = magnitude(lowerAt(best, j));
    if (pivot >= least && bounded(candidates, j, pivot / THRESHOLD)) {
      swapRows(j, best, panelEnd);
      return true;
    }
    if (!bounded(candidates, j, least)) {
      return false;
    }
    if (!perturb) {
      throw new ConvergenceException(
          "The Jacobian is singular. Check that the equations determine every variable, or try"
              + " another start.");
    }
    lower[lowerAt(j, j)] = PERTURBATION;
    return true;
  }

  /** Whether a column stays within a limit from some row down. */
  private boolean bounded(int row, int column, double limit) {
    int end = lowerAt(order, column);
    for (int k = lowerAt(row, column); k < end; k++) {
      if (Math.abs(lower[k]) > limit) {
        return false;
      }
    }
    return true;
  }

  private double magnitude(int at) {
    return width == 1 ? Math.abs(lower[at]) : Math.abs(lower[at]) + Math.abs(lower[at + 1]);
  }

  /** Leaves the pivot's reciprocal on the diagonal. */
  private void divideByPivot(int j) {
    int diagonal = lowerAt(j, j);
    int end = lowerAt(order, j);
    if (width == 1) {
      double reciprocal = 1 / lower[diagonal];
      lower[diagonal] = reciprocal;
      for (int k = diagonal + 1; k < end; k++) {
        lower[k] *= reciprocal;
      }
      return;
    }
    double scale = 1 / magnitude(diagonal);
    double a = scale * lower[diagonal];
    double b = scale * lower[diagonal + 1];
    double re = scale * a / (a * a + b * b);
    double im = -scale * b / (a * a + b * b);
    lower[diagonal] = re;
    lower[diagonal + 1] = im;
    for (int k = diagonal + 2; k < end; k += 2) {
      double first = lower[k] * re - lower[k + 1] * im;
      double second = lower[k] * im + lower[k + 1] * re;
      lower[k] = first;
      lower[k + 1] = second;
      lower[k + stride] = -second;
      lower[k + stride + 1] = first;
    }
  }

  /** Inverts the diagonal block's triangles, and computes the panel's rows of U. */
  private void finishPanel(int top, int size) {
    int corner = lowerAt(top, top);
    int height = width * size;
    Triangles.invertUpper(lower, corner, width * stride, size, values, at(top, top), stride, width);
    Triangles.invertLower(lower, corner, width * stride, size, width);
    for (int j = 0; width == 2 && j < size; j++) {
      int column = lowerAt(top, top + j);
      for (int k = column; k < column + height; k += 2) {
        lower[k + stride] = -lower[k + 1];
        lower[k + stride + 1] = lower[k];
      }
    }
    int next = top + size;
    int rest = order - next;
    for (int j = 0; j < rest; j++) {
      System.arraycopy(values, at(top, next + j), copy, j * height, height);
    }
    product.subtract(
        height,
        rest,
        width * top,
        lower,
        width * top,
        stride,
        values,
        at(0, next),
        stride,
        1,
        copy,
        0,
        height);
    product.subtract(
        height,
        rest,
        height,
        lower,
        corner,
        stride,
        copy,
        0,
        height,
        0,
        values,
        at(top, next),
        stride);
  }

  private void swapRows(int first, int second, int panelEnd) {
    swap(rows, first, second);
    for (int part = 0; part < width; part++) {
      swap(lower, width * first + part, width * second + part, stride, width * panelEnd);
      swap(values, at(first, first) + part, at(second, first) + part, stride, order - first);
    }
  }

  private void swapColumns(int first, int second) {
    swap(columns, first, second);
    swap(values, at(0, first), at(0, second), 1, stride);
  }

  private static void swap(int[] array, int first, int second) {
    int kept = array[first];
    array[first] = array[second];
    array[second] = kept;
  }

  private static void swap(double[] array, int first, int second, int step, int count) {
    for (int k = 0; k < count * step; k += step) {
      double kept = array[first + k];
      array[first + k] = array[second + k];
      array[second + k] = kept;
    }
  }
}
