package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;

/** The growth rate of the leading spanwise mode against its wavenumber, for the points of a run. */
final class WavenumberFigure {
  private static final int MOST_CURVES = 12;

  private WavenumberFigure() {}

  /** A figure for the orbits and one for the steady states, where those have been scanned. */
  static List<Figure> of(ReportSubject subject) {
    List<Figure> figures = new ArrayList<>();
    for (PointKind kind : List.of(PointKind.ORBIT, PointKind.STEADY)) {
      List<PointSummary> points =
          subject.results().points().stream()
              .filter(point -> point.kind() == kind && !point.scan().isEmpty())
              .toList();
      if (!points.isEmpty()) {
        figures.add(figure(subject, kind, Subsampling.evenly(points, MOST_CURVES)));
      }
    }
    return figures;
  }

  private static Figure figure(ReportSubject subject, PointKind kind, List<PointSummary> points) {
    List<GrowthSample> all = points.stream().flatMap(point -> point.scan().stream()).toList();
    AxisScale xAxis =
        AxisScale.fitting(
            "wavenumber " + CaptionText.BETA,
            all.stream().mapToDouble(GrowthSample::wavenumber).toArray());
    AxisScale yAxis =
        AxisScale.linearWithZero(
            "growth rate", all.stream().mapToDouble(GrowthSample::growth).toArray());
    Panel panel = new Panel(xAxis, yAxis, Figure.WIDTH, Figure.HEIGHT);
    panel.horizontal(0);
    Legend legend = new Legend();
    String parameter = subject.parameter().filter(name -> points.size() > 1).orElse("");
    ColourScale colours = parameter.isEmpty() ? null : subject.parameterColours(parameter, points);
    for (PointSummary point : points) {
      Color colour = colours == null ? Palette.line(0) : colours.at(point.parameter(parameter));
      Polyline curve =
          Polyline.of(
              point.scan(), sample -> xAxis.position(sample.wavenumber()), GrowthSample::growth);
      panel.line(curve, LineStyle.solid(colour, 1.2));
      panel.points(curve, Marker.dot(2, colour));
    }
    if (colours != null) {
      panel.colourBar(colours);
    }
    for (PointSummary point : subject.results().events()) {
      if (point.kind() == kind && point.isSpanwise()) {
        Event event = point.requireEvent();
        panel.point(
            xAxis.position(point.wavenumber()),
            0,
            legend.add(CaptionText.of(event), DiagramPlot.marker(event.kind())));
      }
    }
    boolean orbits = kind == PointKind.ORBIT;
    String caption =
        "The real part of the leading spanwise %s. Straight lines join the computed values."
            .formatted(orbits ? "Floquet exponent" : "eigenvalue");
    return new Figure(
        orbits ? "spanwise-orbits" : "spanwise-steady",
        "Spanwise growth of the " + (orbits ? "orbits" : "steady states"),
        caption,
        Drawing.of(panel, legend));
  }
}
