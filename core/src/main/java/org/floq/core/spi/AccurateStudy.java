package org.floq.core.spi;

import java.util.List;
import java.util.Optional;
import org.floq.core.internal.accuracy.EventLadder;
import org.floq.core.internal.accuracy.MeshPilot;
import org.floq.core.internal.accuracy.PointLadder;
import org.floq.core.internal.accuracy.RefiningJournal;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.Allowance;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.jspecify.annotations.Nullable;

/**
 * {@link Study}'s computations to a stated accuracy, for a system on spectral elements. The
 * system's own mesh is only where the choice of one starts. Where the accuracy cannot be reached,
 * the best results are recorded, and then a {@link ConvergenceException} says why.
 */
public final class AccurateStudy {
  /** Events are located to this share of the accuracy, and no worse than the bound. */
  private static final double LOCATION_SHARE = 5e-3;

  private static final double LOOSEST_LOCATION = 2e-5;

  /** The same for the residual of costly multipliers along a branch. */
  private static final double RESIDUAL_SHARE = 0.1;

  private static final double LOOSEST_RESIDUAL = 1e-4;

  /** A survey that proves too coarse is repeated so many degrees higher, up to so many times. */
  private static final int SURVEY_STEP = 2;

  private static final int MOST_REPEATS = 2;

  static final String CRAMPED =
      "The elements that suit this flow do not fit in the memory, so fewer are used, which may miss an instability. FLOQ_MEMORY gives floq more.";

  private final AccuracyGoal goal;
  private final SolverSettings settings;
  private final Journal journal;

  public AccurateStudy(AccuracyGoal goal, SolverSettings settings, Journal journal) {
    this.goal = goal;
    this.settings = settings;
    this.journal = journal;
  }

  /** As {@link Study#steady}. */
  public Point steady(Equations equations, StartingGuess start) {
    Equations survey = survey(List.of(equations), false);
    PointLadder ladder = new PointLadder(survey, goal, settings, journal);
    return warned(
        ladder.climb(Study.steady(survey, moved(equations, start), ladder.settings(), journal)));
  }

  /** As {@link Study#orbit}. */
  public Point orbit(Equations equations, StartingGuess start, @Nullable ContinuationPlan plan) {
    Equations survey = survey(List.of(equations), true);
    PointLadder ladder = new PointLadder(survey, goal, settings, journal);
    return warned(
        ladder.climb(
            Study.orbit(
                survey,
                moved(equations, start),
                plan,
                ladder.settings().withMultipliers(0),
                journal)));
  }

  /** As {@link Study#follow}. The events meet the goal; the branches' points are the survey's. */
  public void follow(Equations equations, StartingGuess start, ContinuationPlan plan) {
    Study.check(plan);
    String name = plan.parameter();
    Equations survey =
        survey(List.of(equations.with(name, plan.from()), equations.with(name, plan.to())), true)
            .withAll(equations.parameters());
    int highest = degree(equations) + MOST_REPEATS * SURVEY_STEP;
    SolverSettings located = forBranches(settings, goal.accuracy());
    while (true) {
      Equations present = survey;
      int degree = degree(present) + SURVEY_STEP;
      Optional<Equations> finer =
          present
              .refinement()
              .orElseThrow()
              .withDegree(degree)
              .filter(next -> degree <= highest && goal.fits(next, settings, true));
      Optional<String> flaw =
          new RefiningJournal(journal, plan, goal, located, finer.isPresent())
              .run(
                  refining ->
                      Study.follow(present, moved(equations, start), plan, located, refining));
      if (flaw.isEmpty()) {
        return;
      }
      journal.setAside("degree-" + degree(present));
      journal.warn(
          "At degree %d, %s. The branches are followed again at degree %d."
              .formatted(degree(present), flaw.get(), degree));
      survey = finer.orElseThrow();
    }
  }

  /** The settings for the branches of a study with an accuracy. */
  static SolverSettings forBranches(SolverSettings settings, double accuracy) {
    double residual =
        settings.tolerance() == 0 ? Math.min(LOOSEST_RESIDUAL, RESIDUAL_SHARE * accuracy) : 0;
    return settings.withAllowance(
        new Allowance(Math.min(LOOSEST_LOCATION, LOCATION_SHARE * accuracy), residual));
  }

  /** Finds a recorded event again at these degrees, and records it with its history. */
  public static void refine(
      Point event, List<Integer> degrees, SolverSettings settings, Journal journal) {
    new EventLadder(event, new AccuracyGoal(0, Long.MAX_VALUE), settings, journal::record)
        .visit(degrees);
  }

  /** The mesh of the points that the journal has, or else a new one. */
  private Equations survey(List<Equations> systems, boolean orbits) {
    for (int branch = 0; branch <= 1; branch++) {
      for (int step = 0; step <= 1; step++) {
        Point known = journal.recall(new PointId(branch, step, 0)).orElse(null);
        if (known != null) {
          Equations stored = known.solution().equations().withAll(systems.get(0).parameters());
          boolean half = systems.get(0).stateSector().symmetry() != SymmetryClass.NONE;
          return half ? stored.symmetric().orElseThrow() : stored.whole();
        }
      }
    }
    journal.progress("choosing the elements", 0);
    return MeshPilot.fit(systems, goal, settings, orbits, () -> journal.warn(CRAMPED));
  }

  /** A start whose state is of one mesh, as one that any mesh can take. */
  private static StartingGuess moved(Equations equations, StartingGuess start) {
    double[] state = start.state();
    return state == null
        ? start
        : new StartingGuess(null, start.period(), Solution.steady(equations, state));
  }

  private Point warned(Point point) {
    Spectrum spectrum = point.spectrum();
    if (spectrum != null && spectrum.warning() != null) {
      journal.warn(spectrum.warning());
    }
    return point;
  }

  private static int degree(Equations equations) {
    return equations.refinement().orElseThrow().degree();
  }
}
