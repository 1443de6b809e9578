package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.eigen.ArnoldiOptions;
import org.floq.krylov.spi.eigen.Arpack;
import org.floq.krylov.spi.eigen.RitzValue;

/**
 * ARPACK on a {@link CollocationPropagator}. An error in a late product harms the result only in
 * proportion to the residual still left, so the inner solves are relaxed as the iteration
 * converges.
 */
final class MonodromyArnoldi {
  private static final int LEAST_BASIS = 120;
  private static final int MOST_PRODUCTS = 1500;
  private static final double LOOSEST = 1e-2;
  private static final double RELAXATION = 0.05;
  private static final double SPOILT = 10;

  /** The first multiplier that is not wanted must have emerged this well, or one may be hiding. */
  private static final double GUARD = 2e-2;

  /** Ritz vectors with less overlap than this with a start made of true modes are none of them. */
  private static final double TRACE_OVERLAP = 3e-3;

  private static final int FREQUENCY_HARMONICS = 10;

  private final CollocationPropagator propagator;
  private final Sector sector;
  private final double period;
  private final double tolerance;
  private final double[] scale;
  private List<Integer> chosen = List.of();
  private double relaxation;
  private double tightest;
  private double innerTolerance;
  private int products;

  /** The Ritz values to keep, and whether it is safe to stop once those have converged. */
  private record Choice(List<Integer> indices, boolean complete) {}

  MonodromyArnoldi(CollocationPropagator propagator, double period, double tolerance) {
    this.propagator = propagator;
    this.period = period;
    this.tolerance = tolerance;
    sector = propagator.sector();
    scale = Arrays.stream(sector.weights()).map(Math::sqrt).toArray();
  }

  /**
   * The modes of this sector that are unstable or among the {@code count} leading ones, given the
   * modes of other sectors.
   */
  List<Mode> leading(int count, List<Mode> others) {
    SplittableRandom random = new SplittableRandom(1);
    double[] noise = random.doubles(scale.length, -1, 1).toArray();
    // One rough product strips the stiff modes, which make up most of a random vector.
    double[] start = propagator.advance(unscaled(noise, 0), LOOSEST).end();
    return iterate(count, start, values -> chooseLeading(values, count, others));
  }

  /** The modes of this discretisation that correspond to known ones, and no others. */
  List<Mode> matching(List<Mode> guides) {
    double[] start = new double[scale.length];
    for (Mode guide : guides) {
      double size = Modes.size(guide.vector(), sector.weights());
      Vectors.combine(1, start, 1 / size, guide.vector(), start);
    }
    return iterate(2 * guides.size(), start, values -> chooseNearest(values, guides));
  }

  /** Relaxed solves can spoil a mode that emerges late; its true residual shows when they have. */
  private List<Mode> iterate(int count, double[] start, Function<List<RitzValue>, Choice> chooser) {
    relaxation = RELAXATION;
    tightest = tolerance;
    List<Mode> modes = run(count, start, chooser);
    if (modes.stream().allMatch(mode -> mode.residual() <= SPOILT * tolerance)) {
      return modes;
    }
    relaxation = 0;
    tightest = tolerance / SPOILT;
    return run(count, start, chooser);
  }

  private List<Mode> run(int count, double[] start, Function<List<RitzValue>, Choice> chooser) {
    innerTolerance = tightest;
    products = 0;
    double[] scaled = new double[start.length];
    Arrays.setAll(scaled, i -> start[i] * scale[i]);
    int basis = Math.max(LEAST_BASIS, 6 * count);
    int kept = Math.max(1, Math.min(basis / 3, scale.length - 3));
    List<Eigenpair> pairs =
        Arpack.largestReal(
            this::multiply,
            scale.length,
            new ArnoldiOptions(kept, basis, 0, scaled),
            values -> converged(values, chooser.apply(values)));
    List<Mode> modes = new ArrayList<>();
    for (int index : chosen) {
      modes.add(mode(pairs.get(index)));
    }
    return modes;
  }

  private boolean converged(List<RitzValue> values, Choice choice) {
    chosen = choice.indices();
    double worst = chosen.stream().mapToDouble(i -> values.get(i).residual()).max().orElse(0);
    double relaxed = choice.complete() && worst > 0 ? relaxation * tolerance / worst : 0;
    innerTolerance = Math.max(tightest, Math.min(LOOSEST, relaxed));
    return choice.complete() && worst <= tolerance;
  }

  private void multiply(double[] in, double[] out) {
    if (++products > MOST_PRODUCTS) {
      throw new ConvergenceException(
          "The multipliers had not converged after " + MOST_PRODUCTS + " periods. Ask for fewer");
    }
    double[] end = propagator.advance(unscaled(in, 0), innerTolerance).end();
    Arrays.setAll(out, i -> end[i] * scale[i]);
  }

  private Choice chooseLeading(List<RitzValue> values, int count, List<Mode> others) {
    List<Double> moduli = new ArrayList<>();
    for (RitzValue value : values) {
      IntStream.range(0, value.im() > 0 ? 2 : 1).forEach(i -> moduli.add(value.modulus()));
    }
    for (Mode mode : others) {
      IntStream.range(0, mode.multiplicity())
          .forEach(i -> moduli.add(Math.exp(mode.growth() * period)));
    }
    moduli.sort(Comparator.reverseOrder());
    double least = Math.min(1 - 1e-3, moduli.get(Math.min(count, moduli.size()) - 1));
    int wanted = (int) values.stream().filter(value -> value.modulus() >= least).count();
    // Multipliers below the noise of the inner solves cannot be had.
    double noise = 1e3 * tolerance * values.get(0).modulus();
    wanted = (int) values.stream().limit(wanted).filter(value -> value.modulus() > noise).count();
    boolean complete =
        wanted < values.size()
            ? values.get(wanted).residual() <= GUARD
                || (products > count && values.get(wanted).modulus() <= noise)
            : products >= scale.length;
    return new Choice(IntStream.range(0, wanted).boxed().toList(), complete);
  }

  private Choice chooseNearest(List<RitzValue> values, List<Mode> guides) {
    List<Integer> indices = new ArrayList<>();
    for (Mode guide : guides) {
      double modulus = Math.exp(guide.growth() * period);
      double re = modulus * Math.cos(guide.rotation() * period);
      double im = modulus * Math.sin(guide.rotation() * period);
      IntStream.range(0, values.size())
          .boxed()
          .filter(i -> !indices.contains(i) && values.get(i).overlap() >= TRACE_OVERLAP)
          .min(
              Comparator.comparingDouble(
                  i -> Math.hypot(values.get(i).re() - re, values.get(i).im() - im)))
          .ifPresent(indices::add);
    }
    return new Choice(indices, indices.size() == guides.size());
  }

  /**
   * Carries a Ritz vector through the period once more, for its frequency and its true residual.
   */
  private Mode mode(Eigenpair pair) {
    int d = scale.length;
    boolean complex = pair.im() > 0;
    double[] x = unscaled(pair.vector(), 0);
    double[] y = unscaled(pair.vector(), d);
    PerturbationHistory real = propagator.advance(x, tightest);
    PerturbationHistory imaginary = complex ? propagator.advance(y, tightest) : null;
    double[] vector = Modes.join(x, y);
    double[] image = Modes.join(real.end(), imaginary == null ? new double[d] : imaginary.end());
    double modulus = Math.hypot(pair.re(), pair.im());
    double[] defect = Vectors.sum(1, image, -1, Modes.times(pair.re(), pair.im(), vector));
    double residual = Modes.size(defect, sector.weights()) / modulus;
    double angle = Math.abs(Math.atan2(pair.im(), pair.re()));
    HillMode harmonics =
        HillMode.of(real, imaginary, Math.log(modulus), angle, FREQUENCY_HARMONICS);
    double frequency = harmonics.frequency(sector.weights());
    return new Mode(
        sector.id(),
        Math.log(modulus) / period,
        angle / period,
        complex,
        frequency / period,
        false,
        residual,
        vector);
  }

  private double[] unscaled(double[] vector, int offset) {
    double[] result = new double[scale.length];
    Arrays.setAll(result, i -> vector[offset + i] / scale[i]);
    return result;
  }
}
