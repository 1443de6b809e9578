package org.floq.core.internal.user;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.floq.core.spi.model.VectorField;

/**
 * A random time and state at which to find the pattern of a system's Jacobian. A real state may
 * have zero components, which hide entries.
 *
 * @param other a second state from the same range, unlike the first in every component
 */
record SamplePoint(VectorField system, double time, double[] state, double[] other) {
  /**
   * Positive states suit logarithms and roots; both signs at several sizes reach every branch of f.
   */
  private static final double[][] RANGES = {{0.1, 0.9}, {-1, 1}, {-3, 3}, {-100, 100}, {-1, -0.1}};

  /** Tries every probe. A system may refuse some made-up states by throwing, but not all. */
  static void forEach(VectorField system, Consumer<SamplePoint> action) {
    var random = new SplittableRandom(1);
    VectorField generic = withoutZeros(system);
    List<RuntimeException> refusals = new ArrayList<>();
    int d = system.dimension();
    for (int k = 0; k < RANGES.length; k++) {
      double[] state = random.doubles(d, RANGES[k][0], RANGES[k][1]).toArray();
      double[] other = random.doubles(d, RANGES[k][0], RANGES[k][1]).toArray();
      try {
        action.accept(
            new SamplePoint(k % 2 == 0 ? generic : system, random.nextDouble(), state, other));
      } catch (RuntimeException e) {
        refusals.add(e);
      }
    }
    if (refusals.size() == RANGES.length) {
      throw refusals.get(0);
    }
  }

  /** A coupling that is switched off now may be switched on along a branch. */
  private static VectorField withoutZeros(VectorField system) {
    VectorField generic = system;
    for (Map.Entry<String, Double> parameter : system.parameters().entrySet()) {
      if (parameter.getValue() == 0) {
        generic = ParameterDifferences.tryWith(generic, parameter.getKey(), 0.37).orElse(generic);
      }
    }
    return generic;
  }
}
