package org.floq.core;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;

/** What is known of an orbit before it is found. */
public final class Guess {
  private final StartingGuess start;

  private Guess(StartingGuess start) {
    this.start = start;
  }

  /**
   * An orbit, stable or not, that passes near a point.
   *
   * @param period its period, roughly; for a forced system, the forcing period or a multiple of it
   */
  public static Guess through(double[] point, double period) {
    return new Guess(
        new StartingGuess(Arguments.state(point), Arguments.positive("The period", period), null));
  }

  /** The orbit on which the motion from a point settles. A forcing must be known to repeat. */
  public static Guess settlingFrom(double[] point) {
    return new Guess(new StartingGuess(Arguments.state(point), 0, null));
  }

  /** The orbit that continues a known one of any scheme or parameter values. */
  public static Guess near(Orbit known) {
    return new Guess(new StartingGuess(null, 0, known.solution()));
  }

  StartingGuess in(Equations system) {
    if (start.state() != null) {
      Arguments.fits(system.dimension(), start.state().length);
    }
    Solution known = start.stored();
    if (known != null) {
      // A flow's orbit may come from another grid; any other system's keeps its dimension.
      Equations whole = system.whole();
      double[] moved =
          InputErrors.toUser(() -> whole.interpolate(known.equations(), known.whole().at(0)));
      Arguments.fits(whole.dimension(), moved.length);
    }
    Equations lasting = system.longTerm(null);
    if (lasting.forced() && lasting.forcingPeriod() == 0 && start.period() == 0 && known == null) {
      throw new InputException(
          "The system is forced: give the forcing period, with Guess.through(point, period).");
    }
    return start;
  }
}
