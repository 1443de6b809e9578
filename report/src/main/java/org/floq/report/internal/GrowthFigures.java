package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.PlottedBranch.SegmentStability;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;

/** The moduli of the multipliers, and the real parts of the eigenvalues, along the branches. */
final class GrowthFigures {
  private static final int MOST_POINTS = 150;

  private final ReportSubject subject;
  private final String parameter;
  private final PointKind kind;
  private final boolean spanwise;
  private final List<PointSummary> points;

  private GrowthFigures(ReportSubject subject, String parameter, PointKind kind) {
    this.subject = subject;
    this.parameter = parameter;
    this.kind = kind;
    spanwise = subject.results().isSpanwise();
    points =
        subject.results().points().stream()
            .filter(point -> point.kind() == kind && point.dominant().isPresent())
            .filter(point -> point.isSpanwise() == spanwise)
            .toList();
  }

  static List<Figure> of(ReportSubject subject) {
    String name = subject.parameter().orElse("");
    return Stream.of(PointKind.ORBIT, PointKind.STEADY)
        .map(kind -> new GrowthFigures(subject, name, kind))
        .filter(figure -> !name.isEmpty() && figure.points.size() > 1)
        .map(GrowthFigures::figure)
        .toList();
  }

  private Figure figure() {
    List<PointSummary> shown = Subsampling.evenly(points, MOST_POINTS);
    List<Dot> all = shown.stream().flatMap(this::modes).toList();
    List<PointSummary> ofKind =
        subject.results().summaries().stream().filter(p -> p.kind() == kind).toList();
    AxisScale xAxis = subject.parameterScale(parameter, ofKind);
    AxisScale yAxis = kind == PointKind.ORBIT ? moduli(all) : rates(all);
    Panel panel = new Panel(xAxis, yAxis, Figure.WIDTH, Figure.HEIGHT);
    Legend legend = new Legend();
    double limit = kind == PointKind.ORBIT ? yAxis.position(1) : 0;
    panel.horizontal(limit);
    List<PlottedBranch> every = PlottedBranch.all(subject);
    List<PlottedBranch> branches =
        every.stream().filter(branch -> branch.periodic() == (kind == PointKind.ORBIT)).toList();
    for (int k = 0; k < branches.size(); k++) {
      int number = branches.get(k).number();
      boolean alone = branches.size() == 1;
      Color ofBranch = branches.get(k).colour(every);
      LineStyle lineStyle = LineStyle.solid(alone ? Palette.INK : ofBranch, 1);
      panel.line(
          positions(leading(branches.get(k)), xAxis, yAxis),
          legend.add(alone ? "leading" : "branch " + number, lineStyle));
      List<Dot> own = all.stream().filter(dot -> dot.point.id().branch() == number).toList();
      for (SymmetryClass symmetry : SymmetryClass.values()) {
        List<Dot> dots = own.stream().filter(dot -> dot.mode.symmetry() == symmetry).toList();
        Color colour = alone ? Palette.line(symmetry == SymmetryClass.BROKEN ? 1 : 0) : ofBranch;
        Marker marker =
            Marker.of(SpectrumFigure.form(symmetry), shown.size() > 50 ? 1.4 : 2.4, colour);
        panel.points(positions(dots, xAxis, yAxis), marker);
        if (!dots.isEmpty() && symmetry != SymmetryClass.NONE) {
          legend.add(CaptionText.of(symmetry), marker);
        }
      }
    }
    for (PointSummary point : subject.results().events()) {
      Event event = point.requireEvent();
      if (point.kind() == kind && point.isSpanwise() == spanwise) {
        Marker marker = legend.add(CaptionText.of(event), DiagramPlot.marker(event.kind()));
        panel.point(xAxis.position(event.value()), limit, marker);
      }
    }
    Drawing drawing = Drawing.of(panel, legend);
    if (spanwise) {
      String caption =
          "The leading spanwise modes of each point, at its least stable wavenumber if a range was given.";
      return kind == PointKind.STEADY
          ? new Figure("growth", "Spanwise growth rates of the steady states", caption, drawing)
          : new Figure("moduli", "Moduli of the spanwise multipliers", caption, drawing);
    }
    if (kind == PointKind.STEADY) {
      String caption =
          "The real parts of the rightmost eigenvalues. A steady state is stable while all are negative.";
      return new Figure("growth", "Growth rates of the steady states", caption, drawing);
    }
    boolean compressed = yAxis.spacing() == AxisScale.Spacing.COMPRESSED;
    String caption =
        "An orbit is stable while all are below 1. The neutral multiplier is left out."
            + (compressed ? " The axis is logarithmic in the exponent." : "");
    return new Figure("moduli", "Moduli of the multipliers", caption, drawing);
  }

  /** A mode of a point, which is drawn at that point's value of the parameter. */
  private record Dot(PointSummary point, Mode mode) {}

  private Polyline positions(List<Dot> dots, AxisScale xAxis, AxisScale yAxis) {
    return Polyline.of(
        dots,
        dot -> xAxis.position(dot.point.parameter(parameter)),
        dot -> height(yAxis, dot.mode, dot.point.period()));
  }

  /** Each point's leading mode, and the critical modes of the events at which stability changes. */
  private List<Dot> leading(PlottedBranch branch) {
    List<Dot> dots = new ArrayList<>();
    for (int k = 0; k < branch.nodes().size(); k++) {
      PointSummary node = branch.nodes().get(k);
      Event event = node.event();
      boolean own = node.kind() == kind && node.id().branch() == branch.number();
      Mode mode =
          event == null
              ? node.dominant().map(ListedEigenvalue::mode).orElse(null)
              : bordersStable(branch, k) ? event.mode() : null;
      if (own && mode != null && node.isSpanwise() == spanwise) {
        dots.add(new Dot(node, mode));
      }
    }
    return dots;
  }

  private static boolean bordersStable(PlottedBranch branch, int node) {
    return branch.stability(node - 1) == SegmentStability.STABLE
        || branch.stability(node) == SegmentStability.STABLE;
  }

  private Stream<Dot> modes(PointSummary point) {
    return subject.modes(point).stream().filter(m -> !m.neutral()).map(m -> new Dot(point, m));
  }

  private static AxisScale rates(List<Dot> dots) {
    double[] rates = dots.stream().mapToDouble(dot -> dot.mode.growth()).toArray();
    return AxisScale.linearWithZero("Re " + CaptionText.LAMBDA, rates);
  }

  private static AxisScale moduli(List<Dot> dots) {
    DoubleSummaryStatistics range =
        dots.stream()
            .mapToDouble(dot -> CaptionText.log10Modulus(dot.mode, dot.point.period()))
            .filter(Double::isFinite)
            .summaryStatistics();
    range.accept(0);
    String label = "|" + CaptionText.SIGMA + "|";
    DoubleStream ends = DoubleStream.of(range.getMin(), range.getMax());
    if (range.getMin() > -2 && range.getMax() < 0.7) {
      return AxisScale.linear(label, ends.map(decades -> Math.pow(10, decades)).toArray());
    }
    return range.getMax() - range.getMin() < 20
        ? AxisScale.logarithmic(label, ends)
        : AxisScale.around(label, AxisScale.Spacing.COMPRESSED, ends.map(AxisScale::compress));
  }

  private static double height(AxisScale yAxis, Mode mode, double period) {
    double decades = CaptionText.log10Modulus(mode, period);
    return switch (yAxis.spacing()) {
      case LINEAR, COUNT -> period == 0 ? mode.growth() : Math.pow(10, decades);
      case LOGARITHMIC -> decades;
      case COMPRESSED -> AxisScale.compress(decades);
    };
  }
}
