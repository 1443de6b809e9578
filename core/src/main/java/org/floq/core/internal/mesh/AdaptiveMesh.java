package org.floq.core.internal.mesh;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.ChebyshevLobatto;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;

/** The error of a piecewise Chebyshev orbit, and the mesh that spreads it evenly. */
public final class AdaptiveMesh {
  /** The degree on each interval of an adaptive mesh. */
  public static final int DEGREE = 10;

  /** No adapted mesh has more intervals. */
  public static final int MOST_INTERVALS = 4000;

  private static final int FEWEST_INTERVALS = 4;

  /** A new mesh aims this far below the tolerance, to last for some steps along a branch. */
  private static final double MARGIN = 0.1;

  /** Phases near 1 cannot tell the points of a shorter interval apart. */
  private static final double SHORTEST = 1e-13;

  /**
   * Beside a jump of the forcing they need not: f is all but constant on either side, and the error
   * falls with the length of the interval until that is a few dozen roundings of the phase.
   */
  private static final double SHORTEST_FORCED = 4e-15;

  private static final int STEPS_PER_INTERVAL = 8;

  private AdaptiveMesh() {}

  /** A layout for a smooth orbit of small amplitude. */
  public static TimeLayout initial() {
    return TimeLayout.piecewise(10, DEGREE);
  }

  /** An estimate of the largest error of any component, relative to that component's size. */
  public static double error(Solution orbit) {
    double largest = 0;
    for (double error : estimate(orbit, true).errors) {
      largest = Math.max(largest, error);
    }
    return largest;
  }

  /** A layout of the same degree in which the orbit should meet the tolerance. */
  public static TimeLayout adapt(Solution orbit, double tolerance) {
    return adapt(orbit, estimate(orbit, true), tolerance);
  }

  private static TimeLayout adapt(Solution orbit, Estimate estimate, double tolerance) {
    TimeLayout layout = orbit.layout();
    double shortest = orbit.equations().forced() ? SHORTEST_FORCED : SHORTEST;
    double[] mesh = layout.mesh();
    double[] wanted = new double[layout.intervals()];
    for (int k = 0; k < wanted.length; k++) {
      double excess = estimate.errors[k] / (MARGIN * tolerance);
      double order = estimate.rough[k] && excess > 1 ? 2 : layout.resolution();
      double pieces = Math.max(0.4, Math.min(16, Math.pow(excess, 1 / order)));
      wanted[k] = Math.max(shortest, (mesh[k + 1] - mesh[k]) / (Double.isNaN(pieces) ? 1 : pieces));
    }
    double[] adapted = Equidistribution.mesh(mesh, wanted, FEWEST_INTERVALS, MOST_INTERVALS);
    return new TimeLayout(
        SchemeFamily.CHEBYSHEV, layout.resolution(), layout.collocation(), adapted);
  }

  /**
   * A guess that follows a closed trajectory.
   *
   * @param steps the rising phases at which an adaptive integrator ended its steps
   */
  public static Solution fit(
      Equations equations, DoubleFunction<double[]> path, double[] steps, double period) {
    int intervals = Math.min(MOST_INTERVALS, steps.length / STEPS_PER_INTERVAL);
    TimeLayout layout = initial();
    if (intervals > layout.intervals()) {
      double[] mesh = new double[intervals + 1];
      int count = 1;
      for (int k = 1; k < intervals; k++) {
        // At a jump of f the steps shrink to a few roundings of the time.
        mesh[count] = steps[(int) ((long) k * steps.length / intervals)];
        count += Math.min(mesh[count] - mesh[count - 1], 1 - mesh[count]) >= SHORTEST ? 1 : 0;
      }
      mesh[count] = 1;
      mesh = Arrays.copyOf(mesh, count + 1);
      layout = new TimeLayout(SchemeFamily.CHEBYSHEV, DEGREE, CollocationPoints.LAST, mesh);
    }
    // Finer than this tolerance, the mesh would resolve the joints of the integrator's steps.
    Solution guess = sample(equations, layout, path, period);
    for (int pass = 0; pass < 3; pass++) {
      guess = sample(equations, adapt(guess, estimate(guess, false), 1e-7), path, period);
    }
    return guess;
  }

  /** The guess that takes a path's values at the points of a piecewise layout. */
  public static Solution sample(
      Equations equations, TimeLayout layout, DoubleFunction<double[]> path, double period) {
    int d = equations.dimension();
    double[] phases = new TimeBasis(layout).phases();
    double[] slices = new double[phases.length * d];
    DoubleFunction<double[]> periodic = equations.winding().removed(path);
    for (int s = 0; s < phases.length; s++) {
      System.arraycopy(periodic.apply(phases[s]), 0, slices, s * d, d);
    }
    return new Solution(equations, layout, period, slices, Double.NaN);
  }

  /** For each interval its error, and whether a kink keeps its coefficients from decaying. */
  private record Estimate(double[] errors, boolean[] rough) {}

  /**
   * The larger of the last Chebyshev coefficient and the effect of the jump in slope at the left
   * end. That jump is the defect at the one point without an equation, and it also shows what
   * happens before the first collocation point.
   *
   * @param solved false for a guess, whose corner at phase 0 needs no fine mesh
   */
  private static Estimate estimate(Solution orbit, boolean solved) {
    TimeLayout layout = orbit.layout();
    int n = layout.intervals();
    int m = layout.resolution();
    double[] mesh = layout.mesh();
    double[] sizes = ComponentScales.of(orbit);
    TimeElement element = layout.element();
    double[] leftSlope = element.slopeAt(0);
    double[] rightSlope = element.slopeAt(m);
    double[] last = ChebyshevLobatto.coefficient(m, m);
    double[] previous = ChebyshevLobatto.coefficient(m, m - 1);
    double[] middle = ChebyshevLobatto.coefficient(m, m / 2);
    ProportionalComponents proportional = new ProportionalComponents(orbit, m);
    double[][] depth = new double[n][];
    Arrays.setAll(depth, proportional::depth);
    Estimate estimate = new Estimate(new double[n], new boolean[n]);
    for (int i = 0; i < sizes.length; i++) {
      double[] values = values(orbit, n - 1, i);
      double slope = Vectors.dot(rightSlope, values) / (mesh[n] - mesh[n - 1]);
      for (int k = 0; k < n; k++) {
        double h = mesh[k + 1] - mesh[k];
        values = values(orbit, k, i);
        double jump = Math.abs(Vectors.dot(leftSlope, values) - h * slope) / (m * m);
        // The coefficient before the last guards against a last one that vanishes by symmetry.
        double tail =
            Math.max(
                Math.abs(Vectors.dot(last, values)),
                0.05 * Math.abs(Vectors.dot(previous, values)));
        double error = solved ? Math.max(jump, tail) : tail;
        double size = sizes[i] * Math.min(1, 3 * depth[k][i]);
        if (!(error / size <= estimate.errors[k])) {
          estimate.errors[k] = error / size;
          estimate.rough[k] = error > 0.05 * Math.abs(Vectors.dot(middle, values));
        }
        slope = Vectors.dot(rightSlope, values) / h;
      }
    }
    for (int k = 0; k < n && orbit.equations().forced(); k++) {
      double missed = MissedPulses.error(orbit, element, k, sizes);
      estimate.rough[k] |= missed > estimate.errors[k];
      estimate.errors[k] = Math.max(estimate.errors[k], missed);
    }
    return estimate;
  }

  /** One component at points 0..m of interval k, less its value at point 0. */
  private static double[] values(Solution orbit, int k, int component) {
    int d = orbit.equations().dimension();
    int m = orbit.layout().resolution();
    double[] slices = orbit.slices();
    double first = slices[Math.floorMod((k * m - 1) * d, slices.length) + component];
    double[] values = new double[m + 1];
    for (int j = 1; j <= m; j++) {
      values[j] = slices[(k * m + j - 1) * d + component] - first;
    }
    return values;
  }
}
