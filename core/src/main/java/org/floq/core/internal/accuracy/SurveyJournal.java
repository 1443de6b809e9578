package org.floq.core.internal.accuracy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.DiagramBuilder;
import org.floq.core.internal.study.ForwardingJournal;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;

/**
 * Shows a study its points as they are on its own mesh. The journal behind may hold an event at a
 * higher degree, from which no branch of this mesh could start, and doubts that only that raised.
 */
public final class SurveyJournal extends ForwardingJournal {
  /** The warning on a point that lies within the reach of an event's error. */
  static final String BESIDE_EVENT =
      "The stability changes nearer to this point than its mesh can tell.";

  private final ContinuationPlan plan;
  private final SolverSettings settings;
  private final Map<PointId, Point> origins = new HashMap<>();

  public SurveyJournal(Journal inner, ContinuationPlan plan, SolverSettings settings) {
    super(inner);
    this.plan = plan;
    this.settings = settings;
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return Optional.ofNullable(origins.get(id)).or(() -> super.recall(id).map(this::surveyed));
  }

  @Override
  public void record(Point point) {
    if (startsBranch(point) && point.solution().equations().refinement().isPresent()) {
      origins.put(point.id(), point);
    }
    super.record(point);
  }

  /** A point without the doubt that a refined event has cast on it. */
  static Point undoubted(Point point) {
    Spectrum plane = point.spectrum();
    Spectrum spanwise = point.spanwise();
    Point cleared = plane == null ? point : point.withSpectrum(undoubted(plane));
    return spanwise == null ? cleared : cleared.withSpanwise(undoubted(spanwise));
  }

  private static Spectrum undoubted(Spectrum spectrum) {
    return BESIDE_EVENT.equals(spectrum.warning()) ? spectrum.withWarning(null) : spectrum;
  }

  private Point surveyed(Point point) {
    Event event = point.event();
    DegreeHistory history = event == null ? null : event.history();
    if (event == null || history == null || !startsBranch(point)) {
      return undoubted(point);
    }
    Equations target = Rungs.system(point.solution().equations(), history.survey()).orElseThrow();
    Point found = BranchFollower.relocated(point, target, settings);
    origins.put(point.id(), found);
    return found;
  }

  private boolean startsBranch(Point point) {
    Event event = point.event();
    return event != null
        && !event.isSpanwise()
        && (event.kind() == EventKind.HOPF
            || (plan.generations() > 0 && DiagramBuilder.switches(event.kind())));
  }
}
