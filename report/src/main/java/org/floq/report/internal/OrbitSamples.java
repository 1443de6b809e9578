package org.floq.report.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.TimeLayout;

/**
 * An orbit of an ODE over one closed period, sampled most densely where it is fastest.
 *
 * @param series one row for each variable, then one for each aux quantity
 */
record OrbitSamples(double[] times, double[][] series) {
  private static final int FEWEST_SAMPLES = 500;

  /** Samples the first few variables and the first few aux quantities. */
  static OrbitSamples of(Solution orbit, int variables, int auxiliaries) {
    double[] phases = phases(orbit.layout());
    double[] times = Arrays.stream(phases).map(phase -> phase * orbit.period()).toArray();
    double[][] series = new double[variables + auxiliaries][phases.length];
    DoubleFunction<double[]> path = orbit.path();
    for (int k = 0; k < phases.length; k++) {
      double[] state = path.apply(phases[k]);
      double[] extra =
          auxiliaries == 0
              ? state
              : ((OdeEquations) orbit.equations()).auxiliaryValues(times[k], state);
      for (int i = 0; i < series.length; i++) {
        series[i][k] = i < variables ? state[i] : extra[i - variables];
      }
    }
    return new OrbitSamples(times, series);
  }

  private static double[] phases(TimeLayout layout) {
    double[] mesh = layout.mesh();
    int each = Math.max(2 * layout.slices(), FEWEST_SAMPLES) / layout.intervals();
    double[] phases = new double[each * layout.intervals() + 1];
    for (int k = 0; k < phases.length - 1; k++) {
      int interval = k / each;
      phases[k] = mesh[interval] + (mesh[interval + 1] - mesh[interval]) * (k % each) / each;
    }
    phases[phases.length - 1] = 1;
    return phases;
  }
}
