package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.spacetime.LinearisedBdf;
import org.floq.core.internal.spacetime.StepGrid;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.stability.modes.HalfPeriodSymmetry;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/**
 * Carries a perturbation and its backward differences through the period in semi-implicit steps.
 * With a {@link HalfPeriodSymmetry} it goes half the way, and then takes the mirror image.
 */
final class SteppingPropagator implements Propagator {

  static final int ORDER = 4;

  /** Samples on so many Chebyshev intervals give a mode's frequency and its shape. */
  private static final int SAMPLED_INTERVALS = 6;

  private static final int SAMPLED_DEGREE = 8;

  private static final double RESOLVED_ANGLE = 0.15;

  private final Sector sector;
  private final Optional<HalfPeriodSymmetry> symmetry;
  private final LinearisedBdf scheme;
  private final LinearisedBdf.Passage passage;
  private final Lazy<LinearisedBdf> halved;

  /** A perturbation's history through the period, and the vector at its end. */
  record SampledPassage(PerturbationHistory history, double[] end) {}

  SteppingPropagator(
      Sector sector, StepGrid grid, int order, Optional<HalfPeriodSymmetry> symmetry) {
    this.symmetry = symmetry;
    this.sector = sector;
    scheme = new LinearisedBdf(sector, grid, order);
    passage = scheme.new Passage(false);
    halved = new Lazy<>(scheme::halved);
  }

  /** With a tenth more steps than should be stable; empty if those are too many. */
  static Optional<SteppingPropagator> stable(SteppedOrbit orbit, Sector sector) {
    int steps = orbit.stableSteps() * 11 / 10;
    return steps > orbit.mostSteps()
        ? Optional.empty()
        : Optional.of(
            new SteppingPropagator(sector, orbit.grid(steps, ORDER), ORDER, Optional.empty()));
  }

  @Override
  public Sector sector() {
    return sector;
  }

  LinearisedBdf scheme() {
    return scheme;
  }

  @Override
  public double[] startFrom(double[] perturbation) {
    return passage.startFrom(perturbation);
  }

  @Override
  public double[] advance(double[] vector, double tolerance) {
    if (tolerance >= MonodromyArnoldi.LOOSEST) {
      return roughly(vector);
    }
    return mirrored(scheme.checked(passage.run(vector), Modes.size(vector, sector.weights())));
  }

  Optional<HalfPeriodSymmetry> symmetry() {
    return symmetry;
  }

  /** What the end of a passage stands for at its start. */
  double[] mirrored(double[] end) {
    return symmetry.map(half -> half.reflect(end)).orElse(end);
  }

  /** The vector one period later, to two digits at half the cost. Safe on several threads. */
  double[] roughly(double[] vector) {
    if (scheme.frozen()) {
      return mirrored(scheme.new Passage(false).run(vector));
    }
    LinearisedBdf cheap = halved.get();
    double[] end = cheap.new Passage(false).run(cheap.converted(vector, scheme));
    // Without enough diffusion, order 2 is unstable where order 4 is not.
    boolean stable =
        Modes.size(end, sector.weights()) < Modes.size(vector, sector.weights())
            || cheap.angle(end) < RESOLVED_ANGLE;
    return mirrored(stable ? scheme.converted(end, cheap) : scheme.new Passage(false).run(vector));
  }

  /** The history of a perturbation, to about three digits; empty if the steps do not resolve it. */
  Optional<PerturbationHistory> history(double[] perturbation) {
    SampledPassage sampled = sample(startFrom(perturbation));
    return scheme.angle(sampled.end()) < RESOLVED_ANGLE
        ? Optional.of(sampled.history())
        : Optional.empty();
  }

  /**
   * One passage with samples. Unlike the other methods, this may run on several threads at once.
   */
  SampledPassage sample(double[] vector) {
    TimeLayout layout = TimeLayout.piecewise(SAMPLED_INTERVALS, SAMPLED_DEGREE);
    double[] slices = new double[layout.slices() * sector.dimension()];
    double[] end =
        scheme.new Passage(false).run(vector, null, new TimeBasis(layout).phases(), slices, 0);
    double[] start = Arrays.copyOf(vector, sector.dimension());
    return new SampledPassage(
        new PerturbationHistory(layout.element(), layout.mesh(), start, slices), mirrored(end));
  }

  /**
   * The histories of an eigenvector's parts through the whole period, from their passages. Beyond
   * half of it, x(t + T/2) = μ R x(t).
   */
  List<PerturbationHistory> wholePeriod(Eigenpair pair, List<SampledPassage> parts) {
    List<PerturbationHistory> first = parts.stream().map(SampledPassage::history).toList();
    if (symmetry.isEmpty()) {
      return first;
    }
    double[] second =
        mirrored(
            Modes.times(
                pair.re(),
                pair.im(),
                Modes.join(first.stream().map(PerturbationHistory::slices).toList())));
    TimeLayout layout = TimeLayout.piecewise(2 * SAMPLED_INTERVALS, SAMPLED_DEGREE);
    int length = second.length / 2;
    List<PerturbationHistory> whole = new ArrayList<>();
    for (int p = 0; p < first.size(); p++) {
      // The square of a μ left of the imaginary axis lies below the real one, so its conjugate is
      // taken.
      double sign = p == 1 && pair.re() < 0 ? -1 : 1;
      double[] slices =
          Modes.join(
              first.get(p).slices(), Arrays.copyOfRange(second, p * length, (p + 1) * length));
      whole.add(
          new PerturbationHistory(
              layout.element(),
              layout.mesh(),
              Vectors.scaled(sign, first.get(p).start()),
              Vectors.scaled(sign, slices)));
    }
    return whole;
  }

  /** The multiplier of an eigenvalue of this propagator, with no negative imaginary part. */
  Complex multiplier(Eigenpair pair) {
    Complex value = new Complex(pair.re(), pair.im());
    Complex whole = symmetry.isEmpty() ? value : value.multiply(value);
    return new Complex(whole.getReal(), Math.abs(whole.getImaginary()));
  }

  /** How many passages make a period. */
  int passages() {
    return symmetry.isEmpty() ? 1 : 2;
  }
}
