package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.internal.spacetime.WeightedCoordinates;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.eigen.ArnoldiOptions;
import org.floq.krylov.spi.eigen.Arpack;
import org.floq.krylov.spi.eigen.HiddenEigenvalues;
import org.floq.krylov.spi.eigen.KrylovDecomposition;
import org.floq.krylov.spi.eigen.RitzPairs;
import org.floq.krylov.spi.eigen.RitzValue;
import org.jspecify.annotations.Nullable;

/**
 * ARPACK on the {@link Propagator} of one sector, in coordinates whose length is the size of a
 * perturbation. An error in a late product harms the result only in proportion to the residual
 * still left, so the inner solves may be relaxed as the iteration converges.
 */
final class MonodromyArnoldi {
  static final double LOOSEST = 1e-2;

  /** Multipliers below this many tolerances of the largest one are noise. */
  static final double NOISE = 1e3;

  private static final int LEAST_BASIS = 120;
  private static final int MOST_PRODUCTS = 1500;
  private static final double RELAXATION = 0.05;

  /** The first multiplier that is not wanted must have emerged this well, or one may be hiding. */
  private static final double GUARD = 2e-2;

  /** Ritz vectors with less overlap than this with a start made of true modes are none of them. */
  private static final double TRACE_OVERLAP = 3e-3;

  /** Every multiplier beyond this modulus is wanted. */
  private static final double NEARLY_UNSTABLE = 1 - 1e-3;

  /** After so many searches for further copies, only those near the circle are still sought. */
  private static final int MOST_STABLE_COPIES = 16;

  /** Rough products may make a multiplier seem smaller by this factor. */
  private static final double ROUGH_MARGIN = 0.95;

  /** An estimate may stop early below this modulus, after so many products. */
  private static final double FAR_INSIDE = 0.75;

  private static final int FEWEST_PRODUCTS = 12;
  private static final double ROUGHEST_RESIDUAL = 3e-2;

  private final Propagator propagator;
  private final double tolerance;
  private final double tightest;
  private final boolean relaxed;
  private final WeightedCoordinates coordinates;
  private Function<List<RitzValue>, Choice> chooser = values -> new Choice(List.of(), false, 0);
  private Choice choice = chooser.apply(List.of());
  private @Nullable KrylovDecomposition krylov;
  private @Nullable RitzPairs ritz;
  private double innerTolerance;
  private int products;

  /**
   * The Ritz values to keep.
   *
   * @param complete whether it is safe to stop once those have converged
   * @param least the modulus down to which multipliers are wanted
   * @param enough whether they will do as they are
   */
  private record Choice(List<Integer> indices, boolean complete, double least, boolean enough) {
    Choice(List<Integer> indices, boolean complete, double least) {
      this(indices, complete, least, false);
    }
  }

  /**
   * Prepares an iteration.
   *
   * @param tightest the tolerance of the inner solves, unless they are relaxed
   */
  MonodromyArnoldi(Propagator propagator, double tolerance, double tightest, boolean relaxed) {
    this.propagator = propagator;
    this.tolerance = tolerance;
    this.tightest = tightest;
    this.relaxed = relaxed;
    coordinates = new WeightedCoordinates(propagator.sector());
  }

  /** A random perturbation, of about the same size in all places. */
  static double[] noise(Sector sector) {
    double[] noise = Vectors.random(sector.dimension(), new SplittableRandom(1));
    return new WeightedCoordinates(sector).unscaled(noise);
  }

  /**
   * Converges the multipliers that are unstable or among the {@code count} leading ones.
   *
   * @param others the moduli of those in other sectors, each as often as it occurs
   */
  void findLeading(double[] start, int count, List<Double> others) {
    chooser = values -> chooseLeading(values, count, others);
    iterate(start, count);
  }

  /**
   * As {@link #findLeading}, beside another sector. ARPACK keeps static state and serves one at a
   * time, so this takes the steps before its first restart without it, and waits for it only then.
   */
  void findLeadingBeside(double[] start, int count) {
    begin(start);
    findMore(count, List.of());
  }

  /**
   * As {@link #findLeadingBeside} for one multiplier. One far inside the circle needs only as small
   * an error as one on it, and nothing that hides behind it could matter.
   */
  void estimateLeading(double[] start) {
    begin(start);
    chooser =
        values -> {
          Choice usual = chooseLeading(values, 1, List.of());
          RitzValue first = values.get(0);
          boolean decays =
              products >= FEWEST_PRODUCTS
                  && first.modulus() < FAR_INSIDE
                  && first.residual()
                      <= Math.min(
                          ROUGHEST_RESIDUAL, tolerance / (first.modulus() * first.modulus()));
          return decays ? new Choice(List.of(0), true, first.modulus(), true) : usual;
        };
    if (!converge(basisSize(1))) {
      findMore(1, List.of());
    }
  }

  /** Converges the multiplier whose vector is most like the start. */
  void findLikest(double[] start) {
    begin(start);
    chooser = values -> new Choice(List.of(likest(values)), true, 0);
    if (!converge(LEAST_BASIS)) {
      throw new ConvergenceException("The multiplier could not be followed. Take a smaller step");
    }
  }

  private static int likest(List<RitzValue> values) {
    return IntStream.range(0, values.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> values.get(i).overlap()))
        .orElseThrow();
  }

  private void begin(double[] start) {
    krylov = new KrylovDecomposition(this::multiply, start.length);
    krylov.absorb(coordinates.scaled(start), 0);
    innerTolerance = tightest;
    krylov.expand(0);
    ritz = new RitzPairs(krylov);
  }

  /** Goes on until the multipliers that now count as leading have converged. */
  void findMore(int count, List<Double> others) {
    chooser = values -> chooseLeading(values, count, others);
    if (!converge(basisSize(count))) {
      iterate(coordinates.unscaled(Objects.requireNonNull(krylov).vector(new double[] {1})), count);
    }
  }

  /** Converges the multipliers of this discretisation that correspond to known modes. */
  void findMatching(List<Mode> guides, double period) {
    double[] start = new double[propagator.sector().dimension()];
    for (Mode guide : guides) {
      Vectors.add(
          1 / Modes.size(guide.vector(), propagator.sector().weights()), guide.vector(), start);
    }
    chooser = values -> chooseNearest(values, guides, period);
    iterate(propagator.startFrom(start), 2 * guides.size());
  }

  /**
   * Whether rough products rule out what {@link #findCopies} seeks. They spoil the decomposition,
   * so if they do not, it is made anew.
   */
  boolean clearlyNoCopies() {
    KrylovDecomposition space = Objects.requireNonNull(krylov);
    double[] start = coordinates.unscaled(space.vector(new double[] {1}));
    innerTolerance = LOOSEST;
    if (!HiddenEigenvalues.beyond(ROUGH_MARGIN * choice.least(), space, new SplittableRandom(2))) {
      return true;
    }
    iterate(start, moduli().size());
    return false;
  }

  /** Adds the leading multipliers that one start vector cannot show: copies of a multiple one. */
  void findCopies() {
    findCopies(1);
  }

  /**
   * The same down to a power of the least modulus that is wanted. Below 1, that spares the many
   * products which part it from a cluster just beneath.
   */
  void findCopies(double power) {
    KrylovDecomposition space = Objects.requireNonNull(krylov);

    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; ; round++) {
      double least = round < MOST_STABLE_COPIES ? Math.pow(choice.least(), power) : NEARLY_UNSTABLE;
      innerTolerance = relaxed ? Math.max(tightest, LOOSEST * least) : tightest;
      if (!HiddenEigenvalues.beyond(NEARLY_UNSTABLE * least, space, random)) {
        return;
      }
      ritz = new RitzPairs(space);
      converge(Integer.MAX_VALUE);
    }
  }

  /** Expands the decomposition; false if that would take more than so many vectors. */
  private boolean converge(int mostVectors) {
    KrylovDecomposition space = Objects.requireNonNull(krylov);
    while (!converged(ritz().values()) && space.indices(false).length > 0) {
      if (space.size() >= mostVectors) {
        return false;
      }
      space.expand(ritz().weakest(leastConverged(ritz().values())));
      ritz = new RitzPairs(space);
    }
    return true;
  }

  private static int basisSize(int count) {
    return Math.max(LEAST_BASIS, 6 * count);
  }

  /** The moduli of the multipliers found, each as often as it occurs. */
  List<Double> moduli() {
    return moduli(choice.indices().stream().map(ritz().values()::get).toList());
  }

  /** The indices of the multipliers found. */
  List<Integer> found() {
    return choice.indices();
  }

  /** A multiplier with its vector, as the propagator takes it. */
  Eigenpair pair(int index) {
    Eigenpair pair = ritz().pair(index);
    return new Eigenpair(
        pair.re(), pair.im(), coordinates.unscaled(pair.vector()), pair.residual());
  }

  /** The complex image of a multiplier's vector. */
  double[] image(int index) {
    return coordinates.unscaled(Modes.join(ritz().vectorImages(index)));
  }

  /** A lower bound on a multiplier's condition number. */
  double condition(int index) {
    return ritz().condition(index);
  }

  /** How far a multiplier moves if the image of its vector changes by this complex vector. */
  double shift(int index, double[] change) {
    return ritz().shift(index, coordinates.scaled(change));
  }

  private RitzPairs ritz() {
    return Objects.requireNonNull(ritz);
  }

  private void iterate(double[] start, int count) {
    innerTolerance = tightest;
    int basis = basisSize(count);
    int kept = Math.max(1, Math.min(basis / 3, start.length - 3));
    ArnoldiOptions options = new ArnoldiOptions(kept, basis, 0, coordinates.scaled(start));
    krylov = Arpack.decompose(this::multiply, start.length, options, this::converged);
    ritz = new RitzPairs(krylov);
    choice = chooser.apply(ritz.values());
  }

  private boolean converged(List<RitzValue> values) {
    choice = chooser.apply(values);
    double worst =
        choice.indices().stream().mapToDouble(i -> values.get(i).residual()).max().orElse(0);
    double loose = relaxed && choice.complete() && worst > 0 ? RELAXATION * tolerance / worst : 0;
    innerTolerance = Math.max(tightest, Math.min(LOOSEST, loose));
    return choice.enough() || (choice.complete() && worst <= tolerance);
  }

  /** The chosen value with the largest residual; the next one if all of those have converged. */
  private int leastConverged(List<RitzValue> values) {
    return choice.indices().stream()
        .filter(i -> values.get(i).residual() > tolerance)
        .max(Comparator.comparingDouble(i -> values.get(i).residual()))
        .orElse(Math.min(choice.indices().size(), values.size() - 1));
  }

  private void multiply(double[] in, double[] out) {
    if (++products > MOST_PRODUCTS) {
      throw new ConvergenceException(
          "The multipliers had not converged after " + MOST_PRODUCTS + " periods. Ask for fewer");
    }
    System.arraycopy(
        coordinates.scaled(propagator.advance(coordinates.unscaled(in), innerTolerance)),
        0,
        out,
        0,
        out.length);
  }

  private Choice chooseLeading(List<RitzValue> values, int count, List<Double> others) {
    List<Double> moduli = new ArrayList<>(moduli(values));
    moduli.addAll(others);
    moduli.sort(Comparator.reverseOrder());
    // Copies of the last one that counts are wanted too.
    double last = moduli.get(Math.min(count, moduli.size()) - 1) * (1 - Modes.SAME * tolerance);
    double least = Math.min(NEARLY_UNSTABLE, last);
    // Multipliers below the noise of the products cannot be had.
    double noise = NOISE * tightest * values.get(0).modulus();
    int wanted =
        (int) values.stream().filter(v -> v.modulus() >= least && v.modulus() > noise).count();
    boolean complete =
        wanted < values.size()
            ? values.get(wanted).residual() <= GUARD
                || (products > count && values.get(wanted).modulus() <= noise)
            : products >= propagator.sector().dimension();
    return new Choice(
        IntStream.range(0, wanted).boxed().toList(), complete, Math.max(least, noise));
  }

  private static Choice chooseNearest(List<RitzValue> values, List<Mode> guides, double period) {
    List<Integer> indices = new ArrayList<>();
    for (Mode guide : guides) {
      double modulus = Math.exp(guide.growth() * period);
      double re = modulus * Math.cos(guide.rotation() * period);
      double im = modulus * Math.sin(guide.rotation() * period);
      IntToDoubleFunction distance =
          i -> Math.hypot(values.get(i).re() - re, values.get(i).im() - im);
      int[] candidates =
          IntStream.range(0, values.size())
              .filter(i -> !indices.contains(i) && values.get(i).overlap() >= TRACE_OVERLAP)
              .toArray();
      // Among values that the guide cannot tell apart, its own is most like the start.
      double reach =
          Arrays.stream(candidates).mapToDouble(distance).min().orElse(0)
              + (Double.isNaN(guide.residual()) ? 0 : Modes.SAME * guide.residual() * modulus);
      Arrays.stream(candidates)
          .filter(i -> distance.applyAsDouble(i) <= reach)
          .boxed()
          .max(Comparator.comparingDouble(i -> values.get(i).overlap()))
          .ifPresent(indices::add);
    }
    return new Choice(indices, indices.size() == guides.size(), 0);
  }

  private static List<Double> moduli(List<RitzValue> values) {
    return values.stream()
        .flatMap(value -> Collections.nCopies(value.im() > 0 ? 2 : 1, value.modulus()).stream())
        .toList();
  }
}
