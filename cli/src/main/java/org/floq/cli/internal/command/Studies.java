package org.floq.cli.internal.command;

import java.util.Optional;
import org.floq.core.spi.AccurateStudy;
import org.floq.core.spi.Study;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;

/** Runs a command's study on its model's own mesh, or to its accuracy if it has one. */
record Studies(Model model, InitialCondition guess, SolverSettings settings) {
  void steady(Journal journal) {
    accurate(journal)
        .ifPresentOrElse(
            study -> study.steady(guess.equations(), guess.start()),
            () -> Study.steady(guess.equations(), guess.start(), settings, journal));
  }

  void orbit(@Nullable ContinuationPlan plan, Journal journal) {
    accurate(journal)
        .ifPresentOrElse(
            study -> study.orbit(guess.equations(), guess.start(), plan),
            () -> Study.orbit(guess.equations(), guess.start(), plan, settings, journal));
  }

  void follow(ContinuationPlan plan, Journal journal) {
    accurate(journal)
        .ifPresentOrElse(
            study -> study.follow(guess.equations(), guess.start(), plan),
            () -> Study.follow(guess.equations(), guess.start(), plan, settings, journal));
  }

  private Optional<AccurateStudy> accurate(Journal journal) {
    return model.accuracy().stream()
        .mapToObj(accuracy -> new AccuracyGoal(accuracy, MemoryCheck.heap()))
        .findFirst()
        .map(goal -> new AccurateStudy(goal, settings, journal));
  }
}
