package org.floq.core.internal.stability.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/** Compares modes, and makes a spectrum of them. Complex vectors are real parts, then imaginary. */
public final class Modes {
  /** A neutral multiplier further than this from 1 discredits the others. */
  private static final double NEUTRAL_DEFECT = 2e-2;

  /** Two modes that both lie this close to the direction of the flow are a split double one. */
  static final double PARALLEL = 0.999;

  /** A multiplier within this many of its residuals of 1 cannot be told from the neutral one. */
  private static final double UNRESOLVED = 10;

  /** Multipliers within this many of their residuals of each other are copies of one. */
  public static final double SAME = 10;

  private static final int FREQUENCY_HARMONICS = 10;

  private Modes() {}

  /**
   * The mode of a multiplier, from the history of its vector's real part and, if it is complex,
   * imaginary part. A double real multiplier that errors have split into a pair gives two.
   */
  public static List<Mode> of(
      Sector sector,
      Optional<HalfPeriodSymmetry> symmetry,
      double period,
      Complex multiplier,
      double residual,
      List<PerturbationHistory> parts) {
    boolean pair = parts.size() > 1;
    double[] x = parts.get(0).start();
    double[] y = pair ? parts.get(1).start() : new double[x.length];
    double[] weights = sector.weights();
    if (pair
        && Math.abs(multiplier.getImaginary())
            <= SAME * Math.min(residual, 1e-3) * multiplier.norm()) {
      double[] zero = new double[x.length];
      double ratio = size(x, weights) / size(y, weights);
      if (overlap(join(x, zero), join(y, zero), weights) < PARALLEL
          && ratio < 100
          && ratio > 0.01) {
        Complex real = new Complex(multiplier.getReal(), 0);
        return parts.stream()
            .flatMap(part -> of(sector, symmetry, period, real, residual, List.of(part)).stream())
            .toList();
      }
    }
    double log = Math.log(multiplier.norm());
    double angle = Math.abs(multiplier.getArgument());
    HillMode harmonics =
        HillMode.of(parts.get(0), pair ? parts.get(1) : null, log, angle, FREQUENCY_HARMONICS);
    double frequency = harmonics.frequency(weights);
    return List.of(
        new Mode(
                sector.id(),
                log / period,
                angle / period,
                pair,
                frequency / period,
                false,
                residual,
                join(x, y))
            .withSymmetry(symmetry.map(half -> half.classify(parts)).orElse(sector.symmetry())));
  }

  /**
   * The first {@code count} multipliers with their copies, and all that are unstable or neutral.
   */
  public static List<Mode> leading(int count, List<Mode> modes, double period) {
    List<Mode> kept = new ArrayList<>();
    int listed = 0;
    for (Mode mode : modes.stream().sorted(Mode.BY_FALLING_GROWTH).toList()) {
      if (listed < count
          || mode.neutral()
          || mode.growth() > 0
          || kept.stream().anyMatch(other -> copies(mode, other, period))) {
        kept.add(mode);
        listed += mode.multiplicity();
      }
    }
    return kept;
  }

  /** Whether two modes have the same multiplier, for all that their residuals tell. */
  public static boolean copies(Mode a, Mode b, double period) {
    double distance = Math.hypot(a.growth() - b.growth(), a.rotation() - b.rotation()) * period;
    return a.sector().equals(b.sector()) && distance <= SAME * Math.max(a.residual(), b.residual());
  }

  /** The real part of an eigenpair's vector, and the imaginary part if it has one. */
  public static List<double[]> parts(Eigenpair pair) {
    int n = pair.vector().length / 2;
    double[] real = Arrays.copyOf(pair.vector(), n);
    return pair.im() == 0
        ? List.of(real)
        : List.of(real, Arrays.copyOfRange(pair.vector(), n, 2 * n));
  }

  /** The image of an eigenpair's vector, given by its {@link #parts}, less σ times the vector. */
  public static double[] defect(Eigenpair pair, List<double[]> images) {
    return Vectors.sum(1, join(images), -1, times(pair.re(), pair.im(), pair.vector()));
  }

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

  /** The complex vector with a real part and, if there is a second, an imaginary part. */
  public static double[] join(List<double[]> parts) {
    return join(parts.get(0), parts.size() > 1 ? parts.get(1) : new double[parts.get(0).length]);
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
            .orElse(0);
    String warning =
        NeutralMode.missing(orbit, modes)
            ? NeutralMode.NOT_FOUND
            : defect <= NEUTRAL_DEFECT
                ? null
                : String.format(
                    Locale.ROOT,
                    "The neutral multiplier is %.1e from 1: the period needs a finer resolution.",
                    defect);
    List<Mode> ordered = modes.stream().sorted(Mode.BY_FALLING_GROWTH).toList();
    return new Spectrum(ordered, layout, warning);
  }

  public static boolean likeNeutral(Mode mode, Solution orbit) {
    return mode.distanceFromOne(orbit.period()) < UNRESOLVED * mode.residual();
  }
}
