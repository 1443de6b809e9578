package org.floq.krylov.spi.lu;

import java.util.Arrays;
import org.floq.krylov.internal.ordering.AdjacencyGraph;
import org.floq.krylov.internal.ordering.NestedDissection;
import org.floq.krylov.spi.SparsePattern;

/**
 * The fronts of a pattern, in postorder, and what goes into each. Unknowns are numbered by their
 * place, which is their position in the elimination order. A front's rows and columns are its own
 * pivots and then its border: the later unknowns that they are coupled to.
 */
final class AssemblyTree {
  private static final double MOST_IMBALANCE = 0.3;

  final int size;
  final int fronts;

  /** The place of each row and column of the matrix. */
  final int[] place;

  /** The row and column at each place. */
  final int[] order;

  /** Front f owns the places from first[f] up to first[f + 1]. */
  final int[] first;

  final int[] parent;
  final int[] firstChild;
  final int[] nextSibling;

  /** The border of front f, rising, is from borderStart[f] up to borderStart[f + 1]. */
  final int[] borderStart;

  final int[] border;

  /** For each member of a border, its row in the parent's front. */
  final int[] inParent;

  /** The borders again, as runs of consecutive places: those of front f begin at runStart[f]. */
  final int[] runStart;

  /** Pairs of a first place and a length. */
  final int[] runs;

  /** The matrix entries of front f are from entryStart[f] up to entryStart[f + 1]. */
  final int[] entryStart;

  /** For each entry, its index in the values, and its row and column in the front. */
  final int[] entrySource;

  final int[] entryRow;
  final int[] entryColumn;

  /**
   * The fronts before {@code secondHalf} and those from there up to {@code joint} are two sets of
   * whole subtrees, of about equal size. Both are 0 if the tree does not divide like that.
   */
  final int secondHalf;

  final int joint;

  AssemblyTree(SparsePattern pattern) {
    AdjacencyGraph graph = AdjacencyGraph.of(pattern);
    EliminationTree.Fronts tree = EliminationTree.fronts(graph, NestedDissection.order(graph));
    size = pattern.size();
    order = tree.order();
    place = EliminationTree.inverse(order);
    first = tree.first();
    parent = tree.parent();
    fronts = parent.length;
    firstChild = new int[fronts];
    nextSibling = new int[fronts];
    Arrays.fill(firstChild, -1);
    for (int front = fronts - 1; front >= 0; front--) {
      if (parent[front] >= 0) {
        nextSibling[front] = firstChild[parent[front]];
        firstChild[parent[front]] = front;
      }
    }
    borderStart = new int[fronts + 1];
    border = findBorders(graph);
    runStart = new int[fronts + 1];
    runs = findRuns();
    inParent = new int[border.length];
    entryStart = new int[fronts + 1];
    entrySource = new int[pattern.entries()];
    entryRow = new int[pattern.entries()];
    entryColumn = new int[pattern.entries()];
    distributeEntries(pattern);
    int[] row = new int[size];
    for (int front = 0; front < fronts; front++) {
      localise(front, row);
    }
    int top = fronts - 1;
    while (top > 0 && firstChild[top] >= 0 && nextSibling[firstChild[top]] < 0) {
      top--;
    }
    secondHalf = top > 0 ? evenSplit(top) : 0;
    joint = secondHalf > 0 ? top : 0;
  }

  /**
   * The front after that child of a front which best halves the entries before it; 0 if none does
   * well.
   */
  private int evenSplit(int front) {
    double all = entries(front);
    int best = 0;
    double least = MOST_IMBALANCE;
    for (int child = firstChild[front]; child >= 0; child = nextSibling[child]) {
      double imbalance = Math.abs(entries(child + 1) / all - 0.5);
      if (imbalance < least) {
        least = imbalance;
        best = child + 1;
      }
    }
    return best;
  }

  int pivots(int front) {
    return first[front + 1] - first[front];
  }

  int borderSize(int front) {
    return borderStart[front + 1] - borderStart[front];
  }

  /** The entries of L and U together, if no pivot is delayed. */
  long entries() {
    return entries(fronts);
  }

  private long entries(int end) {
    long entries = 0;
    for (int front = 0; front < end; front++) {
      entries += pivots(front) * (pivots(front) + 2L * borderSize(front));
    }
    return entries;
  }

  private int[] findBorders(AdjacencyGraph graph) {
    int[] all = new int[size];
    int[] seenBy = new int[size];
    Arrays.fill(seenBy, -1);
    int count = 0;
    for (int front = 0; front < fronts; front++) {
      if (all.length - count < size) {
        all = Arrays.copyOf(all, 2 * all.length);
      }
      Arrays.fill(seenBy, first[front], first[front + 1], front);
      for (int pivot = first[front]; pivot < first[front + 1]; pivot++) {
        for (int k = graph.start()[order[pivot]]; k < graph.start()[order[pivot] + 1]; k++) {
          int other = place[graph.neighbours()[k]];
          if (other > pivot && seenBy[other] != front) {
            seenBy[other] = front;
            all[count++] = other;
          }
        }
      }
      for (int child = firstChild[front]; child >= 0; child = nextSibling[child]) {
        for (int k = borderStart[child]; k < borderStart[child + 1]; k++) {
          if (seenBy[all[k]] != front) {
            seenBy[all[k]] = front;
            all[count++] = all[k];
          }
        }
      }
      Arrays.sort(all, borderStart[front], count);
      borderStart[front + 1] = count;
    }
    return Arrays.copyOf(all, count);
  }

  private int[] findRuns() {
    int[] found = new int[2 * border.length];
    for (int front = 0; front < fronts; front++) {
      runStart[front + 1] =
          IndexRanges.append(
              border, borderStart[front], borderStart[front + 1], found, runStart[front]);
    }
    return Arrays.copyOf(found, runStart[fronts]);
  }

  /** An entry belongs to the front that owns the earlier of its row and column. */
  private void distributeEntries(SparsePattern pattern) {
    int[] owner = new int[size];
    for (int front = 0; front < fronts; front++) {
      Arrays.fill(owner, first[front], first[front + 1], front);
    }
    int[] rowStart = pattern.rowStart();
    int[] columns = pattern.columns();
    for (int i = 0; i < size; i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        entryStart[owner[Math.min(place[i], place[columns[k]])] + 1]++;
      }
    }
    for (int front = 0; front < fronts; front++) {
      entryStart[front + 1] += entryStart[front];
    }
    int[] next = entryStart.clone();
    for (int i = 0; i < size; i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        int entry = next[owner[Math.min(place[i], place[columns[k]])]]++;
        entrySource[entry] = k;
        entryRow[entry] = place[i];
        entryColumn[entry] = place[columns[k]];
      }
    }
  }

  /** Turns the places in a front's entries and its children's borders into rows of the front. */
  private void localise(int front, int[] row) {
    int count = 0;
    for (int pivot = first[front]; pivot < first[front + 1]; pivot++) {
      row[pivot] = count++;
    }
    for (int k = borderStart[front]; k < borderStart[front + 1]; k++) {
      row[border[k]] = count++;
    }
    for (int entry = entryStart[front]; entry < entryStart[front + 1]; entry++) {
      entryRow[entry] = row[entryRow[entry]];
      entryColumn[entry] = row[entryColumn[entry]];
    }
    for (int child = firstChild[front]; child >= 0; child = nextSibling[child]) {
      for (int k = borderStart[child]; k < borderStart[child + 1]; k++) {
        inParent[k] = row[border[k]];
      }
    }
  }
}
