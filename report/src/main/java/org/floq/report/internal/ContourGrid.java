package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A quantity on a tensor grid, with x running fastest, and its contours by marching squares. */
record ContourGrid(double[] x, double[] y, double[] values) {
  private static final int FEWEST_LINES = 120;

  /** The same on a grid fine enough for smooth contours, by cubics that add no new extremes. */
  ContourGrid refined() {
    ContourGrid fine = this;
    for (int pass = 0; pass < 2; pass++) {
      while (fine.x.length < FEWEST_LINES) {
        fine = fine.halvedInX();
      }
      fine = fine.transposed();
    }
    return fine;
  }

  /** The grid with a border of zero width that lies below any level, so that all contours close. */
  ContourGrid padded() {
    int columns = x.length + 2;
    double[] all = new double[columns * (y.length + 2)];
    Arrays.fill(all, Double.NEGATIVE_INFINITY);
    for (int j = 0; j < y.length; j++) {
      System.arraycopy(values, j * x.length, all, (j + 1) * columns + 1, x.length);
    }
    return new ContourGrid(doubledEnds(x), doubledEnds(y), all);
  }

  private static double[] doubledEnds(double[] line) {
    double[] longer = new double[line.length + 2];
    Arrays.setAll(longer, k -> line[Math.max(0, Math.min(line.length - 1, k - 1))]);
    return longer;
  }

  /** The lines on which the quantity has a value. Each is closed, or ends on the boundary. */
  List<Polyline> contours(double level) {
    // Edge 2n runs from node n to its right, and edge 2n + 1 upwards.
    Map<Integer, Integer> next = new LinkedHashMap<>();
    int columns = x.length;
    for (int j = 0; j < y.length - 1; j++) {
      for (int n = j * columns; n < (j + 1) * columns - 1; n++) {
        boolean above = values[n] > level;
        if (values[n + 1] > level != above
            || values[n + columns] > level != above
            || values[n + columns + 1] > level != above) {
          link(n, level, next);
        }
      }
    }
    Set<Integer> continued = new HashSet<>(next.values());
    List<Integer> starts = new ArrayList<>(next.keySet());
    starts.sort(Comparator.comparing(continued::contains));
    List<Polyline> curves = new ArrayList<>();
    for (Integer start : starts) {
      if (next.containsKey(start)) {
        List<Integer> edges = new ArrayList<>();
        for (Integer edge = start; edge != null; edge = next.remove(edge)) {
          edges.add(edge);
        }
        curves.add(through(edges, level));
      }
    }
    return curves;
  }

  /** Joins the crossed edges of a cell, with the higher values on the left. */
  private void link(int n, double level, Map<Integer, Integer> next) {
    int[] corners = {n, n + 1, n + 1 + x.length, n + x.length, n};
    int[] edges = {2 * n, 2 * corners[1] + 1, 2 * corners[3], 2 * n + 1};
    double centre = (values[n] + values[corners[1]] + values[corners[2]] + values[corners[3]]) / 4;
    // At a saddle the centre decides which corners are joined.
    int turn = centre > level ? 1 : 3;
    for (int k = 0; k < 4; k++) {
      if (values[corners[k]] > level && !(values[corners[k + 1]] > level)) {
        int m = (k + turn) % 4;
        while (values[corners[m]] > level || !(values[corners[m + 1]] > level)) {
          m = (m + turn) % 4;
        }
        next.put(edges[k], edges[m]);
      }
    }
  }

  private Polyline through(List<Integer> edges, double level) {
    Polyline curve = new Polyline(new double[edges.size()], new double[edges.size()]);
    for (int k = 0; k < edges.size(); k++) {
      int from = edges.get(k) / 2;
      int to = from + (edges.get(k) % 2 == 0 ? 1 : x.length);
      double fraction = (level - values[from]) / (values[to] - values[from]);
      double t = Double.isFinite(fraction) ? fraction : 0;
      curve.x()[k] = (1 - t) * x[from % x.length] + t * x[to % x.length];
      curve.y()[k] = (1 - t) * y[from / x.length] + t * y[to / x.length];
    }
    return curve;
  }

  private ContourGrid halvedInX() {
    double[] finer = halved(x, 0, x.length);
    double[] all = new double[finer.length * y.length];
    for (int j = 0; j < y.length; j++) {
      System.arraycopy(
          halved(values, j * x.length, x.length), 0, all, j * finer.length, finer.length);
    }
    return new ContourGrid(finer, y, all);
  }

  /**
   * Four-point subdivision. It is applied to the coordinates too, so it follows a stretched grid.
   */
  private static double[] halved(double[] line, int offset, int count) {
    double[] finer = new double[2 * count - 1];
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      finer[2 * k] = line[offset + k];
      least = Math.min(least, finer[2 * k]);
      greatest = Math.max(greatest, finer[2 * k]);
    }
    for (int k = 1; k < finer.length; k += 2) {
      double middle = (finer[k - 1] + finer[k + 1]) / 2;
      boolean inner = k >= 3 && k + 3 < finer.length;
      double bend = inner ? (2 * middle - finer[k - 3] - finer[k + 3]) / 16 : 0;
      finer[k] = Math.max(least, Math.min(greatest, middle + bend));
    }
    return finer;
  }

  private ContourGrid transposed() {
    double[] turned = new double[values.length];
    Arrays.setAll(turned, k -> values[k / y.length + k % y.length * x.length]);
    return new ContourGrid(y, x, turned);
  }
}
