package org.floq.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The branches' numbers beside their curves. Curves that end at one place share a label. */
final class BranchLabels {
  /** Labels nearer than this many pixels would overlap. */
  private static final double NEAR = 13;

  private record Label(double x, double y, SortedSet<Integer> numbers) {}

  private final Panel panel;
  private final List<Label> labels = new ArrayList<>();

  BranchLabels(Panel panel) {
    this.panel = panel;
  }

  /** Labels a curve at its last point. */
  void add(int number, Polyline curve) {
    int last = curve.size() - 1;
    while (last >= 0 && !Double.isFinite(curve.x()[last] + curve.y()[last])) {
      last--;
    }
    if (last < 0) {
      return;
    }
    double x = curve.x()[last];
    double y = curve.y()[last];
    for (Label label : labels) {
      if (panel.distance(x, y, label.x, label.y) < NEAR) {
        label.numbers.add(number);
        return;
      }
    }
    labels.add(new Label(x, y, new TreeSet<>(List.of(number))));
  }

  void draw() {
    for (Label label : labels) {
      panel.label(
          label.x,
          label.y,
          label.numbers.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
  }
}
