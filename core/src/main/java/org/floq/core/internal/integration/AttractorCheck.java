package org.floq.core.internal.integration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.TimeBasis;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;

/**
 * Decides whether a motion will stay where it seems to be. Asking Newton's method and the
 * multipliers saves waiting for a weak attraction, and tells a slowly alternating approach to an
 * orbit from an orbit of twice its period.
 */
final class AttractorCheck {
  /** The size of a push off a fixed point, relative to the state. */
  private static final double PUSH = 1e-3;

  private AttractorCheck() {}

  /** The stable orbit near a guess, over its least period, if there is one. */
  static Optional<Solution> orbitNear(Solution guess, double forcingPeriod) {
    Solution orbit;
    try {
      orbit = Corrector.of(guess, PhaseConstraint.INTEGRAL).solve(Newton.local(1e-8));
      if (forcingPeriod == 0 && !(extent(orbit) > 0.1 * extent(guess))) {
        return Optional.empty();
      }
      double period = orbit.period();
      boolean grows =
          SchurFloquet.of(orbit, 1e-8).modes().stream()
              .anyMatch(mode -> !mode.neutral() && mode.growth() * period > 1e-6);
      if (grows) {
        return Optional.empty();
      }
    } catch (ConvergenceException noOrbit) {
      return Optional.empty();
    }
    return Optional.of(leastPeriod(orbit, forcingPeriod, 1e-5 * extent(orbit) + 1e-12));
  }

  /** A start beside a fixed point, unless that is known to be stable. */
  static Optional<double[]> beside(Equations equations, double[] rest) {
    int d = rest.length;
    double[] direction = new SplittableRandom(1).doubles(d, -1, 1).toArray();
    if (SolverStrategy.of(equations).affordsTrials()) {
      Sector sector = equations.stateSector();
      double[] values = new double[sector.pattern().entries()];
      sector.jacobian(0, rest, values);
      List<Eigenpair> pairs =
          DenseEigen.generalized(
              d, sector.pattern().toDense(values), sector.pattern().toDense(sector.mass()));
      double noise = 1e-12 * (pairs.isEmpty() ? 0 : pairs.get(0).modulus());
      // On the imaginary axis, only the motion can tell.
      if (pairs.stream().allMatch(pair -> pair.re() < -noise || pair.modulus() <= noise)) {
        return Optional.empty();
      }
    }
    double size = Vectors.norm(rest) / Math.sqrt(d);
    double[] pushed = rest.clone();
    for (int i = 0; i < d; i++) {
      // Outwards from zero, which for a concentration is the side on which f is defined.
      double unit = Math.max(Math.abs(rest[i]), size > 1e-6 ? 1e-2 * size : 1);
      pushed[i] +=
          PUSH * unit * (Math.abs(rest[i]) < PUSH * unit ? 1 + direction[i] : direction[i]);
    }
    return Optional.of(pushed);
  }

  /** Newton's method may have reached an orbit that it runs through several times. */
  private static Solution leastPeriod(Solution orbit, double forcingPeriod, double tolerance) {
    DoubleFunction<double[]> path = orbit.path();
    double[] phases = new TimeBasis(orbit.layout()).phases();
    long periods = forcingPeriod > 0 ? Math.round(orbit.period() / forcingPeriod) : 0;
    for (int turns = (int) (periods > 0 ? periods : orbit.layout().intervals());
        turns > 1;
        turns--) {
      boolean repeats = periods % turns == 0;
      for (int s = 0; repeats && s < phases.length; s++) {
        double[] later = path.apply(phases[s] + 1.0 / turns);
        repeats = Vectors.norm(Vectors.sum(1, later, -1, path.apply(phases[s]))) < tolerance;
      }
      if (repeats) {
        double share = 1.0 / turns;
        double[] steps = Arrays.stream(phases).map(s -> s / share).filter(s -> s < 1).toArray();
        double period = periods > 0 ? periods / turns * forcingPeriod : orbit.period() / turns;
        return AdaptiveMesh.fit(orbit.equations(), s -> path.apply(s * share), steps, period);
      }
    }
    return orbit;
  }

  /** The largest difference of any component from its first value. */
  private static double extent(Solution orbit) {
    double[] slices = orbit.slices();
    int d = orbit.equations().dimension();
    double largest = 0;
    for (int s = 0; s < slices.length; s++) {
      largest = Math.max(largest, Math.abs(slices[s] - slices[s % d]));
    }
    return largest;
  }
}
