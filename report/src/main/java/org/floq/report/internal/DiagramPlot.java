package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.PlottedBranch.SegmentStability;
import org.floq.runs.spi.store.PointSummary;

/** A bifurcation diagram: a quantity along every branch, with its stability and the events. */
final class DiagramPlot {
  /** Beyond this many points on a branch their dots would only thicken the line. */
  private static final int MOST_DOTS = 30;

  private final ReportSubject subject;
  private final String parameter;
  private final List<PlottedBranch> branches;
  private final List<ToDoubleBiFunction<PlottedBranch, PointSummary>> curves;
  private final AxisScale xAxis;
  private final AxisScale yAxis;
  private final Panel panel;
  private final Legend legend = new Legend();
  private final BranchLabels labels;

  /** The line styles in use, which the legend lists apart from numbered branches. */
  private final Map<SegmentStability, LineStyle> styles = new EnumMap<>(SegmentStability.class);

  /** Whether "steady" and "periodic" are not enough to tell the branches apart. */
  private final boolean numbered;

  /** Each of {@code curves} gives a value at a node, or NaN if it has none there. */
  DiagramPlot(
      ReportSubject subject,
      String parameter,
      String label,
      List<ToDoubleBiFunction<PlottedBranch, PointSummary>> curves) {
    this.subject = subject;
    this.parameter = parameter;
    this.curves = curves;
    branches = PlottedBranch.all(subject);
    List<PointSummary> shown = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (PlottedBranch branch : branches) {
      for (PointSummary node : branch.nodes()) {
        for (var curve : curves) {
          if (Double.isFinite(curve.applyAsDouble(branch, node))) {
            shown.add(node);
            values.add(curve.applyAsDouble(branch, node));
          }
        }
      }
    }
    xAxis = subject.parameterScale(parameter, shown);
    double[] all = values.build().toArray();
    // An amplitude near a Hopf point is tiny, but that is no reason for a logarithmic axis.
    yAxis =
        Arrays.stream(all).allMatch(value -> value > 1e-2)
            ? AxisScale.fitting(label, all)
            : AxisScale.linear(label, all);
    panel = new Panel(xAxis, yAxis, Figure.WIDTH, Figure.HEIGHT);
    labels = new BranchLabels(panel);
    numbered = branches.stream().map(PlottedBranch::periodic).distinct().count() < branches.size();
  }

  static Marker marker(EventKind kind) {
    Marker.Form form =
        switch (kind) {
          case HOPF -> Marker.Form.CIRCLE;
          case FOLD -> Marker.Form.TRIANGLE;
          case BRANCH_POINT -> Marker.Form.SQUARE;
          case PERIOD_DOUBLING -> Marker.Form.WEDGE;
          case NEIMARK_SACKER -> Marker.Form.DIAMOND;
        };
    return new Marker(
        form, 4.6, kind == EventKind.HOPF ? Color.WHITE : new Color(0xf5c542), Palette.INK);
  }

  Drawing draw() {
    for (PlottedBranch branch : numbered ? branches : List.<PlottedBranch>of()) {
      if (isShown(branch)) {
        legend.add(
            "branch " + branch.number() + ", " + kind(branch),
            LineStyle.solid(branch.colour(branches), 2));
      }
    }
    // Small orbits lie on their steady branch, which is drawn last so that it stays in view.
    for (PlottedBranch branch :
        branches.stream().sorted(Comparator.comparing(each -> !each.periodic())).toList()) {
      for (var curve : branch.periodic() || subject.isFlow() ? curves : curves.subList(0, 1)) {
        draw(branch, curve, branch.colour(branches));
      }
    }
    styles.forEach((stability, style) -> legend.add(words(stability), style));
    labels.draw();
    for (PlottedBranch branch : branches) {
      for (PointSummary node : branch.nodes()) {
        Event event = node.event();
        if (event != null) {
          mark(branch, node, event);
        }
      }
    }
    return Drawing.of(panel, legend);
  }

  private void draw(
      PlottedBranch branch,
      ToDoubleBiFunction<PlottedBranch, PointSummary> quantity,
      Color colour) {
    List<PointSummary> nodes = branch.nodes();
    Polyline all =
        Polyline.of(
            nodes,
            node -> xAxis.position(node.parameter(parameter)),
            node -> yAxis.position(quantity.applyAsDouble(branch, node)));
    for (int first = 0, last = 0; first < all.size(); first = ++last) {
      if (Double.isFinite(all.y()[first])) {
        while (last + 1 < all.size() && Double.isFinite(all.y()[last + 1])) {
          last++;
        }
        drawByStability(branch, first, all.part(first, last).smooth(xAxis, yAxis), colour);
      }
    }
    if (numbered) {
      labels.add(branch.number(), all);
    }
    if (nodes.size() <= MOST_DOTS) {
      panel.points(all, Marker.dot(1.7, colour));
    }
  }

  /** Draws a smoothed curve, which begins at a given node, with a line style for each stability. */
  private void drawByStability(PlottedBranch branch, int offset, Polyline smooth, Color colour) {

    int segments = (smooth.size() - 1) / Polyline.PIECES;
    for (int first = 0, last = 1; first < segments; first = last++) {
      SegmentStability stability = branch.stability(offset + first);
      while (last < segments && branch.stability(offset + last) == stability) {
        last++;
      }
      LineStyle lineStyle = style(stability, colour);
      if (numbered) {

        styles.put(stability, style(stability, Palette.INK));
      } else {
        legend.add(kind(branch) + ", " + words(stability), lineStyle);
      }
      panel.line(smooth.part(first * Polyline.PIECES, last * Polyline.PIECES), lineStyle);
    }
  }

  private boolean isShown(PlottedBranch branch) {
    return branch.nodes().stream()
        .anyMatch(node -> Double.isFinite(curves.get(0).applyAsDouble(branch, node)));
  }

  private static String kind(PlottedBranch branch) {
    return branch.periodic() ? "periodic" : "steady";
  }

  private static LineStyle style(SegmentStability stability, Color colour) {
    return switch (stability) {
      case STABLE -> LineStyle.solid(colour, 2);
      case UNSTABLE -> LineStyle.dashed(colour, 1.5);
      case LAST_SEEN_UNSTABLE -> LineStyle.dashed(Palette.paler(colour), 1.5);
      case UNKNOWN -> LineStyle.dotted(colour, 1.5);
    };
  }

  private static String words(SegmentStability stability) {
    return switch (stability) {
      case STABLE -> "stable";
      case UNSTABLE -> "unstable";
      case LAST_SEEN_UNSTABLE -> "unstable when last examined";
      case UNKNOWN -> "stability unknown";
    };
  }

  private void mark(PlottedBranch branch, PointSummary node, Event event) {
    long alike =
        subject.results().events().stream()
            .filter(other -> other.requireEvent().kind() == event.kind())
            .count();
    String label =
        CaptionText.of(event)
            + (alike == 1 ? ", " + CaptionText.equation(parameter, event.value(), 4) : "");
    for (var curve : curves) {
      double value = curve.applyAsDouble(branch, node);
      if (Double.isFinite(value)) {
        Marker marker = legend.add(label, marker(event.kind()));
        panel.point(xAxis.position(event.value()), yAxis.position(value), marker);
      }
    }
  }
}
