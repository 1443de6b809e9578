package org.floq.cli.internal.console;

import static org.floq.cli.internal.console.TextTable.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;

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
    Map<Integer, List<PointSummary>> branches =
        results.points().stream()
            .collect(
                Collectors.groupingBy(
                    point -> point.id().branch(), TreeMap::new, Collectors.toList()));
    branches.forEach(study::branch);
    results.points().stream().filter(study::askedFor).forEach(study::requestedPoint);
    study.events();
    return study.text.append(PointText.cost(results.cost())).toString();
  }

  private void branch(int number, List<PointSummary> points) {
    boolean orbits = points.get(0).kind() == PointKind.ORBIT;
    text.append("Branch ").append(number).append(": ").append(points.size());
    text.append(orbits ? " orbit" : " steady state").append(points.size() == 1 ? "" : "s");
    List<BranchEnd> ends =
        results.branches().stream().filter(end -> end.branch() == number).toList();
    ends.forEach(this::origin);
    List<String> measures =
        points.get(0).measures().keySet().stream()
            .filter(name -> orbits || !name.equals("amplitude"))
            .limit(MOST_MEASURES)
            .toList();
    List<String> headings = new ArrayList<>(List.of(plan.parameter(), "period"));
    headings.addAll(measures);
    headings.addAll(
        List.of("modulus", orbits ? "leading exponent" : "rightmost eigenvalue", "stability"));
    TextTable table = new TextTable(headings);
    int stride = (points.size() + MOST_ROWS - 1) / MOST_ROWS;
    for (int k = 0; k < points.size(); k++) {
      PointSummary point = points.get(k);
      boolean changed = k > 0 && point.unstable() != points.get(k - 1).unstable();
      if (k % stride == 0 || k == points.size() - 1 || changed || askedFor(point)) {
        table.add(row(point, measures));
      }
    }
    text.append(stride > 1 ? " (branch.csv has them all)\n" : "\n").append(table);
    ends.forEach(end -> text.append("  End: ").append(end.reason()).append('\n'));
    text.append('\n');
  }

  private void origin(BranchEnd end) {
    for (PointSummary point : results.events()) {
      Event event = point.requireEvent();
      if (point.id().equals(end.origin())) {
        text.append(", from the ")
            .append(event.kind().label())
            .append(" at ")
            .append(where(event.value()));
      }
    }
  }

  private List<String> row(PointSummary point, List<String> measures) {
    boolean orbit = point.kind() == PointKind.ORBIT;
    List<String> cells = new ArrayList<>();
    cells.add(digits(point.parameter(plan.parameter()), 8));
    cells.add(orbit ? digits(point.period(), 9) : "");
    measures.forEach(name -> cells.add(digits(point.measures().getOrDefault(name, Double.NaN), 6)));
    cells.add(
        point
            .dominant()
            .filter(value -> orbit)
            .map(value -> digits(value.modulus(), 6))
            .orElse(""));
    cells.add(point.dominant().map(StudyText::exponent).orElse(""));
    cells.add(PointText.stability(point));
    return cells;
  }

  private static String exponent(ListedEigenvalue value) {
    return PointText.complex(value.mode().growth(), value.rotation(), value.mode().pair(), 6);
  }

  private void requestedPoint(PointSummary point) {
    if (point.spectrum() == null) {
      return;
    }
    boolean orbit = point.kind() == PointKind.ORBIT;
    text.append(orbit ? "Multipliers at " : "Eigenvalues at ")
        .append(where(point.parameter(plan.parameter())));
    text.append(" (branch ").append(point.id().branch());
    text.append(orbit ? ", period " + digits(point.period(), 10) : "");
    text.append(", ").append(PointText.stability(point)).append(")\n");
    text.append(PointText.spectrum(point, results.multipliers())).append('\n');
  }

  private void events() {
    TextTable table =
        new TextTable(
            List.of("kind", "branch", plan.parameter(), "period", "frequency", "symmetry"));
    for (PointSummary point : results.events()) {
      Event event = point.requireEvent();
      boolean periodic = event.period() > 0;
      table.add(
          List.of(
              event.kind().label(),
              Integer.toString(point.id().branch()),
              digits(event.value(), 10),
              periodic ? digits(event.period(), 9) : "",
              periodic ? digits(event.mode().frequency(), 8) : "",
              Spelling.symmetry(event.mode())));
    }
    text.append(results.events().isEmpty() ? "No events.\n" : "Events\n" + table).append('\n');
  }

  private boolean askedFor(PointSummary point) {
    double value = point.parameter(plan.parameter());
    return plan.at().stream().anyMatch(at -> Math.abs(value - at) <= 4 * Math.ulp(at));
  }

  private String where(double value) {
    return plan.parameter() + " = " + digits(value, 10);
  }
}
