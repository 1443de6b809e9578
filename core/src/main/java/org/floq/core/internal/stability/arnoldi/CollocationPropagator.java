package org.floq.core.internal.stability.arnoldi;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.MeanJacobian;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.internal.spacetime.TimeDiagonalisation;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.WorkCounters;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.gmres.Gmres;

/** Carries a perturbation through the period by collocation, with GMRES on each interval. */
final class CollocationPropagator implements Propagator {
  /** Above this degree an interval's derivative can be diagonalised only with its ends coupled. */
  private static final int OPEN_DEGREE = 8;

  private static final double CLOSURE = 1.0 / 30;

  /** Single steps share their factors in this many groups. */
  private static final int MOST_GROUPS = 16;

  /** The errors of the intervals add up, so more than this many are each solved better. */
  private static final double FEW_INTERVALS = 8;

  /** A passage that changes a size by more than this factor would take its square out of range. */
  private static final double EXTREME = 1e100;

  private final Sector sector;
  private final TimeElement element;
  private final double[] mesh;
  private final double duration;
  private final LinearOperator[] atPoints;
  private final LinearOperator[] matrices;
  private final LinearOperator[] preconditioners;
  private final Gmres gmres;

  /** The logarithm of the factor by which each interval's result is divided. */
  private double discount;

  /** For equal intervals of an element, along the orbit given by {@code path}. */
  CollocationPropagator(
      Solution orbit,
      DoubleFunction<double[]> path,
      Sector sector,
      TimeElement element,
      int intervals) {
    this.sector = sector;
    this.element = element;
    int m = element.degree();
    mesh = new double[intervals + 1];
    Arrays.setAll(mesh, k -> (double) k / intervals);
    duration = orbit.period() / intervals;
    SpaceTimeOperator operator = new SpaceTimeOperator(SchemeMatrices.interval(element, 0), sector);
    double[] times = new double[intervals * m + 1];
    Arrays.setAll(times, j -> (j / m + element.points()[j % m]) * duration);
    double[][] states = new double[times.length][];
    atPoints = new LinearOperator[times.length];
    operator.forEach(
        times.length,
        j -> {
          states[j] = path.apply(times[j] / orbit.period());
          atPoints[j] = sector.linearise(times[j], states[j]);
        });
    matrices = new LinearOperator[intervals];
    Arrays.setAll(
        matrices,
        k ->
            operator.linear(
                Arrays.copyOfRange(atPoints, k * m + 1, k * m + m + 1), sector, duration));
    TimeDiagonalisation diagonalisation =
        TimeDiagonalisation.of(SchemeMatrices.interval(element, m > OPEN_DEGREE ? CLOSURE : 0));
    preconditioners = new LinearOperator[intervals];
    int groups = m > 1 ? intervals : Math.min(intervals, MOST_GROUPS);
    IntConsumer factor =
        g -> {
          int from = g * intervals / groups;
          int to = (g + 1) * intervals / groups;
          double[] span = Arrays.copyOfRange(times, from * m, to * m + 1);
          double[][] along = Arrays.copyOfRange(states, from * m, to * m + 1);
          MeanJacobian mean =
              new MeanJacobian(orbit.equations(), sector, span, along, shares(span));
          Arrays.fill(
              preconditioners,
              from,
              to,
              new BlockPreconditioner(diagonalisation, mean, duration, 0, null));
        };
    operator.forEach(groups, factor);
    gmres = new Gmres(m * sector.dimension(), 80, 800);
  }

  @Override
  public Sector sector() {
    return sector;
  }

  @Override
  public double[] startFrom(double[] perturbation) {
    return perturbation;
  }

  @Override
  public double[] advance(double[] vector, double tolerance) {
    return history(vector, tolerance).end();
  }

  /**
   * A rough passage of random noise, which strips it of its stiff modes. If it grows or decays
   * beyond the range of numbers, all passages from now on are discounted so that it would keep its
   * size.
   */
  double[] stripped(double[] noise, double tolerance) {
    double[] weights = sector.weights();
    double[] value = noise;
    double log = 0;
    double[] solved = new double[element.degree() * noise.length];
    for (int k = 0; k < matrices.length; k++) {
      value = across(k, value, tolerance, solved);
      // A power of two changes no digit.
      int exponent = Math.getExponent(Modes.size(value, weights));
      value = Vectors.scaled(Math.scalb(1.0, -exponent), value);
      log += exponent * Math.log(2);
    }
    discount = Math.abs(log) > Math.log(EXTREME) ? log / matrices.length : 0;
    return value;
  }

  /** What the discount takes from every growth rate. */
  double discountedGrowth() {
    return discount / duration;
  }

  /** The history of a perturbation, to about a relative error. */
  PerturbationHistory history(double[] start, double tolerance) {
    int size = element.degree() * start.length;
    double[] slices = new double[matrices.length * size];
    double[] solved = new double[size];
    double[] value = start;
    for (int k = 0; k < matrices.length; k++) {
      value = across(k, Vectors.scaled(Math.exp(-discount), value), tolerance, solved);
      System.arraycopy(solved, 0, slices, k * size, size);
    }
    return new PerturbationHistory(element, mesh, start, slices);
  }

  /** Solves for the slices of interval k, and gives the last. */
  private double[] across(int k, double[] value, double tolerance, double[] solved) {
    double[] right = new double[solved.length];
    startTerms(k, value, right);
    if (!Double.isFinite(Vectors.norm(right))) {
      throw new ConvergenceException(
          "A perturbation grows beyond the range of numbers within one period");
    }
    double each = tolerance * Math.min(1, FEW_INTERVALS / matrices.length);
    WorkCounters.GMRES_ITERATIONS.add(
        gmres.solve(matrices[k], preconditioners[k], right, solved, each).iterations());
    return Arrays.copyOfRange(solved, solved.length - value.length, solved.length);
  }

  /** The terms of interval k's equations in its known start value, moved to the right. */
  private void startTerms(int k, double[] value, double[] right) {
    int d = value.length;
    double[] mass = new double[d];
    double[] rate = new double[d];
    sector.applyMass(value, mass);
    if (element.usesStart()) {
      atPoints[k * element.degree()].apply(value, rate);
      Arrays.stream(sector.algebraicRows()).forEach(row -> rate[row] = 0);
    }
    for (int r = 0; r < element.degree(); r++) {
      double[] row =
          Vectors.sum(element.derivative()[r][0] / duration, mass, -element.weight()[r][0], rate);
      System.arraycopy(row, 0, right, r * d, d);
    }
  }

  /** The trapezoidal weights of a mean between the first and the last time. */
  private static double[] shares(double[] times) {
    int last = times.length - 1;
    double[] shares = new double[times.length];
    Arrays.setAll(
        shares,
        j ->
            (times[Math.min(j + 1, last)] - times[Math.max(j - 1, 0)])
                / (2 * (times[last] - times[0])));
    return shares;
  }
}
