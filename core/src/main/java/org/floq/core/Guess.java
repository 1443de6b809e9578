package org.floq.core;

import java.util.Map;
import java.util.TreeMap;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.study.StartingGuess;

/** What is known of an orbit before it is found. */
public final class Guess {
  private final StartingGuess start;

  private final Map<Integer, Double> angles;

  private Guess(StartingGuess start) {
    this(start, Map.of());
  }

  private Guess(StartingGuess start, Map<Integer, Double> angles) {
    this.start = start;
    this.angles = angles;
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

  /**
   * This guess, with a component of the state that is an angle: it may gain whole turns in a
   * period. Those that an .ode file folds are angles already.
   *
   * @param turn the step in the component after which f repeats, such as 2π
   */
  public Guess withAngle(int component, double turn) {
    Map<Integer, Double> more = new TreeMap<>(angles);
    more.put(
        Arguments.atLeast(0, "The component", component), Arguments.positive("The turn", turn));
    return new Guess(start, more);
  }

  /** The system with this guess's angles. */
  Equations withAngles(Equations system) {
    Equations wound = system;
    for (Map.Entry<Integer, Double> angle : angles.entrySet()) {
      if (angle.getKey() >= system.dimension()) {
        throw new InputException("The system has no component " + angle.getKey() + ".");
      }
      Winding more =
          wound.winding().withAngle(system.dimension(), angle.getKey(), angle.getValue());
      wound = InputErrors.toUser(() -> system.wound(more));
    }
    return wound;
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
