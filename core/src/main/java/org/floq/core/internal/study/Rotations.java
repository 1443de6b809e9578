package org.floq.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.floq.core.internal.conservation.HeldEquations;
import org.floq.core.internal.integration.InitialGuesses;
import org.floq.core.internal.integration.Integrators;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.user.UserEquations;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Periodicity;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.krylov.ConvergenceException;

/** {@link InitialGuesses} for a system whose angles may keep turning. */
public final class Rotations {
  /** A motion is watched for so many steps, or turns, to see whether it keeps turning. */
  private static final int STEPS = 20_000;

  private static final int TURNS = 300;

  /** By what share of its change over a turn f may fail to repeat: exactly, and at most. */
  private static final double EXACT = 1e-9;

  private static final double ROUGH = 1e-5;

  /** A turn within this share of a multiple of pi may stand for it, as 6.28 does. */
  private static final double TYPED = 1e-3;

  /** The most turns that any angle made in some time, and which angle that was. */
  private record Travel(double time, double turns, int angle) {}

  private Rotations() {}

  /** The orbit on which the motion from a point settles. */
  static Solution settled(Solution point, double forcingPeriod) {
    Equations equations = point.equations();
    double patience = equations.timeHint();
    Travel travel = travel(point, forcingPeriod, Double.POSITIVE_INFINITY);
    if (travel.turns() < 1) {
      return InitialGuesses.orbit(equations, point.slices(), forcingPeriod, patience);
    }
    var circles = new CircleEmbedding(checked(equations, travel), travel.turns() / travel.time());
    double[] start = circles.embedded(point.slices());
    Solution orbit =
        InitialGuesses.orbit(UserEquations.of(circles), start, forcingPeriod, patience);
    return circles.unrolled(orbit, equations, point.slices());
  }

  /** When the motion from a point first comes back to it, but for whole turns. */
  static OptionalDouble firstReturn(Solution point) {
    Travel travel = travel(point, 0, Double.POSITIVE_INFINITY);
    if (travel.turns() < 1) {
      return FirstReturn.of(point.equations(), point.slices());
    }
    var circles =
        new CircleEmbedding(checked(point.equations(), travel), travel.turns() / travel.time());
    return FirstReturn.of(UserEquations.of(circles), circles.embedded(point.slices()));
  }

  /** Guesses, best first, at an orbit near a point. */
  static List<Solution> through(Solution point, double period) {
    Equations equations = point.equations();
    Travel travel = travel(point, period, period);
    if (travel.turns() < 0.5) {
      return InitialGuesses.through(equations, point.slices(), period);
    }
    var circles = new CircleEmbedding(checked(equations, travel), 1 / period);
    return InitialGuesses.through(
            UserEquations.of(circles), circles.embedded(point.slices()), period)
        .stream()
        .map(guess -> circles.unrolled(guess, equations, point.slices()))
        .toList();
  }

  /** The travel up to a time; without one, that over the later half of the steps. */
  private static Travel travel(Solution point, double period, double end) {
    Winding winding = point.equations().winding();
    List<Travel> found = new ArrayList<>(List.of(new Travel(0, 0, 0)));
    if (!winding.hasAngles()) {
      return found.get(0);
    }
    double[] origin = point.slices().clone();
    double[] since = {0};
    try {
      Integrators.from(point.equations(), point.slices(), Integrators.COARSE, period)
          .follow(
              end,
              step -> {
                if (found.size() == STEPS / 2 && Double.isInfinite(end)) {
                  System.arraycopy(step.from(), 0, origin, 0, origin.length);
                  since[0] = step.start();
                }
                found.add(furthest(winding, origin, step.to(), step.end() - since[0]));
                return found.size() < STEPS && found.get(found.size() - 1).turns() < TURNS;
              });
    } catch (ConvergenceException blowUp) {
      // The search that follows meets it too, and reports it.
    }
    return found.get(found.size() - 1);
  }

  private static Travel furthest(Winding winding, double[] from, double[] to, double time) {
    Travel most = new Travel(time, 0, 0);
    for (int i = 0; i < from.length; i++) {
      double turns = winding.isAngle(i) ? Math.abs(to[i] - from[i]) / winding.turn()[i] : 0;
      most = turns > most.turns() ? new Travel(time, turns, i) : most;
    }
    return most;
  }

  /** The system with only those angles in which f repeats. The one that travels must be such. */
  private static Equations checked(Equations equations, Travel travel) {
    Equations system = unheld(equations);
    double[] turn = system.winding().turn().clone();
    for (int i = 0; i < turn.length; i++) {
      turn[i] = turn[i] > 0 ? exactTurn(system, i, turn[i]) : 0;
    }
    if (turn[travel.angle()] == 0) {
      throw notPeriodic(system, travel.angle(), "");
    }
    return system.wound(Winding.of(turn));
  }

  /** A conservation law may tie angles together, and then holds for none of them alone. */
  private static Equations unheld(Equations equations) {
    return equations instanceof HeldEquations held ? held.inner() : equations;
  }

  /** The turn after which f repeats, or 0. */
  private static double exactTurn(Equations system, int angle, double given) {
    double rounded = Math.PI * Math.rint(given / Math.PI);
    if (Math.abs(rounded / given - 1) < TYPED
        && !repeats(system, angle, given, EXACT)
        && repeats(system, angle, rounded, EXACT)) {
      return rounded;
    }
    return repeats(system, angle, given, ROUGH) ? given : 0;
  }

  private static boolean repeats(Equations system, int angle, double turn, double tolerance) {
    double[] shift = new double[system.dimension()];
    shift[angle] = turn;
    return Periodicity.inState(system, shift, tolerance);
  }

  /** The target with an orbit's turns, if it makes any. */
  static Equations woundLike(Solution orbit, Equations target) {
    return orbit.winding().rotates() ? required(target.wound(orbit.winding()), "") : target;
  }

  /** Refuses a range in which a rotation's angles do not remain angles. */
  public static void check(Solution first, ContinuationPlan plan) {
    if (first.winding().rotates() && first.equations().parameters().containsKey(plan.parameter())) {
      double inside = plan.from() + (plan.to() - plan.from()) / Math.E;
      for (double value : List.of(plan.from(), plan.to(), inside)) {
        String where = " at " + GridTransfer.describe(plan.parameter(), value);
        required(first.equations().with(plan.parameter(), value), where);
      }
    }
  }

  private static Equations required(Equations equations, String where) {
    Winding winding = equations.winding();
    for (int i = 0; i < equations.dimension(); i++) {
      if (winding.gain(i) != 0 && !repeats(unheld(equations), i, winding.turn()[i], ROUGH)) {
        throw notPeriodic(equations, i, where);
      }
    }
    return equations;
  }

  private static BadInputException notPeriodic(Equations equations, int angle, String where) {
    List<String> names = equations.variables();
    String name = names.isEmpty() ? "component " + angle : "'" + names.get(angle) + "'";
    return new BadInputException(
        ("The angle %s keeps turning, but the equations%s do not repeat with its %s. Correct the"
                + " turn, or write the angle with mod where it must be wrapped.")
            .formatted(
                name, where, GridTransfer.describe("turn", equations.winding().turn()[angle])));
  }
}
