package org.floq.core.spi.model;

import org.floq.core.spi.time.ChebyshevLobatto;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;

/**
 * How fast an orbit's time discretisation converges, on one interval.
 *
 * @param error the estimated size of what the scheme leaves out, relative to the oscillation
 * @param ratio the factor by which one more Fourier or Chebyshev coefficient reduces it
 */
public record CoefficientDecay(TimeLayout layout, double error, double ratio) {
  /** Coefficients this far below the state's size are rounding noise. */
  private static final double NOISE = 1e-14;

  public static CoefficientDecay of(Solution orbit) {
    TimeLayout layout = orbit.layout();
    TimeAverage average = TimeAverage.of(orbit);
    double noise = NOISE * average.norm(orbit.slices());
    double amplitude =
        Math.max(average.norm(average.oscillation(orbit.slices())), orbit.winding().sweep());
    if (amplitude <= noise) {
      return new CoefficientDecay(layout, 0, 0);
    }
    if (layout.family() == SchemeFamily.FD) {
      return new CoefficientDecay(layout, differenceError(orbit, average), 0);
    }
    double[] sizes = coefficients(orbit);
    int last = sizes.length - 1;
    int middle = last / 2;
    // Symmetry can empty every other coefficient, so each is taken together with the one before.
    double tail = Math.hypot(sizes[last], last > 1 ? sizes[last - 1] : 0);
    double body = middle > 1 ? Math.hypot(sizes[middle], sizes[middle - 1]) : sizes[1];
    double ratio = last < 4 ? 0.5 : Math.min(0.97, Math.pow(tail / body, 1.0 / (last - middle)));
    return new CoefficientDecay(
        layout, tail <= noise ? 0 : tail * ratio * ratio / amplitude, ratio);
  }

  /** The size of each harmonic or Chebyshev coefficient, from the mean upwards. */
  public static double[] coefficients(Solution orbit) {
    int n = orbit.layout().resolution();
    int d = orbit.equations().dimension();
    TimeAverage average = TimeAverage.of(orbit);
    double[] slices = orbit.slices();
    double[] sizes = new double[n + 1];
    for (int k = 0; k <= n; k++) {
      if (orbit.layout().family() == SchemeFamily.FOURIER) {
        double cosine = k == 0 ? 0 : average.sliceDot(slices, slices, 2 * k - 1);
        double sine = average.sliceDot(slices, slices, 2 * k);
        sizes[k] = Math.sqrt((cosine + sine) / (k == 0 ? 1 : 2));
        continue;
      }
      double[] coefficient = new double[d];
      double[] weights = ChebyshevLobatto.coefficient(n, k);
      for (int j = 0; j <= n; j++) {
        // The first and the last coefficient count double, as in the primed sum.
        double weight = weights[j] * (k % n == 0 ? 2 : 1);
        for (int i = 0, at = Math.floorMod(j - 1, n) * d; i < d; i++) {
          coefficient[i] += weight * slices[at + i];
        }
      }
      sizes[k] = Math.sqrt(average.sliceDot(coefficient, coefficient, 0));
    }
    return sizes;
  }

  /** The trapezoidal rule's relative error: the third difference over twelve times the first. */
  private static double differenceError(Solution orbit, TimeAverage average) {
    int d = orbit.equations().dimension();
    double[] first = difference(orbit.slices(), d);
    // A rotation's own steps count as motion too.
    double[] gain = new double[first.length];
    orbit.winding().addToVelocity(orbit.layout(), gain);
    double[] steps = Vectors.sum(1, first, 1.0 / orbit.layout().slices(), gain);
    return average.norm(difference(difference(first, d), d)) / (12 * average.norm(steps));
  }

  private static double[] difference(double[] slices, int d) {
    double[] next = new double[slices.length];
    System.arraycopy(slices, d, next, 0, slices.length - d);
    System.arraycopy(slices, 0, next, slices.length - d, d);
    return Vectors.sum(1, next, -1, slices);
  }

  /** The resolution that should just meet a tolerance, within a factor 2 of the present one. */
  public int resolutionFor(double tolerance) {
    int n = layout.resolution();
    double wanted =
        layout.family() == SchemeFamily.FD
            ? n * Math.sqrt(error / tolerance)
            : error == 0 ? n : n + Math.log(tolerance / error) / Math.log(ratio);
    return (int) Math.ceil(Math.max(n / 2.0, Math.min(2.0 * n, wanted)));
  }
}
