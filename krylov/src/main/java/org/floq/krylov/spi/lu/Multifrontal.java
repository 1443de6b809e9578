package org.floq.krylov.spi.lu;

import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.LuFactors;
import org.jspecify.annotations.Nullable;

/**
 * One numeric factorisation: each front is assembled from the matrix and from its children's Schur
 * complements, and partly eliminated. A front's rows are the pivots that its children delayed, its
 * own pivots, and its border.
 *
 * <p>Fronts at even and odd depths lie on two stacks, so a complement stays where it was computed
 * until its parent has taken it.
 */
final class Multifrontal<V> {
  private final AssemblyTree tree;
  private final SparseEntries matrix;
  private final Equilibration scaling;
  private final FrontalFactors<V> factors;
  private final int width;
  private final Arithmetic<V> arithmetic;
  private final FrontalWorkspace<V> workspace;
  private final FrontalMatrix<V> front;
  private final int[] stackTop = new int[2];

  /** For each front: its stack, its offset there, its order, and the pivots it delayed. */
  private final byte[] stackOf;

  private final int[] offsets;
  private final int[] orders;
  private final int[] delays;

  /** Work space for one front: where a child's rows go, and the scales of its own. */
  private final int[] targets;

  private final int[] runs;
  private final double[] rowScales;
  private final double[] columnScales;

  private Multifrontal(
      AssemblyTree tree,
      SparseEntries matrix,
      Equilibration scaling,
      FrontalFactors<V> factors,
      FrontalWorkspace<V> workspace,
      boolean strict) {
    this.tree = tree;
    this.matrix = matrix;
    this.scaling = scaling;
    this.factors = factors;
    width = matrix.width();
    this.workspace = workspace;
    arithmetic = workspace.arithmetic;
    front = new FrontalMatrix<>(workspace, width, tree.size, strict);
    stackOf = new byte[tree.fronts];
    offsets = new int[tree.fronts];
    orders = new int[tree.fronts];
    delays = new int[tree.fronts];
    int largest = 0;
    for (int f = tree.fronts - 1; f >= 0; f--) {
      stackOf[f] = (byte) (tree.parent[f] < 0 ? 0 : 1 - stackOf[tree.parent[f]]);
      largest = Math.max(largest, tree.pivots(f) + tree.borderSize(f));
    }
    targets = new int[tree.size];
    runs = new int[2 * tree.size];
    rowScales = new double[largest];
    columnScales = new double[largest];
  }

  static <V> LuFactors factor(
      AssemblyTree tree,
      SparseEntries matrix,
      Equilibration scaling,
      Arithmetic<V> arithmetic,
      boolean strict,
      @Nullable Factors recycled) {
    FrontalFactors<V> factors =
        new FrontalFactors<>(tree, scaling, arithmetic, matrix.width(), recycled);
    try (FrontalWorkspace<V> workspace = FrontalWorkspace.borrow(arithmetic)) {
      Multifrontal<V> method =
          new Multifrontal<>(tree, matrix, scaling, factors, workspace, strict);
      for (int f = 0; f < tree.fronts; f++) {
        method.process(f);
      }
    }
    return factors;
  }

  private void process(int f) {
    int delayed = 0;
    for (int child = tree.firstChild[f]; child >= 0; child = tree.nextSibling[child]) {
      delayed += delays[child];
    }
    push(f, delayed + tree.pivots(f));
    addEntries(f, delayed);
    int taken = 0;
    for (int child = tree.firstChild[f]; child >= 0; child = tree.nextSibling[child]) {
      factors.passDelayed(child, delays[child], front, taken);
      addComplement(child, taken, delayed);
      taken += delays[child];
    }
    if (tree.firstChild[f] >= 0) {
      stackTop[1 - stackOf[f]] = offsets[tree.firstChild[f]];
    }
    for (int i = 0; i < tree.pivots(f); i++) {
      front.rows[delayed + i] = tree.first[f] + i;
      front.columns[delayed + i] = tree.first[f] + i;
    }
    delays[f] = front.candidates - front.eliminate(factors);
    factors.addFront(f, front);
    if (tree.parent[f] < 0) {
      stackTop[stackOf[f]] = offsets[f];
    }
  }

  private void push(int f, int candidates) {
    int order = candidates + tree.borderSize(f);
    int stack = stackOf[f];
    offsets[f] = stackTop[stack];
    orders[f] = order;
    stackTop[stack] += width * order * order;
    front.reset(stack, offsets[f], order, candidates);
  }

  private void addEntries(int f, int delayed) {
    int pivots = tree.pivots(f);
    for (int i = 0; i < pivots + tree.borderSize(f); i++) {
      int place = i < pivots ? tree.first[f] + i : tree.border[tree.borderStart[f] + i - pivots];
      rowScales[i] = scaling.rows()[tree.order[place]];
      columnScales[i] = scaling.columns()[tree.order[place]];
    }
    V values = front.values;
    double[] re = matrix.re();
    double[] im = matrix.im();
    int corner = front.offset + delayed * (width + front.stride);
    for (int entry = tree.entryStart[f]; entry < tree.entryStart[f + 1]; entry++) {
      int row = tree.entryRow[entry];
      int column = tree.entryColumn[entry];
      int at = corner + width * row + column * front.stride;
      int source = tree.entrySource[entry];
      arithmetic.set(values, at, re[source] * rowScales[row] * columnScales[column]);
      if (im != null) {
        arithmetic.set(values, at + 1, im[source] * rowScales[row] * columnScales[column]);
      }
    }
  }

  /** The child's delayed pivots go to the rows from {@code firstDelayed} on. */
  private void addComplement(int child, int firstDelayed, int delayed) {
    int size = 0;
    for (int i = 0; i < delays[child]; i++) {
      targets[size++] = firstDelayed + i;
    }
    for (int k = tree.borderStart[child]; k < tree.borderStart[child + 1]; k++) {
      targets[size++] = delayed + tree.inParent[k];
    }
    int stride = width * orders[child];
    int corner = offsets[child] + (orders[child] - size) * (width + stride);
    V source = workspace.stack(stackOf[child], 0);
    int end = IndexRanges.append(targets, 0, size, runs, 0);
    for (int j = 0; j < size; j++) {
      int from = corner + j * stride;
      int to = front.offset + targets[j] * front.stride;
      for (int run = 0; run < end; run += 2) {
        int length = width * runs[run + 1];
        arithmetic.add(source, from, front.values, to + width * runs[run], length);
        from += length;
      }
    }
  }
}
