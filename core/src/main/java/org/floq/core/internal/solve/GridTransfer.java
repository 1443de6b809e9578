package org.floq.core.internal.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.krylov.spi.Vectors;

/** Carries a solution to another grid or form of its system, as a guess. */
public final class GridTransfer {
  /** A solution whose asymmetric part is relatively smaller than this has the symmetry. */
  private static final double SYMMETRIC = 1e-8;

  private GridTransfer() {}

  /** The guess in the target system, or in its whole form if the solution lacks the symmetry. */
  public static Solution to(Equations target, Solution source) {
    Equations whole = target.whole();
    Solution moved = source.whole().mapped(whole, x -> whole.interpolate(source.equations(), x));
    if (whole.dimension() == target.dimension()) {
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
