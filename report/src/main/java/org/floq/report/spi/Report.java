package org.floq.report.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.report.internal.FlowPoint;
import org.floq.report.internal.HtmlPage;
import org.floq.report.internal.ParaViewWriter;
import org.floq.report.internal.ReportFigures;
import org.floq.report.internal.ReportSubject;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunFolder;
import org.jspecify.annotations.Nullable;

/** Writes a run's page, figures and ParaView files into its folder. */
public final class Report {
  private static final String PAGE = "report.html";

  private final ReportSubject subject;
  private final Path folder;

  /** The chosen point of a flow. The figures and the ParaView files share its base flow. */
  private final @Nullable FlowPoint flow;

  private Report(ReportSubject subject) {
    this.subject = subject;
    folder = subject.run().path();
    flow = subject.flow().orElse(null);
  }

  /**
   * The report of a run, which shows one point in detail: by default the largest orbit.
   *
   * @param at if not null, the point nearest to this value of the parameter is shown
   * @param point if not null, the point in this file is shown
   * @param steadySolver finds the steady state near a guess, or throws a ConvergenceException. It
   *     is called for an orbit's base flow, if the run has not stored that
   */
  public static Report of(
      RunFolder run,
      @Nullable Double at,
      @Nullable Path point,
      UnaryOperator<Solution> steadySolver) {
    ReportSubject subject = ReportSubject.of(run, steadySolver);
    if (at != null) {
      return new Report(subject.at(at));
    }
    return new Report(point != null ? subject.withPoint(point) : subject);
  }

  /** The path of a run folder's page. */
  public static Path page(Path folder) {
    return folder.resolve(PAGE);
  }

  /** Whether a run folder's page is missing or older than its results. */
  public static boolean isStale(Path folder) {
    return page(folder).toFile().lastModified()
        < folder.resolve("result.json").toFile().lastModified();
  }

  /**
   * Writes the figures and then the page, and returns the path of the page.
   *
   * @param measure what the bifurcation diagram shows; null for the default
   * @param curves further runs whose curves of bifurcations the map shows
   * @param version that of the floq which writes the page
   */
  public Path writePage(@Nullable String measure, List<RunFolder> curves, String version) {
    ReportFigures figures =
        ReportFigures.of(subject, flow, measure, curves.stream().map(this::comparable).toList());
    figures.write(folder);
    AtomicFile.write(page(folder), HtmlPage.of(subject, figures, version));
    return page(folder);
  }

  private Results comparable(RunFolder other) {
    Results results = other.results();
    Results own = subject.results();
    if (!own.isCurve() || !results.isCurve()) {
      throw new BadInputException(
          "--with is for the map of a curve. Name folders that floq track wrote.");
    }
    for (String name :
        List.of(
            subject.parameter().orElseThrow(), own.summaries().get(0).requireEvent().parameter())) {
      if (!results.summaries().get(0).parameters().containsKey(name)) {
        throw new BadInputException(
            "--with: "
                + other.path()
                + " has no parameter "
                + name
                + ", so its curve does not fit this map.");
      }
    }
    return results;
  }

  /** Writes the ParaView files, if the chosen point is a flow's, and returns their folder. */
  public Optional<Path> writeParaView(int frames) {
    PointSummary chosen = subject.chosen();
    if (flow == null || chosen == null) {
      return Optional.empty();
    }
    Path files =
        folder.resolve("paraview").resolve(chosen.file().replace('/', '-').replace(".h5", ""));
    ParaViewWriter.write(flow, files, frames);
    return Optional.of(files);
  }
}
