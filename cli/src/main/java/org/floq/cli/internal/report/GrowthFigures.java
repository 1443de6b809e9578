package org.floq.cli.internal.report;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.floq.cli.internal.report.plot.Curve;
import org.floq.cli.internal.report.plot.Drawing;
import org.floq.cli.internal.report.plot.Legend;
import org.floq.cli.internal.report.plot.Marker;
import org.floq.cli.internal.report.plot.Palette;
import org.floq.cli.internal.report.plot.Panel;
import org.floq.cli.internal.report.plot.Pen;
import org.floq.cli.internal.report.plot.Scale;
import org.floq.cli.internal.result.Eigenvalue;
import org.floq.cli.internal.result.Kind;
import org.floq.cli.internal.result.Summary;
import org.floq.core.Symmetry;
import org.floq.core.internal.stability.Mode;
import org.floq.core.internal.study.Event;

/** The moduli of the multipliers, and the real parts of the eigenvalues, along the branches. */
final class GrowthFigures {
  private static final int MOST_POINTS = 150;

  private final Subject subject;
  private final String parameter;
  private final Kind kind;
  private final List<Summary> points;

  private GrowthFigures(Subject subject, String parameter, Kind kind) {
    this.subject = subject;
    this.parameter = parameter;
    this.kind = kind;
    points =
        subject.results().points().stream()
            .filter(point -> point.kind() == kind && point.dominant().isPresent())
            .toList();
  }

  static List<Figure> of(Subject subject) {
    return subject.parameter().stream()
        .flatMap(
            name ->
                Stream.of(Kind.ORBIT, Kind.STEADY)
                    .map(kind -> new GrowthFigures(subject, name, kind)))
        .filter(figure -> figure.points.size() > 1)
        .map(GrowthFigures::figure)
        .toList();
  }

  private Figure figure() {
    List<Summary> shown = Sampling.evenly(points, MOST_POINTS);
    Scale across =
        subject.parameterScale(
            parameter,
            subject.results().summaries().stream().filter(point -> point.kind() == kind).toList());
    Scale up = kind == Kind.ORBIT ? moduli(shown) : rates(shown);
    Panel panel = new Panel(across, up, Figure.WIDTH, Figure.HEIGHT);
    Legend legend = new Legend();
    double limit = kind == Kind.ORBIT ? up.position(1) : 0;
    panel.horizontal(limit);
    List<Branch> branches =
        Branch.all(subject).stream()
            .filter(branch -> branch.periodic() == (kind == Kind.ORBIT))
            .toList();
    for (int k = 0; k < branches.size(); k++) {
      int number = branches.get(k).number();
      boolean alone = branches.size() == 1;
      Pen pen = Pen.solid(alone ? Palette.INK : Palette.line(k), 1);
      panel.line(
          leading(branches.get(k), across, up),
          legend.add(alone ? "leading" : "branch " + number, pen));
      List<Summary> own = shown.stream().filter(point -> point.id().branch() == number).toList();
      for (Symmetry symmetry : Symmetry.values()) {
        Curve dots = dots(own, symmetry, across, up);
        Color colour = Palette.line(alone && symmetry == Symmetry.BROKEN ? 1 : k);
        Marker marker =
            Marker.of(PlaneFigure.form(symmetry), shown.size() > 50 ? 1.4 : 2.4, colour);
        panel.points(dots, marker);
        if (dots.size() > 0 && symmetry != Symmetry.NONE) {
          legend.add(Words.of(symmetry), marker);
        }
      }
    }
    for (Summary point : subject.results().events()) {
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
    return kind == Kind.ORBIT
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

  private Curve dots(List<Summary> shown, Symmetry symmetry, Scale across, Scale up) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (Summary point : shown) {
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
      Summary node = branch.nodes().get(k);
      Event event = node.event();
      boolean own = node.kind() == kind && node.id().branch() == branch.number();
      Mode mode =
          event == null
              ? node.dominant().map(Eigenvalue::mode).orElse(null)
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

  private Stream<Mode> modes(Summary point) {
    return PlaneFigure.listed(subject, point).stream()
        .filter(value -> !value.conjugate() && !value.mode().neutral())
        .map(Eigenvalue::mode);
  }

  private Scale rates(List<Summary> shown) {
    DoubleStream rates = shown.stream().flatMap(this::modes).mapToDouble(Mode::growth);
    return Scale.around(
        "Re " + Words.LAMBDA, Scale.Spacing.LINEAR, DoubleStream.concat(DoubleStream.of(0), rates));
  }

  private Scale moduli(List<Summary> shown) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    range.accept(0);
    for (Summary point : shown) {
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
