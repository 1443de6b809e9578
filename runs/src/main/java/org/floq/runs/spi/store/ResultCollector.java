package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;

/**
 * The results of a run as they grow. This class keeps them in memory, and {@link RunWriter} in a
 * folder too. After {@link #end}, no write is in progress while a thread holds the collector's
 * monitor.
 */
public sealed class ResultCollector implements AutoCloseable permits RunWriter {
  final SortedMap<PointId, PointSummary> summaries = new TreeMap<>();
  final Map<PointId, JsonObject> notes;

  /** Whether the results have changed since they were last written. */
  boolean changed = true;

  /** Keys of the JSON beyond the usual ones. */
  final Map<String, JsonObject> further = new LinkedHashMap<>();

  private final SortedMap<Integer, BranchEnd> branches = new TreeMap<>();
  private final Set<String> warnings;
  private final Results initial;
  private final RunCost opened = RunCost.reading();
  private RunStatus status;
  private RunCost cost;
  private boolean computing;

  ResultCollector(Results initial) {
    this.initial = initial;
    initial.summaries().forEach(summary -> summaries.put(summary.id(), summary));
    initial.branches().forEach(end -> branches.put(end.branch(), end));
    notes = new TreeMap<>(initial.notes());
    warnings = new LinkedHashSet<>(initial.warnings());
    status = initial.status();
    cost = initial.cost();
  }

  /** Whether all that was asked for is here, intact. */
  public synchronized boolean finished() {
    return status == RunStatus.FINISHED;
  }

  /** Starts a pass over the work, whose cost is added to that of the earlier passes. */
  public synchronized void begin(boolean withStability) {
    status = RunStatus.RUNNING;
    computing = true;
    changed = true;
    // The pass goes over every point again, and tells anew of what still holds.
    branches.clear();
    warnings.clear();
    flush();
  }

  public synchronized void end(RunStatus how) {
    cost = costNow();
    computing = false;
    status = how;
    changed = true;
    flush();
  }

  /** A point with its vectors, if it has been kept and is intact. */
  public Optional<Point> recall(PointId id) {
    return Optional.empty();
  }

  /** What the tasks of a job array have left of a point's scan of wavenumbers. */
  public List<GrowthSample> scanned(Point point) {
    return List.of();
  }

  public synchronized void store(PointSummary summary, Point point) {
    summaries.put(summary.id(), summary);
    changed = true;
  }

  /** As {@link #store}, but a small point may reach the disk a moment later. */
  public void storeSoon(PointSummary summary, Point point) {
    store(summary, point);
  }

  /** Returns when all points are on the disk, if there is a folder. */
  public void awaitStored() {}

  /** The number of the branch that leaves an event on one side, the same in every pass. */
  public int branchNumber(PointId origin, int side, int proposed) {
    return proposed;
  }

  public synchronized void branchEnded(BranchEnd end) {
    branches.put(end.branch(), end);
    changed = true;
  }

  /** Forgets all points and what was said of them. A folder keeps their files under this name. */
  public synchronized void setAside(String name) {
    summaries.clear();
    notes.clear();
    branches.clear();
    warnings.clear();
    changed = true;
  }

  /** Adds a key to the JSON. It is not kept for a later pass. */
  public synchronized void extend(String key, JsonObject value) {
    further.put(key, value);
    changed = true;
  }

  public synchronized String json() {
    return ResultJson.text(results(), further);
  }

  /** Has the next pass do its work, even if the run has finished. */
  public synchronized void reopen() {
    status = RunStatus.RUNNING;
  }

  /** Keeps a warning about the results with them. */
  public synchronized void addWarning(String message) {
    changed |= warnings.add(message);
  }

  public synchronized Results results() {
    return new Results(
        status,
        new ArrayList<>(summaries.values()),
        Map.copyOf(notes),
        List.copyOf(branches.values()),
        List.copyOf(warnings),
        costNow(),
        initial.multipliers(),
        this instanceof RunWriter);
  }

  /** Adds a line to the folder's log, if there is a folder. */
  public void log(String line) {}

  /** Brings the files that sum up the run up to date, if there is a folder. */
  public void flush() {}

  @Override
  public void close() {}

  private RunCost costNow() {
    return computing ? cost.plus(opened.untilNow()) : cost;
  }
}
