package org.floq.runs.spi.store;

import static org.floq.runs.spi.store.RunFolder.MANIFEST;
import static org.floq.runs.spi.store.RunFolder.RESULT;
import static org.floq.runs.spi.store.RunFolder.TABLE;
import static org.floq.runs.spi.store.TimeSeriesFile.COMPLETE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.floq.core.spi.input.BadInputException;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.ModelSource;
import org.jspecify.annotations.Nullable;

/** Opens run folders for writing: checks that a request may use a folder, and locks the folder. */
public final class RunWriters {
  private static final int MOST_DIFFERENCES = 5;

  private RunWriters() {}

  /** Starts a run in a folder, or takes up the one that is there if it is the same study. */
  public static RunWriter start(Path path, RunRequest request, Model model, Consumer<String> warn) {
    return locked(
        path,
        warn,
        lock -> {
          Optional<RunFolder> found = RunFolder.find(path, warn);
          Optional<String> conflict = conflict(path, found, request, model);
          if (conflict.isPresent()) {
            throw new BadInputException(conflict.get());
          }
          Optional<RunFolder> begun = found.filter(run -> !run.ids().isEmpty());
          Results results = begun.map(RunFolder::results).orElse(Results.none(0));
          RunManifest manifest =
              begun
                  .map(run -> run.manifest().resumed(request, results))
                  .orElseGet(() -> RunManifest.starting(request, List.of()));
          if (begun.isEmpty()) {
            // First of all, so that whatever else is in the folder is known to be this run's.
            int format = FormatVersion.of(model.elements().isPresent() || request.isCurve());
            JsonFile.write(path.resolve(MANIFEST), format, manifest.toJson());
          }
          AtomicFile.update(path.resolve(copyName(request.model())), model.textAsRun());
          return new RunWriter(path, lock, model, manifest, results, warn);
        });
  }

  /** As {@link #start}; but without a folder, the results are only collected in memory. */
  public static ResultCollector startIfKept(
      @Nullable Path path, RunRequest request, Model model, Consumer<String> warn) {
    return path == null
        ? new ResultCollector(Results.none(request.settings().multipliers()))
        : start(path, request, model, warn);
  }

  /** Locks an existing run as it is, to add to its events. */
  public static RunWriter amend(Path path, Consumer<String> warn) {
    RunFolder.open(path, message -> {});
    return locked(
        path,
        warn,
        lock -> {
          RunFolder run = RunFolder.open(path, warn);
          Results results = run.results();
          RunManifest manifest = run.manifest().resumed(run.request(), results);
          return new RunWriter(path, lock, run.model(), manifest, results, warn);
        });
  }

  /**
   * The first of NAME-run, NAME-run-2, ... (or NAME-curve) in the working folder that is free or
   * has this study.
   */
  public static Path defaultFolder(RunRequest request, Model model) {
    for (int count = 1; ; count++) {
      Path path =
          Path.of(
              request.model().stem()
                  + (request.isCurve() ? "-curve" : "-run")
                  + (count == 1 ? "" : "-" + count));
      if (!Files.exists(path)
          || (Files.isDirectory(path)
              && conflict(path, RunFolder.find(path, message -> {}), request, model).isEmpty())) {
        return path;
      }
    }
  }

  private static String copyName(ModelSource source) {
    return source.isFlow() ? "case.toml" : "case.ode";
  }

  private static RunWriter locked(
      Path path, Consumer<String> warn, Function<FolderLock, RunWriter> open) {
    FolderLock lock = FolderLock.take(path, false);
    try {
      RunWriter writer = open.apply(lock);
      if (lock.enforced()) {
        RunFileIndex.deleteTemporaries(path);
      } else {
        warn.accept(path + " is on a file system without locks. Run one floq on it at a time.");
      }
      return writer;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** The message that says why this request cannot use the folder, if it cannot. */
  private static Optional<String> conflict(
      Path path, Optional<RunFolder> found, RunRequest request, Model model) {
    if (found.isEmpty()) {
      List<String> names =
          new ArrayList<>(List.of(MANIFEST, RESULT, TABLE, COMPLETE, copyName(request.model())));
      if (request.isCurve()) {
        names.add(RunFolder.CURVE_TABLE);
      }
      model.elements().ifPresent(mesh -> names.add(RunFolder.EVENT_TABLE));
      for (String name : names) {
        Path file = path.resolve(name);
        if (Files.exists(file) && !AtomicFile.holds(file, model.textAsRun())) {
          return Optional.of(
              file
                  + " belongs to no run and would be overwritten. Move it, or give another --out.");
        }
      }
      return Optional.empty();
    }
    List<String> differences =
        found.get().ids().isEmpty()
            ? List.of()
            : RequestDifferences.between(found.get().request(), request, model);
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    int shown = Math.min(differences.size(), MOST_DIFFERENCES);
    return Optional.of(
        path
            + " holds a different run: "
            + String.join("; ", differences.subList(0, shown))
            + (shown < differences.size() ? "; and more" : "")
            + ". Give another --out, or repeat the command that made it.");
  }
}
