package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.floq.core.internal.stability.steady.InverseIteration.ConditionedPair;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Workers;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The rightmost eigenvalues of a large system. The sectors are searched in step, right of a common
 * edge: the imaginary axis, or the last of the wanted eigenvalues so far if that is further left.
 * Then those right of the edge are refined.
 */
final class ShiftInvertSearch {
  private static final int MOST_PROBES = 200;

  private final List<ShiftSweep> sweeps;
  private final int count;
  private @Nullable String warning;

  private record Candidate(SteadyPencil linear, InclusionDisc disc) {}

  ShiftInvertSearch(List<SteadyPencil> sectors, int count) {
    sweeps = sectors.stream().map(ShiftSweep::new).toList();
    this.count = count;
  }

  Spectrum spectrum() {
    sweep();
    List<Mode> modes = refine(candidates());
    modes.sort(Mode.BY_FALLING_GROWTH);
    int kept = 0;
    for (int seen = 0; kept < modes.size() && (seen < count || modes.get(kept).growth() > 0); ) {
      seen += modes.get(kept++).multiplicity();
    }
    return new Spectrum(List.copyOf(modes.subList(0, kept)), TimeLayout.STEADY, warning);
  }

  private void sweep() {
    for (int round = 0; ; round++) {
      double edge = edge();
      List<Optional<Complex>> gaps = sweeps.stream().map(sweep -> sweep.gap(edge)).toList();
      Optional<Complex> open = gaps.stream().flatMap(Optional::stream).findFirst();
      if (open.isEmpty()) {
        return;
      }
      if (round == MOST_PROBES) {
        warning =
            "Eigenvalues lie too densely near %.3g%+.3gi to search further; some beyond may be unstable."
                .formatted(open.get().getReal(), open.get().getImaginary());
        if (!Double.isFinite(edge)) {
          throw new ConvergenceException(warning + " Ask for fewer, or use a coarser grid.");
        }
        return;
      }
      // Only loops of several items occupy the workers, so a lone sector factors on all threads.
      List<Runnable> jobs = new ArrayList<>();
      for (int s = 0; s < sweeps.size(); s++) {
        ShiftSweep sweep = sweeps.get(s);
        gaps.get(s).ifPresent(gap -> jobs.add(() -> sweep.probe(gap, edge)));
      }
      Workers.forEach(jobs.size(), job -> jobs.get(job).run());
    }
  }

  private double edge() {
    List<InclusionDisc> discs = new ArrayList<>();
    sweeps.forEach(sweep -> discs.addAll(sweep.found()));
    discs.sort(Comparator.comparingDouble(disc -> disc.radius() - disc.centre().getReal()));
    int seen = 0;
    for (InclusionDisc disc : discs) {
      seen += disc.multiplicity();
      if (seen >= count) {
        return Math.min(0, disc.centre().getReal() - disc.radius());
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private List<Candidate> candidates() {
    double edge = edge();
    List<Candidate> candidates = new ArrayList<>();
    for (ShiftSweep sweep : sweeps) {
      for (InclusionDisc disc : sweep.found()) {
        if (disc.centre().getReal() + disc.radius() >= edge) {
          candidates.add(new Candidate(sweep.linear(), disc));
        }
      }
    }
    return candidates;
  }

  private List<Mode> refine(List<Candidate> candidates) {
    List<List<ConditionedPair>> refined =
        Workers.map(
            candidates.size(),
            i -> InverseIteration.of(candidates.get(i).linear(), candidates.get(i).disc()));
    List<Mode> modes = new ArrayList<>();
    List<Candidate> covered = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      SteadyPencil linear = candidates.get(i).linear();
      List<ConditionedPair> pairs = refined.get(i);
      List<Mode> fresh =
          pairs.stream()
              .filter(one -> !covers(covered, linear, one.pair()))
              .flatMap(
                  one ->
                      linear.modes(one.pair()).stream()
                          .map(mode -> mode.withConditioning(one.conditioning())))
              .toList();
      modes.addAll(fresh);
      Complex nearest = new Complex(pairs.get(0).pair().re(), pairs.get(0).pair().im());
      InclusionDisc disc = candidates.get(i).disc();
      boolean inside = disc.contains(nearest.getReal(), nearest.getImaginary());
      covered.add(new Candidate(linear, inside ? disc : new InclusionDisc(nearest, disc.radius())));
      if (fresh.size() >= InverseIteration.MOST_COPIES && nearest.getReal() > 0) {
        warning = "An unstable eigenvalue has more copies than the " + fresh.size() + " counted.";
      }
    }
    return modes;
  }

  private static boolean covers(List<Candidate> covered, SteadyPencil linear, Eigenpair pair) {
    return covered.stream()
        .anyMatch(other -> other.linear() == linear && other.disc().contains(pair.re(), pair.im()));
  }
}
