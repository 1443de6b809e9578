package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Periodicity;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.StartingGuess;

/** The periods that an orbit of a forced system may have: the whole multiples of the forcing's. */
public final class ForcingPeriods {
  /** A period that is given to within this share stands for the exact one. */
  private static final double TYPED = 1e-4;

  private static final double ROUNDING = 1e-12;

  /** A share of a range at which no two frequencies are in a simple ratio by design. */
  private static final double GENERIC = (3 - Math.sqrt(5)) / 2;

  private ForcingPeriods() {}

  /**
   * The exact period that a given one stands for; for 0, the forcing's own.
   *
   * @throws BadInputException if the forcing does not have it
   */
  static double exact(Equations equations, double given) {
    double least = equations.leastForcingPeriod();
    double exact = given == 0 ? least : nearest(equations, least, given);
    if (exact > 0) {
      return exact;
    }
    if (given == 0) {
      throw new BadInputException(
          "The equations depend on t, and are not seen to repeat or to settle. If they do repeat,"
              + " give their forcing period with --period.");
    }
    throw new BadInputException(
        "The forcing does not repeat with %s. %s"
            .formatted(
                GridTransfer.describe("period", given),
                least > 0
                    ? "It has %s: give that, a whole multiple of it, or none."
                        .formatted(GridTransfer.describe("period", least))
                    : "Only a periodic forcing has orbits, and its period must be given exactly."));
  }

  /** The same, or 0 if the forcing does not have it. */
  private static double nearest(Equations equations, double least, double given) {
    if (least == 0) {
      return Periodicity.inTime(equations, given, 3 * given, TYPED) ? given : 0;
    }
    double exact = least * Math.rint(given / least);
    double error = Math.abs(exact / given - 1);
    return error <= ROUNDING ? given : error <= TYPED ? exact : 0;
  }

  /** The period in a forced system that spans as many of its cycles as an orbit does; or 0. */
  static double carried(Solution orbit, Equations target) {
    Equations source = orbit.equations();
    double least = target.leastForcingPeriod();
    if (!source.forced()) {
      return 0;
    }
    boolean known = source.forcingPeriod() > 0 && least > 0;
    double stretch = known ? target.forcingPeriod() / source.forcingPeriod() : 1;
    return nearest(target, least, stretch * orbit.period());
  }

  /**
   * The start with its period at the start of a range. A period may also have been meant for the
   * system's own value of the parameter.
   *
   * @throws BadInputException if there is no forcing period to follow through the range
   */
  public static StartingGuess along(
      Equations equations, StartingGuess start, ContinuationPlan plan) {

    List<Equations> probes = new ArrayList<>();
    for (double value :
        List.of(plan.from(), plan.to(), plan.from() + GENERIC * (plan.to() - plan.from()))) {
      probes.add(equations.with(plan.parameter(), value));
    }
    Equations first = probes.get(0);
    for (Equations probe : probes) {
      if (probe.forced() != first.forced()
          || (probe.forcingPeriod() > 0) != (first.forcingPeriod() > 0)) {
        throw lost(probe.forcingPeriod() > 0 || !probe.forced() ? first : probe, plan);
      }
    }
    if (!first.forced()) {
      return start;
    }
    Solution stored = start.stored();
    boolean fromOrbit = stored != null && stored.isOrbit() && start.period() == 0;
    double period = stored != null && fromOrbit ? carried(stored, first) : 0;
    period = period > 0 ? period : atStart(equations, first, start.period());
    for (Equations probe : probes) {
      double stretch =
          first.forcingPeriod() > 0 ? probe.forcingPeriod() / first.forcingPeriod() : 1;
      if (nearest(probe, probe.leastForcingPeriod(), stretch * period) == 0) {
        if (start.period() > 0 || first.forcingPeriod() == 0) {
          throw lost(probe, plan);
        }
        period = first.forcingPeriod();
      }
    }
    return new StartingGuess(start.state(), period, stored);
  }

  private static double atStart(Equations own, Equations first, double given) {
    boolean known = given > 0 && own.forcingPeriod() > 0 && first.forcingPeriod() > 0;
    if (known && nearest(first, first.leastForcingPeriod(), given) == 0) {
      double meant = nearest(own, own.leastForcingPeriod(), given);
      if (meant > 0) {
        return exact(first, meant * first.forcingPeriod() / own.forcingPeriod());
      }
    }
    return exact(first, given);
  }

  /** The period at another value of a parameter, if the forcing's is known there. */
  public static StartingGuess moved(StartingGuess start, Equations from, Equations to) {
    boolean known = from.forcingPeriod() > 0 && to.forcingPeriod() > 0;
    double stretch = known ? to.forcingPeriod() / from.forcingPeriod() : 1;
    return new StartingGuess(start.state(), stretch * start.period(), start.stored());
  }

  private static BadInputException lost(Equations there, ContinuationPlan plan) {
    String name = plan.parameter();
    return new BadInputException(
        ("The forcing has no period that can be followed through the range: it is lost at %s."
                + " Change the range or the period, or vary another parameter.")
            .formatted(GridTransfer.describe(name, there.parameters().getOrDefault(name, 0.0))));
  }
}
