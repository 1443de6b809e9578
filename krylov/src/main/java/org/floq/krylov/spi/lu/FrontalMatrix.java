package org.floq.krylov.spi.lu;

import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Precision;

/**
 * A dense frontal matrix and its partial LU factorisation, by Crout's method in panels. The first
 * rows and columns are candidates for pivots; those that find none are left, with the border, in
 * the Schur complement.
 *
 * <p>The matrix is column-major, with complex numbers interleaved, and ends up holding U and the
 * complement. L is built in an array of its own, where each complex column l is followed by i l.
 * That makes every complex product one real product of twice the depth.
 */
final class FrontalMatrix<V> {
  static final int PANEL = 16;

  /** Within a panel, this many columns are brought up to date at once. */
  private static final int GROUP = 4;

  /** A pivot must be at least this fraction of the largest entry in its column. */
  private static final double THRESHOLD = 0.1;

  /** The lower threshold that applies to a diagonal pivot, unless pivoting is strict. */
  private static final double DIAGONAL_THRESHOLD = 1e-4;

  /** In single precision, a column this small gets {@link #PERTURBATION} as its pivot. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final double PERTURBATION = 1e-4;

  V values;
  V lower;
  int offset;
  int order;
  int stride;
  int candidates;

  /** The places of the candidates, exchanged along with their rows and columns. */
  final int[] rows;

  final int[] columns;

  private final Arithmetic<V> arithmetic;
  private final FrontalWorkspace<V> workspace;
  private final TriangularInverses<V> triangles;
  private final int width;
  private final byte[] panels;

  /** Whether to choose the largest candidate as the pivot. It is set once a diagonal one fails. */
  private boolean strict;

  FrontalMatrix(FrontalWorkspace<V> workspace, int width, int mostCandidates, boolean strict) {
    this.workspace = workspace;
    this.width = width;
    this.strict = strict;
    arithmetic = workspace.arithmetic;
    triangles = new TriangularInverses<>(arithmetic, width);
    rows = new int[mostCandidates];
    columns = new int[mostCandidates];
    panels = new byte[mostCandidates];
    values = workspace.stack(0, 0);
    lower = workspace.lower(0);
  }

  /** Becomes a zero matrix at an offset in one of the work space's stacks. */
  void reset(int stack, int offset, int order, int candidates) {
    this.offset = offset;
    this.order = order;
    this.candidates = candidates;
    stride = width * order;
    values = workspace.stack(stack, offset + (order + 1L) * stride);
    lower = workspace.lower((candidates + 1L) * width * stride);
    arithmetic.clear(values, offset, offset + order * stride);
  }

  /** Eliminates all stable pivots, appends their panels to the factors, and returns their count. */
  int eliminate(FrontalFactors<V> factors) {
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
        panels[count++] = (byte) found;
        done += found;
      }
    }
    subtractEarlier(done, order - done, done, order - done, values, at(done, done), stride);
    for (int panel = 0, top = 0; panel < count; top += panels[panel++]) {
      factors.addPanel(this, top, panels[panel]);
    }
    return done;
  }

  int at(int row, int column) {
    return offset + width * row + column * stride;
  }

  int lowerAt(int row, int column) {
    return width * (row + column * stride);
  }

  /** Subtracts from a block what the pivots above {@code top} contribute to it. */
  private void subtractEarlier(int top, int height, int left, int breadth, V to, int at, int step) {
    arithmetic.multiply(
        width * height,
        breadth,
        width * top,
        lower,
        lowerAt(top, 0),
        stride,
        values,
        at(0, left),
        stride,
        1,
        to,
        at,
        step);
  }

  /** Works on a copy in {@code lower}, so that a column without a pivot stays as it was. */
  private int factorPanel(int top, int size) {
    int end = top + size;
    for (int j = top; j < end; j++) {
      arithmetic.copy(values, at(top, j), lower, lowerAt(top, j), width * (order - top));
    }
    subtractEarlier(top, order - top, top, size, lower, lowerAt(top, top), width * stride);
    for (int j = top; j < end; j++) {
      int group = j - (j - top) % GROUP;
      if (j == group) {
        update(top, j, Math.min(GROUP, end - j));
      } else {
        update(group, j, 1);
      }
      if (!choosePivot(j, end)) {
        return j - top;
      }
      divideByPivot(j);
    }
    return size;
  }

  /** Applies the panel's pivots from {@code first} up to j to some columns from j on. */
  private void update(int first, int j, int count) {
    for (int column = j; column < j + count; column++) {
      for (int row = first + 1; row < j; row++) {
        substitute(first, row, column);
      }
    }
    arithmetic.multiply(
        width * (order - j),
        count,
        width * (j - first),
        lower,
        lowerAt(j, first),
        stride,
        lower,
        lowerAt(first, j),
        width * stride,
        1,
        lower,
        lowerAt(j, j),
        width * stride);
  }

  /** One entry of U in the panel's diagonal block, from those above it. */
  private void substitute(int first, int row, int column) {
    int at = lowerAt(row, column);
    double re = arithmetic.get(lower, at);
    double im = arithmetic.get(lower, at + 1);
    for (int u = lowerAt(first, column), l = lowerAt(row, first); u < at; u++, l += stride) {
      double factor = arithmetic.get(lower, u);
      re -= arithmetic.get(lower, l) * factor;
      im -= arithmetic.get(lower, l + 1) * factor;
    }
    arithmetic.set(lower, at, re);
    if (width == 2) {
      arithmetic.set(lower, at + 1, im);
    }
  }

  private boolean choosePivot(int j, int panelEnd) {
    boolean perturb = arithmetic.precision == Precision.SINGLE;
    double least = perturb ? NEGLIGIBLE : Double.MIN_NORMAL;
    double diagonal = magnitude(j, j);
    if (!strict && diagonal >= least && bounded(j, j, diagonal / DIAGONAL_THRESHOLD)) {
      return true;
    }
    strict = true;
    int best = j;
    for (int i = j + 1; i < candidates; i++) {
      best = magnitude(i, j) > magnitude(best, j) ? i : best;
    }
    double pivot = magnitude(best, j);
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
    arithmetic.set(lower, lowerAt(j, j), PERTURBATION);
    return true;
  }

  /** Whether a column stays within a limit from some row down. */
  private boolean bounded(int row, int column, double limit) {
    return arithmetic.bounded(lower, lowerAt(row, column), lowerAt(order, column), limit);
  }

  private double magnitude(int row, int column) {
    int at = lowerAt(row, column);
    double re = Math.abs(arithmetic.get(lower, at));
    return width == 1 ? re : re + Math.abs(arithmetic.get(lower, at + 1));
  }

  /** Leaves the pivot's reciprocal on the diagonal. */
  private void divideByPivot(int j) {
    int diagonal = lowerAt(j, j);
    double scale = 1 / magnitude(j, j);
    double a = scale * arithmetic.get(lower, diagonal);
    double b = width == 1 ? 0 : scale * arithmetic.get(lower, diagonal + 1);
    scale /= a * a + b * b;
    arithmetic.set(lower, diagonal, scale * a);
    if (width == 2) {
      arithmetic.set(lower, diagonal + 1, -scale * b);
    }
    arithmetic.scale(
        lower, diagonal + width, lowerAt(order, j), scale * a, -scale * b, stride, width);
  }

  /** Inverts the diagonal block's triangles, and computes the panel's rows of U. */
  private void finishPanel(int top, int size) {
    int corner = lowerAt(top, top);
    triangles.invert(lower, corner, width * stride, size);
    triangles.writeUpper(values, at(top, top), stride);
    triangles.writeLower(lower, corner, stride);
    int next = top + size;
    int rest = order - next;
    int height = width * size;
    V copy = workspace.copy((rest + 1L) * height);
    arithmetic.pack(values, at(top, next), stride, height, rest, copy, 0, height);
    subtractEarlier(top, size, next, rest, copy, 0, height);
    arithmetic.multiply(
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
    for (int part = 0; part < width && first != second; part++) {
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

  private void swap(V array, int first, int second, int step, int count) {
    for (int k = 0; k < count * step; k += step) {
      double kept = arithmetic.get(array, first + k);
      arithmetic.set(array, first + k, arithmetic.get(array, second + k));
      arithmetic.set(array, second + k, kept);
    }
  }
}
