package org.floq.core.internal.integration;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;

/** One run of a {@link BdfScheme}, on the equations or on their linearisation. */
public final class BdfRun {
  /** The right-hand side. */
  @FunctionalInterface
  public interface RightHandSide {
    void evaluate(double time, double[] state, double[] rate);
  }

  /** With fewer unknowns, a second thread costs more than it saves. */
  private static final int PARALLEL_DIMENSION = 8000;

  private final BdfScheme scheme;
  private final RightHandSide rate;
  private final double startTime;
  // Newest first; one more than any order needs, so that a whole start can be looked at again.
  private final double[][] history;
  private final double[] slope;
  private final double[] inertia;
  private final double[] correction;
  private long steps;

  public BdfRun(BdfScheme scheme, RightHandSide rate, double startTime, double[] start) {
    this.scheme = scheme;
    this.rate = rate;
    this.startTime = startTime;
    history = new double[BdfScheme.HIGHEST_ORDER + 1][start.length];
    history[0] = start.clone();
    slope = new double[start.length];
    inertia = new double[start.length];
    correction = new double[start.length];
  }

  public long steps() {
    return steps;
  }

  /** The state so many steps ago; later steps overwrite it. */
  public double[] state(int ago) {
    return history[ago];
  }

  /** The δ of the last step, once there have been as many steps as the order. */
  double[] correction() {
    return correction;
  }

  /** dx/dt after the last step, on the same condition. */
  public double[] velocity() {
    double[] velocity = new double[slope.length];
    Arrays.setAll(velocity, i -> slope[i] + scheme.leading * correction[i]);
    return velocity;
  }

  public void advance() {
    double[] next = history[BdfScheme.HIGHEST_ORDER];
    if (steps < scheme.order - 1) {
      startingStep(next);
    } else {
      IntConsumer half =
          task -> {
            if (task == 0) {
              combine(scheme.guess, next);
              rate.evaluate(startTime + (steps + 1) * scheme.step, next, correction);
            } else {
              combine(scheme.slope, slope);
              scheme.sector.applyMass(slope, inertia);
            }
          };
      if (next.length < PARALLEL_DIMENSION) {
        IntStream.range(0, 2).forEach(half);
      } else {
        Workers.forEach(2, half);
      }
      Vectors.add(-1, inertia, correction);
      scheme.implicit.solve(correction, 0, correction, 0);
      Vectors.add(1, correction, next);
    }
    System.arraycopy(history, 0, history, 1, BdfScheme.HIGHEST_ORDER);
    history[0] = next;
    steps++;
  }

  /** Linearly implicit Euler in 1, 2, … parts, extrapolated to parts of length zero. */
  private void startingStep(double[] next) {
    System.arraycopy(history[0], 0, next, 0, next.length);
    for (int parts = 1; parts <= scheme.order; parts++) {
      double[] x = history[0].clone();
      for (int part = 1; part <= parts; part++) {
        rate.evaluate(startTime + (steps + (double) part / parts) * scheme.step, x, correction);
        scheme.euler[parts - 1].solve(correction, 0, correction, 0);
        Vectors.add(1, correction, x);
      }
      double weight = 1;
      for (int other = 1; other <= scheme.order; other++) {
        weight *= other == parts ? 1 : (double) parts / (parts - other);
      }
      Vectors.add(-1, history[0], x);
      Vectors.add(weight, x, next);
    }
  }

  private void combine(double[] weights, double[] out) {
    double a = weights[0];
    double b = weights[1];
    double c = weights[2];
    double d = weights[3];
    double[] newest = history[0];
    double[] second = history[1];
    double[] third = history[2];
    double[] oldest = history[3];
    for (int i = 0; i < out.length; i++) {
      out[i] = a * newest[i] + b * second[i] + c * third[i] + d * oldest[i];
    }
  }
}
