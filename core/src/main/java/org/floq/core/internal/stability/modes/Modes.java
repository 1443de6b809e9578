package org.floq.core.internal.stability.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;

/** Compares modes, and makes a spectrum of them. Complex vectors are real parts, then imaginary. */
public final class Modes {
  /** A neutral multiplier further than this from 1 discredits the others. */
  private static final double NEUTRAL_DEFECT = 2e-2;

  /** Two modes that both lie this close to the direction of the flow are a split double one. */
  private static final double PARALLEL = 0.999;

  /** A multiplier within this many of its residuals of 1 cannot be told from the neutral one. */
  private static final double UNRESOLVED = 10;

  private Modes() {}

  /** The cosine of the angle between two complex vectors, or the one and the other's conjugate. */
  public static double overlap(double[] a, double[] b, double[] weights) {
    int d = weights.length;
    double[] sums = new double[4];
    for (int i = 0; i < d; i++) {
      sums[0] += weights[i] * a[i] * b[i];
      sums[1] += weights[i] * a[d + i] * b[d + i];
      sums[2] += weights[i] * a[i] * b[d + i];
      sums[3] += weights[i] * a[d + i] * b[i];
    }
    double direct = Math.hypot(sums[0] + sums[1], sums[2] - sums[3]);
    double conjugate = Math.hypot(sums[0] - sums[1], sums[2] + sums[3]);
    return Math.max(direct, conjugate) / (size(a, weights) * size(b, weights));
  }

  public static double size(double[] vector, double[] weights) {
    double sum = 0;
    for (int k = 0; k < vector.length; k++) {
      sum += weights[k % weights.length] * vector[k] * vector[k];
    }
    return Math.sqrt(sum);
  }

  public static double[] join(double[] real, double[] imaginary) {
    double[] joined = Arrays.copyOf(real, 2 * real.length);
    System.arraycopy(imaginary, 0, joined, real.length, real.length);
    return joined;
  }

  /** A complex vector times a complex number. */
  public static double[] times(double re, double im, double[] vector) {
    int d = vector.length / 2;
    double[] result = new double[2 * d];
    for (int i = 0; i < d; i++) {
      result[i] = re * vector[i] - im * vector[d + i];
      result[d + i] = re * vector[d + i] + im * vector[i];
    }
    return result;
  }

  /** The spectrum of modes among which the neutral one is marked already. */
  public static Spectrum sorted(Solution orbit, List<Mode> modes, TimeLayout layout) {
    double defect =
        modes.stream()
            .filter(Mode::neutral)
            .mapToDouble(mode -> mode.distanceFromOne(orbit.period()))
            .findFirst()
            .orElse(orbit.equations().forced() ? 0 : 1);
    String warning =
        defect <= NEUTRAL_DEFECT
            ? null
            : String.format(
                Locale.ROOT,
                "The neutral multiplier is %.1e from 1: the period needs a finer resolution.",
                defect);
    List<Mode> ordered = modes.stream().sorted(Mode.BY_FALLING_GROWTH).toList();
    return new Spectrum(ordered, layout, warning);
  }

  /** The modes, with the shift along the orbit marked: near 1, and along the flow. */
  public static List<Mode> withNeutral(Solution orbit, List<Mode> modes) {
    if (orbit.equations().forced()) {
      return modes;
    }
    Sector sector = orbit.equations().stateSector();
    DoubleFunction<double[]> path = Resampling.smooth(orbit);
    double[] flow = Vectors.sum(1, path.apply(1e-5), -1, path.apply(-1e-5));
    double[] direction = Arrays.copyOf(flow, 2 * flow.length);
    Mode best = null;
    double bestScore = Double.POSITIVE_INFINITY;
    for (Mode mode : modes) {
      if (mode.sector().equals(sector.id())) {
        double overlap = overlap(mode.vector(), direction, sector.weights());
        double score = mode.distanceFromOne(orbit.period()) + 0.1 * (1 - overlap);
        if (score < bestScore && (!mode.pair() || overlap > PARALLEL || likeNeutral(mode, orbit))) {
          best = mode;
          bestScore = score;
        }
      }
    }
    List<Mode> marked = new ArrayList<>(modes);
    if (best != null) {
      marked.remove(best);
      // At a fold the double multiplier 1 may split into a pair; only its product is accurate.
      marked.add(real(best, best.pair() ? 0 : best.growth(), true));
      if (best.pair()) {
        marked.add(real(best, 2 * best.growth(), false));
      }
    }
    return marked;
  }

  private static Mode real(Mode mode, double growth, boolean neutral) {
    double rotation = mode.pair() ? 0 : mode.rotation();
    return new Mode(
        mode.sector(),
        growth,
        rotation,
        false,
        mode.frequency(),
        neutral,
        mode.residual(),
        mode.vector());
  }

  public static boolean likeNeutral(Mode mode, Solution orbit) {
    return mode.distanceFromOne(orbit.period()) < UNRESOLVED * mode.residual();
  }
}
