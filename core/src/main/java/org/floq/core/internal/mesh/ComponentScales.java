package org.floq.core.internal.mesh;

import java.util.Arrays;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/** The size of each component of an orbit, against which its errors are measured. */
public final class ComponentScales {
  /** Below this share of the largest component (or of 1), a component is rounding error. */
  static final double NOISE = 1e-13;

  /** A smaller unit would magnify the rounding of the largest component into a visible error. */
  private static final double LEAST_MAGNITUDE = 1e-7;

  private ComponentScales() {}

  /**
   * A component's range; but not much less than its distance from zero, nor than the terms that
   * drive it, whose errors it inherits even where they cancel.
   */
  static double[] of(Solution orbit) {
    int d = orbit.equations().dimension();
    double[][] bounds = bounds(orbit);
    double[] low = bounds[0];
    double[] high = bounds[1];
    double largest = 1;
    for (int i = 0; i < d; i++) {
      largest = Math.max(largest, Math.max(high[i], -low[i]));
    }
    double[] sizes = driven(orbit);
    for (int i = 0; i < d; i++) {
      double reach = Math.max(high[i], -low[i]);
      double floor = Math.max(1e-2 * reach, Double.isFinite(sizes[i]) ? 1e-3 * sizes[i] : 0);
      sizes[i] = reach < NOISE * largest ? largest : Math.max(high[i] - low[i], floor);
    }
    return sizes;
  }

  /** Units in which all components move by about as much: their ranges, but none far below all. */
  public static double[] units(Solution orbit) {
    double[][] bounds = bounds(orbit);
    double[] units = Vectors.sum(1, bounds[1], -1, bounds[0]);
    double largest = Arrays.stream(units).max().orElseThrow();
    Arrays.setAll(units, i -> largest > NOISE ? Math.max(units[i] / largest, 1e-3) : 1);
    return units;
  }

  /** Units that follow a component however small it is beside the others. The largest is 1. */
  public static double[] fittedUnits(Solution orbit) {
    double[] sizes = of(orbit);
    return Vectors.scaled(1 / Arrays.stream(sizes).max().orElseThrow(), sizes);
  }

  /**
   * Each component's greatest distance from zero, as a share of the largest one's. A component that
   * is only rounding error gets 1. The solution may be a steady state.
   */
  public static double[] magnitudes(Solution solution) {
    double[][] bounds = bounds(solution);
    double[] reach = new double[bounds[0].length];
    Arrays.setAll(reach, i -> Math.max(bounds[1][i], -bounds[0][i]));
    double largest = Arrays.stream(reach).max().orElseThrow();
    Arrays.setAll(
        reach, i -> reach[i] > NOISE * largest ? Math.max(reach[i] / largest, LEAST_MAGNITUDE) : 1);
    return reach;
  }

  /** The least and the greatest value of each component. */
  private static double[][] bounds(Solution orbit) {
    int d = orbit.equations().dimension();
    double[] low = Arrays.copyOf(orbit.slices(), d);
    double[] high = low.clone();
    for (int s = 0; s < orbit.slices().length; s++) {
      low[s % d] = Math.min(low[s % d], orbit.slices()[s]);
      high[s % d] = Math.max(high[s % d], orbit.slices()[s]);
    }
    Arrays.setAll(high, i -> high[i] + Math.abs(orbit.winding().gain(i)));
    return new double[][] {low, high};
  }

  /** The mean of Σ_j |J_ij x_j| over that of |J_ii| + ω |M_ii|, sampled once an interval. */
  private static double[] driven(Solution orbit) {
    Sector sector = orbit.equations().stateSector();
    SparsePattern pattern = sector.pattern();
    int d = sector.dimension();
    int m = orbit.layout().resolution();
    double[] phases = new TimeBasis(orbit.layout()).phases();
    double[] mesh = orbit.layout().mesh();
    double[] mass = sector.mass();
    double[] values = new double[mass.length];
    double[] drive = new double[d];
    double[] damping = new double[d];
    for (int k = 0; k + 1 < mesh.length; k++) {
      int slice = k * m + (m - 1) / 2;
      double[] x = Arrays.copyOfRange(orbit.slices(), slice * d, (slice + 1) * d);
      sector.jacobian(
          phases[slice] * orbit.period(), orbit.winding().advance(x, phases[slice]), values);
      double h = mesh[k + 1] - mesh[k];
      for (int i = 0; i < d; i++) {
        for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
          drive[i] += h * Math.abs(values[e] * x[pattern.columns()[e]]);
        }
        int e = pattern.indexOf(i, i);
        damping[i] += h * (Math.abs(values[e]) + Math.abs(mass[e]) * 2 * Math.PI / orbit.period());
      }
    }
    for (int i = 0; i < d; i++) {
      drive[i] /= damping[i];
    }
    return drive;
  }
}
