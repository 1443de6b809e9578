package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.eigen.ArnoldiBasis;
import org.floq.krylov.spi.eigen.ShiftInvert;
import org.jspecify.annotations.Nullable;

/**
 * The search of one sector. It places {@link ExclusionRegion}s, outwards from the origin, until the
 * quarter plane Re λ ≥ edge, Im λ ≥ 0 is clear out to the bound of the spectrum.
 */
final class ShiftSweep {
  private static final int FEWEST_STEPS = 40;
  private static final int MOST_STEPS = 80;
  private static final double STRIDE = 0.7;
  private static final double SIDE = 0.5;

  /** The rays from the corner along which the quarter plane is sampled, in degrees from upright. */
  private static final double[] RAYS = {0, 2, 6, 15, 30, 50, 70, 90};

  private static final double SAMPLE_RATIO = 1.02;

  private final SteadyPencil linear;
  private final ArnoldiBasis basis;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<ExclusionRegion> probes = new ArrayList<>();
  private final List<InclusionDisc> found = new ArrayList<>();
  private @Nullable Spot missed;
  private int lastToClear;

  ShiftSweep(SteadyPencil linear) {
    this.linear = linear;
    basis = new ArnoldiBasis(linear.pencil().size(), MOST_STEPS);
  }

  SteadyPencil linear() {
    return linear;
  }

  List<InclusionDisc> found() {
    return found;
  }

  /**
   * The point nearest to the origin that is not yet clear. While the edge is −∞, because too few
   * eigenvalues are known, only Ritz values count.
   */
  Optional<Spot> gap(double edge) {
    if (probes.isEmpty()) {
      return Optional.of(new Spot(0, 0));
    }
    List<Spot> gaps = new ArrayList<>();
    // What is not clear surrounds a Ritz value, which may lie between the samples.
    for (ExclusionRegion probe : probes) {
      for (Spot doubt : probe.doubts()) {
        Spot spot = new Spot(Math.max(edge, doubt.re()), Math.abs(doubt.im()));
        if (!clear(spot)) {
          gaps.add(spot);
        }
      }
    }
    if (Double.isFinite(edge)) {
      firstSampledGap(edge).ifPresent(gaps::add);
    }
    return gaps.stream().min(Comparator.comparingDouble(Spot::modulus));
  }

  /** Runs one more probe, meant to clear the gap and as much as possible beyond it. */
  void probe(Spot gap, double edge) {
    int n = linear.pencil().size();
    Spot shift = shiftFor(gap, edge);
    double[] start = ComplexVectors.random(2 * n, random);
    if (shift.im() == 0) {
      Arrays.fill(start, n, 2 * n, 0);
    }
    LinearOperator op =
        linear.weighed(new ShiftInvert(linear.pencil(), shift.re(), shift.im()), 2 * n);
    basis.start(start);
    ExclusionRegion probe;
    do {
      basis.grow(op, Math.max(FEWEST_STEPS, basis.size() + 10));
      probe = new ExclusionRegion(shift, basis, linear);
    } while (probe.obscurity(gap) >= 0 && !basis.exhausted());
    missed = probe.obscurity(gap) < 0 ? null : gap;
    probes.add(probe);
    merge(probe.found());
  }

  /**
   * Up and to the right of the gap, by a little less than the probe that came closest to clearing
   * it could reach. After a miss, much nearer.
   */
  private Spot shiftFor(Spot gap, double edge) {
    if (probes.isEmpty()) {
      // Not 0, which is an eigenvalue at a fold or with a conserved quantity.
      return new Spot(linear.tinyRate(), 0);
    }
    ExclusionRegion closest =
        probes.stream().min(Comparator.comparingDouble(p -> p.obscurity(gap))).orElseThrow();
    double stride = (Double.isFinite(edge) ? STRIDE : 0.05) * gap.distance(closest.shift());
    if (missed != null) {
      double tried = missed.distance(probes.get(probes.size() - 1).shift());
      stride = gap.distance(missed) < tried ? Math.min(stride, tried / 4) : stride;
    }
    return gap.plus(SIDE * stride, stride);
  }

  private Optional<Spot> firstSampledGap(double edge) {
    double[] right = Arrays.stream(RAYS).map(ray -> Math.sin(Math.toRadians(ray))).toArray();
    double[] up = Arrays.stream(RAYS).map(ray -> Math.cos(Math.toRadians(ray))).toArray();
    double end = linear.bound() - edge;
    for (double reach = 1e-14 * end; reach < end; reach *= SAMPLE_RATIO) {
      for (int ray = 0; ray < RAYS.length; ray++) {
        Spot spot = new Spot(edge + reach * right[ray], reach * up[ray]);
        if (!clear(spot)) {
          return Optional.of(spot);
        }
      }
    }
    return Optional.empty();
  }

  private boolean clear(Spot spot) {
    if (spot.modulus() > linear.bound()) {
      return true;
    }
    for (int i = 0; i < probes.size(); i++) {
      int next = (lastToClear + i) % probes.size();
      if (probes.get(next).obscurity(spot) < 0) {
        lastToClear = next;
        return true;
      }
    }
    return false;
  }

  /** Each known eigenvalue accounts for at most one of the new ones; the smaller disc is kept. */
  private void merge(List<InclusionDisc> discs) {
    List<InclusionDisc> unmatched = new ArrayList<>(found);
    for (InclusionDisc disc : discs) {
      Optional<InclusionDisc> twin =
          unmatched.stream()
              .filter(disc::meets)
              .min(Comparator.comparingDouble(other -> other.centre().distance(disc.centre())));
      if (twin.isPresent()) {
        unmatched.remove(twin.get());
        if (disc.radius() < twin.get().radius()) {
          found.set(found.indexOf(twin.get()), disc);
        }
      } else if (disc.centre().modulus() <= linear.bound()) {
        found.add(disc);
      }
    }
  }
}
