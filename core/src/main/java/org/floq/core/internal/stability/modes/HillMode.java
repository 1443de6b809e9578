package org.floq.core.internal.stability.modes;

import java.util.Arrays;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.TimeMatrix;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.ComplexVectors;
import org.jspecify.annotations.Nullable;

/**
 * A Floquet mode as exp(λ t) Σ c_k exp(2πikt), k = -N..N, with t the phase.
 *
 * @param coefficients the real and then the imaginary part of each c_k in turn
 */
public record HillMode(int count, double lambdaRe, double lambdaIm, double[] coefficients) {
  /**
   * From the history over one period of the mode's real part and, if it has one, imaginary part.
   */
  public static HillMode of(
      PerturbationHistory real,
      @Nullable PerturbationHistory imaginary,
      double re,
      double im,
      int count) {
    SchemeMatrices scheme = SchemeMatrices.hill(count, true, re, im);
    int d = real.start().length;
    double[] periodic = new double[scheme.nodes().length * d];
    for (int j = 0; j < scheme.nodes().length; j += 2) {
      double t = scheme.nodes()[j];
      double[] x = real.at(t);
      double[] y = imaginary == null ? new double[d] : imaginary.at(t);
      double cos = Math.exp(-re * t) * Math.cos(im * t);
      double sin = Math.exp(-re * t) * Math.sin(im * t);
      for (int i = 0; i < d; i++) {
        periodic[j * d + i] = cos * x[i] + sin * y[i];
        periodic[(j + 1) * d + i] = cos * y[i] - sin * x[i];
      }
    }
    double[] coefficients = new double[scheme.slices() * d];
    TimeMatrix analysis = scheme.fromNodes();
    if (analysis != null) {
      analysis.apply(periodic, coefficients, d);
    }
    return new HillMode(count, re, im, coefficients);
  }

  int dimension() {
    return coefficients.length / (4 * count + 2);
  }

  /** The size of the angular frequency, per unit phase, that carries most of the mode. */
  public double frequency(double[] weights) {
    TimeAverage sizes = new TimeAverage(TimeLayout.STEADY, weights);
    int best = 0;
    double most = 0;
    for (int k = 0; k <= 2 * count; k++) {
      double energy =
          sizes.sliceDot(coefficients, coefficients, 2 * k)
              + sizes.sliceDot(coefficients, coefficients, 2 * k + 1);
      if (energy > most) {
        most = energy;
        best = k;
      }
    }
    return Math.abs(lambdaIm + 2 * Math.PI * (best - count));
  }

  /** The mode at phase 0: real parts, then imaginary parts. */
  public double[] start() {
    return at(0);
  }

  /** The sum of the harmonics at a phase, without the factor exp(λ t). */
  public double[] at(double phase) {
    int width = 2 * dimension();
    double[] sum = new double[width];
    for (int k = -count; k <= count; k++) {
      double angle = 2 * Math.PI * k * phase;
      ComplexVectors.add(
          Math.cos(angle),
          Math.sin(angle),
          Arrays.copyOfRange(coefficients, (k + count) * width, (k + count + 1) * width),
          sum);
    }
    return sum;
  }

  /** The same mode with fewer or more harmonics. */
  public HillMode resized(int other) {
    int width = 2 * dimension();
    double[] resized = new double[(2 * other + 1) * width];
    int kept = Math.min(count, other);
    System.arraycopy(
        coefficients,
        (count - kept) * width,
        resized,
        (other - kept) * width,
        (2 * kept + 1) * width);
    return new HillMode(other, lambdaRe, lambdaIm, resized);
  }

  /** The coefficients followed by λ, as the unknowns of Newton's method. */
  public double[] unknowns() {
    double[] z = Arrays.copyOf(coefficients, coefficients.length + 2);
    z[coefficients.length] = lambdaRe;
    z[coefficients.length + 1] = lambdaIm;
    return z;
  }

  /**
   * The imaginary part about which to expand a mode: the principal value, unless the mode's own
   * frequency would then lie in the outer half of the harmonics.
   */
  public static double centre(Mode mode, Solution orbit) {
    double spacing = 2 * Math.PI / orbit.period();
    double above = (mode.frequency() - mode.rotation()) / spacing;
    double below = (-mode.frequency() - mode.rotation()) / spacing;
    double turns =
        Math.rint(
            Math.abs(above - Math.rint(above)) <= Math.abs(below - Math.rint(below))
                ? above
                : below);
    boolean inside = Math.abs(turns) <= Math.max(1, orbit.layout().resolution() / 2);
    return mode.rotation() + (inside ? 0 : turns * spacing);
  }
}
