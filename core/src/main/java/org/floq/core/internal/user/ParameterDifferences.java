package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.ConvergenceException;

/** df/dp by central differences, whose step shrinks until two estimates agree. */
final class ParameterDifferences {
  private ParameterDifferences() {}

  static void derivative(
      VectorField system, String name, double time, double[] state, double[] out) {
    double value = Objects.requireNonNull(system.parameters().get(name));
    double scale = CentralDifference.scale(value);
    double[] undefined = new double[state.length];
    Arrays.fill(undefined, Double.NaN);
    DoubleFunction<double[]> rate =
        step ->
            (step == 0
                    ? Optional.of(system.with(name, value))
                    : tryWith(system, name, value + step * scale))
                .map(moved -> CheckedRate.of(moved, time, state))
                .orElseGet(undefined::clone);
    double[] best = undefined;
    double leastSpread = Double.POSITIVE_INFINITY;
    for (double step = CentralDifference.FIRST_STEP;
        step >= CentralDifference.LAST_STEP;
        step *= CentralDifference.SHRINK) {
      CentralDifference slope = CentralDifference.central(rate, step);
      double size = largest(slope.value());
      double spread = size == 0 ? 0 : largest(slope.spread()) / size;
      // A step so short that f no longer changes says nothing against a longer one.
      if (spread < leastSpread && (size > 0 || Double.isInfinite(leastSpread))) {
        best = slope.value();
        leastSpread = spread;
      }
      if (spread <= CentralDifference.SETTLED) {
        break;
      }
    }
    if (Double.isInfinite(leastSpread)) {
      best = CentralDifference.oneSided(rate);
    }
    for (int i = 0; i < best.length; i++) {
      if (!Double.isFinite(best[i])) {
        throw new ConvergenceException(
            "Component %s of the system's f is not finite near %s = %s.".formatted(i, name, value));
      }
      out[i] = best[i] / scale;
    }
  }

  /** Empty if the system refuses the value. */
  static Optional<VectorField> tryWith(VectorField system, String name, double value) {
    try {
      return Optional.of(system.with(name, value));
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
