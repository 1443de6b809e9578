package org.floq.cli.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.cli.internal.console.StopHandler;
import org.floq.core.spi.BranchStability;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.store.FolderLock;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.ScanFiles;
import org.jspecify.annotations.Nullable;

/**
 * One task of the job array. It takes every N-th point, finished or not, so that the tasks need no
 * agreement, and each gets its share of the costly end of the branch. With more tasks than points,
 * each takes every N-th wavenumber of their scans too.
 */
public final class ArrayTask {
  private final RunFolder run;
  private final int multipliers;
  private final BranchStability stability;
  private final @Nullable Wavenumbers spanwise;
  private final Console console;

  public ArrayTask(RunFolder run, int multipliers, Console console) {
    this.run = run;
    this.console = console;
    SolverSettings asked = run.request().withMultipliers(multipliers).settings();
    this.multipliers = multipliers;
    stability = new BranchStability(asked, run.model().accuracy());
    spanwise = asked.spanwise();
  }

  /**
   * Gives their spectra to the points of task {@code index}, from 0, of {@code count}.
   *
   * @throws ConvergenceException at the end, if that failed for any
   */
  public void run(int index, int count) {
    FolderLock lock = run.share();
    try (lock) {
      StopHandler.during(() -> examineShare(index, count), this::stop);
    }
  }

  private void examineShare(int index, int count) {
    List<PointId> ids = run.ids().stream().filter(id -> id.event() == 0).toList();
    List<String> failures = new ArrayList<>();
    boolean byWavenumber = spanwise != null && spanwise.isRange() && count > ids.size();
    for (int k = 0; k < ids.size(); k++) {
      PointId id = ids.get(k);
      try {
        if (k % count == index) {
          run.point(id)
              .map(point -> lacksSpectrum(point) ? examine(point) : point)
              .filter(point -> !byWavenumber)
              .ifPresent(this::examineSpanwise);
        }
        Optional<Point> point = byWavenumber ? run.point(id) : Optional.empty();
        if (point.isPresent()) {
          sampleShare(point.get(), k, ids.size(), index, count);
        }
      } catch (ConvergenceException e) {
        failures.add("Branch " + id.branch() + ", step " + id.step() + ": " + e.getMessage());
      }
    }
    if (!failures.isEmpty()) {
      throw new ConvergenceException(String.join("\n", failures));
    }
  }

  /** Without multipliers, a study gives a steady state only enough eigenvalues to find events. */
  private boolean lacksSpectrum(Point point) {
    int possible = point.solution().equations().stateSector().dimension();
    return point.spectrum() == null
        ? point.solution().isOrbit()
        : !point.solution().isOrbit() && eigenvalueCount(point) < Math.min(multipliers, possible);
  }

  private Point examine(Point point) {
    Point examined = point.withSpectrum(stability.plane(point.solution()));
    boolean gained = point.spectrum() == null || eigenvalueCount(examined) > eigenvalueCount(point);
    return gained ? keep(examined) : point;
  }

  /** As in a study, only a point whose plane stability is known gets spanwise modes. */
  private void examineSpanwise(Point point) {
    if (spanwise != null && point.spectrum() != null && point.spanwise() == null) {
      keep(point.withSpanwise(stability.spanwise(point.solution())));
    }
  }

  /**
   * The wavenumbers of all points are dealt out in turn, starting with the first task that has no
   * point.
   */
  private void sampleShare(Point point, int place, int points, int index, int count) {
    if (point.spanwise() != null || (point.spectrum() == null && !point.solution().isOrbit())) {
      return;
    }
    ScanFiles files = new ScanFiles(run.path());
    List<Double> wavenumbers = stability.scanned(point.solution());
    List<Double> known = files.read(point).stream().map(GrowthSample::wavenumber).toList();
    for (int k = 0; k < wavenumbers.size(); k++) {
      if ((points + place * wavenumbers.size() + k) % count == index
          && !known.contains(wavenumbers.get(k))) {
        Optional<GrowthSample> sample = stability.sample(point.solution(), wavenumbers.get(k));
        if (sample.isPresent()) {
          files.write(point, k, sample.get());
        }
      }
    }
  }

  private Point keep(Point point) {
    synchronized (this) {
      run.replace(point);
    }
    console.milestone(PointText.line(PointSummary.of(point), run.request().variedParameters()));
    return point;
  }

  private static int eigenvalueCount(Point point) {
    Spectrum spectrum = point.spectrum();
    return spectrum == null ? 0 : spectrum.modes().stream().mapToInt(Mode::multiplicity).sum();
  }

  /** Waits for the write in progress. */
  private synchronized void stop(String reason) {
    console.tell("floq: stopped by " + reason + ". The finished points are kept.");
    StopHandler.halt();
  }
}
