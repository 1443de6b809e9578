package org.floq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointSummary;

/** Multipliers around the unit circle, or eigenvalues around the imaginary axis. */
final class SpectrumFigure {
  private static final int MOST_POINTS = 60;

  /** Multipliers beyond this modulus are drawn at it. */
  private static final double LARGEST_MODULUS = 1.5;

  private SpectrumFigure() {}

  static List<Figure> of(ReportSubject subject) {
    PointSummary chosen = subject.chosen();
    if (chosen == null) {
      return List.of();
    }
    List<PointSummary> all =
        subject
            .branchOf(chosen.id())
            .filter(p -> p.spectrum() != null && p.isSpanwise() == subject.results().isSpanwise())
            .toList();
    List<PointSummary> branch = Subsampling.evenly(all, MOST_POINTS);
    if (branch.isEmpty()) {
      return List.of();
    }
    boolean orbit = chosen.isOrbit();
    List<ListedEigenvalue> values = new ArrayList<>();
    branch.forEach(point -> values.addAll(subject.eigenvalues(point)));
    values.addAll(subject.eigenvalues(chosen));
    Panel panel = orbit ? multiplierAxes(values) : eigenvalueAxes(values);
    Legend legend = new Legend();
    String caption =
        orbit ? "The leading multipliers and the unit circle" : "The rightmost eigenvalues";
    caption += subject.results().isSpanwise() ? ", for spanwise modes" : "";
    String parameter = subject.parameter().orElse(null);
    if (parameter != null && branch.size() > 1) {
      ColourScale colours = subject.parameterColours(parameter, branch);
      for (PointSummary point : branch) {
        Color colour = colours.at(point.parameter(parameter));
        panel.points(positions(subject.eigenvalues(point)), Marker.dot(2.1, colour));
      }
      panel.colourBar(colours);
      String place = subject.place(chosen::parameter);
      caption += " along branch " + chosen.id().branch() + ", with large markers" + place;
    }
    for (ListedEigenvalue value : subject.eigenvalues(chosen)) {
      panel.points(positions(List.of(value)), marker(chosen, value.mode(), legend));
    }
    boolean far = orbit && values.stream().anyMatch(value -> value.modulus() > LARGEST_MODULUS);
    caption += far ? ". Those beyond the dotted circle are drawn on it." : ".";
    String title = orbit ? "Floquet multipliers" : "Eigenvalues";
    return List.of(new Figure("spectrum", title, caption, Drawing.of(panel, legend)));
  }

  static Marker.Form form(SymmetryClass symmetry) {
    return symmetry == SymmetryClass.BROKEN ? Marker.Form.DIAMOND : Marker.Form.CIRCLE;
  }

  private static Marker marker(PointSummary point, Mode mode, Legend legend) {
    if (mode.neutral()) {
      return legend.add(
          "neutral", new Marker(Marker.Form.SQUARE, 4, new Color(0xcccccc), Palette.INK));
    }
    String symmetry = CaptionText.of(mode.symmetry());
    String otherwise = point.verdict() == StabilityVerdict.UNDECIDED ? "undecided" : "stable";
    String label =
        (point.grows(mode) ? "unstable" : otherwise) + (symmetry.isEmpty() ? "" : ", " + symmetry);
    Color fill = point.grows(mode) ? Palette.line(1) : Color.WHITE;
    return legend.add(label, new Marker(form(mode.symmetry()), 4.4, fill, Palette.INK));
  }

  private static Panel multiplierAxes(List<ListedEigenvalue> values) {
    double largest = values.stream().mapToDouble(ListedEigenvalue::modulus).max().orElse(1);
    double reach = 1.1 * Math.max(1.05, Math.min(LARGEST_MODULUS, largest));
    AxisScale re = AxisScale.between("Re " + CaptionText.SIGMA, -reach, reach);
    Panel panel = plane(re, AxisScale.between("Im " + CaptionText.SIGMA, -reach, reach), 360);
    panel.line(circle(1), LineStyle.solid(Palette.INK, 1));
    if (largest > LARGEST_MODULUS) {
      panel.line(circle(LARGEST_MODULUS), LineStyle.dotted(Palette.GREY, 1));
    }
    return panel;
  }

  private static Panel eigenvalueAxes(List<ListedEigenvalue> values) {
    Polyline all = positions(values);
    AxisScale re = AxisScale.linearWithZero("Re " + CaptionText.LAMBDA, all.x());
    return plane(re, AxisScale.linear("Im " + CaptionText.LAMBDA, all.y()), 400);
  }

  private static Panel plane(AxisScale re, AxisScale im, double width) {
    Panel panel = new Panel(re, im, width, 360);
    panel.horizontal(0);
    panel.vertical(0);
    return panel;
  }

  private static Polyline circle(double radius) {
    List<Double> angles = IntStream.rangeClosed(0, 256).mapToObj(k -> Math.PI * k / 128).toList();
    return Polyline.of(angles, a -> radius * Math.cos(a), a -> radius * Math.sin(a));
  }

  private static Polyline positions(List<ListedEigenvalue> values) {
    Polyline positions = new Polyline(new double[values.size()], new double[values.size()]);
    for (int k = 0; k < values.size(); k++) {
      ListedEigenvalue value = values.get(k);
      boolean steady = value.period() == 0;
      double shrink = LARGEST_MODULUS / Math.max(LARGEST_MODULUS, value.modulus());
      positions.x()[k] = steady ? value.mode().growth() : shrink * value.re();
      positions.y()[k] = steady ? value.rotation() : shrink * value.im();
    }
    return positions;
  }
}
