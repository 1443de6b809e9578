package org.floq.krylov.spi.lu;

import java.util.Arrays;

/**
 * One solve with the conjugate transpose of {@link FrontalFactors}: each step of their two sweeps,
 * transposed, in the reverse order. The sums are in double precision.
 */
final class TransposedSweeps<V> {
  private final AssemblyTree tree;
  private final PanelLayout layout;
  private final Arithmetic<V> arithmetic;
  private final int width;
  private final double[] whole;
  private final double[] reduced;
  private final double[] local;

  /** The factors' fields of these names. */
  record PanelLayout(
      int[] panelStart,
      int[] candidateStart,
      byte[] panels,
      int[] rows,
      int[] columns,
      int capacity) {}

  TransposedSweeps(AssemblyTree tree, PanelLayout layout, Arithmetic<V> arithmetic, int width) {
    this.tree = tree;
    this.layout = layout;
    this.arithmetic = arithmetic;
    this.width = width;
    whole = new double[width * tree.size];
    reduced = new double[whole.length];
    local = new double[whole.length];
  }

  void solve(
      V lower, V upper, Equilibration scaling, double[] b, int bOffset, double[] x, int xOffset) {
    int n = tree.size;
    for (int k = 0; k < whole.length; k++) {
      whole[width * tree.place[k % n] + k / n] = scaling.columns()[k % n] * b[bOffset + k];
    }
    int used = throughUpper(upper);
    throughLower(lower, used);
    for (int k = 0; k < whole.length; k++) {
      x[xOffset + k] = scaling.rows()[k % n] * whole[width * tree.place[k % n] + k / n];
    }
  }

  /** From the leaves to the roots. Gives the count of numbers in a factor. */
  private int throughUpper(V upper) {
    int at = layout.capacity;
    int done = 0;
    for (int front = 0; front < tree.fronts; front++) {
      int[] places = places(front, layout.columns);
      int eliminated = eliminated(front);
      Arrays.fill(local, 0, width * places.length, 0);
      gather(places, 0, eliminated);
      int top = 0;
      for (int panel = layout.panelStart[front]; panel < layout.panelStart[front + 1]; panel++) {
        int pivots = layout.panels[panel];
        int height = width * pivots;
        at -= height * pivots;
        subtractTransposed(upper, at, height, pivots, local, width * top, reduced, done);
        top += pivots;
        at -= height * (places.length - top);
        subtractTransposed(
            upper, at, height, places.length - top, reduced, done, local, width * top);
        done += height;
      }
      for (int k = width * eliminated; k < width * places.length; k++) {
        whole[width * places[k / width] + k % width] += local[k];
      }
    }
    return layout.capacity - at;
  }

  /** From the roots to the leaves. */
  private void throughLower(V lower, int used) {
    int at = used;
    int done = whole.length;
    for (int front = tree.fronts - 1; front >= 0; front--) {
      int[] places = places(front, layout.rows);
      int top = eliminated(front);
      Arrays.fill(local, 0, width * top, 0);
      gather(places, top, places.length);
      for (int panel = layout.panelStart[front + 1] - 1;
          panel >= layout.panelStart[front];
          panel--) {
        int pivots = layout.panels[panel];
        int below = width * (places.length - top);
        done -= width * pivots;
        at -= below * pivots;
        subtractTransposed(lower, at, below, pivots, local, width * top, reduced, done);
        top -= pivots;
        at -= width * pivots * pivots;
        subtractTransposed(lower, at, width * pivots, pivots, reduced, done, local, width * top);
      }
      for (int k = 0; k < width * (places.length - tree.borderSize(front)); k++) {
        whole[width * places[k / width] + k % width] = local[k];
      }
    }
  }

  /** Those of a front's candidates, and then of its border. */
  private int[] places(int front, int[] ofCandidates) {
    int first = layout.candidateStart[front];
    int candidates = layout.candidateStart[front + 1] - first;
    int[] places = new int[candidates + tree.borderSize(front)];
    System.arraycopy(ofCandidates, first, places, 0, candidates);
    System.arraycopy(
        tree.border, tree.borderStart[front], places, candidates, tree.borderSize(front));
    return places;
  }

  private int eliminated(int front) {
    int sum = 0;
    for (int panel = layout.panelStart[front]; panel < layout.panelStart[front + 1]; panel++) {
      sum += layout.panels[panel];
    }
    return sum;
  }

  private void gather(int[] places, int from, int to) {
    for (int k = width * from; k < width * to; k++) {
      local[k] = whole[width * places[k / width] + k % width];
    }
  }

  /** y −= Pᴴ x for a packed block P. */
  private void subtractTransposed(
      V packed, int at, int height, int columns, double[] x, int xAt, double[] y, int yAt) {
    for (int top = 0; top < height; top += arithmetic.strip) {
      int rows = Math.min(arithmetic.strip, height - top);
      for (int j = 0, k = at + top * columns; j < columns; j++, k += rows) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < rows; i++) {
          re += arithmetic.get(packed, k + i) * x[xAt + top + i];
        }
        for (int i = 0; width == 2 && i < rows; i += 2) {
          im +=
              arithmetic.get(packed, k + i) * x[xAt + top + i + 1]
                  - arithmetic.get(packed, k + i + 1) * x[xAt + top + i];
        }
        y[yAt + width * j] -= re;
        y[yAt + width * j + width - 1] -= im;
      }
    }
  }
}
