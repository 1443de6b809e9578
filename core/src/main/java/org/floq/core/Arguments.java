package org.floq.core;

import java.util.Arrays;
import java.util.List;

/** Checks what callers of the library pass. */
final class Arguments {
  private Arguments() {}

  static double positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(what + " must be positive and finite, not " + value + ".");
    }
    return value;
  }

  static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(what + " must be finite, not " + value + ".");
    }
    return value;
  }

  static int atLeast(int least, String what, int value) {
    if (value < least) {
      throw new InputException(what + " must be at least " + least + ", not " + value + ".");
    }
    return value;
  }

  /** A copy, which the caller cannot change afterwards. */
  static double[] state(double[] state) {
    for (int i = 0; i < state.length; i++) {
      if (!Double.isFinite(state[i])) {
        throw new InputException(
            "Component " + i + " of the start must be finite, not " + state[i] + ".");
      }
    }
    return state.clone();
  }

  static void fits(int dimension, int components) {
    if (components != dimension) {
      throw new InputException(
          "The start has %s components, but the system's dimension is %s."
              .formatted(components, dimension));
    }
  }

  /** Values that must lie in a range, either end of which may be the larger. */
  static List<Double> within(double from, double to, double[] values) {
    for (double value : values) {
      if (!((value - from) * (to - value) >= 0)) {
        throw new InputException(
            "The value %s is outside the range from %s to %s.".formatted(value, from, to));
      }
    }
    return Arrays.stream(values).boxed().toList();
  }
}
