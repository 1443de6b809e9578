package org.floq.benchmarks.shooting;

import java.util.Arrays;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.gmres.Gmres;

/**
 * Inexact Newton-GMRES on Φ(x, T) = x, where Φ integrates over the time T. With r = Φ − x, the unit
 * vector u along the velocity v at the end, and Π = I − u uᵀ, the corrections s and τ / |v| of x
 * and T solve
 *
 * <pre>s − Π Φ′ s = Π r,   τ + uᵀ Φ′ s = −uᵀ r.</pre>
 *
 * The matrix is the identity but for the few slow modes, which {@link Recycler} remembers from one
 * Newton step to the next. Φ′ comes from longer steps of a lower order than r does.
 */
final class Shooting {
  private static final int MOST_NEWTON_STEPS = 30;
  private static final int MOST_PRODUCTS = 150;

  /** The share of the residual that a solve may leave: about the error of the rough Jacobian. */
  private static final double FORCING = 0.1;

  /** The last solve has no other after it. */
  private static final double LAST_FORCING = 0.03;

  /** Nearer to the orbit than this, a new Jacobian would be no better than the last. */
  private static final double FREEZING_GAP = 2e-5;

  /** The closed run, the corrected period, and the work that they took. */
  record ShootingOrbit(FlowMap.Path path, double period, int newtonSteps, int periods, int steps) {}

  private record Shot(FlowMap.Path path, int steps, double[] residual) {}

  private final Scale scale;
  private final Gmres gmres;
  private LinearOperator preconditioner = (in, out) -> System.arraycopy(in, 0, out, 0, in.length);
  private double[] state;
  private double period;
  private int newtonSteps;
  private int periods;
  private int steps;

  private Shooting(Equations equations, double[] state, double period) {
    this.state = state;
    this.period = period;
    scale = Scale.of(equations.stateSector());
    gmres = new Gmres(state.length + 1, MOST_PRODUCTS, MOST_PRODUCTS);
  }

  /** The orbit near a guess at one of its states and at its period. */
  static ShootingOrbit solve(Equations equations, double[] state, double period, Tuning tuning) {
    return new Shooting(equations, state, period).solve(equations, tuning);
  }

  private ShootingOrbit solve(Equations equations, Tuning tuning) {
    FlowMap rough = new FlowMap(equations, state, 2);
    FlowMap fine = rough.withOrder(4);
    Shot jacobian = run(rough, tuning.roughSteps());
    correct(jacobian, jacobian.residual(), FORCING);
    while (true) {
      Shot run = run(fine, tuning.steps());
      double gap = Vectors.norm(run.residual());
      if (gap <= tuning.gap()) {
        correct(jacobian, run(fine, tuning.periodSteps()).residual(), LAST_FORCING);
        return new ShootingOrbit(run.path(), period, newtonSteps, periods, steps);
      }
      if (newtonSteps >= MOST_NEWTON_STEPS) {
        throw new ConvergenceException("Shooting left a gap of " + gap + " after one period");
      }
      if (gap > FREEZING_GAP) {
        jacobian = run(rough, tuning.roughSteps());
      }
      correct(jacobian, run.residual(), FORCING);
    }
  }

  private Shot run(FlowMap propagator, int length) {
    FlowMap.Path path = propagator.run(state, period, length);
    count(length);
    return new Shot(path, length, scale.scaled(Vectors.sum(1, path.end(), -1, state)));
  }

  /** One Newton step, with the derivative of a run. */
  private void correct(Shot run, double[] residual, double tolerance) {
    newtonSteps++;
    int n = residual.length;
    double[] velocity = scale.scaled(run.path().velocity());
    double speed = Vectors.norm(velocity);
    double[] along = Vectors.scaled(1 / speed, velocity);
    LinearOperator tangent = run.path().tangent(0);
    Recycler recycler = new Recycler(preconditioner);
    LinearOperator matrix =
        (in, out) -> {
          double[] image = scale.apply(tangent, Arrays.copyOf(in, n));
          count(run.steps());
          Vectors.combine(1, in, -1, split(image, along), out);
          recycler.learn(in, out);
        };
    double[] step = new double[n + 1];
    gmres.solve(matrix, preconditioner, split(residual, along), step, tolerance);
    preconditioner = recycler;
    state = Vectors.sum(1, state, 1, scale.plain(step));
    period += step[n] / speed;
  }

  /** Π w, followed by −uᵀ w. */
  private static double[] split(double[] w, double[] u) {
    double share = Vectors.dot(u, w);
    double[] parts = Arrays.copyOf(Vectors.sum(1, w, -share, u), w.length + 1);
    parts[w.length] = -share;
    return parts;
  }

  private void count(int length) {
    periods++;
    steps += length;
  }
}
