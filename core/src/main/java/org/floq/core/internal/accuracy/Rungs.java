package org.floq.core.internal.accuracy;

import java.util.Locale;
import java.util.Optional;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.time.SchemeFamily;

/**
 * The systems and the settings at each degree of a ladder. The tolerance in time shrinks with each
 * degree too, so that the changes from one to the next show the errors of both.
 *
 * @param survey the degree at which {@code settings} hold as they are
 */
record Rungs(AccuracyGoal goal, SolverSettings settings, int survey) {
  private static final double TIME_FALL = 0.6;

  static int degree(Equations equations) {
    return equations.refinement().orElseThrow().degree();
  }

  static Optional<Equations> system(Equations like, int degree) {
    return like.refinement().orElseThrow().withDegree(degree);
  }

  SolverSettings settings(Equations equations) {
    double tolerance = Solvers.of(equations, settings).solver().resolution().tolerance();
    return ownsTime()
        ? settings.withTolerance(
            tolerance * Math.pow(TIME_FALL, Math.max(0, degree(equations) - survey)))
        : settings;
  }

  /** Whether the ladder refines the time scheme. One that the user has fixed is left as it is. */
  boolean ownsTime() {
    return settings.resolution() == 0 && settings.family() != SchemeFamily.FD;
  }

  /** Why a solution cannot be found again at a degree, if it cannot. */
  Optional<String> obstacle(Solution solution, int degree) {
    Equations system = system(solution.equations(), degree).orElse(null);
    if (system == null) {
      return Optional.of("there is no degree above " + (degree - 1));
    }
    return goal.fits(system, settings, solution.isOrbit())
        ? Optional.empty()
        : Optional.of(
            "degree %d needs about %d MB of memory, and floq has %d MB (FLOQ_MEMORY gives it more)"
                .formatted(
                    degree,
                    AccuracyGoal.memoryNeeded(system, settings, solution.isOrbit()) >> 20,
                    goal.memory() >> 20));
  }

  /** A bar or an accuracy, for messages. */
  static String show(double error) {
    return String.format(Locale.ROOT, "%.1e", error)
        .replaceFirst("e\\+?(-?)0*(\\d)", "e$1$2")
        .replace(".0e", "e");
  }
}
