package org.floq.report.spi;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.RunFolder;
import org.jspecify.annotations.Nullable;

/** Writes a run's page and figures into its folder. */
public final class Report {
  public static final String PAGE = "report.html";
  public static final String FIGURES = "figures";

  /** The files that a report may have made, and so may delete. */
  private static final Pattern OWN =
      Pattern.compile(
          "(diagram|measure|period|moduli|growth|refinement|spectrum|decay|portrait|series"
              + "|variables|base-flow|orbit|orbit-animation|mode|event-\\d)\\.svg");

  private Report() {}

  /**
   * Writes the report of a run that has ended, unless the page is newer than the results, and gives
   * its path.
   */
  public static Path refresh(Path folder, boolean changed, Consumer<String> warnings) {
    File page = folder.resolve(PAGE).toFile();
    if (changed || page.lastModified() < folder.resolve("result.json").toFile().lastModified()) {
      ReportSubject subject = ReportSubject.of(RunFolder.open(folder, warnings));
      write(subject, subject.flow().orElse(null), null);
    }
    return page.toPath();
  }

  /**
   * Writes the figures, then the page, and gives its path.
   *
   * @param flow the subject's chosen point, if it is a flow's
   * @param measure what the bifurcation diagram shows; null for the default
   */
  public static Path write(
      ReportSubject subject, @Nullable FlowPoint flow, @Nullable String measure) {
    System.setProperty("java.awt.headless", "true");
    List<Figure> overview = new ArrayList<>(DiagramFigures.of(subject, measure));
    overview.addAll(GrowthFigures.of(subject));
    overview.addAll(Refinement.figures(subject.results()));
    List<Figure> detail = new ArrayList<>();
    Point point = flow != null ? flow.point() : subject.point().orElse(null);
    if (point != null) {
      detail.addAll(flow != null ? FlowFigures.of(subject, flow) : OdeFigures.of(subject, point));
      detail.addAll(PlaneFigure.of(subject));
      if (point.solution().isOrbit()) {
        detail.add(DecayFigure.of(subject, point));
      }
    }
    List<Figure> events = subject.isFlow() ? FlowFigures.ofEvents(subject) : List.of();
    Path folder = subject.run().path();
    save(folder, Stream.of(overview, detail, events).flatMap(List::stream).toList());
    Path page = folder.resolve(PAGE);
    AtomicFile.write(page, Page.of(subject, overview, detail, events));
    return page;
  }

  /** Also deletes the figures of an earlier report that this one lacks. */
  private static void save(Path folder, List<Figure> figures) {
    Set<Path> written = new HashSet<>();
    for (Figure figure : figures) {
      written.add(folder.resolve(figure.file()));
      AtomicFile.write(folder.resolve(figure.file()), figure.svg());
    }
    for (File file :
        Objects.requireNonNullElse(folder.resolve(FIGURES).toFile().listFiles(), new File[0])) {
      if (OWN.matcher(file.getName()).matches() && !written.contains(file.toPath())) {
        file.delete();
      }
    }
  }
}
