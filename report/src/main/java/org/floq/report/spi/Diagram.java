package org.floq.report.spi;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.Curve;
import org.floq.report.internal.plot.Drawing;
import org.floq.report.internal.plot.Legend;
import org.floq.report.internal.plot.Marker;
import org.floq.report.internal.plot.Palette;
import org.floq.report.internal.plot.Panel;
import org.floq.report.internal.plot.Pen;
import org.floq.report.internal.plot.Scale;
import org.floq.runs.spi.result.PointSummary;

/** A bifurcation diagram: a quantity along every branch, with its stability and the events. */
final class Diagram {
  /** Beyond this many points on a branch their dots would only thicken the line. */
  private static final int MOST_DOTS = 30;

  private static final Color STEADY = new Color(0x3d3d3d);

  private final ReportSubject subject;
  private final String parameter;
  private final List<Branch> branches;
  private final List<ToDoubleBiFunction<Branch, PointSummary>> curves;
  private final Scale across;
  private final Scale up;
  private final Panel panel;
  private final Legend legend = new Legend();

  /** Each of {@code curves} gives a value at a node, or NaN if it has none there. */
  Diagram(
      ReportSubject subject,
      String parameter,
      String label,
      List<ToDoubleBiFunction<Branch, PointSummary>> curves) {
    this.subject = subject;
    this.parameter = parameter;
    this.curves = curves;
    branches = Branch.all(subject);
    List<PointSummary> shown = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (Branch branch : branches) {
      for (PointSummary node : branch.nodes()) {
        for (var curve : curves) {
          if (Double.isFinite(curve.applyAsDouble(branch, node))) {
            shown.add(node);
            values.add(curve.applyAsDouble(branch, node));
          }
        }
      }
    }
    across = subject.parameterScale(parameter, shown);
    double[] all = values.build().toArray();
    // An amplitude near a Hopf point is tiny, but that is no reason for a logarithmic axis.
    up =
        Arrays.stream(all).allMatch(value -> value > 1e-2)
            ? Scale.fitting(label, all)
            : Scale.around(label, Scale.Spacing.LINEAR, Arrays.stream(all));
    panel = new Panel(across, up, Figure.WIDTH, Figure.HEIGHT);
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
    int periodic = 0;
    boolean several = branches.stream().filter(Branch::periodic).count() > 1;
    for (Branch branch : branches) {
      Color colour = branch.periodic() ? Palette.line(periodic++) : STEADY;
      String name =
          !branch.periodic() ? "steady" : several ? "branch " + branch.number() : "periodic";
      for (var curve : branch.periodic() || subject.isFlow() ? curves : curves.subList(0, 1)) {
        draw(branch, curve, name, colour);
      }
    }
    for (Branch branch : branches) {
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
      Branch branch, ToDoubleBiFunction<Branch, PointSummary> quantity, String name, Color colour) {
    List<PointSummary> nodes = branch.nodes();
    Curve all =
        new Curve(
            nodes.stream()
                .mapToDouble(node -> across.position(node.parameter(parameter)))
                .toArray(),
            nodes.stream()
                .mapToDouble(node -> up.position(quantity.applyAsDouble(branch, node)))
                .toArray());
    for (int first = 0, last = 0; first < all.size(); first = ++last) {
      if (Double.isFinite(all.y()[first])) {
        while (last + 1 < all.size() && Double.isFinite(all.y()[last + 1])) {
          last++;
        }
        stretches(branch, first, all.part(first, last).smooth(across, up), name, colour);
      }
    }
    if (nodes.size() <= MOST_DOTS) {
      panel.points(all, Marker.of(Marker.Form.CIRCLE, 1.7, colour));
    }
  }

  /** Draws a smoothed curve, which begins at a given node, in stretches of one stability. */
  private void stretches(Branch branch, int offset, Curve smooth, String name, Color colour) {
    int segments = (smooth.size() - 1) / Curve.PIECES;
    for (int first = 0, last = 1; first < segments; first = last++) {
      Branch.Stability stability = branch.stability(offset + first);
      while (last < segments && branch.stability(offset + last) == stability) {
        last++;
      }
      Pen pen =
          switch (stability) {
            case STABLE -> legend.add(name + ", stable", Pen.solid(colour, 2));
            case UNSTABLE -> legend.add(name + ", unstable", new Pen(colour, 1.5, Pen.Dash.DASHED));
            case LEFT_UNSTABLE ->
                legend.add(
                    name + ", unstable when last examined",
                    new Pen(Palette.GREY, 1.5, Pen.Dash.DASHED));
            case UNKNOWN ->
                legend.add(name + ", stability unknown", new Pen(colour, 1.5, Pen.Dash.DOTTED));
          };
      panel.line(smooth.part(first * Curve.PIECES, last * Curve.PIECES), pen);
    }
  }

  private void mark(Branch branch, PointSummary node, Event event) {
    long alike =
        subject.results().events().stream()
            .filter(other -> Objects.requireNonNull(other.event()).kind() == event.kind())
            .count();
    String label =
        Words.of(event.kind())
            + (alike == 1 ? ", " + Words.equation(parameter, event.value(), 4) : "");
    for (var curve : curves) {
      double value = curve.applyAsDouble(branch, node);
      if (Double.isFinite(value)) {
        panel.point(
            across.position(event.value()),
            up.position(value),
            legend.add(label, marker(event.kind())));
      }
    }
  }
}
