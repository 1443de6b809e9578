package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The rightmost eigenvalues of a large system. The sectors are surveyed in step, right of a common
 * edge: the imaginary axis, or the last of the wanted eigenvalues so far if that is further left.
 * Then those right of the edge are polished.
 */
final class ShiftInvertSearch {
  private static final int MOST_PROBES = 200;

  private final List<ShiftSweep> surveys;
  private final int count;
  private @Nullable String warning;

  private record Winner(SteadyPencil linear, InclusionDisc disc) {}

  ShiftInvertSearch(List<SteadyPencil> sectors, int count) {
    surveys = sectors.stream().map(ShiftSweep::new).toList();
    this.count = count;
  }

  Spectrum spectrum() {
    survey();
    List<Mode> modes = polish(winners());
    modes.sort(RightmostEigenvalues.BY_FALLING_GROWTH);
    int kept = 0;
    for (int seen = 0; kept < modes.size() && (seen < count || modes.get(kept).growth() > 0); ) {
      seen += modes.get(kept++).multiplicity();
    }
    return new Spectrum(List.copyOf(modes.subList(0, kept)), TimeLayout.STEADY, warning);
  }

  private void survey() {
    for (int round = 0; ; round++) {
      double edge = edge();
      List<Optional<Spot>> gaps = surveys.stream().map(survey -> survey.gap(edge)).toList();
      Optional<Spot> open = gaps.stream().flatMap(Optional::stream).findFirst();
      if (open.isEmpty()) {
        return;
      }
      if (round == MOST_PROBES) {
        warning =
            "Eigenvalues lie too densely near %.3g%+.3gi to search further; some beyond may be unstable."
                .formatted(open.get().re(), open.get().im());
        if (!Double.isFinite(edge)) {
          throw new ConvergenceException(warning + " Ask for fewer, or use a coarser grid.");
        }
        return;
      }
      // Only loops of several items occupy the workers, so a lone sector factors on all threads.
      List<Runnable> jobs = new ArrayList<>();
      for (int s = 0; s < surveys.size(); s++) {
        ShiftSweep survey = surveys.get(s);
        gaps.get(s).ifPresent(gap -> jobs.add(() -> survey.probe(gap, edge)));
      }
      Workers.forEach(jobs.size(), job -> jobs.get(job).run());
    }
  }

  private double edge() {
    List<InclusionDisc> discs = new ArrayList<>();
    surveys.forEach(survey -> discs.addAll(survey.found()));
    discs.sort(Comparator.comparingDouble(disc -> disc.radius() - disc.centre().re()));
    int seen = 0;
    for (InclusionDisc disc : discs) {
      seen += disc.multiplicity();
      if (seen >= count) {
        return Math.min(0, disc.centre().re() - disc.radius());
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private List<Winner> winners() {
    double edge = edge();
    List<Winner> winners = new ArrayList<>();
    for (ShiftSweep survey : surveys) {
      for (InclusionDisc disc : survey.found()) {
        if (disc.centre().re() + disc.radius() >= edge) {
          winners.add(new Winner(survey.linear(), disc));
        }
      }
    }
    return winners;
  }

  private List<Mode> polish(List<Winner> winners) {
    AtomicReferenceArray<List<Eigenpair>> polished = new AtomicReferenceArray<>(winners.size());
    Workers.forEach(
        winners.size(),
        i ->
            polished.set(
                i, InverseIteration.of(winners.get(i).linear().pencil(), winners.get(i).disc())));
    List<Mode> modes = new ArrayList<>();
    List<Winner> covered = new ArrayList<>();
    for (int i = 0; i < winners.size(); i++) {
      SteadyPencil linear = winners.get(i).linear();
      List<Eigenpair> pairs = polished.get(i);
      List<Mode> fresh =
          pairs.stream()
              .filter(pair -> !covers(covered, linear, pair))
              .flatMap(pair -> linear.modes(pair).stream())
              .toList();
      modes.addAll(fresh);
      Spot nearest = new Spot(pairs.get(0).re(), pairs.get(0).im());
      InclusionDisc disc = winners.get(i).disc();
      boolean inside = disc.contains(nearest.re(), nearest.im());
      covered.add(new Winner(linear, inside ? disc : new InclusionDisc(nearest, disc.radius())));
      if (fresh.size() >= InverseIteration.MOST_COPIES && nearest.re() > 0) {
        warning = "An unstable eigenvalue has more copies than the " + fresh.size() + " counted.";
      }
    }
    return modes;
  }

  private static boolean covers(List<Winner> covered, SteadyPencil linear, Eigenpair pair) {
    return covered.stream()
        .anyMatch(other -> other.linear() == linear && other.disc().contains(pair.re(), pair.im()));
  }
}
