package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns near a solution (its slices, then the period, then one parameter) and the metric in
 * which all three count by their relative change.
 */
public final class UnknownSpace {
  private final Solution origin;
  private final @Nullable String parameter;
  private final double[] weights;
  private final TimeAverage average;
  private final int fieldSize;
  private final double stateScale;
  private final double periodScale;
  private final double parameterScale;

  /** The space around a solution in which a parameter may vary. */
  public UnknownSpace(
      Solution origin, @Nullable String parameter, double parameterScale, double leastStateScale) {
    this(
        origin,
        parameter,
        parameterScale,
        origin.equations().stateSector().weights(),
        norm -> Math.max(norm, leastStateScale));
  }

  private UnknownSpace(
      Solution origin,
      @Nullable String parameter,
      double parameterScale,
      double[] weights,
      DoubleUnaryOperator scaleFromNorm) {
    this.origin = origin;
    this.parameter = parameter;
    this.parameterScale = parameterScale;
    this.weights = weights;
    average = new TimeAverage(origin.layout(), weights);
    fieldSize = origin.slices().length;
    double size =
        scaleFromNorm.applyAsDouble(
            Math.max(average.norm(origin.slices()), origin.winding().sweep()));
    stateScale = size > 0 ? size : 1;
    periodScale = origin.isOrbit() ? origin.period() : 1;
  }

  /** The space around a solution at fixed parameters. */
  public static UnknownSpace around(Solution origin) {
    return new UnknownSpace(origin, null, 1, 0);
  }

  /** This space, with its parameter and scales, around another solution in any layout. */
  public UnknownSpace movedTo(Solution other) {
    return new UnknownSpace(other, parameter, parameterScale, weights, norm -> stateScale);
  }

  /** This space, with changes of the state judged by a given size, whatever the state's own. */
  public UnknownSpace judgedBy(double size) {
    return new UnknownSpace(origin, parameter, parameterScale, weights, norm -> size);
  }

  /** This space, with each component measured in a unit of its own. */
  public UnknownSpace inUnits(double[] units) {
    double[] scaled = new double[weights.length];
    Arrays.setAll(scaled, i -> weights[i] / (units[i] * units[i]));
    return new UnknownSpace(origin, parameter, parameterScale, scaled, norm -> stateScale);
  }

  public Solution origin() {
    return origin;
  }

  public @Nullable String parameter() {
    return parameter;
  }

  public TimeAverage average() {
    return average;
  }

  public double stateScale() {
    return stateScale;
  }

  public double parameterScale() {
    return parameterScale;
  }

  /** The place of the period among the unknowns; the parameter follows it. */
  public int periodIndex() {
    return fieldSize;
  }

  public int parameterIndex() {
    return fieldSize + 1;
  }

  /** The unknowns of a solution in this space's layout. */
  public double[] pack(Solution solution) {
    double[] z = Arrays.copyOf(solution.slices(), fieldSize + 2);
    // A forced orbit's period is no unknown: it follows from the parameter.
    z[fieldSize] = forced() ? origin.period() : solution.period();
    z[fieldSize + 1] = parameter == null ? 0 : solution.parameter(parameter);
    return z;
  }

  /** The guess that the unknowns describe. */
  public Solution unpack(double[] z) {
    boolean moved = parameter != null && z[fieldSize + 1] != origin.parameter(parameter);
    Equations equations =
        parameter != null && moved
            ? origin.equations().with(parameter, z[fieldSize + 1])
            : origin.equations();
    double period = forced() ? origin.periodIn(equations) : origin.isOrbit() ? z[fieldSize] : 0;
    return new Solution(
        equations, origin.layout(), period, Arrays.copyOf(z, fieldSize), Double.NaN);
  }

  private boolean forced() {
    return origin.isOrbit() && origin.equations().forced();
  }

  public double dot(double[] a, double[] b) {
    return average.dot(a, b) / (stateScale * stateScale)
        + a[fieldSize] * b[fieldSize] / (periodScale * periodScale)
        + a[fieldSize + 1] * b[fieldSize + 1] / (parameterScale * parameterScale);
  }

  public double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** The row r with r · b = dot(a, b). */
  public double[] dual(double[] a) {
    double[] row = average.dual(1 / (stateScale * stateScale), a, fieldSize + 2);
    row[fieldSize] = a[fieldSize] / (periodScale * periodScale);
    row[fieldSize + 1] = a[fieldSize + 1] / (parameterScale * parameterScale);
    return row;
  }

  /** The unit vector along which only the period or only the parameter changes. */
  public double[] axis(int index) {
    double[] direction = new double[fieldSize + 2];
    direction[index] = index == fieldSize ? periodScale : parameterScale;
    return direction;
  }

  /** A vector of unknowns, such as a tangent, in another layout. */
  public static double[] convert(TimeLayout from, double[] z, TimeLayout to) {
    double[] slices = Resampling.slices(from, Arrays.copyOf(z, z.length - 2), to);
    double[] result = Arrays.copyOf(slices, slices.length + 2);
    System.arraycopy(z, z.length - 2, result, slices.length, 2);
    return result;
  }
}
