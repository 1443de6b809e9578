package org.floq.core.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;

/**
 * Components whose rate is proportional to themselves, as a population's is. Such a one may dip by
 * many orders of magnitude, and when it returns depends on its leading digits at the bottom. So it
 * is measured by its size at the time, not by its range.
 */
public final class ProportionalComponents {
  /** No dip is followed deeper than this. */
  public static final double DEEPEST = 1e-100;

  /** Each component costs one evaluation of f, so large systems are not searched. */
  private static final int MOST_TRIED = 200;

  private final Solution orbit;
  private final int slicesPerInterval;

  /** The largest size of each such component; 0 for the others. */
  private final double[] peak;

  public ProportionalComponents(Solution orbit, int slicesPerInterval) {
    this.orbit = orbit;
    this.slicesPerInterval = slicesPerInterval;
    int d = orbit.equations().dimension();
    peak = largest(0, orbit.layout().slices());
    double noise = ComponentScales.NOISE * Math.max(1, Arrays.stream(peak).max().orElseThrow());
    boolean[] proportional = proportional(orbit.equations(), Arrays.copyOf(orbit.slices(), d));
    Arrays.setAll(peak, i -> proportional[i] && peak[i] > noise && !fed(i) ? peak[i] : 0);
  }

  /** For each component, whether its rate vanishes with it, tried at a point beside a state. */
  public static boolean[] proportional(Equations equations, double[] state) {
    if (state.length > MOST_TRIED) {
      return new boolean[state.length];
    }
    double[] probe = new double[state.length];
    Arrays.setAll(probe, i -> state[i] + (1e-3 + 1e-2 * Math.abs(state[i])) / (1.7 + i));
    double[] usual = new double[state.length];
    double[] rate = new double[state.length];
    double time = 0.37;
    equations.evaluate(time, probe, usual);
    boolean[] proportional = new boolean[state.length];
    for (int i = 0; i < state.length; i++) {
      double kept = probe[i];
      probe[i] = 0;
      equations.evaluate(time, probe, rate);
      proportional[i] = rate[i] == 0 && usual[i] != 0;
      probe[i] = kept;
    }
    return proportional;
  }

  /** The size of each such component in an interval, against its peak; 1 for the others. */
  public double[] depth(int interval) {
    double[] depth = largest(interval * slicesPerInterval, (interval + 1) * slicesPerInterval);
    for (int i = 0; i < depth.length; i++) {
      depth[i] = peak[i] > 0 ? Math.max(DEEPEST, depth[i] / peak[i]) : 1;
    }
    return depth;
  }

  /** Whether a forcing adds to a component in some interval, as a pulse does that is mostly off. */
  private boolean fed(int component) {
    Equations equations = orbit.equations();
    if (!equations.forced()) {
      return false;
    }
    double[] state = Arrays.copyOf(orbit.slices(), equations.dimension());
    state[component] = 0;
    double[] mesh = orbit.layout().mesh();
    return IntStream.range(1, mesh.length)
        .mapToDouble(k -> (mesh[k - 1] + mesh[k]) / 2 * orbit.period())
        .anyMatch(time -> Math.abs(equations.rate(time, state)[component]) > 0);
  }

  private double[] largest(int fromSlice, int toSlice) {
    int d = orbit.equations().dimension();
    double[] largest = new double[d];
    for (int s = fromSlice * d; s < toSlice * d; s++) {
      largest[s % d] = Math.max(largest[s % d], Math.abs(orbit.slices()[s]));
    }
    return largest;
  }
}
