package org.floq.report.spi;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.Curve;
import org.floq.report.internal.plot.Drawing;
import org.floq.report.internal.plot.Legend;
import org.floq.report.internal.plot.Marker;
import org.floq.report.internal.plot.Palette;
import org.floq.report.internal.plot.Panel;
import org.floq.report.internal.plot.Pen;
import org.floq.report.internal.plot.Scale;
import org.floq.runs.spi.result.ListedEigenvalue;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.PointSummary;

/** The moduli of the multipliers, and the real parts of the eigenvalues, along the branches. */
final class GrowthFigures {
  private static final int MOST_POINTS = 150;

  private final ReportSubject subject;
  private final String parameter;
  private final PointKind kind;
  private final List<PointSummary> points;

  private GrowthFigures(ReportSubject subject, String parameter, PointKind kind) {
    this.subject = subject;
    this.parameter = parameter;
    this.kind = kind;
    points =
        subject.results().points().stream()
            .filter(point -> point.kind() == kind && point.dominant().isPresent())
            .toList();
  }

  static List<Figure> of(ReportSubject subject) {
    return subject.parameter().stream()
        .flatMap(
            name ->
                Stream.of(PointKind.ORBIT, PointKind.STEADY)
                    .map(kind -> new GrowthFigures(subject, name, kind)))
        .filter(figure -> figure.points.size() > 1)
        .map(GrowthFigures::figure)
        .toList();
  }

  private Figure figure() {
    List<PointSummary> shown = Sampling.evenly(points, MOST_POINTS);
    Scale across =
        subject.parameterScale(
            parameter,
            subject.results().summaries().stream().filter(point -> point.kind() == kind).toList());
    Scale up = kind == PointKind.ORBIT ? moduli(shown) : rates(shown);
    Panel panel = new Panel(across, up, Figure.WIDTH, Figure.HEIGHT);
    Legend legend = new Legend();
    double limit = kind == PointKind.ORBIT ? up.position(1) : 0;
    panel.horizontal(limit);
    List<Branch> branches =
        Branch.all(subject).stream()
            .filter(branch -> branch.periodic() == (kind == PointKind.ORBIT))
            .toList();
    for (int k = 0; k < branches.size(); k++) {
      int number = branches.get(k).number();
      boolean alone = branches.size() == 1;
      Pen pen = Pen.solid(alone ? Palette.INK : Palette.line(k), 1);
      panel.line(
          leading(branches.get(k), across, up),
          legend.add(alone ? "leading" : "branch " + number, pen));
      List<PointSummary> own =
          shown.stream().filter(point -> point.id().branch() == number).toList();
      for (SymmetryClass symmetry : SymmetryClass.values()) {
        Curve dots = dots(own, symmetry, across, up);
        Color colour = Palette.line(alone && symmetry == SymmetryClass.BROKEN ? 1 : k);
        Marker marker =
            Marker.of(PlaneFigure.form(symmetry), shown.size() > 50 ? 1.4 : 2.4, colour);
        panel.points(dots, marker);
        if (dots.size() > 0 && symmetry != SymmetryClass.NONE) {
          legend.add(Words.of(symmetry), marker);
        }
      }
    }
    for (PointSummary point : subject.results().events()) {
      Event event = Objects.requireNonNull(point.event());
      if (point.kind() == kind) {
        panel.point(
            across.position(event.value()),
            limit,
            legend.add(Words.of(event.kind()), Diagram.marker(event.kind())));
      }
    }
    Drawing drawing = Drawing.of(panel, legend);
    String spacing =
        up.spacing() == Scale.Spacing.COMPRESSED ? " The axis is logarithmic in the exponent." : "";
    return kind == PointKind.ORBIT
        ? new Figure(
            "moduli",
            "Moduli of the multipliers",
            "An orbit is stable while all are below 1. The neutral multiplier is left out."
                + spacing,
            drawing)
        : new Figure(
            "growth",
            "Growth rates of the steady states",
            "The real parts of the rightmost eigenvalues. A steady state is stable while all are negative.",
            drawing);
  }

  private Curve dots(List<PointSummary> shown, SymmetryClass symmetry, Scale across, Scale up) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (PointSummary point : shown) {
      for (Mode mode : modes(point).filter(mode -> mode.symmetry() == symmetry).toList()) {
        x.add(across.position(point.parameter(parameter)));
        y.add(height(up, mode, point.period()));
      }
    }
    return new Curve(x.build().toArray(), y.build().toArray());
  }

  /** Through the dominant value of each examined point, and the events at which it crosses. */
  private Curve leading(Branch branch, Scale across, Scale up) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int k = 0; k < branch.nodes().size(); k++) {
      PointSummary node = branch.nodes().get(k);
      Event event = node.event();
      boolean own = node.kind() == kind && node.id().branch() == branch.number();
      Mode mode =
          event == null
              ? node.dominant().map(ListedEigenvalue::mode).orElse(null)
              : bordersStable(branch, k) ? event.mode() : null;
      if (own && mode != null) {
        x.add(across.position(node.parameter(parameter)));
        y.add(height(up, mode, node.period()));
      }
    }
    return new Curve(x.build().toArray(), y.build().toArray());
  }

  private static boolean bordersStable(Branch branch, int node) {
    return branch.stability(node - 1) == Branch.Stability.STABLE
        || branch.stability(node) == Branch.Stability.STABLE;
  }

  private Stream<Mode> modes(PointSummary point) {
    return PlaneFigure.listed(subject, point).stream()
        .filter(value -> !value.conjugate() && !value.mode().neutral())
        .map(ListedEigenvalue::mode);
  }

  private Scale rates(List<PointSummary> shown) {
    DoubleStream rates = shown.stream().flatMap(this::modes).mapToDouble(Mode::growth);
    return Scale.around(
        "Re " + Words.LAMBDA, Scale.Spacing.LINEAR, DoubleStream.concat(DoubleStream.of(0), rates));
  }

  private Scale moduli(List<PointSummary> shown) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    range.accept(0);
    for (PointSummary point : shown) {
      modes(point)
          .mapToDouble(mode -> Words.decades(mode, point.period()))
          .filter(Double::isFinite)
          .forEach(range);
    }
    String label = "|" + Words.SIGMA + "|";
    DoubleStream ends = DoubleStream.of(range.getMin(), range.getMax());
    if (range.getMin() > -2 && range.getMax() < 0.7) {
      return Scale.around(label, Scale.Spacing.LINEAR, ends.map(decades -> Math.pow(10, decades)));
    }
    return range.getMax() - range.getMin() < 20
        ? Scale.around(label, Scale.Spacing.LOGARITHMIC, ends)
        : Scale.around(label, Scale.Spacing.COMPRESSED, ends.map(Scale::compress));
  }

  private static double height(Scale up, Mode mode, double period) {
    double decades = Words.decades(mode, period);
    return switch (up.spacing()) {
      case LINEAR, COUNT -> period == 0 ? mode.growth() : Math.pow(10, decades);
      case LOGARITHMIC -> decades;
      case COMPRESSED -> Scale.compress(decades);
    };
  }
}
