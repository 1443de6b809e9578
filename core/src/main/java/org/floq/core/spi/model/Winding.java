package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;

/**
 * Which unknowns are angles, and how many whole turns each makes in a period. An orbit is then
 * {@code x(s) = y(s) + s gain} at the phase s, and its slices hold the periodic part y.
 *
 * @param turn for each unknown the size of a whole turn, or 0 if it is no angle; empty if none is
 * @param turns for each unknown, negative if it falls
 */
public record Winding(double[] turn, int[] turns) {
  public static final Winding NONE = of(new double[0]);

  /** Angles that make no turns. */
  public static Winding of(double[] turn) {
    return new Winding(turn, new int[turn.length]);
  }

  /** The angles of a system of some dimension, with one more; none makes a turn. */
  public Winding withAngle(int dimension, int index, double size) {
    double[] more = Arrays.copyOf(turn, dimension);
    more[index] = size;
    return of(more);
  }

  public boolean hasAngles() {
    return turn.length > 0;
  }

  public boolean isAngle(int index) {
    return hasAngles() && turn[index] > 0;
  }

  public boolean rotates() {
    return Arrays.stream(turns).anyMatch(count -> count != 0);
  }

  /** What an unknown gains in a period. */
  public double gain(int index) {
    return hasAngles() ? turns[index] * turn[index] : 0;
  }

  /** The root mean square of the uniform rotation about its mean. */
  public double sweep() {
    double squares = 0;
    for (int i = 0; i < turn.length; i++) {
      squares += gain(i) * gain(i);
    }
    return Math.sqrt(squares / 12);
  }

  /** Adds the gain of so many periods to a state, and returns that same array. */
  public double[] advance(double[] state, double periods) {
    for (int i = 0; i < turn.length; i++) {
      if (turns[i] != 0) {
        state[i] += periods * gain(i);
      }
    }
    return state;
  }

  /** The whole motion, from its periodic part. */
  public DoubleFunction<double[]> added(DoubleFunction<double[]> periodic) {
    return rotates() ? phase -> advance(periodic.apply(phase).clone(), phase) : periodic;
  }

  /** The periodic part of a whole motion. */
  public DoubleFunction<double[]> removed(DoubleFunction<double[]> path) {
    return times(-1).added(path);
  }

  /** Adds the gain to the slices of a periodic part's derivative in the phase. */
  public void addToVelocity(TimeLayout layout, double[] slices) {
    int constant = layout.family() == SchemeFamily.FOURIER ? 1 : layout.slices();
    for (int k = 0; k < constant * turn.length; k++) {
      slices[k] += gain(k % turn.length);
    }
  }

  /** The turns in so many periods. */
  public Winding times(int periods) {
    return new Winding(turn, Arrays.stream(turns).map(count -> periods * count).toArray());
  }

  /** Whether each of so many parts of the period could hold whole turns. */
  public boolean divisibleBy(int parts) {
    return Arrays.stream(turns).allMatch(count -> count % parts == 0);
  }

  public Winding dividedBy(int parts) {
    return new Winding(turn, Arrays.stream(turns).map(count -> count / parts).toArray());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Winding that
        && Arrays.equals(turn, that.turn)
        && Arrays.equals(turns, that.turns);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(turn) + Arrays.hashCode(turns);
  }
}
