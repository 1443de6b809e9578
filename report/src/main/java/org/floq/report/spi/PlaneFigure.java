package org.floq.report.spi;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.report.internal.plot.Curve;
import org.floq.report.internal.plot.Drawing;
import org.floq.report.internal.plot.Legend;
import org.floq.report.internal.plot.Marker;
import org.floq.report.internal.plot.Palette;
import org.floq.report.internal.plot.Panel;
import org.floq.report.internal.plot.Pen;
import org.floq.report.internal.plot.Scale;
import org.floq.report.internal.plot.Shading;
import org.floq.runs.spi.result.ListedEigenvalue;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;

/** Multipliers around the unit circle, or eigenvalues around the imaginary axis. */
final class PlaneFigure {
  private static final int MOST_POINTS = 60;

  /** Multipliers beyond this modulus are drawn at it. */
  private static final double RIM = 1.5;

  private PlaneFigure() {}

  static List<Figure> of(ReportSubject subject) {
    PointSummary chosen = subject.chosen();
    if (chosen == null) {
      return List.of();
    }
    List<PointSummary> path =
        Sampling.evenly(
            subject.results().points().stream()
                .filter(
                    point ->
                        point.id().branch() == chosen.id().branch() && point.spectrum() != null)
                .toList(),
            MOST_POINTS);
    if (path.isEmpty()) {
      return List.of();
    }
    boolean orbit = chosen.kind() == PointKind.ORBIT;
    List<ListedEigenvalue> values = new ArrayList<>();
    path.forEach(point -> values.addAll(listed(subject, point)));
    values.addAll(listed(subject, chosen));
    Panel panel = orbit ? circle(values) : halfPlanes(values);
    Legend legend = new Legend();
    String caption =
        orbit ? "The leading multipliers and the unit circle" : "The rightmost eigenvalues";
    String parameter = subject.parameter().orElse(null);
    if (parameter != null && path.size() > 1) {
      Shading shading =
          new Shading(subject.parameterScale(parameter, path), Palette.SEQUENTIAL, 64);
      for (PointSummary point : path) {
        Color colour = shading.at(shading.scale().position(point.parameter(parameter)));
        panel.points(places(listed(subject, point)), Marker.of(Marker.Form.CIRCLE, 2.1, colour));
      }
      panel.colourBar(shading);
      caption +=
          " along branch "
              + chosen.id().branch()
              + ", with large markers at "
              + Words.equation(parameter, chosen.parameter(parameter), 7);
    }
    for (ListedEigenvalue value : listed(subject, chosen)) {
      panel.points(places(List.of(value)), marker(value.mode(), legend));
    }
    boolean far = orbit && values.stream().anyMatch(value -> value.modulus() > RIM);
    caption += far ? ". Those beyond the dotted circle are drawn on it." : ".";
    return List.of(
        new Figure(
            "spectrum",
            orbit ? "Floquet multipliers" : "Eigenvalues",
            caption,
            Drawing.of(panel, legend)));
  }

  /** As many as the user asked for, and all that are unstable. */
  static List<ListedEigenvalue> listed(ReportSubject subject, PointSummary point) {
    return point.leading(Math.max(subject.results().multipliers(), point.unstable() + 1));
  }

  static Marker.Form form(SymmetryClass symmetry) {
    return symmetry == SymmetryClass.BROKEN ? Marker.Form.DIAMOND : Marker.Form.CIRCLE;
  }

  private static Marker marker(Mode mode, Legend legend) {
    if (mode.neutral()) {
      return legend.add(
          "neutral", new Marker(Marker.Form.SQUARE, 4, new Color(0xcccccc), Palette.INK));
    }
    String symmetry = Words.of(mode.symmetry());
    return legend.add(
        (mode.grows() ? "unstable" : "stable") + (symmetry.isEmpty() ? "" : ", " + symmetry),
        new Marker(
            form(mode.symmetry()), 4.4, mode.grows() ? Palette.line(1) : Color.WHITE, Palette.INK));
  }

  private static Panel circle(List<ListedEigenvalue> values) {
    double largest = values.stream().mapToDouble(ListedEigenvalue::modulus).max().orElse(1);
    double reach = 1.1 * Math.max(1.05, Math.min(RIM, largest));
    Panel panel =
        new Panel(
            Scale.between("Re " + Words.SIGMA, -reach, reach),
            Scale.between("Im " + Words.SIGMA, -reach, reach),
            360,
            360);
    panel.horizontal(0);
    panel.vertical(0);
    panel.line(ring(1), Pen.solid(Palette.INK, 1));
    if (largest > RIM) {
      panel.line(ring(RIM), new Pen(Palette.GREY, 1, Pen.Dash.DOTTED));
    }
    return panel;
  }

  private static Panel halfPlanes(List<ListedEigenvalue> values) {
    Curve all = places(values);
    Panel panel =
        new Panel(
            Scale.around(
                "Re " + Words.LAMBDA,
                Scale.Spacing.LINEAR,
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(all.x()))),
            Scale.around("Im " + Words.LAMBDA, Scale.Spacing.LINEAR, Arrays.stream(all.y())),
            400,
            360);
    panel.horizontal(0);
    panel.vertical(0);
    return panel;
  }

  private static Curve ring(double radius) {
    double[] angles = IntStream.rangeClosed(0, 256).mapToDouble(k -> Math.PI * k / 128).toArray();
    return new Curve(
        Arrays.stream(angles).map(a -> radius * Math.cos(a)).toArray(),
        Arrays.stream(angles).map(a -> radius * Math.sin(a)).toArray());
  }

  private static Curve places(List<ListedEigenvalue> values) {
    Curve places = new Curve(new double[values.size()], new double[values.size()]);
    for (int k = 0; k < values.size(); k++) {
      ListedEigenvalue value = values.get(k);
      boolean steady = value.period() == 0;
      double shrink = RIM / Math.max(RIM, value.modulus());
      places.x()[k] = steady ? value.mode().growth() : shrink * value.re();
      places.y()[k] = steady ? value.rotation() : shrink * value.im();
    }
    return places;
  }
}
