package org.floq.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.EventKind;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.jspecify.annotations.Nullable;

/** The diagrams of a run that varies a parameter. */
final class DiagramFigures {
  private static final String AMPLITUDE = "amplitude";
  private static final String MAX = ".max";
  private static final String MIN = ".min";

  /** So many variables are tried for the one that best separates the steady branches. */
  private static final int MOST_COMPARED = 200;

  private final ReportSubject subject;
  private final String parameter;
  private final Set<String> measures = new LinkedHashSet<>();
  private final boolean hasOrbits;
  private final List<PlottedBranch> steady;

  private DiagramFigures(ReportSubject subject, String parameter) {
    this.subject = subject;
    this.parameter = parameter;
    List<PointSummary> points = subject.results().summaries();
    steady = PlottedBranch.all(subject).stream().filter(branch -> !branch.periodic()).toList();
    hasOrbits = points.stream().anyMatch(PointSummary::isOrbit);
    for (PointSummary point : points) {
      for (String name : point.measures().keySet()) {
        if (name.endsWith(MAX)) {
          measures.add(stem(name));
        }
        measures.add(name);
      }
    }
  }

  /** The main diagram shows the measure of this name, or else the first of {@link #defaults}. */
  static List<Figure> of(ReportSubject subject, @Nullable String measure) {
    String parameter = subject.parameter().orElse(null);
    if (parameter == null || subject.results().summaries().isEmpty()) {
      if (measure != null) {
        throw new BadInputException(
            subject.run().path() + " has no branch to draw. Leave out --measure.");
      }
      return List.of();
    }
    return new DiagramFigures(subject, parameter).figures(measure);
  }

  private List<Figure> figures(@Nullable String wanted) {
    List<String> names = new ArrayList<>(defaults());
    if (wanted != null) {
      String name = NameMatcher.require(wanted, measures, "This run has no measure");
      names.remove(name);
      names.add(0, name);
    }
    List<Figure> figures = new ArrayList<>();
    if (!names.isEmpty()) {
      String remark =
          " Stable solutions are solid and unstable ones dashed; lines interpolate the computed points."
              + (subject.results().isSpanwise()
                  ? " Stable here means to both plane and spanwise modes."
                  : "");
      figures.add(figure("diagram", "Bifurcation diagram", names.get(0), remark));
    }
    if (names.size() > 1) {
      figures.add(figure("measure", "A second measure", names.get(1), ""));
    }
    if (hasOrbits && names.indexOf(AMPLITUDE) > 1 && steadyStatesCoexist()) {
      figures.add(figure(AMPLITUDE, "Amplitude", AMPLITUDE, ""));
    }
    if (hasOrbits) {
      String label = "period " + StyledText.symbol("T");
      var periods = new DiagramPlot(subject, parameter, label, List.of(PlottedBranch::period));
      figures.add(new Figure("period", "Period", "The period of the orbits.", periods.draw()));
    }
    return figures;
  }

  private List<String> defaults() {
    if (steadyStatesCoexist()) {
      // All steady states have amplitude 0, so it comes last.
      List<String> known =
          subject.isFlow() ? List.of("nusselt", "psi") : subject.run().model().variables();
      List<String> names =
          new ArrayList<>(known.stream().filter(measures::contains).limit(MOST_COMPARED).toList());
      Map<String, Integer> shown = new HashMap<>();
      names.forEach(name -> shown.put(name, varies(name) ? separated(name) : 0));
      names.sort(Comparator.comparing(name -> -shown.getOrDefault(name, 0)));
      if (hasOrbits && measures.contains(AMPLITUDE) && !names.contains(AMPLITUDE)) {
        names.add(AMPLITUDE);
      }
      return names;
    }
    List<String> names = new ArrayList<>();
    if (subject.isFlow()) {
      names.addAll(hasOrbits ? List.of(AMPLITUDE, "nusselt", "psi") : List.of("nusselt", "psi"));
    } else {
      List<String> variables = subject.run().model().variables();
      names.add(variables.stream().filter(this::varies).findFirst().orElse(variables.get(0)));
      names.addAll(hasOrbits ? List.of(AMPLITUDE) : variables);
    }
    return names.stream().filter(measures::contains).distinct().toList();
  }

  /** Whether there are several steady branches, or a flow's one turns back over itself. */
  private boolean steadyStatesCoexist() {
    boolean folded =
        subject.results().events().stream()
            .anyMatch(point -> !point.isOrbit() && point.requireEvent().kind() == EventKind.FOLD);
    return steady.size() > 1 || (folded && subject.isFlow());
  }

  /** At how many different places the steady branches end in a diagram of this measure. */
  private int separated(String name) {
    double size =
        steady.stream()
            .flatMap(branch -> branch.nodes().stream())
            .mapToDouble(node -> Math.abs(value(node, name + MAX)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    Set<List<Double>> ends = new HashSet<>();
    for (PlottedBranch branch : steady) {
      PointSummary end = branch.last();
      // Adding 0 makes the two signs of zero equal.
      ends.add(
          List.of(
              (double) (float) end.parameter(parameter),
              Math.rint(100 * value(end, name + MAX) / size) + 0.0));
    }
    return ends.size();
  }

  private boolean varies(String name) {
    DoubleSummaryStatistics range =
        subject.results().summaries().stream()
            .mapToDouble(point -> value(point, name + MAX))
            .summaryStatistics();
    return range.getMax() - range.getMin() > 1e-9 * Math.max(1e-3, Math.abs(range.getMax()));
  }

  private Figure figure(String file, String title, String name, String remark) {
    boolean extremes = measures.contains(name + MAX) && measures.contains(name + MIN);
    List<ToDoubleBiFunction<PlottedBranch, PointSummary>> curves = new ArrayList<>();
    for (String key : extremes ? List.of(name + MAX, name + MIN) : List.of(name)) {
      curves.add((branch, node) -> value(node, key));
    }
    String label = label(name);
    String what =
        extremes
            ? "The greatest and least values of " + label
            : CaptionText.capitalised(article(name) + label);
    return new Figure(
        file,
        title,
        what + " against " + StyledText.symbol(parameter) + "." + remark,
        new DiagramPlot(subject, parameter, label, curves).draw());
  }

  private String article(String name) {
    return label(name).equals(StyledText.symbol(name)) ? "the measure " : "the ";
  }

  private String label(String name) {
    if (!subject.isFlow()) {
      return name.equals(AMPLITUDE) ? AMPLITUDE : StyledText.symbol(name);
    }
    return switch (name) {
      case AMPLITUDE -> "amplitude " + StyledText.symbol("A");
      case "nusselt" -> "Nusselt number " + StyledText.symbol("Nu");
      case "psi" -> "streamfunction " + StyledText.symbol("ψ");
      default -> StyledText.symbol(name);
    };
  }

  /** A steady state's x is also its x.min, x.max and x.mean. */
  private static double value(PointSummary point, String name) {
    Double value = point.measures().get(name);
    if (value == null && point.kind() == PointKind.STEADY) {
      value = point.measures().get(stem(name));
    }
    return value == null ? Double.NaN : value;
  }

  private static String stem(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }
}
