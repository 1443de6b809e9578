package org.floq.core.internal.integration;

/**
 * How well a run resolves its motion. For a frequency ω, the correction δ is about (ω h)^(order −
 * 1) times the change in one step, so their ratio gives ω h whatever the amplitude. It thus sees a
 * perturbation or an instability of the scheme while that is still small.
 */
final class ErrorEstimator {
  /** A correction below this share of the state is round-off or not worth resolving. */
  private static final double FLOOR = 1e-11;

  private final double[] weights;
  private final int order;
  private double motion;
  private double correction;
  private double size;

  ErrorEstimator(BdfScheme scheme) {
    weights = scheme.sector.weights();
    order = scheme.order;
  }

  /** ω h for the step just taken; infinite if the state is no longer finite. */
  double angle(BdfRun run) {
    double[] now = run.state(0);
    double[] before = run.state(1);
    double[] delta = run.correction();
    double sizes = 0;
    double changes = 0;
    double corrections = 0;
    for (int i = 0; i < now.length; i++) {
      double change = now[i] - before[i];
      sizes += weights[i] * now[i] * now[i];
      changes += weights[i] * change * change;
      corrections += weights[i] * delta[i] * delta[i];
    }
    if (!Double.isFinite(sizes + changes + corrections)) {
      return Double.POSITIVE_INFINITY;
    }
    size = Math.sqrt(sizes);
    correction = Math.sqrt(corrections);
    // With a memory, which carries it over the turning points of the motion.
    motion = Math.max(Math.sqrt(changes), 0.98 * motion);
    return correction <= FLOOR * size ? 0 : Math.pow(correction / motion, 1.0 / (order - 1));
  }

  /** Whether the last correction was a visible share of the state. */
  boolean visible() {
    return correction > 0.01 * size;
  }
}
