package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.DegreeValue;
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
        .filter(summary -> summary.event() == null)
        .map(summary -> multipliers == 0 ? summary.withoutSpectrum() : summary)
        .toList();
  }

  public List<PointSummary> events() {
    return summaries.stream().filter(summary -> summary.event() != null).toList();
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
}
