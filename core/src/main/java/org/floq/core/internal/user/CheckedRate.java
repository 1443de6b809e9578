package org.floq.core.internal.user;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.VectorField;

/** Evaluates a user's f, and explains the common mistakes in the sizes of its arrays. */
final class CheckedRate {
  private CheckedRate() {}

  static void evaluate(VectorField system, double time, double[] state, double[] rate) {
    if (state.length != system.dimension()) {
      throw new BadInputException(
          "The state has %s values, but the system's dimension is %s."
              .formatted(state.length, system.dimension()));
    }
    try {
      system.evaluate(time, state, rate);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new BadInputException(
          "The system's evaluate() ran past the end of an array (%s). Is its dimension, %s, right?"
              .formatted(e.getMessage(), system.dimension()),
          e);
    }
  }

  static double[] of(VectorField system, double time, double[] state) {
    double[] rate = new double[system.dimension()];
    evaluate(system, time, state, rate);
    return rate;
  }
}
