package org.floq.core.spi;

import java.util.List;
import org.floq.core.internal.adjoint.SensitivityAnalysis;
import org.floq.core.internal.study.ConservingJournal;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.Sensitivities;
import org.floq.core.spi.study.SolverSettings;

/** The derivatives of results in the parameters. */
public final class Adjoints {
  private Adjoints() {}

  /** How many eigenvalues or multipliers show the mode of this number, and any copy of it. */
  public static int modesFor(int number) {
    return Math.max(SolverSettings.DEFAULT.multipliers(), 2 * Math.min(number, 1000) + 3);
  }

  /**
   * Those of a point that has its spectrum.
   *
   * @param number which of the modes that are not neutral, from 1, a pair counting as one; 0 for an
   *     event's critical mode, and else the first if there is one
   * @throws BadInputException if there is no such mode, if it is a multiple one, or if the solution
   *     is not isolated
   */
  public static Sensitivities of(Point point, int number) {
    Event event = point.event();
    if (event != null && event.bracket() != null) {
      throw new BadInputException(
          "This event has only a bracket, so its threshold has no derivative. Locate it first.");
    }
    if (point.solution().equations().jump(point.solution()).isPresent()) {
      throw new BadInputException(
          "The equations jump along this orbit, so their derivatives do not hold. Use a steep tanh for the step.");
    }
    Spectrum spectrum = point.reported();
    List<Mode> all = spectrum == null ? List.of() : spectrum.modes();
    List<Mode> modes = all.stream().filter(mode -> !mode.neutral()).toList();
    if (number > modes.size()) {
      throw new BadInputException(
          "There is no mode %d: this solution has %d that are not neutral, a pair counting as one."
              .formatted(number, modes.size()));
    }
    Mode mode =
        number > 0
            ? modes.get(number - 1)
            : event != null ? event.mode() : modes.isEmpty() ? null : modes.get(0);
    Point held = point.withSolution(ConservingJournal.held(point.solution()));
    boolean optional = number == 0 && event == null && point.solution().isOrbit();
    return Solvers.explained(
        () ->
            optional
                ? SensitivityAnalysis.ofOrbit(held, mode, all)
                : SensitivityAnalysis.of(held, mode, all),
        "The sensitivities");
  }
}
