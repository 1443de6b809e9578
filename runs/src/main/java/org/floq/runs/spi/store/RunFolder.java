package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A run folder as it stood when it was opened, finished or not. Reading takes no lock, and a file
 * is read only when it is asked for.
 */
public final class RunFolder {
  static final String MANIFEST = "run.json";
  static final String RESULT = "result.json";
  static final String TABLE = "branch.csv";
  static final String EVENT_TABLE = "events.csv";
  static final String CURVE_TABLE = "curve.csv";
  static final String GROWTH_TABLE = "growth.csv";

  private final Path path;
  private final RunManifest manifest;
  private final SortedMap<PointId, Path> files;
  private final Consumer<String> warn;
  private @Nullable Model model;
  private @Nullable List<PointSummary> summaries;

  private RunFolder(
      Path path, RunManifest manifest, SortedMap<PointId, Path> files, Consumer<String> warn) {
    this.path = path;
    this.manifest = manifest;
    this.files = files;
    this.warn = warn;
  }

  /** Opens a folder; {@code warn} is told of each damaged file, which is then passed over. */
  public static RunFolder open(Path path, Consumer<String> warn) {
    Optional<RunFolder> found = find(path, warn);
    if (found.isEmpty()) {
      String fault =
          Files.exists(path) ? " is not a run folder: it has no " + MANIFEST : ": no such folder";
      throw new BadInputException(path + fault + ". Name the folder that floq continue wrote.");
    }
    return found.get();
  }

  /** The folder of a run that has ended here, whose files need not be read to list its points. */
  public static RunFolder of(RunWriter writer, Consumer<String> warn) {
    RunFolder run = open(writer.path(), warn);
    run.model = writer.model();
    run.summaries = writer.results().summaries();
    return run;
  }

  /** The run in a folder, if there is one. */
  public static Optional<RunFolder> find(Path path, Consumer<String> warn) {
    FormatVersion.checkResults(path.resolve(RESULT));
    Optional<RunManifest> stored = Optional.empty();
    if (Files.exists(path.resolve(MANIFEST))) {
      try {
        stored = Optional.of(RunManifest.read(JsonFile.read(path.resolve(MANIFEST))));
      } catch (DamagedFileException e) {
        warn.accept(e.getMessage() + " The points' own files stand in for it.");
      }
    }
    SortedMap<PointId, Path> files = RunFileIndex.find(path, ".h5");
    return stored
        .or(() -> recover(files))
        .map(manifest -> new RunFolder(path, manifest, files, warn));
  }

  /** Every point carries its request, and the newest has the longest range. */
  private static Optional<RunManifest> recover(Map<PointId, Path> files) {
    return files.values().stream()
        .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
        .flatMap(file -> manifestIn(file).stream())
        .findFirst();
  }

  private static Optional<RunManifest> manifestIn(Path file) {
    try (PointFile point = PointFile.open(file)) {
      return Optional.of(RunManifest.starting(point.request(), point.origins()));
    } catch (DamagedFileException e) {
      return Optional.empty();
    }
  }

  public Path path() {
    return path;
  }

  public RunRequest request() {
    return manifest.request();
  }

  public RunStatus status() {
    return manifest.status();
  }

  /** Whether the latest pass computed stability. */
  public boolean examined() {
    return manifest.examined();
  }

  public synchronized Model model() {
    if (model == null) {
      model = request().model().load();
    }
    return model;
  }

  /** The stored points and events, in order along the branches. Opens none of them. */
  public List<PointId> ids() {
    return List.copyOf(files.keySet());
  }

  /** The event at which a branch was born, known from its first point on. */
  public Optional<PointId> origin(int branch) {
    return manifest.origins().stream()
        .filter(known -> known.branch() == branch)
        .map(BranchOrigin::origin)
        .findFirst();
  }

  /** One point with its vectors, if it is there and intact. */
  public Optional<Point> point(PointId id) {
    Path file = files.get(id);
    if (file == null) {
      return Optional.empty();
    }
    try (PointFile stored = PointFile.open(file)) {
      return Optional.of(stored.point(model()));
    } catch (DamagedFileException e) {
      warnOf(e);
      return Optional.empty();
    }
  }

  /** What result.json would say now. Verifies every file, so keep the answer. */
  public Results results() {
    return manifest
        .results(summaries != null ? summaries : readSummaries(), notes())
        .withComparison(comparison());
  }

  private List<PointSummary> readSummaries() {
    List<PointSummary> intact = new ArrayList<>();
    for (Map.Entry<PointId, Path> entry : files.entrySet()) {
      try (PointFile stored = PointFile.open(entry.getValue())) {
        PointSummary summary = stored.summary();
        if (!path.resolve(summary.file()).equals(entry.getValue())) {
          throw new DamagedFileException(entry.getValue(), "it is a copy of " + summary.file());
        }
        intact.add(summary);
      } catch (DamagedFileException e) {
        warnOf(e);
      }
    }
    return intact;
  }

  /**
   * Takes the lock that lets this process {@link #replace} points. Any number of processes may hold
   * it at once, but none while a run has the folder.
   */
  public FolderLock share() {
    return FolderLock.take(path, true);
  }

  /**
   * Stores a point that has gained its spectrum, under {@link #share}. The next run on the folder
   * takes it into result.json.
   */
  public void replace(Point point) {
    new PointWriter(model(), request())
        .write(path, PointSummary.of(point), point, manifest.origins());
  }

  RunManifest manifest() {
    return manifest;
  }

  private Map<PointId, JsonObject> notes() {
    Map<PointId, JsonObject> notes = new TreeMap<>();
    for (Map.Entry<PointId, Path> entry : RunFileIndex.find(path, ".json").entrySet()) {
      try {
        notes.put(entry.getKey(), JsonFile.read(entry.getValue()));
      } catch (DamagedFileException e) {
        warn.accept(e.getMessage() + " Run floq refine again to restore it.");
      }
    }
    return notes;
  }

  private @Nullable EventComparison comparison() {
    Path file = path.resolve(EventComparison.FILE);
    try {
      return Files.exists(file) ? EventComparison.read(JsonFile.read(file)) : null;
    } catch (DamagedFileException e) {
      warn.accept(e.getMessage() + " Run floq refine --accuracy again to restore it.");
      return null;
    }
  }

  private void warnOf(DamagedFileException damage) {
    warn.accept(damage.getMessage() + " The run's command recomputes it.");
  }
}
