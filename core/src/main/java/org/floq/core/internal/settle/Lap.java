package org.floq.core.internal.settle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.settle.Recurrence.Return;
import org.floq.core.internal.small.Mesh;
import org.floq.core.internal.time.Layout;
import org.floq.core.internal.time.Solution;
import org.floq.krylov.ConvergenceException;

/** A trajectory from a point for somewhat more than a rough period, and the orbits it suggests. */
final class Lap {
  private static final int MOST_STEPS = 400_000;

  /** Backwards most systems run away, in ever shorter steps. */
  private static final int MOST_STEPS_BACK = 20_000;

  /** A large system's steps are not kept: they are taken again and sampled in this layout. */
  private static final Layout SAMPLED = Layout.piecewise(8, 6);

  private final Equations equations;
  private final double period;
  private final double direction;
  private final double[] point;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Return> returns = new ArrayList<>();

  /**
   * Integrates as far as it can, up to a blow-up.
   *
   * @param period negative to go back in time
   * @param slack by what factor the true period may differ
   */
  Lap(Equations equations, double[] point, double period, double slack) {
    this.equations = equations;
    this.period = Math.abs(period);
    direction = Math.signum(period);
    Motion motion = Motions.fine(equations, point, this.period);
    double end = equations.forced() ? period : slack * period;
    Segment first = motion.advance(end);
    this.point = first.from();
    double[] ones = new double[point.length];
    Arrays.fill(ones, 1);
    Recurrence watch = new Recurrence(first, 0, ones, 0);
    int most = period > 0 ? MOST_STEPS : MOST_STEPS_BACK;
    Return exact = null;
    try {
      for (Segment step = first; watch.steps() < most; watch.accept(step)) {
        if (Motions.small(equations)) {
          segments.add(step);
        }
        if (exact == null && Math.abs(step.end()) >= this.period) {
          exact = new Return(this.period, watch.distance(step.at(period)), watch.steps());
        }
        if (Math.abs(step.end()) >= Math.abs(end)) {
          break;
        }
        step = motion.advance(end);
      }
    } catch (ConvergenceException blowUp) {
      // The returns before it still serve.
    }
    for (Return found : watch.returns()) {
      if (!equations.forced() && found.time() * slack > this.period) {
        returns.add(found);
      }
    }
    if (exact != null) {
      returns.add(exact);
    }
  }

  /** The returns near the rough period and, last, where the trajectory is after that period. */
  List<Return> returns() {
    return returns;
  }

  /** The trajectory up to a time as a closed guess, with phase 0 at the point. */
  Solution close(double time) {
    if (!Motions.small(equations)) {
      double[] gap = Vectors.sum(1, point, -1, replay().apply(time));
      DoubleFunction<double[]> path = replay();
      return Mesh.sample(equations, SAMPLED, s -> bend(path.apply(s * time), s, gap), time);
    }
    double[] ends = segments.stream().mapToDouble(step -> Math.abs(step.end()) / time).toArray();
    DoubleFunction<double[]> path =
        s -> {
          int found = Arrays.binarySearch(ends, s);
          int k = Math.min(ends.length - 1, found >= 0 ? found : -found - 1);
          return segments.get(k).at(direction * s * time);
        };
    double[] gap = Vectors.sum(1, point, -1, path.apply(1));
    double[] phases = Arrays.stream(ends).filter(s -> s < 1).map(this::phase).sorted().toArray();
    return Mesh.fit(equations, at -> bend(path.apply(phase(at)), phase(at), gap), phases, time);
  }

  /** Between the share of the way travelled and the phase, in either direction. */
  private double phase(double s) {
    return direction > 0 ? s : 1 - s;
  }

  /** The gap is closed mostly towards the end, since that is where an unstable orbit was lost. */
  private static double[] bend(double[] state, double s, double[] gap) {
    return Vectors.sum(1, state, s * s * s, gap);
  }

  /** The same trajectory again, for rising times. */
  private DoubleFunction<double[]> replay() {
    Motion motion = Motions.fine(equations, point, period);
    Segment[] current = {motion.advance(Double.MAX_VALUE)};
    return time -> {
      while (current[0].end() < time) {
        current[0] = motion.advance(Double.MAX_VALUE);
      }
      return current[0].at(time);
    };
  }
}
