package org.floq.core.internal.stability.direct;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.periodic.PeriodicEigenvector;
import org.floq.krylov.spi.periodic.PeriodicSchur;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;

/** The map over one period, kept as a sequence of steps, and its modes. */
final class MonodromyProduct {
  private static final int MOST_SAMPLES = 1 << 14;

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

  Mode mode(ProductEigenvalue value) {
    PeriodicEigenvector chain = schur.chain(value, false);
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
        Math.abs(value.angle() + 2 * Math.PI * harmonic(value, chain)) / period,
        deflated && value.block() == 0,
        residual(chain),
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
      double[] x = at(value, chain, chain.real(), phase, 0);
      if (drifts) {
        Vectors.combine(1, x, -drift * phase, at(neutral, flow, flow.real(), phase, 0), x);
      }
      return x;
    };
  }

  /** One part of a chain at a phase, divided by its growth and by exp(logUnit). */
  private double[] at(
      ProductEigenvalue value,
      PeriodicEigenvector chain,
      double[][] part,
      double phase,
      double logUnit) {
    int found = Arrays.binarySearch(starts, phase);
    int k = Math.max(0, found >= 0 ? found : -found - 2);
    TransitionStep step = steps.get(k);
    double[] weights = element.valueAt((phase - step.start()) / step.length());
    double scale = Math.exp(chain.logScale()[k] - phase * value.logModulus() - logUnit);
    double[] x = new double[units.length];
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; i < x.length; i++) {
        x[i] += scale * units[i] * weights[j] * Vectors.dot(step.maps()[j][i], part[k]);
      }
    }
    return x;
  }

  /** The strongest harmonic of the mode's periodic factor. */
  private int harmonic(ProductEigenvalue value, PeriodicEigenvector chain) {
    int wanted = Math.max(Math.max(16, 2 * element.points().length), 2 * steps.size());
    int n = Math.min(MOST_SAMPLES, 2 * Integer.highestOneBit(wanted - 1));
    double peak = 0;
    for (int k = 0; k < starts.length; k++) {
      peak = Math.max(peak, chain.logScale()[k] - starts[k] * value.logModulus());
    }
    double[][] real = new double[units.length][n];
    double[][] imaginary = new double[units.length][n];
    double[] none = new double[units.length];
    for (int s = 0; s < n; s++) {
      double phase = (s + 0.5) / n;
      double[] x = at(value, chain, chain.real(), phase, peak);
      double[] y = value.pair() ? at(value, chain, chain.imaginary(), phase, peak) : none;
      double cosine = Math.cos(value.angle() * phase);
      double sine = Math.sin(value.angle() * phase);
      for (int i = 0; i < x.length; i++) {
        real[i][s] = cosine * x[i] + sine * y[i];
        imaginary[i][s] = cosine * y[i] - sine * x[i];
      }
    }
    return DominantHarmonic.strongest(real, imaginary, sector.weights());
  }

  /** The largest |A_k v_k - v_{k+1}| / (|A_k| |v_k| + |v_{k+1}|) over the steps; at most 1. */
  private double residual(PeriodicEigenvector chain) {
    double worst = 0;
    for (int k = 0; k < steps.size(); k++) {
      double[][] map = steps.get(k).map();
      double gain = Math.exp(chain.logScale()[k + 1] - chain.logScale()[k]);
      double defect = 0;
      double norm = 0;
      double before = 0;
      double after = 0;
      for (int i = 0; i < map.length; i++) {
        norm += Vectors.dot(map[i], map[i]);
        for (double[][] part : List.of(chain.real(), chain.imaginary())) {
          double next = gain * part[k + 1][i];
          double difference = Vectors.dot(map[i], part[k]) - next;
          defect += difference * difference;
          before += part[k][i] * part[k][i];
          after += next * next;
        }
      }
      worst = Math.max(worst, Math.sqrt(defect) / (Math.sqrt(norm * before) + Math.sqrt(after)));
    }
    return Double.isNaN(worst) ? 1 : worst;
  }
}
