package org.floq.core.internal.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.spi.Vectors;

/** Carries a solution to another grid or form of its system, as a guess. */
public final class GridTransfer {
  /** A solution whose asymmetric part is relatively smaller than this has the symmetry. */
  private static final double SYMMETRIC = 1e-8;

  private GridTransfer() {}

  /** The guess in the target system, or in its whole form if the solution lacks the symmetry. */
  public static Solution to(Equations target, Solution source) {
    Equations whole = target.whole();
    Equations from = source.equations();
    Solution states = source.whole();
    if (from.forced() && source.isOrbit() && whole.dimension() != states.equations().dimension()) {
      // The boundary conditions may change in time.
      DoubleFunction<double[]> path = states.path();
      return inForm(
          target,
          Resampling.sampled(
              whole,
              source.layout(),
              source.period(),
              phase -> whole.interpolateState(from, phase * source.period(), path.apply(phase))));
    }
    if (source.layout().family() != SchemeFamily.FOURIER) {
      return inForm(target, states.mapped(whole, x -> whole.interpolateState(from, x)));
    }
    // Of Fourier coefficients, only the mean is a state. The harmonics vanish on the boundary.
    int d = states.equations().dimension();
    int size = whole.dimension();
    double[] slices = new double[size * source.layout().slices()];
    for (int s = 0; s < source.layout().slices(); s++) {
      double[] slice = Arrays.copyOfRange(states.slices(), s * d, (s + 1) * d);
      double[] moved =
          s == 0 ? whole.interpolateState(from, slice) : whole.interpolate(from, slice);
      System.arraycopy(moved, 0, slices, s * size, size);
    }
    return inForm(
        target, new Solution(whole, source.layout(), source.period(), slices, source.residual()));
  }

  /** As {@link #to} for a difference of solutions, such as a branch's tangent. */
  public static Solution direction(Equations target, Solution source) {
    Equations whole = target.whole();
    return inForm(
        target, source.whole().mapped(whole, x -> whole.interpolate(source.equations(), x)));
  }

  private static Solution inForm(Equations target, Solution moved) {
    if (moved.equations().dimension() == target.dimension()) {
      return moved;
    }
    Solution half = moved.mapped(target, target.stateSector()::restrict);
    TimeAverage average = TimeAverage.of(moved);
    double lost = average.norm(Vectors.sum(1, moved.slices(), -1, half.whole().slices()));
    return lost <= SYMMETRIC * average.norm(moved.slices()) ? half : moved;
  }

  /** A parameter and its value, for messages. */
  public static String describe(String name, double value) {
    if (!Double.isFinite(value)) {
      return name + " = " + value;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e8);
    return name + " = " + (plain ? rounded.toPlainString() : rounded.toString());
  }
}
