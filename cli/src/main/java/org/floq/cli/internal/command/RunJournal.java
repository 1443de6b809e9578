package org.floq.cli.internal.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.cli.internal.console.StopHandler;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.BranchEnd;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunLog;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a command over its work: the journal that the solvers write to, which shows progress,
 * keeps the points, and leaves the folder in order however the pass ends.
 */
final class RunJournal implements Journal {
  private final RunRequest request;
  private final ResultCollector collector;
  private final Console console;
  private final Function<Results, String> text;
  private final ResolutionCheck resolution = new ResolutionCheck();

  private List<String> modelWarnings = List.of();
  private boolean ended;

  /** A journal that prints its results as {@code text} makes them. */
  RunJournal(
      RunRequest request,
      ResultCollector collector,
      Console console,
      Function<Results, String> text) {
    this.request = request;
    this.collector = collector;
    this.console = console;
    this.text = text;
  }

  /** Has the work start with these warnings about the model's file. */
  void startWith(List<String> warnings) {
    modelWarnings = warnings;
  }

  /** Does the work unless it is all done, and prints the results. Returns false if it was. */
  boolean run(Runnable work) {
    boolean unfinished = !collector.finished();
    StopHandler.during(() -> finishAndPrint(work, unfinished), this::stop);
    return unfinished;
  }

  private void finishAndPrint(Runnable work, boolean unfinished) {
    try {
      if (unfinished) {
        compute(work);
      } else {
        console.note("This run has finished already.");
        collector.results().warnings().forEach(console::warn);
        collector.flush();
      }
      synchronized (collector) {
        ended = true;
        console.print(text.apply(collector.results()));
      }
    } finally {
      console.endProgress();
    }
  }

  @Override
  public Optional<Point> recall(PointId id) {
    Optional<Point> point = collector.recall(id);
    point.ifPresent(resolution::add);
    return point;
  }

  @Override
  public void record(Point point) {
    PointSummary summary = PointSummary.of(point);
    collector.storeSoon(summary, point);
    announce(summary);
    resolution.add(point);
  }

  /** Keeps the run's only point, in place of an earlier one, and returns when it is on the disk. */
  void record(PointSummary summary, Point point) {
    collector.store(summary, point);
    announce(summary);
    resolution.clear();
    resolution.add(point);
  }

  private void announce(PointSummary summary) {
    String line = PointText.line(summary, request.variedParameters());
    collector.log(line);
    if (summary.isListedAsEvent()) {
      console.milestone(line);
    } else {
      console.step(line);
    }
  }

  @Override
  public List<GrowthSample> scanned(Point point) {
    return collector.scanned(point);
  }

  @Override
  public int branchNumber(PointId origin, int side, int proposed) {
    return collector.branchNumber(origin, side, proposed);
  }

  @Override
  public void branchEnded(int branch, @Nullable PointId origin, String reason) {
    collector.branchEnded(new BranchEnd(branch, origin, reason));
    collector.log("branch " + branch + " ends: " + reason);
  }

  @Override
  public void setAside(String name) {
    collector.setAside(name);
    collector.log("the points so far are set aside in " + name);
  }

  @Override
  public void progress(String activity, double fraction) {
    console.progress(activity, fraction);
  }

  @Override
  public void warn(String message) {
    collector.addWarning(message);
    collector.log("warning: " + message);
    console.warn(message);
  }

  private void compute(Runnable work) {
    int stored = collector.results().summaries().size();
    if (stored > 0) {
      console.note("Going on from " + stored + " stored point" + (stored == 1 ? "." : "s."));
    }
    collector.log(RunLog.opening(Version.number(), request));
    collector.begin(request.settings().multipliers() > 0);
    try {
      modelWarnings.forEach(this::warn);
      work.run();
      collector.awaitStored();
      warnOfRangeEnds();
      resolution.warning().ifPresent(this::warn);
    } catch (ConvergenceException e) {
      resolution.warning().ifPresent(this::warn);
      abandon(RunStatus.FAILED, e.getMessage());
      printPartialResults();
      throw e;
    } catch (RuntimeException | Error e) {
      abandon(RunStatus.STOPPED, e.toString());
      throw e;
    }
    collector.log("finished");
    collector.end(RunStatus.FINISHED);
  }

  /** The points of a branch are marked in its table, so only a lone point gets a warning. */
  private void warnOfRangeEnds() {
    Wavenumbers range = request.settings().spanwise();
    if (range == null
        || !range.isRange()
        || request.variedParameters().contains(CurveMark.WAVENUMBER)) {
      return;
    }
    for (PointSummary point : collector.results().summaries()) {
      Event event = point.event();
      if (range.endsAt(point.wavenumber()) && (event != null || request.plan() == null)) {
        String what =
            event == null
                ? "The least stable wavenumber"
                : "The wavenumber of the %s at %s = %s"
                    .formatted(event.noun(), event.parameter(), Spelling.digits(event.value(), 7));
        warn(
            "%s, %s, is an end of the range. Modes beyond it may be less stable."
                .formatted(what, Spelling.exact(point.wavenumber())));
      }
    }
  }

  /** Records why the pass ends early. A failure to do so must not hide that reason. */
  private void abandon(RunStatus status, @Nullable String reason) {
    synchronized (collector) {
      ended = true;
      try {
        collector.log("stopped: " + reason);
        collector.end(status);
      } catch (StoreException e) {
        console.warn("result.json may lack the latest points, whose own files are intact.");
      }
    }
  }

  private void printPartialResults() {
    Results results = collector.results();
    if (!results.summaries().isEmpty()) {
      console.print(text.apply(results));
    }
  }

  /** Holds the collector's monitor to the end, so that no write starts after the last flush. */
  private void stop(String reason) {
    synchronized (collector) {
      console.endProgress();
      if (!ended && !collector.finished()) {
        abandon(RunStatus.STOPPED, reason);
        printPartialResults();
      }
      String advice =
          collector.results().stored()
              ? "Run the same command again to go on."
              : "With --out, finished work is kept.";
      console.tell("floq: stopped by " + reason + ". " + advice);
      StopHandler.halt();
    }
  }
}
