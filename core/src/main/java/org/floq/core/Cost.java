package org.floq.core;

import org.floq.core.spi.model.WorkCounters;

/**
 * What a result took. The steps are counted for the whole process, so they include those of any
 * other solve that ran at the same time.
 */
public record Cost(double seconds, long newtonSteps, long gmresIterations) {
  static final Cost NONE = new Cost(0, 0, 0);

  /** The counters as they stand; {@link #since} such a reading is the cost of what followed it. */
  static Cost reading() {
    return new Cost(
        System.nanoTime() / 1e9,
        WorkCounters.NEWTON_STEPS.sum(),
        WorkCounters.GMRES_ITERATIONS.sum());
  }

  static Cost since(Cost reading) {
    Cost now = reading();
    return new Cost(
        now.seconds - reading.seconds,
        now.newtonSteps - reading.newtonSteps,
        now.gmresIterations - reading.gmresIterations);
  }
}
