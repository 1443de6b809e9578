package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.eigen.ArnoldiBasis;
import org.floq.krylov.spi.eigen.ShiftInvert;
import org.hipparchus.complex.Complex;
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
  private final List<ExclusionRegion> regions = new ArrayList<>();
  private final List<InclusionDisc> found = new ArrayList<>();
  private @Nullable Complex missed;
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
  Optional<Complex> gap(double edge) {
    if (regions.isEmpty()) {
      return Optional.of(new Complex(0, 0));
    }
    List<Complex> gaps = new ArrayList<>();
    // What is not clear surrounds a Ritz value, which may lie between the samples.
    for (ExclusionRegion probe : regions) {
      for (Complex ritzValue : probe.unconverged()) {
        Complex point =
            new Complex(Math.max(edge, ritzValue.getReal()), Math.abs(ritzValue.getImaginary()));
        if (!clear(point)) {
          gaps.add(point);
        }
      }
    }
    if (Double.isFinite(edge)) {
      firstSampledGap(edge).ifPresent(gaps::add);
    }
    return gaps.stream().min(Comparator.comparingDouble(Complex::norm));
  }

  /** Runs one more probe, meant to clear the gap and as much as possible beyond it. */
  void probe(Complex gap, double edge) {
    int n = linear.pencil().size();
    Complex shift = shiftFor(gap, edge);
    double[] start = Vectors.random(2 * n, random);
    if (shift.getImaginary() == 0) {
      Arrays.fill(start, n, 2 * n, 0);
    }
    LinearOperator op =
        linear.weighed(
            new ShiftInvert(linear.pencil(), shift.getReal(), shift.getImaginary()), 2 * n);
    basis.start(start);
    ExclusionRegion probe;
    do {
      basis.grow(op, Math.max(FEWEST_STEPS, basis.size() + 10));
      probe = new ExclusionRegion(shift, basis, linear);
    } while (probe.logBound(gap) >= 0 && !basis.exhausted());
    missed = probe.logBound(gap) < 0 ? null : gap;
    regions.add(probe);
    merge(probe.found());
  }

  /**
   * Up and to the right of the gap, by a little less than the probe that came closest to clearing
   * it could reach. After a miss, much nearer.
   */
  private Complex shiftFor(Complex gap, double edge) {
    if (regions.isEmpty()) {
      // Not 0, which is an eigenvalue at a fold or with a conserved quantity.
      return new Complex(linear.tinyRate(), 0);
    }
    ExclusionRegion closest =
        regions.stream().min(Comparator.comparingDouble(p -> p.logBound(gap))).orElseThrow();
    double stride = (Double.isFinite(edge) ? STRIDE : 0.05) * gap.subtract(closest.shift()).norm();
    if (missed != null) {
      double tried = missed.subtract(regions.get(regions.size() - 1).shift()).norm();
      stride = gap.subtract(missed).norm() < tried ? Math.min(stride, tried / 4) : stride;
    }
    return gap.add(new Complex(SIDE * stride, stride));
  }

  private Optional<Complex> firstSampledGap(double edge) {
    double[] right = Arrays.stream(RAYS).map(ray -> Math.sin(Math.toRadians(ray))).toArray();
    double[] up = Arrays.stream(RAYS).map(ray -> Math.cos(Math.toRadians(ray))).toArray();
    double end = linear.bound() - edge;
    for (double reach = 1e-14 * end; reach < end; reach *= SAMPLE_RATIO) {
      for (int ray = 0; ray < RAYS.length; ray++) {
        Complex point = new Complex(edge + reach * right[ray], reach * up[ray]);
        if (!clear(point)) {
          return Optional.of(point);
        }
      }
    }
    return Optional.empty();
  }

  private boolean clear(Complex point) {
    if (point.norm() > linear.bound()) {
      return true;
    }
    for (int i = 0; i < regions.size(); i++) {
      int next = (lastToClear + i) % regions.size();
      if (regions.get(next).logBound(point) < 0) {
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
              .min(
                  Comparator.comparingDouble(
                      other -> other.centre().subtract(disc.centre()).norm()));
      if (twin.isPresent()) {
        unmatched.remove(twin.get());
        if (disc.radius() < twin.get().radius()) {
          found.set(found.indexOf(twin.get()), disc);
        }
      } else if (disc.centre().norm() <= linear.bound()) {
        found.add(disc);
      }
    }
  }
}
