package org.floq.core.internal.stability.direct;

import java.util.Arrays;
import java.util.List;
import org.floq.core.internal.spacetime.IntervalEquations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseRows;
import org.floq.krylov.spi.periodic.PeriodicEigenvector;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;

/**
 * Finds which harmonic carries most of each Floquet mode's periodic factor. All modes are sampled
 * and transformed together, one variable at a time, so that the inner loops run over the modes.
 */
final class DominantHarmonic {
  private static final int MOST_SAMPLES = 1 << 14;

  private final List<TransitionStep> steps;
  private final int modes;
  private final int samples;

  /** For each step and variable, the real parts of all modes and then their imaginary parts. */
  private final double[][][] starts;

  /** For each sample its step, and the weights of that step's points. */
  private final int[] stepOf;

  private final double[][] weights;

  /** For each sample and mode, the factor that takes away the mode's growth and its rotation. */
  private final double[][] factorReal;

  private final double[][] factorImaginary;

  /** exp(-2πij/n) for the n samples. */
  private final double[] cosine;

  private final double[] sine;

  DominantHarmonic(
      List<TransitionStep> steps,
      TimeElement element,
      List<ProductEigenvalue> values,
      PeriodicEigenvector[] chains) {
    this.steps = steps;
    modes = chains.length;
    int wanted = Math.max(Math.max(16, 2 * element.points().length), 2 * steps.size());
    samples = Math.min(MOST_SAMPLES, 2 * Integer.highestOneBit(wanted - 1));
    stepOf = new int[samples];
    weights = new double[samples][];
    cosine = new double[samples];
    sine = new double[samples];
    for (int s = 0, k = 0; s < samples; s++) {
      while (k + 1 < steps.size() && steps.get(k + 1).start() <= phase(s)) {
        k++;
      }
      stepOf[s] = k;
      weights[s] = element.valueAt((phase(s) - steps.get(k).start()) / steps.get(k).length());
      cosine[s] = Math.cos(2 * Math.PI * s / samples);
      sine[s] = -Math.sin(2 * Math.PI * s / samples);
    }
    starts = new double[steps.size()][steps.get(0).map().length][2 * modes];
    factorReal = new double[samples][modes];
    factorImaginary = new double[samples][modes];
    for (int mode = 0; mode < modes; mode++) {
      insert(mode, values.get(mode), chains[mode]);
    }
  }

  /**
   * For each mode the k, of either sign, whose term exp(2πikt) has the largest weighted norm.
   *
   * @param units those of the steps' maps
   */
  int[] strongest(Sector sector, double[] units) {
    double[][][] parts = new double[units.length][][];
    IntervalEquations.forEach(sector, units.length, i -> parts[i] = power(i));
    double[] importance = sector.weights();
    double[][] power = new double[samples][modes];
    for (int i = 0; i < units.length; i++) {
      for (int s = 0; s < samples; s++) {
        Vectors.add(importance[i] * units[i] * units[i], parts[i][s], power[s]);
      }
    }
    int[] harmonics = new int[modes];
    for (int mode = 0; mode < modes; mode++) {
      int best = 0;
      for (int s = 1; s < samples; s++) {
        best = power[s][mode] > power[best][mode] ? s : best;
      }
      int k = Integer.reverse(best) >>> (Integer.numberOfLeadingZeros(samples) + 1);
      harmonics[mode] = k < samples / 2 ? k : k - samples;
    }
    return harmonics;
  }

  private double phase(int sample) {
    return (sample + 0.5) / samples;
  }

  private void insert(int mode, ProductEigenvalue value, PeriodicEigenvector chain) {
    double peak = 0;
    for (int k = 0; k < starts.length; k++) {
      peak = Math.max(peak, chain.logScale()[k] - steps.get(k).start() * value.logModulus());
      for (int i = 0; i < starts[k].length; i++) {
        starts[k][i][mode] = chain.real()[k][i];
        starts[k][i][modes + mode] = value.pair() ? chain.imaginary()[k][i] : 0;
      }
    }
    for (int s = 0; s < samples; s++) {
      double scale = Math.exp(chain.logScale()[stepOf[s]] - phase(s) * value.logModulus() - peak);
      factorReal[s][mode] = scale * Math.cos(value.angle() * phase(s));
      factorImaginary[s][mode] = -scale * Math.sin(value.angle() * phase(s));
    }
  }

  /** The squared Fourier coefficients of one variable, by harmonic and mode. */
  private double[][] power(int variable) {
    double[][] re = new double[samples][];
    double[][] im = new double[samples][];
    double[][] rows = new double[weights[0].length][];
    for (int s = 0; s < samples; s++) {
      double[][][] maps = steps.get(stepOf[s]).maps();
      for (int j = 0; j < rows.length; j++) {
        rows[j] = maps[j][variable];
      }
      double[] both =
          DenseRows.combination(DenseRows.combination(weights[s], rows), starts[stepOf[s]]);
      re[s] = Arrays.copyOf(both, modes);
      im[s] = Arrays.copyOfRange(both, modes, 2 * modes);
      multiply(factorReal[s], factorImaginary[s], re[s], im[s]);
    }
    // The fast Fourier transform in place, which leaves the indices with their bits reversed.
    for (int half = samples / 2; half > 0; half /= 2) {
      for (int a = 0; a < samples; a++) {
        if ((a & half) == 0) {
          butterfly(re, im, a, a + half, (a & (half - 1)) * (samples / 2 / half));
        }
      }
    }
    for (int s = 0; s < samples; s++) {
      for (int mode = 0; mode < modes; mode++) {
        re[s][mode] = re[s][mode] * re[s][mode] + im[s][mode] * im[s][mode];
      }
    }
    return re;
  }

  private static void multiply(double[] byReal, double[] byImaginary, double[] re, double[] im) {
    for (int i = 0; i < re.length; i++) {
      double real = byReal[i] * re[i] - byImaginary[i] * im[i];
      im[i] = byReal[i] * im[i] + byImaginary[i] * re[i];
      re[i] = real;
    }
  }

  private void butterfly(double[][] re, double[][] im, int a, int b, int turn) {
    for (int mode = 0; mode < modes; mode++) {
      double x = re[a][mode] - re[b][mode];
      double y = im[a][mode] - im[b][mode];
      re[a][mode] += re[b][mode];
      im[a][mode] += im[b][mode];
      re[b][mode] = x * cosine[turn] - y * sine[turn];
      im[b][mode] = x * sine[turn] + y * cosine[turn];
    }
  }
}
