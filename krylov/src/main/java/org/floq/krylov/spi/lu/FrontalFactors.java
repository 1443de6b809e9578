package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.LuFactors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Factors stored front by front, in the order in which a solve reads them.
 *
 * <p>A front is cut into panels of at most {@link FrontalMatrix#PANEL} pivots. For each, {@code
 * lower} holds -L₁₁⁻¹ and L₂₁ from its start on, and {@code upper} holds U₁₂ and -U₁₁⁻¹ from its
 * end down, so that both sweeps run through rising addresses and do nothing but subtract products.
 */
final class FrontalFactors<V> implements LuFactors {
  /** By precision, and then for each half of the tree. */
  private static final ThreadLocal<SolveBuffers<?>[]> BUFFERS =
      ThreadLocal.withInitial(() -> new SolveBuffers<?>[2 * Precision.values().length]);

  /** With fewer numbers in a factor, a second thread saves less time than it costs. */
  private static final int PARALLEL_ENTRIES = 200_000;

  private final AssemblyTree tree;
  private final Equilibration scaling;
  private final Arithmetic<V> arithmetic;
  private final int width;

  /** For each front, the panels before it, and likewise the candidates: its pivots and delays. */
  private final int[] panelStart;

  private final int[] candidateStart;

  /** For each front, the numbers of either factor before it. */
  private final int[] entryStart;

  /** The pivots of each panel. */
  private final byte[] panels;

  /** The places of each front's candidates: first those that it eliminated, then the delayed. */
  private int[] rows;

  private int[] columns;

  private V lower;
  private V upper;

  /** Both arrays hold {@code used} of {@code capacity} numbers, and have slack after that. */
  private int capacity;

  private int used;
  private int panelCount;

  /** Work space: b and then x by place, L⁻¹ b by pivot, and the part of one front. */
  private record SolveBuffers<V>(int length, V whole, V reduced, V local) {}

  FrontalFactors(
      AssemblyTree tree,
      Equilibration scaling,
      Arithmetic<V> arithmetic,
      int width,
      @Nullable Factors recycled) {
    this.tree = tree;
    this.scaling = scaling;
    this.arithmetic = arithmetic;
    this.width = width;
    panelStart = new int[tree.fronts + 1];
    candidateStart = new int[tree.fronts + 1];
    entryStart = new int[tree.fronts + 1];
    panels = new byte[tree.size];
    rows = new int[tree.size];
    columns = new int[tree.size];
    capacity = Math.toIntExact(width * plannedEntries(tree));
    if (recycled instanceof FrontalFactors<?> old
        && old.arithmetic.precision == arithmetic.precision
        && old.capacity >= capacity) {
      lower = arithmetic.cast(old.lower);
      upper = arithmetic.cast(old.upper);
      capacity = old.capacity;
    } else {
      lower = arithmetic.allocate(capacity + Arithmetic.SLACK);
      upper = arithmetic.allocate(capacity + Arithmetic.SLACK);
    }
    if (recycled instanceof FrontalFactors<?> spent) {
      spent.capacity = -1;
    }
  }

  /** What each of the two arrays holds if no pivot is delayed. */
  private static long plannedEntries(AssemblyTree tree) {
    long entries = 0;
    for (int front = 0; front < tree.fronts; front++) {
      for (int left = tree.pivots(front); left > 0; left -= FrontalMatrix.PANEL) {
        entries += (long) Math.min(left, FrontalMatrix.PANEL) * (left + tree.borderSize(front));
      }
    }
    return entries;
  }

  /** Appends the panel from row {@code top} of a front whose rows have found their final order. */
  void addPanel(FrontalMatrix<V> front, int top, int pivots) {
    int height = width * pivots;
    int next = top + pivots;
    int rest = front.order - next;
    int square = height * pivots;
    int size = square + height * rest;
    if (size > capacity - used) {
      grow(size);
    }
    int strip = arithmetic.strip;
    int step = width * front.stride;
    arithmetic.pack(front.lower, front.lowerAt(top, top), step, height, pivots, lower, used, strip);
    arithmetic.pack(
        front.lower,
        front.lowerAt(next, top),
        step,
        width * rest,
        pivots,
        lower,
        used + square,
        strip);
    used += size;
    int at = capacity - used;
    arithmetic.pack(
        front.values, front.at(top, next), front.stride, height, rest, upper, at, strip);
    at += size - square;
    arithmetic.pack(
        front.values, front.at(top, top), front.stride, height, pivots, upper, at, strip);
    panels[panelCount++] = (byte) pivots;
  }

  /** Closes a front after its panels. */
  void addFront(int index, FrontalMatrix<V> front) {
    int at = candidateStart[index];
    if (at + front.candidates > rows.length) {
      rows = Arrays.copyOf(rows, (at + front.candidates) * 9 / 8);
      columns = Arrays.copyOf(columns, rows.length);
    }
    System.arraycopy(front.rows, 0, rows, at, front.candidates);
    System.arraycopy(front.columns, 0, columns, at, front.candidates);
    candidateStart[index + 1] = at + front.candidates;
    panelStart[index + 1] = panelCount;
    entryStart[index + 1] = used;
  }

  /** Appends the places of the last {@code count} candidates of a front to its parent's. */
  void passDelayed(int child, int count, FrontalMatrix<V> parent, int at) {
    System.arraycopy(rows, candidateStart[child + 1] - count, parent.rows, at, count);
    System.arraycopy(columns, candidateStart[child + 1] - count, parent.columns, at, count);
  }

  private void grow(int size) {
    int larger = Math.toIntExact((long) used + size + used / 16);
    V newLower = arithmetic.allocate(larger + Arithmetic.SLACK);
    V newUpper = arithmetic.allocate(larger + Arithmetic.SLACK);
    System.arraycopy(lower, 0, newLower, 0, used);
    System.arraycopy(upper, capacity - used, newUpper, larger - used, used);
    lower = newLower;
    upper = newUpper;
    capacity = larger;
  }

  @Override
  public long bytes() {
    return 2L * used * (arithmetic.precision == Precision.SINGLE ? Float.BYTES : Double.BYTES);
  }

  @Override
  public void solve(double[] b, int bOffset, double[] x, int xOffset) {
    if (capacity < 0) {
      throw new IllegalStateException("These factors were recycled");
    }
    int length = width * tree.size;
    SolveBuffers<V> own = buffers(length, 0);
    double factor = arithmetic.precision == Precision.SINGLE ? normalisation(b, bOffset) : 1;
    arithmetic.load(b, bOffset, tree.place, scaling.rows(), factor, own.whole, width);
    arithmetic.clear(own.reduced, 0, length);
    // A delayed pivot would carry a row out of its half.
    if (tree.joint > 0 && used >= PARALLEL_ENTRIES && candidateStart[tree.fronts] == tree.size) {
      solveInHalves(own, buffers(length, 1));
    } else {
      forward(own, 0, tree.fronts);
      backward(own, 0, tree.fronts);
    }
    arithmetic.store(own.whole, tree.place, scaling.columns(), 1 / factor, x, xOffset, width);
  }

  @Override
  public void solveTransposed(double[] b, int bOffset, double[] x, int xOffset) {
    if (capacity < 0) {
      throw new IllegalStateException("These factors were recycled");
    }
    var layout =
        new TransposedSweeps.PanelLayout(
            panelStart, candidateStart, panels, rows, columns, capacity);
    new TransposedSweeps<>(tree, layout, arithmetic, width)
        .solve(lower, upper, scaling, b, bOffset, x, xOffset);
  }

  /**
   * The halves share only the unknowns of the fronts above them, and each has its own copy of
   * those.
   */
  private void solveInHalves(SolveBuffers<V> first, SolveBuffers<V> second) {
    int middle = width * tree.first[tree.secondHalf];
    int joint = width * tree.first[tree.joint];
    int end = width * tree.size;
    Workers.forEach(
        2,
        half -> {
          if (half == 0) {
            forward(first, 0, tree.secondHalf);
            return;
          }
          arithmetic.copy(first.whole, middle, second.whole, middle, joint - middle);
          arithmetic.clear(second.whole, joint, end);
          arithmetic.clear(second.reduced, middle, joint);
          forward(second, tree.secondHalf, tree.joint);
        });
    arithmetic.add(second.whole, joint, first.whole, joint, end - joint);
    forward(first, tree.joint, tree.fronts);
    backward(first, tree.joint, tree.fronts);
    arithmetic.copy(first.whole, joint, second.whole, joint, end - joint);
    Workers.forEach(
        2,
        half -> {
          if (half == 0) {
            backward(first, 0, tree.secondHalf);
            return;
          }
          backward(second, tree.secondHalf, tree.joint);
          arithmetic.copy(second.whole, middle, first.whole, middle, joint - middle);
        });
  }

  private SolveBuffers<V> buffers(int length, int half) {
    SolveBuffers<?>[] kept = BUFFERS.get();
    int slot = 2 * arithmetic.precision.ordinal() + half;
    if (kept[slot] == null || kept[slot].length < length) {
      int room = length + Arithmetic.SLACK;
      kept[slot] =
          new SolveBuffers<>(
              length,
              arithmetic.allocate(room),
              arithmetic.allocate(room),
              arithmetic.allocate(room));
    }
    SolveBuffers<?> found = kept[slot];
    return new SolveBuffers<>(
        found.length,
        arithmetic.cast(found.whole),
        arithmetic.cast(found.reduced),
        arithmetic.cast(found.local));
  }

  /** The factor that brings the scaled right-hand side to the middle of a float's range. */
  private double normalisation(double[] b, int offset) {
    double largest = 0;
    for (int from = offset; from < offset + width * tree.size; from += tree.size) {
      for (int i = 0; i < tree.size; i++) {
        double magnitude = Math.abs(b[from + i] * scaling.rows()[i]);
        if (magnitude > largest) {
          largest = magnitude;
        }
      }
    }
    return Equilibration.reciprocalPower(largest);
  }

  /** Some fronts; unless they are all, no pivot may have been delayed. */
  private void forward(SolveBuffers<V> buffers, int from, int to) {
    V whole = buffers.whole;
    V reduced = buffers.reduced;
    V local = buffers.local;
    int at = entryStart[from];
    int done = width * tree.first[from];
    for (int front = from; front < to; front++) {
      int first = candidateStart[front];
      int candidates = candidateStart[front + 1] - first;
      int border = tree.borderSize(front);
      int end = width * (candidates + border);
      arithmetic.clear(local, width * candidates, end);
      move(whole, rows, first, local, 0, candidates, true);
      int top = 0;
      for (int panel = panelStart[front]; panel < panelStart[front + 1]; panel++) {
        int pivots = panels[panel];
        int height = width * pivots;
        arithmetic.subtractProduct(lower, at, height, pivots, local, top, reduced, done, width);
        at += height * pivots;
        top += height;
        arithmetic.subtractProduct(lower, at, end - top, pivots, reduced, done, local, top, width);
        at += (end - top) * pivots;
        done += height;
      }
      move(whole, rows, first, local, top / width, candidates, false);
      top = width * candidates;
      for (int run = tree.runStart[front]; run < tree.runStart[front + 1]; run += 2) {
        int length = width * tree.runs[run + 1];
        arithmetic.add(local, top, whole, width * tree.runs[run], length);
        top += length;
      }
    }
  }

  private void backward(SolveBuffers<V> buffers, int from, int to) {
    V whole = buffers.whole;
    V reduced = buffers.reduced;
    V local = buffers.local;
    int at = capacity - entryStart[to];
    int done = width * tree.first[to];
    for (int front = to - 1; front >= from; front--) {
      int first = candidateStart[front];
      int candidates = candidateStart[front + 1] - first;
      int border = tree.borderSize(front);
      int eliminated = 0;
      for (int panel = panelStart[front]; panel < panelStart[front + 1]; panel++) {
        eliminated += panels[panel];
      }
      arithmetic.clear(local, 0, width * eliminated);
      move(whole, columns, first, local, eliminated, candidates, true);
      int end = width * candidates;
      for (int run = tree.runStart[front]; run < tree.runStart[front + 1]; run += 2) {
        int length = width * tree.runs[run + 1];
        arithmetic.copy(whole, width * tree.runs[run], local, end, length);
        end += length;
      }
      int top = eliminated;
      for (int panel = panelStart[front + 1] - 1; panel >= panelStart[front]; panel--) {
        int pivots = panels[panel];
        int height = width * pivots;
        int rest = candidates + border - top;
        done -= height;
        arithmetic.subtractProduct(
            upper, at, height, rest, local, width * top, reduced, done, width);
        at += height * rest;
        top -= pivots;
        arithmetic.subtractProduct(
            upper, at, height, pivots, reduced, done, local, width * top, width);
        at += height * pivots;
      }
      move(whole, columns, first, local, 0, eliminated, false);
    }
  }

  /** Copies some of a front's candidates, whose places begin at {@code first}, in or out. */
  private void move(V whole, int[] places, int first, V local, int from, int to, boolean in) {
    for (int i = from; i < to; ) {
      int count = IndexRanges.end(places, first + i, first + to) - first - i;
      if (in) {
        arithmetic.copy(whole, width * places[first + i], local, width * i, width * count);
      } else {
        arithmetic.copy(local, width * i, whole, width * places[first + i], width * count);
      }
      i += count;
    }
  }
}
