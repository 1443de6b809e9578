package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/**
 * All that a run has found so far.
 *
 * @param summaries points and events, in order along the branches
 * @param notes further keys of events, which later commands have added
 * @param multipliers how many multipliers or eigenvalues of a point to list
 * @param stored whether the points have files
 * @param comparison the events beside the flow's own, if the run has been refined to an accuracy
 */
public record Results(
    RunStatus status,
    List<PointSummary> summaries,
    Map<PointId, JsonObject> notes,
    List<BranchEnd> branches,
    List<String> warnings,
    RunCost cost,
    int multipliers,
    boolean stored,
    @Nullable EventComparison comparison) {

  /** The version of result.json, and of the stored files of any run without spectral elements. */
  public static final int FORMAT = 1;

  /**
   * Puts a curve's points in order, and each step's spanwise events in their places among its plane
   * ones.
   */
  public Results {
    summaries =
        summaries.stream().anyMatch(point -> point.curve() != null)
            ? endToEnd(summaries)
            : interleaved(summaries);
  }

  /** Results that have not been compared with the flow's own. */
  public Results(
      RunStatus status,
      List<PointSummary> summaries,
      Map<PointId, JsonObject> notes,
      List<BranchEnd> branches,
      List<String> warnings,
      RunCost cost,
      int multipliers,
      boolean stored) {
    this(status, summaries, notes, branches, warnings, cost, multipliers, stored, null);
  }

  /** These results with as much of a comparison as applies to their events. */
  Results withComparison(@Nullable EventComparison other) {
    return other == null
        ? this
        : new Results(
            status,
            summaries,
            notes,
            branches,
            warnings,
            cost,
            multipliers,
            stored,
            other.restrictedTo(events()));
  }

  /** The results of a run that has only just begun. */
  public static Results none(int multipliers) {
    return new Results(
        RunStatus.RUNNING,
        List.of(),
        Map.of(),
        List.of(),
        List.of(),
        RunCost.NONE,
        multipliers,
        false);
  }

  /** The summaries that are not events, with no spectrum if no multipliers are to be listed. */
  public List<PointSummary> points() {
    return summaries.stream()
        .filter(summary -> !summary.isListedAsEvent())
        .map(summary -> multipliers == 0 ? summary.withoutSpectrum() : summary)
        .toList();
  }

  public List<PointSummary> events() {
    return summaries.stream().filter(PointSummary::isListedAsEvent).toList();
  }

  /** Whether these are the points of a curve of bifurcations. */
  public boolean isCurve() {
    return !summaries.isEmpty() && summaries.get(0).curve() != null;
  }

  /** Whether any point or event has spanwise modes. */
  public boolean isSpanwise() {
    return summaries.stream().anyMatch(PointSummary::isSpanwise);
  }

  /** The text of branch.csv, with a column for each of these parameters. */
  public String branchCsv(List<String> parameters) {
    return BranchCsv.text(this, parameters);
  }

  /** All the degrees at which events have been compared, in rising order. */
  public List<Integer> eventDegrees() {
    return events().stream()
        .flatMap(event -> event.degreeValues().stream())
        .map(DegreeValue::degree)
        .distinct()
        .sorted()
        .toList();
  }

  /** A curve's first half runs from its start, and so is turned round. */
  private static List<PointSummary> endToEnd(List<PointSummary> points) {
    Comparator<PointSummary> byId = Comparator.comparing(PointSummary::id);
    return points.stream()
        .sorted(
            (a, b) ->
                a.id().branch() + b.id().branch() == 0 ? byId.compare(b, a) : byId.compare(a, b))
        .toList();
  }

  /** Spanwise events are numbered last, so each moves back past the plane ones that it precedes. */
  private static List<PointSummary> interleaved(List<PointSummary> byId) {
    List<PointSummary> ordered = new ArrayList<>(byId.size());
    PointSummary origin = null;
    for (PointSummary next : byId) {
      int place = ordered.size();
      Event event = next.event();
      if (event == null) {
        origin = next;
      } else if (event.isSpanwise() && origin != null) {
        double from = origin.parameter(event.parameter());
        while (isPlaneBeyond(ordered.get(place - 1).event(), event, from)) {
          place--;
        }
      }
      ordered.add(place, next);
    }
    return ordered;
  }

  private static boolean isPlaneBeyond(@Nullable Event other, Event event, double from) {
    return other != null
        && !other.isSpanwise()
        && Math.abs(other.value() - from) > Math.abs(event.value() - from);
  }
}
