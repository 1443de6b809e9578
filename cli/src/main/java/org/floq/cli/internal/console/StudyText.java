package org.floq.cli.internal.console;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.ComparisonTable;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.Table;

/** A whole study, as people read it: its branches, the values asked for, and its events. */
public final class StudyText {
  private static final int MOST_ROWS = 25;
  private static final int MOST_MEASURES = 3;

  private final Results results;
  private final ContinuationPlan plan;
  private final StringBuilder text = new StringBuilder();

  private StudyText(Results results, ContinuationPlan plan) {
    this.results = results;
    this.plan = plan;
  }

  public static String of(Results results, ContinuationPlan plan) {
    StudyText study = new StudyText(results, plan);
    results.points().stream()
        .collect(Collectors.groupingBy(p -> p.id().branch(), TreeMap::new, Collectors.toList()))
        .forEach(study::branch);
    results.points().stream().filter(study::askedFor).forEach(study::requestedPoint);
    study.events();
    ComparisonTable.of(results, plan.parameter())
        .ifPresent(table -> study.text.append(table.text()).append('\n'));
    study.eventsByDegree();
    return study.text.append(PointText.cost(results.cost())).toString();
  }

  private void branch(int number, List<PointSummary> points) {
    boolean orbits = points.get(0).isOrbit();
    text.append("Branch ").append(number).append(": ").append(points.size());
    text.append(orbits ? " orbit" : " steady state").append(points.size() == 1 ? "" : "s");
    List<BranchEnd> ends =
        results.branches().stream().filter(end -> end.branch() == number).toList();
    ends.forEach(this::origin);
    List<PointSummary> shown = new ArrayList<>();
    int stride = (points.size() + MOST_ROWS - 1) / MOST_ROWS;
    for (int k = 0; k < points.size(); k++) {
      PointSummary point = points.get(k);
      boolean changed =
          k > 0 && !PointText.stability(point).equals(PointText.stability(points.get(k - 1)));
      if (k % stride == 0 || k == points.size() - 1 || changed || askedFor(point)) {
        shown.add(point);
      }
    }
    text.append(stride > 1 ? " (branch.csv has them all)\n" : "\n").append(table(shown, orbits));
    ends.forEach(end -> text.append("  End: ").append(end.reason()).append('\n'));
    text.append('\n');
  }

  private void origin(BranchEnd end) {
    for (PointSummary point : results.events()) {
      Event event = point.requireEvent();
      if (point.id().equals(end.origin())) {
        text.append(", from the " + event.kind().label() + " at " + where(event.value()));
      }
    }
  }

  private Table<PointSummary> table(List<PointSummary> points, boolean orbits) {
    Table<PointSummary> table = new Table<>(points);
    table
        .column(plan.parameter(), p -> digits(p.parameter(plan.parameter()), 8))
        .column("period", PointSummary::isOrbit, p -> digits(p.period(), 9));
    points.get(0).measures().keySet().stream()
        .filter(name -> orbits || !name.equals("amplitude"))
        .limit(MOST_MEASURES)
        .forEach(
            name ->
                table.column(
                    name, p -> p.measures().containsKey(name) ? digits(p.measure(name), 6) : ""));
    String leading = orbits ? "leading exponent" : "rightmost eigenvalue";
    return table
        .column(
            "modulus", p -> orbits, p -> p.dominant().map(v -> digits(v.modulus(), 6)).orElse(""))
        .column(leading, p -> p.dominant().map(v -> PointText.exponent(v, 6)).orElse(""))
        .column("wavenumber", PointSummary::isSpanwise, PointText::wavenumber)
        .column(
            "spaceError", PointSummary::onElements, p -> digits(p.requireMesh().spaceError(), 2))
        .column("stability", PointText::stability);
  }

  private void requestedPoint(PointSummary point) {
    if (point.spectrum() == null) {
      return;
    }
    boolean orbit = point.isOrbit();
    text.append(orbit ? "Multipliers at " : "Eigenvalues at ")
        .append(where(point.parameter(plan.parameter())));
    text.append(" (branch ").append(point.id().branch());
    text.append(orbit ? ", period " + digits(point.period(), 10) : "");
    text.append(", ").append(PointText.stability(point)).append(")\n");
    text.append(PointText.spectrum(point, results.multipliers())).append('\n');
  }

  private void events() {
    Predicate<PointSummary> periodic = p -> p.requireEvent().period() > 0;
    Table<PointSummary> table = new Table<>(results.events());
    table
        .column("kind", p -> p.requireEvent().kind().label())
        .column("branch", p -> p.id().branch())
        .column(plan.parameter(), p -> digits(p.requireEvent().value(), 10))
        .column(
            "bracket", p -> p.requireEvent().bracket() != null, p -> p.requireEvent().bracketText())
        .column(
            "uncertainty",
            p -> p.requireEvent().uncertainty() >= 0,
            p -> "+/- " + digits(p.requireEvent().uncertainty(), 2))
        .column("period", periodic, p -> digits(p.requireEvent().period(), 9))
        .column("frequency", periodic, p -> digits(p.requireEvent().mode().frequency(), 8))
        .column("criticality", p -> Spelling.criticality(p.requireEvent()))
        .column("symmetry", p -> Spelling.symmetry(p.requireEvent().mode()))
        .column("wavenumber", PointSummary::isSpanwise, PointText::wavenumber)
        .column(
            "elements",
            PointSummary::onElements,
            p -> p.requireMesh().size() + " of degree " + p.requireMesh().degree());
    text.append(results.events().isEmpty() ? "No events.\n" : "Events\n" + table).append('\n');
  }

  private void eventsByDegree() {
    Table<PointSummary> table = new Table<>(results.events());
    table.column("kind", p -> p.requireEvent().kind().label());
    table.column("branch", p -> p.id().branch());
    for (int degree : results.eventDegrees()) {
      table.column(
          "degree " + degree,
          p -> p.valueAtDegree(degree).map(value -> digits(value, 10)).orElse(""));
    }
    if (!results.eventDegrees().isEmpty()) {
      text.append(plan.parameter() + " of the events, by degree\n").append(table).append('\n');
    }
  }

  private boolean askedFor(PointSummary point) {
    double value = point.parameter(plan.parameter());
    return plan.at().stream().anyMatch(at -> Math.abs(value - at) <= 4 * Math.ulp(at));
  }

  private String where(double value) {
    return plan.parameter() + " = " + digits(value, 10);
  }
}
