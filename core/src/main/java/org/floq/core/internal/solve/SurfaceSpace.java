package org.floq.core.internal.solve;

import java.util.Arrays;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of an {@link UnknownSpace}, and after them a second parameter. The solutions form a
 * surface among these.
 *
 * @param second null for one on which the equations do not depend, as a spanwise wavenumber
 */
public record SurfaceSpace(UnknownSpace inner, @Nullable String second, double secondScale) {
  public int firstIndex() {
    return inner.parameterIndex();
  }

  public int secondIndex() {
    return inner.parameterIndex() + 1;
  }

  public TimeLayout layout() {
    return inner.origin().layout();
  }

  /** The unknowns of a solution in any layout. */
  public double[] pack(Solution solution, double secondValue) {
    return widened(inner.pack(Resampling.to(layout(), solution)), secondValue);
  }

  public Solution unpack(double[] z) {
    Solution guess = inner.unpack(z);
    if (second == null || guess.parameter(second) == z[secondIndex()]) {
      return guess;
    }
    Equations moved = guess.equations().with(second, z[secondIndex()]);
    return new Solution(moved, guess.layout(), guess.periodIn(moved), guess.slices(), Double.NaN);
  }

  public double dot(double[] a, double[] b) {
    return inner.dot(a, b) + a[secondIndex()] * b[secondIndex()] / (secondScale * secondScale);
  }

  public double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public double[] unit(double[] a) {
    return Vectors.scaled(1 / norm(a), a);
  }

  /** The row r with r · b = dot(a, b). */
  public double[] dual(double[] a) {
    return widened(inner.dual(a), a[secondIndex()] / (secondScale * secondScale));
  }

  /** The unit vector along which only the second parameter changes. */
  public double[] secondAxis() {
    return widened(new double[secondIndex()], secondScale);
  }

  /** A vector of unknowns in this space's layout, from one in another. */
  public double[] converted(TimeLayout from, double[] z) {
    return widened(
        UnknownSpace.convert(from, Arrays.copyOf(z, z.length - 1), layout()), z[z.length - 1]);
  }

  /** A vector of the inner space, and a last entry. */
  public static double[] widened(double[] z, double last) {
    double[] wide = Arrays.copyOf(z, z.length + 1);
    wide[z.length] = last;
    return wide;
  }
}
