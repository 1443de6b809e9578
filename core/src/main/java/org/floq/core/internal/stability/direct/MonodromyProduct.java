package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.internal.spacetime.IntervalEquations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseRows;
import org.floq.krylov.spi.periodic.PeriodicEigenvector;
import org.floq.krylov.spi.periodic.PeriodicSchur;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;

/** The map over one period, kept as a sequence of steps, and its modes. */
final class MonodromyProduct {

  private final Sector sector;
  private final double period;
  private final List<TransitionStep> steps;
  private final double[] starts;
  private final TimeElement element;
  private final double[] units;
  private final PeriodicSchur schur;
  private final boolean deflated;

  /**
   * If the first step has a flow direction, that is split off as the first of the {@link #values}.
   *
   * @param element that of the steps
   * @param units those of the steps' maps
   */
  MonodromyProduct(
      Solution orbit, List<TransitionStep> steps, TimeElement element, double[] units, int rank) {
    sector = orbit.equations().stateSector();
    period = orbit.period();
    this.steps = steps;
    this.element = element;
    this.units = units;
    starts = steps.stream().mapToDouble(TransitionStep::start).toArray();
    deflated = steps.get(0).flow().length > 0;
    schur =
        new PeriodicSchur(
            steps.stream().map(TransitionStep::map).toArray(double[][][]::new),
            rank,
            deflated
                ? steps.stream().map(TransitionStep::flow).toArray(double[][]::new)
                : new double[0][]);
  }

  List<ProductEigenvalue> values() {
    return schur.values();
  }

  /** A mode for each of the {@link #values}. */
  List<Mode> modes() {
    List<ProductEigenvalue> values = values();
    double[] norms = new double[steps.size()];
    double[][][] columns = new double[steps.size()][][];
    for (int k = 0; k < norms.length; k++) {
      columns[k] = DenseRows.transposed(steps.get(k).map());
      for (double[] column : columns[k]) {
        norms[k] += Vectors.dot(column, column);
      }
    }
    PeriodicEigenvector[] chains = new PeriodicEigenvector[values.size()];
    double[] residuals = new double[chains.length];
    IntervalEquations.forEach(
        sector,
        chains.length,
        i -> {
          chains[i] = schur.chain(values.get(i), false);
          residuals[i] = residual(chains[i], columns, norms);
        });
    int[] harmonics = new DominantHarmonic(steps, element, values, chains).strongest(sector, units);
    List<Mode> modes = new ArrayList<>();
    for (int i = 0; i < chains.length; i++) {
      modes.add(mode(values.get(i), chains[i], harmonics[i], residuals[i]));
    }
    return modes;
  }

  private Mode mode(
      ProductEigenvalue value, PeriodicEigenvector chain, int harmonic, double residual) {
    double[] vector = new double[2 * units.length];
    for (int i = 0; i < units.length; i++) {
      vector[i] = chain.real()[0][i] * units[i];
      vector[units.length + i] = chain.imaginary()[0][i] * units[i];
    }
    if (!Double.isFinite(Vectors.dot(vector, vector))) {
      // The mode spans more than the range of a double; its exponent does not suffer from that.
      Arrays.setAll(vector, i -> i == 0 ? 1 : 0);
    }
    Vectors.normalise(vector);
    return new Mode(
        sector.id(),
        value.logModulus() / period,
        value.angle() / period,
        value.pair(),
        Math.abs(value.angle() + 2 * Math.PI * harmonic) / period,
        deflated && value.block() == 0,
        residual,
        vector);
  }

  /** A real mode without its growth. Next to the neutral one, also without its drift along it. */
  DoubleFunction<double[]> shape(ProductEigenvalue value) {
    boolean drifts =
        deflated
            && value.block() > 0
            && Math.hypot(value.logModulus(), value.angle()) < SchurFloquet.NEAR_ONE;
    PeriodicEigenvector chain = schur.chain(value, drifts);
    ProductEigenvalue neutral = values().get(0);
    PeriodicEigenvector flow = schur.chain(neutral, false);
    double[] end = chain.real()[steps.size()];
    double drift = drifts ? Vectors.dot(flow.real()[0], end) : 0;
    return phase -> {
      double[] x = at(value, chain, phase);
      if (drifts) {
        Vectors.combine(1, x, -drift * phase, at(neutral, flow, phase), x);
      }
      return x;
    };
  }

  /** The real part of a chain at a phase, divided by its growth. */
  private double[] at(ProductEigenvalue value, PeriodicEigenvector chain, double phase) {
    int found = Arrays.binarySearch(starts, phase);
    int k = Math.max(0, found >= 0 ? found : -found - 2);
    TransitionStep step = steps.get(k);
    double[] weights = element.valueAt((phase - step.start()) / step.length());
    double scale = Math.exp(chain.logScale()[k] - phase * value.logModulus());
    double[] x = new double[units.length];
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; i < x.length; i++) {
        x[i] += scale * units[i] * weights[j] * Vectors.dot(step.maps()[j][i], chain.real()[k]);
      }
    }
    return x;
  }

  /**
   * The largest |A_k v_k - v_{k+1}| / (|A_k| |v_k| + |v_{k+1}|) over the steps; at most 1.
   *
   * @param columns those of each A_k
   * @param norms the squares of |A_k|
   */
  private static double residual(PeriodicEigenvector chain, double[][][] columns, double[] norms) {
    double worst = 0;
    for (int k = 0; k < norms.length; k++) {
      double gain = Math.exp(chain.logScale()[k + 1] - chain.logScale()[k]);
      double defect = 0;
      double before = 0;
      double after = 0;
      for (double[][] part : new double[][][] {chain.real(), chain.imaginary()}) {
        double[] difference = Vectors.scaled(-gain, part[k + 1]);
        after += Vectors.dot(difference, difference);
        DenseRows.addCombination(part[k], columns[k], 0, difference);
        defect += Vectors.dot(difference, difference);
        before += Vectors.dot(part[k], part[k]);
      }
      worst =
          Math.max(worst, Math.sqrt(defect) / (Math.sqrt(norms[k] * before) + Math.sqrt(after)));
    }
    return Double.isNaN(worst) ? 1 : worst;
  }
}
