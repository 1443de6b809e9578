package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * L v = df/dx v − M (dv/dt + λ v) along a solution, for a complex periodic v in the solution's own
 * layout. In harmonic balance this is Hill's matrix, and for a steady state df/dx − λ M. A vector
 * holds the real and then the imaginary part of each slice in turn. An instance serves one call at
 * a time.
 */
public final class FloquetOperator {
  /** The damping for each period that keeps a preconditioner regular. */
  private static final double DAMPING = 0.02;

  private final Solution solution;
  private final Sector sector;
  private final Complex lambda;
  private final SchemeMatrices scheme;
  private final SpaceTimeOperator operator;
  private final double[] phases;
  private final double[][] states;
  private final Lazy<LinearOperator[]> jacobians;

  /** For an exponent per unit time. */
  public FloquetOperator(Solution solution, Sector sector, Complex lambda) {
    this.solution = solution;
    this.sector = sector;
    this.lambda = lambda;
    scheme = scheme(lambda);
    operator = new SpaceTimeOperator(scheme, sector);
    phases = new double[scheme.nodes().length / 2];
    Arrays.setAll(phases, j -> scheme.nodes()[2 * j]);
    DoubleFunction<double[]> path = solution.path();
    states = new double[phases.length][];
    operator.forEach(phases.length, j -> states[j] = path.apply(phases[j]));
    jacobians = new Lazy<>(this::linearise);
  }

  public Solution solution() {
    return solution;
  }

  public Sector sector() {
    return sector;
  }

  public Complex lambda() {
    return lambda;
  }

  /** The length of a vector. */
  public int size() {
    return scheme.slices() * sector.dimension();
  }

  /** The phases of the nodes, at which df/dx is evaluated. */
  public double[] phases() {
    return phases;
  }

  public double[] state(int node) {
    return states[node];
  }

  public double time(int node) {
    return phases[node] * solution.period();
  }

  /** The product, with any exponent. It passes over entries beyond {@link #size}. */
  public LinearOperator at(Complex exponent) {
    return operator
        .with(exponent.equals(lambda) ? scheme : scheme(exponent))
        .linear(jacobians.get(), sector, duration());
  }

  public double[] times(double[] v) {
    double[] product = new double[size()];
    at(lambda).apply(v, product);
    return product;
  }

  /** M v. */
  public double[] massTimes(double[] v) {
    int d = sector.dimension();
    double[] product = new double[size()];
    operator.forEach(
        scheme.slices(),
        s -> {
          double[] slice = new double[d];
          sector.applyMass(Arrays.copyOfRange(v, s * d, (s + 1) * d), slice);
          System.arraycopy(slice, 0, product, s * d, d);
        });
    return product;
  }

  /** M dv/dt. */
  public double[] inertia(double[] v) {
    double[] product = new double[size()];
    operator
        .with(scheme(Complex.ZERO))
        .apply((j, in, out) -> Arrays.fill(out, 0), sector::applyMass, duration(), v, product);
    return Vectors.scaled(-1, product);
  }

  /** The real and then the imaginary part at each node in turn. */
  public double[][] atNodes(double[] v) {
    return operator.states(v);
  }

  /** The vector, or the equations, that have such values at the nodes. */
  public double[] fromNodes(double[][] values) {
    double[] v = new double[size()];
    operator.apply(
        (j, in, out) -> System.arraycopy(values[j], 0, out, 0, out.length),
        sector::applyMass,
        0,
        new double[v.length],
        v);
    return v;
  }

  /** c v. */
  public double[] scaled(Complex c, double[] v) {
    int d = sector.dimension();
    double[] product = new double[size()];
    for (int start = 0; start < product.length; start += 2 * d) {
      for (int k = start; k < start + d; k++) {
        product[k] = c.getReal() * v[k] - c.getImaginary() * v[k + d];
        product[k + d] = c.getReal() * v[k + d] + c.getImaginary() * v[k];
      }
    }
    return product;
  }

  /** The vector with each slice conjugated. */
  public double[] conjugate(double[] v) {
    int d = sector.dimension();
    double[] result = new double[v.length];
    Arrays.setAll(result, k -> k / d % 2 == 0 ? v[k] : -v[k]);
    return result;
  }

  /**
   * That of the adjoint sector along the orbit run backwards. In harmonic balance it is this one's
   * transpose, not conjugated, apart from the row scales.
   */
  public FloquetOperator backwards() {
    return new FloquetOperator(TimeReversal.of(solution), sector.adjoint(), lambda);
  }

  /** wᴴ v. */
  public Complex dot(double[] w, double[] v) {
    return new Complex(Vectors.dot(w, v, size()), Vectors.dot(scaled(Complex.I, w), v, size()));
  }

  /** The vector r for which rᴴ x is the inner product of v and x, in the sector's weights. */
  public double[] dual(double[] v) {
    double[] weights = sector.weights();
    double[] row = new double[size()];
    Arrays.setAll(row, k -> v[k] * weights[k % weights.length]);
    return row;
  }

  /**
   * For harmonic balance: an approximate inverse, by time steps if they are given, or else by the
   * mean.
   */
  public LinearOperator preconditioner(@Nullable SteppingPreconditioner stepping) {
    Supplier<LinearOperator> blocks =
        () -> {
          MeanJacobian mean =
              new MeanJacobian(
                  solution.equations(),
                  sector,
                  Vectors.scaled(solution.period(), phases),
                  states,
                  TimeAverage.shares(phases));
          return new BlockPreconditioner(
              TimeDiagonalisation.of(scheme), mean, solution.period(), DAMPING, null);
        };
    return stepping == null
        ? blocks.get()
        : stepping.inverse(scheme, true, lambda.multiply(solution.period()).add(DAMPING), blocks);
  }

  /** For a steady state or a piecewise scheme: the factors, with the exponent moved by a little. */
  public ShiftedFactors factors(double offset) {
    double[][] values = new double[phases.length][sector.pattern().entries()];
    for (int j = 0; j < values.length; j++) {
      sector.jacobian(time(j), states[j], values[j]);
    }
    return new ShiftedFactors(
        solution.layout(), solution.period(), sector, values, lambda.add(offset));
  }

  private LinearOperator[] linearise() {
    LinearOperator[] all = new LinearOperator[2 * phases.length];
    operator.forEach(
        phases.length,
        j -> Arrays.fill(all, 2 * j, 2 * j + 2, sector.linearise(time(j), states[j])));
    return all;
  }

  private SchemeMatrices scheme(Complex exponent) {
    return SchemeMatrices.shifted(
        solution.layout(),
        solution.equations().quadratic(),
        exponent.getReal() * duration(),
        exponent.getImaginary() * duration());
  }

  private double duration() {
    return solution.isOrbit() ? solution.period() : 1;
  }
}
