package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The one process that writes a run folder. A point is on the disk when {@link #store} returns, and
 * a moment after {@link #storeSoon}; the files that sum up the run follow within about a second.
 */
public final class RunWriter extends ResultCollector {
  private static final long LEAST_PAUSE_MILLIS = 1000;

  /** The pause is this many times the last flush, so that a long branch costs no more a point. */
  private static final int PAUSE_PER_FLUSH = 20;

  /** A point with more unknowns is written at once, while the solver's memory is free for that. */
  private static final int LARGEST_QUEUED = 50_000;

  private final WriteQueue queue = new WriteQueue();
  private final Path path;
  private final FolderLock lock;
  private final Model model;
  private final RunRequest request;
  private final Consumer<String> warn;
  private final PointWriter points;

  /** The lines that the next flush appends to floq.log. A kill can cost no more than these. */
  private final StringBuilder pendingLog = new StringBuilder();

  private final List<BranchOrigin> origins;
  private @Nullable EventComparison comparison;
  private boolean examined;
  private boolean closed;

  RunWriter(
      Path path,
      FolderLock lock,
      Model model,
      RunManifest manifest,
      Results found,
      Consumer<String> warn) {
    super(manifest.results(found.summaries(), found.notes()));
    this.path = path;
    this.lock = lock;
    this.model = model;
    this.warn = warn;
    request = manifest.request();
    comparison = found.comparison();
    examined = manifest.examined();
    origins = new ArrayList<>(manifest.origins());
    points = new PointWriter(model, request);
  }

  public Path path() {
    return path;
  }

  public Model model() {
    return model;
  }

  public RunRequest request() {
    return request;
  }

  @Override
  public synchronized void begin(boolean withStability) {
    examined = withStability;
    super.begin(withStability);
    Thread flusher = new Thread(this::keepFlushing, "floq-flusher");
    flusher.setDaemon(true);
    flusher.start();
  }

  @Override
  public synchronized Optional<Point> recall(PointId id) {
    PointSummary summary = summaries.get(id);
    if (summary == null) {
      return Optional.empty();
    }
    queue.drain();
    try (PointFile file = PointFile.open(path.resolve(summary.file()))) {
      return Optional.of(file.point(model));
    } catch (DamagedFileException e) {
      warn.accept(e.getMessage() + " It is recomputed.");
      summaries.remove(id);
      return Optional.empty();
    }
  }

  @Override
  public synchronized void store(PointSummary summary, Point point) {
    queue.drain();
    points.write(path, summary, point, origins);
    super.store(summary, point);
  }

  @Override
  public synchronized void storeSoon(PointSummary summary, Point point) {
    if (point.solution().slices().length > LARGEST_QUEUED) {
      store(summary, point);
      return;
    }
    List<BranchOrigin> known = List.copyOf(origins);
    boolean complete = point.spectrum() != null || point.event() != null;
    queue.add(summary.id(), () -> points.write(path, summary, point, known), complete);
    super.store(summary, point);
  }

  @Override
  public List<GrowthSample> scanned(Point point) {
    return new ScanFiles(path).read(point);
  }

  @Override
  public void awaitStored() {
    queue.drain();
  }

  /** A pass that ends early leaves out the points that cannot be written. */
  @Override
  public synchronized void end(RunStatus how) {
    try {
      queue.drain();
    } catch (StoreException e) {
      if (how == RunStatus.FINISHED) {
        throw e;
      }
      queue.discard().forEach(summaries::remove);
    }
    super.end(how);
  }

  @Override
  public synchronized int branchNumber(PointId origin, int side, int proposed) {
    int highest = summaries.isEmpty() ? -1 : summaries.lastKey().branch();
    for (BranchOrigin known : origins) {
      if (known.origin().equals(origin) && known.side() == side) {
        return known.branch();
      }
      highest = Math.max(highest, known.branch());
    }
    int number = Math.max(proposed, highest + 1);
    origins.add(new BranchOrigin(number, origin, side));
    changed = true;
    flush();
    return number;
  }

  /** The first points go last, so that a pass after a kill still knows the mesh of the others. */
  @Override
  public synchronized void setAside(String name) {
    queue.drain();
    List<Path> files = new ArrayList<>(RunFileIndex.find(path, ".h5").values());
    files.addAll(RunFileIndex.find(path, ".json").values());
    Collections.reverse(files);
    for (Path file : files) {
      Path target = path.resolve(name).resolve(path.relativize(file));
      StoreException.writing(
          target,
          () -> {
            Files.createDirectories(target.getParent());
            Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
          });
    }
    origins.clear();
    super.setAside(name);
    flush();
  }

  /** Adds keys to an event in result.json, or replaces them. They outlast any later run. */
  public synchronized void annotate(PointId event, JsonObject keys) {
    JsonObject note = notes.getOrDefault(event, new JsonObject()).deepCopy();
    keys.asMap().forEach(note::add);
    String file = Objects.requireNonNull(summaries.get(event)).file();
    JsonFile.write(path.resolve(file.replace(".h5", ".json")), Results.FORMAT, note);
    notes.put(event, note);
    changed = true;
    flush();
  }

  /** Keeps the comparison of the run's events with the flow's own, in place of an earlier one. */
  public synchronized void compare(EventComparison events) {
    JsonFile.write(path.resolve(EventComparison.FILE), Results.FORMAT, events.toJson());
    comparison = events;
    changed = true;
    flush();
  }

  @Override
  public synchronized Results results() {
    return super.results().withComparison(comparison);
  }

  @Override
  public synchronized void log(String line) {
    pendingLog.append(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line + "\n");
  }

  @Override
  public synchronized void flush() {
    if (changed) {
      queue.drain();
      Results results = results();
      List<String> columns =
          request.plan() == null
              ? List.copyOf(model.parameters().keySet())
              : request.variedParameters();
      AtomicFile.update(path.resolve(RunFolder.RESULT), ResultJson.text(results, further));
      if (request.isCurve()) {
        AtomicFile.update(
            path.resolve(RunFolder.CURVE_TABLE), CurveTable.csv(results, columns.get(0)));
      } else {
        AtomicFile.update(path.resolve(RunFolder.TABLE), results.branchCsv(columns));
      }
      Wavenumbers spanwise = request.settings().spanwise();
      if (spanwise != null && spanwise.isRange()) {
        AtomicFile.update(path.resolve(RunFolder.GROWTH_TABLE), GrowthCsv.text(results, columns));
      }
      boolean onElements =
          model.elements().isPresent()
              || results.summaries().stream().anyMatch(PointSummary::onElements);
      if (onElements && request.command().equals("continue")) {
        AtomicFile.update(path.resolve(RunFolder.EVENT_TABLE), EventCsv.text(results));
      }
      JsonFile.write(
          path.resolve(RunFolder.MANIFEST),
          FormatVersion.of(onElements || request.isCurve()),
          RunManifest.of(request, examined, origins, results).toJson());
      changed = false;
    }
    if (!pendingLog.isEmpty()) {
      Path file = path.resolve(RunLog.FILE);
      byte[] lines = pendingLog.toString().getBytes(StandardCharsets.UTF_8);
      pendingLog.setLength(0);
      StoreException.writing(
          file,
          () -> Files.write(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    }
  }

  /** Lets the folder go, without a flush. */
  @Override
  public synchronized void close() {
    closed = true;
    queue.close();
    notifyAll();
    lock.close();
  }

  /** Ends at the first failure, which the run's own next write meets too, and reports. */
  private synchronized void keepFlushing() {
    try {
      wait(LEAST_PAUSE_MILLIS);
      while (!closed) {
        long start = System.nanoTime();
        flush();
        long millis = (System.nanoTime() - start) / 1_000_000;
        wait(Math.max(LEAST_PAUSE_MILLIS, PAUSE_PER_FLUSH * millis));
      }
    } catch (StoreException | InterruptedException | OutOfMemoryError e) {
      log("result.json is no longer kept up to date: " + e);
    }
  }
}
