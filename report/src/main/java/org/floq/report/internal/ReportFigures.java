package org.floq.report.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.Results;
import org.jspecify.annotations.Nullable;

/**
 * All the figures of a report.
 *
 * @param overview the figures of the whole run
 * @param detail the figures of the chosen point
 * @param events the critical modes of a flow's events
 */
public record ReportFigures(List<Figure> overview, List<Figure> detail, List<Figure> events) {
  /** The files that a report may have made, and so may delete. */
  private static final Pattern GENERATED =
      Pattern.compile(
          "(map|diagram|measure|amplitude|period|moduli|growth|degrees|refinement|spectrum|decay|portrait|series"
              + "|variables|base-flow|orbit|orbit-animation|mode|spanwise-orbits|spanwise-steady|event-\\d)\\.svg");

  /**
   * Draws the figures.
   *
   * @param flow the subject's chosen point, if it is a flow's
   * @param measure what the bifurcation diagram shows; null for the default
   * @param curves further curves for the map of a curve of bifurcations
   */
  public static ReportFigures of(
      ReportSubject subject,
      @Nullable FlowPoint flow,
      @Nullable String measure,
      List<Results> curves) {

    List<Figure> overview =
        subject.results().isCurve()
            ? List.of(CurveFigure.of(subject, curves))
            : ofBranches(subject, measure);
    List<Figure> detail = new ArrayList<>();
    Point point = flow != null ? flow.point() : subject.point().orElse(null);
    if (point != null) {
      detail.addAll(flow != null ? FlowFigures.of(subject, flow) : OdeFigures.of(subject, point));
      detail.addAll(SpectrumFigure.of(subject));
      if (point.solution().isOrbit()) {
        detail.add(DecayFigure.of(subject, point));
      }
    }
    List<Figure> events = subject.isFlow() ? FlowFigures.ofEvents(subject) : List.of();
    return new ReportFigures(overview, detail, events);
  }

  private static List<Figure> ofBranches(ReportSubject subject, @Nullable String measure) {
    List<Figure> overview = new ArrayList<>(DiagramFigures.of(subject, measure));
    overview.addAll(GrowthFigures.of(subject));
    overview.addAll(WavenumberFigure.of(subject));
    overview.addAll(DegreeFigure.of(subject.results()));
    overview.addAll(RefinementFigure.of(subject.results()));
    return overview;
  }

  /** Writes the figures into a run folder, and deletes those left from an earlier report. */
  public void write(Path runFolder) {
    Set<String> written = new HashSet<>();
    for (Figure figure : Stream.of(overview, detail, events).flatMap(List::stream).toList()) {
      AtomicFile.write(runFolder.resolve(figure.file()), figure.svg());
      written.add(figure.name() + ".svg");
    }
    AtomicFile.deleteStale(runFolder.resolve(Figure.FOLDER), GENERATED, written);
  }
}
