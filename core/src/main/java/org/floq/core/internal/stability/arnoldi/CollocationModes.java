package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.floq.core.internal.stability.modes.HalfPeriodSymmetry;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Eigenpair;
import org.hipparchus.complex.Complex;

/** The modes of one sector by collocation, each with its true residual from one more passage. */
record CollocationModes(CollocationPropagator propagator, Solution orbit, double tolerance) {
  /** Relaxed solves can spoil a mode that emerges late; a residual this many times too large. */
  private static final double SPOILT = 10;

  /**
   * Those that are unstable or among the {@code count} leading ones, given other sectors' modes.
   */
  List<Mode> leading(int count, List<Mode> others) {
    double[] start =
        propagator.stripped(MonodromyArnoldi.noise(propagator.sector()), MonodromyArnoldi.LOOSEST);
    double discounted = propagator.discountedGrowth();
    List<Double> moduli =
        others.stream()
            .flatMap(
                mode ->
                    Collections.nCopies(
                        mode.multiplicity(),
                        Math.exp((mode.growth() - discounted) * orbit.period()))
                        .stream())
            .toList();

    return modes(
        arnoldi -> {
          arnoldi.findLeading(start, count, moduli);
          arnoldi.findCopies();
        });
  }

  /** Those of this discretisation that correspond to known ones, and no others. */
  List<Mode> matching(List<Mode> guides) {
    // One start vector shows one copy of a multiple multiplier, so further copies go apart.
    List<Mode> distinct = new ArrayList<>();
    List<Mode> repeated = new ArrayList<>();
    for (Mode guide : guides) {
      (distinct.stream().anyMatch(other -> Modes.copies(guide, other, orbit.period()))
              ? repeated
              : distinct)
          .add(guide);
    }
    List<Mode> modes =
        new ArrayList<>(modes(arnoldi -> arnoldi.findMatching(distinct, orbit.period())));
    if (!repeated.isEmpty()) {
      modes.addAll(matching(repeated));
    }
    return modes;
  }

  private List<Mode> modes(Consumer<MonodromyArnoldi> search) {
    List<Mode> modes = modes(search, tolerance, true);
    return modes.stream().allMatch(mode -> mode.residual() <= SPOILT * tolerance)
        ? modes
        : modes(search, tolerance / SPOILT, false);
  }

  private List<Mode> modes(Consumer<MonodromyArnoldi> search, double tightest, boolean relaxed) {
    MonodromyArnoldi arnoldi = new MonodromyArnoldi(propagator, tolerance, tightest, relaxed);
    search.accept(arnoldi);
    Sector sector = propagator.sector();
    Optional<HalfPeriodSymmetry> symmetry = HalfPeriodSymmetry.of(orbit, sector);
    List<Mode> modes = new ArrayList<>();
    for (int index : arnoldi.found()) {
      Eigenpair pair = arnoldi.pair(index);
      List<PerturbationHistory> parts =
          Modes.parts(pair).stream().map(part -> propagator.history(part, tightest)).toList();
      double[] defect = Modes.defect(pair, parts.stream().map(PerturbationHistory::end).toList());
      double residual = Modes.size(defect, sector.weights()) / pair.modulus();
      modes.addAll(
          Modes.of(
              sector,
              symmetry,
              orbit.period(),
              new Complex(pair.re(), pair.im()),
              residual,
              parts));
    }
    modes.replaceAll(mode -> mode.withGrowth(mode.growth() + propagator.discountedGrowth()));
    return modes;
  }
}
