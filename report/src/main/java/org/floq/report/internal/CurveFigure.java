package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

/** The map of a curve of bifurcations in its two parameters. */
final class CurveFigure {
  private static final Map<CodimensionTwo, String> SHORT_NAMES =
      Map.of(
          CodimensionTwo.GENERALISED_HOPF,
          "GH",
          CodimensionTwo.BOGDANOV_TAKENS,
          "BT",
          CodimensionTwo.CUSP,
          "CP",
          CodimensionTwo.ZERO_HOPF,
          "ZH",
          CodimensionTwo.DOUBLE_HOPF,
          "HH",
          CodimensionTwo.RESONANCE,
          "R",
          CodimensionTwo.MODE_INTERACTION,
          "MI");

  /** Beyond this many points their dots would only thicken the line. */
  private static final int MOST_DOTS = 30;

  /** Two marks that are closer than this share of the map are one. */
  private static final double SAME_PLACE = 1e-4;

  private final List<PointSummary> all;
  private final String first;
  private final String second;
  private final AxisScale xAxis;
  private final AxisScale yAxis;
  private final Panel panel;
  private final Legend legend = new Legend();

  private CurveFigure(ReportSubject subject, List<List<PointSummary>> curves) {
    all = curves.stream().flatMap(List::stream).toList();
    first = all.get(0).requireEvent().parameter();
    second = subject.parameter().orElseThrow();
    xAxis = subject.parameterScale(second, all);
    yAxis = subject.parameterScale(first, all);
    panel = new Panel(xAxis, yAxis, Figure.WIDTH, Figure.HEIGHT);
  }

  /** The run's own curve, and others in the same two parameters. */
  static Figure of(ReportSubject subject, List<Results> others) {
    List<List<PointSummary>> curves =
        Stream.concat(Stream.of(subject.results()), others.stream())
            .map(Results::summaries)
            .toList();
    CurveFigure figure = new CurveFigure(subject, curves);
    for (int k = 0; k < curves.size(); k++) {
      figure.draw(curves.get(k), Palette.line(k));
    }
    List<PointSummary> marked = new ArrayList<>();
    for (PointSummary point : figure.all) {
      // A special point at which two curves meet is marked once.
      if (point.id().event() > 0
          && marked.stream().noneMatch(other -> figure.coincide(point, other))) {
        figure.mark(point);
        marked.add(point);
      }
    }
    String caption =
        "The threshold in %s against %s. A line is dashed where another mode is unstable already."
            .formatted(StyledText.symbol(figure.first), StyledText.symbol(figure.second));
    return new Figure(
        "map", "Curves of bifurcations", caption, Drawing.of(figure.panel, figure.legend));
  }

  private void draw(List<PointSummary> curve, Color colour) {
    PointSummary any =
        curve.stream().filter(point -> !point.isListedAsEvent()).findFirst().orElse(curve.get(0));
    Event event = any.requireEvent();
    String name =
        CaptionText.of(event)
            + (any.isOrbit()
                    && (event.kind() == EventKind.FOLD || event.kind() == EventKind.BRANCH_POINT)
                ? " of orbits"
                : "");
    Polyline line = Polyline.of(curve, this::x, this::y);
    legend.add(name, LineStyle.solid(colour, 2));
    // A special point may be a corner, so the line is smoothed between those.
    for (int from = 0, to = 1; to < curve.size(); to++) {
      if (curve.get(to).isListedAsEvent() || to == curve.size() - 1) {
        boolean later =
            curve.subList(from, to + 1).stream()
                .anyMatch(point -> Objects.requireNonNull(point.curve()).unstable() > 0);
        panel.line(
            line.part(from, to).smooth(xAxis, yAxis),
            later ? LineStyle.dashed(colour, 1.5) : LineStyle.solid(colour, 2));
        from = to;
      }
    }
    if (curve.size() <= MOST_DOTS) {
      panel.points(line, Marker.dot(1.7, colour));
    }
  }

  private void mark(PointSummary point) {
    CurveMark mark = Objects.requireNonNull(point.curve());
    if (mark.special() != null) {
      String name =
          SHORT_NAMES.get(mark.special())
              + (mark.special() == CodimensionTwo.RESONANCE ? " " + mark.detail() : "");
      Marker.Form form =
          Marker.Form.values()[mark.special().ordinal() % Marker.Form.values().length];
      panel.point(
          x(point),
          y(point),
          legend.add(
              name + ": " + mark.label(), new Marker(form, 4.6, new Color(0xf5c542), Palette.INK)));
      panel.label(x(point), y(point), name);
    } else if (!mark.detail().isEmpty()) {
      panel.point(
          x(point),
          y(point),
          legend.add(
              "extremum of " + StyledText.symbol(first),
              new Marker(Marker.Form.CIRCLE, 3, Color.WHITE, Palette.INK)));
    }
  }

  private boolean coincide(PointSummary one, PointSummary other) {
    return Objects.requireNonNull(one.curve())
            .label()
            .equals(Objects.requireNonNull(other.curve()).label())
        && Math.abs(one.parameter(first) - other.parameter(first)) <= SAME_PLACE * extent(first)
        && Math.abs(one.parameter(second) - other.parameter(second)) <= SAME_PLACE * extent(second);
  }

  private double extent(String parameter) {
    DoubleSummaryStatistics values =
        all.stream().mapToDouble(point -> point.parameter(parameter)).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private double x(PointSummary point) {
    return xAxis.position(point.parameter(second));
  }

  private double y(PointSummary point) {
    return yAxis.position(point.parameter(first));
  }
}
