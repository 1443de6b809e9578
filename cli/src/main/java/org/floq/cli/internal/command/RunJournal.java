package org.floq.cli.internal.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.console.PointText;
import org.floq.cli.internal.console.StopHandler;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.ConvergenceException;
import org.floq.runs.spi.result.BranchEnd;
import org.floq.runs.spi.result.PointSummary;
import org.floq.runs.spi.result.ResultJson;
import org.floq.runs.spi.result.Results;
import org.floq.runs.spi.result.RunStatus;
import org.floq.runs.spi.store.ResultCollector;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a command over its work: the journal that the solvers write to, which shows progress,
 * keeps the points, and leaves the folder in order however the pass ends.
 */
public final class RunJournal implements Journal {
  private final RunRequest request;
  private final ResultCollector ledger;
  private final Console console;
  private final Function<Results, String> text;
  private final List<String> shownParameters;
  private boolean over;

  /** A session that prints its results as {@code text} makes them. */
  public RunJournal(
      RunRequest request, ResultCollector ledger, Console console, Function<Results, String> text) {
    this.request = request;
    this.ledger = ledger;
    this.console = console;
    this.text = text;
    ContinuationPlan plan = request.plan();
    shownParameters = plan == null ? List.of() : List.of(plan.parameter());
  }

  /** The JSON, or else the tables. */
  public static Function<Results, String> format(boolean json, Function<Results, String> tables) {
    return json ? ResultJson::text : tables.andThen(Console::printable);
  }

  /** Does the work unless it is all done, and prints the results. Tells whether there was any. */
  public boolean run(Consumer<RunJournal> work) {
    boolean unfinished = !ledger.finished();
    StopHandler.handleWith(this::stop);
    try {
      if (unfinished) {
        compute(work);
      } else {
        console.note("This run has finished already.");
        ledger.results().warnings().forEach(console::warn);
        ledger.flush();
      }
      synchronized (ledger) {
        over = true;
        console.print(text.apply(ledger.results()));
      }
      return unfinished;
    } finally {
      console.endProgress();
      StopHandler.release();
    }
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return ledger.recall(id);
  }

  @Override
  public void record(Point point) {
    record(PointSummary.of(point), point);
  }

  public void record(PointSummary summary, Point point) {
    String line = PointText.line(summary, shownParameters);
    ledger.store(summary, point);
    ledger.log(line);
    if (summary.event() != null) {
      console.milestone(line);
    } else {
      console.step(line);
    }
  }

  @Override
  public int branchNumber(PointId origin, int side, int proposed) {
    return ledger.branchNumber(origin, side, proposed);
  }

  @Override
  public void branchEnded(int branch, @Nullable PointId origin, String reason) {
    ledger.branchEnded(new BranchEnd(branch, origin, reason));
    ledger.log("branch " + branch + " ends: " + reason);
  }

  @Override
  public void progress(String activity, double fraction) {
    console.progress(activity, fraction);
  }

  @Override
  public void warn(String message) {
    ledger.addWarning(message);
    ledger.log("warning: " + message);
    console.warn(message);
  }

  private void compute(Consumer<RunJournal> work) {
    int stored = ledger.results().summaries().size();
    if (stored > 0) {
      console.note("Going on from " + stored + " stored point" + (stored == 1 ? "." : "s."));
    }
    ledger.log(
        "floq " + Version.number() + ": " + request.command() + " " + request.model().name());
    ledger.begin(request.settings().multipliers() > 0);
    try {
      work.accept(this);
    } catch (ConvergenceException e) {
      abandon(RunStatus.FAILED, e.getMessage());
      printPart();
      throw e;
    } catch (RuntimeException | Error e) {
      abandon(RunStatus.STOPPED, e.toString());
      throw e;
    }
    ledger.log("finished");
    ledger.end(RunStatus.FINISHED);
  }

  /** Records why the pass ends early. A failure to do so must not hide that reason. */
  private void abandon(RunStatus status, @Nullable String reason) {
    synchronized (ledger) {
      over = true;
      try {
        ledger.log("stopped: " + reason);
        ledger.end(status);
      } catch (StoreException e) {
        console.warn("result.json may lack the latest points, whose own files are intact.");
      }
    }
  }

  private void printPart() {
    Results results = ledger.results();
    if (!results.summaries().isEmpty()) {
      console.print(text.apply(results));
    }
  }

  /** Holds the ledger to the end, so that no write starts after the last flush. */
  private void stop(String reason) {
    synchronized (ledger) {
      console.endProgress();
      if (!over && !ledger.finished()) {
        abandon(RunStatus.STOPPED, reason);
        printPart();
      }
      console.tell(
          "floq: stopped by "
              + reason
              + ". "
              + (ledger.results().stored()
                  ? "Run the same command again to go on."
                  : "With --out, finished work is kept."));
      StopHandler.halt();
    }
  }
}
