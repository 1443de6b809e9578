package org.floq.core.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.PulseFinder;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.VectorField;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.time.TimeBasis;

/**
 * A system in which each angle is replaced by a point (c, s) on the unit circle, so that a rotation
 * is a closed orbit like any other. c takes the angle's place, and the s follow the other unknowns.
 */
final class CircleEmbedding implements VectorField {
  private final Equations system;
  private final double[] turn;
  private final int[] angles;
  private final double attraction;

  /** The circles attract at the given rate, so that orbits on them are isolated. */
  CircleEmbedding(Equations system, double attraction) {
    this.system = system;
    this.attraction = attraction;
    turn = system.winding().turn();
    angles = IntStream.range(0, turn.length).filter(i -> turn[i] > 0).toArray();
  }

  @Override
  public int dimension() {
    return turn.length + angles.length;
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    System.arraycopy(system.rate(time, original(state)), 0, rate, 0, turn.length);
    for (int k = 0; k < angles.length; k++) {
      double c = state[angles[k]];
      double s = state[turn.length + k];
      double speed = rate[angles[k]] * 2 * Math.PI / turn[angles[k]];
      double pull = attraction * (1 - c * c - s * s) / 2;
      rate[angles[k]] = pull * c - speed * s;
      rate[turn.length + k] = pull * s + speed * c;
    }
  }

  @Override
  public boolean forced() {
    return system.forced();
  }

  @Override
  public PulseFinder pulses() {
    PulseFinder own = system.pulses();
    return new PulseFinder() {
      @Override
      public List<Double> within(double from, double to, DoubleFunction<double[]> path) {
        double[] start = original(path.apply(from));
        return own.within(from, to, time -> nearest(original(path.apply(time)), start));
      }

      @Override
      public double[] switches(double time, double[] state) {
        return own.switches(time, original(state));
      }
    };
  }

  @Override
  public VectorField with(String name, double value) {
    return new CircleEmbedding(system.with(name, value), attraction);
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return system.massMatrix().map(this::widened);
  }

  /** An angle's row and column of M are a multiple of the identity's. */
  private Matrix widened(Matrix mass) {
    Matrix wide = new FlexCompRowMatrix(dimension(), dimension());
    mass.forEach(entry -> wide.set(entry.row(), entry.column(), entry.get()));
    for (int k = 0; k < angles.length; k++) {
      wide.set(turn.length + k, turn.length + k, mass.get(angles[k], angles[k]));
    }
    return wide;
  }

  /** A state of the system as one of this. */
  double[] embedded(double[] state) {
    double[] wide = Arrays.copyOf(state, dimension());
    for (int k = 0; k < angles.length; k++) {
      double radians = 2 * Math.PI * state[angles[k]] / turn[angles[k]];
      wide[angles[k]] = Math.cos(radians);
      wide[turn.length + k] = Math.sin(radians);
    }
    return wide;
  }

  private double[] original(double[] wide) {
    double[] state = Arrays.copyOf(wide, turn.length);
    for (int k = 0; k < angles.length; k++) {
      double radians = Math.atan2(wide[turn.length + k], wide[angles[k]]);
      state[angles[k]] = radians * turn[angles[k]] / (2 * Math.PI);
    }
    return state;
  }

  /**
   * A piecewise orbit of this system as a guess in the target, with its turns counted.
   *
   * @param near a state within half a turn of which each angle starts
   */
  Solution unrolled(Solution orbit, Equations target, double[] near) {
    double[] phases = new TimeBasis(orbit.layout()).phases();
    double[][] states = new double[phases.length][];
    double[] first = nearest(original(orbit.at(0)), near);
    for (int s = 0; s < phases.length; s++) {
      double[] wide = Arrays.copyOfRange(orbit.slices(), s * dimension(), (s + 1) * dimension());
      states[s] = nearest(original(wide), s == 0 ? first : states[s - 1]);
    }
    int[] turns = new int[turn.length];
    for (int i : angles) {
      turns[i] = (int) Math.round((states[phases.length - 1][i] - first[i]) / turn[i]);
    }
    Winding winding = new Winding(turn, turns);
    double[] slices =
        IntStream.range(0, phases.length)
            .mapToObj(s -> winding.advance(states[s], -phases[s]))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return new Solution(target.wound(winding), orbit.layout(), orbit.period(), slices, Double.NaN);
  }

  private double[] nearest(double[] state, double[] near) {
    for (int i : angles) {
      state[i] += turn[i] * Math.rint((near[i] - state[i]) / turn[i]);
    }
    return state;
  }
}
