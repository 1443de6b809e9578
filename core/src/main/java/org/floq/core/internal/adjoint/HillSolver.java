package org.floq.core.internal.adjoint;

import java.util.Arrays;
import org.floq.core.internal.solve.Border;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/** Solves with Hill's matrix by GMRES. */
final class HillSolver implements ModeSolver {
  /** A second solve, on what the first has left, gains this factor and shows the first's error. */
  private static final double SECOND_GAIN = 0.1;

  private final FloquetOperator operator;
  private final double tolerance;
  private final Lazy<LinearOperator> inverse;

  HillSolver(FloquetOperator operator, double tolerance) {
    this.operator = operator;
    this.tolerance = tolerance;
    // The steps must first learn the slow modes, which one rough solve repays only if they are
    // frozen.
    inverse =
        new Lazy<>(
            () ->
                operator.preconditioner(
                    SteppingPreconditioner.of(operator.solution(), operator.sector())
                        .filter(steps -> steps.frozen() || steps.faster())
                        .orElse(null)));
  }

  @Override
  public FloquetOperator operator() {
    return operator;
  }

  @Override
  public double[] solve(double[] r) {
    return new LinearSystem(
            operator.at(operator.lambda()), inverse.get(), LinearSystem.workspace(r.length))
        .solve(r, tolerance);
  }

  @Override
  public Resonance solve(double[] r, double[] v) {
    int n = r.length;
    LinearSystem system = bordered(v);
    double[] side = Arrays.copyOf(r, n + 2);
    double[] z = system.solve(side, tolerance / SECOND_GAIN);
    double[] image = new double[n + 2];
    system.matrix().apply(z, image);
    double[] change = system.solve(Vectors.sum(1, side, -1, image), SECOND_GAIN);
    Vectors.add(1, change, z);
    return new Resonance(
        Arrays.copyOf(z, n), new Complex(z[n], z[n + 1]), Math.hypot(change[n], change[n + 1]));
  }

  /**
   * The conjugates of w's harmonics are a null vector of the adjoint sector's matrix along the
   * orbit run backwards. So the same preconditioners serve, and the result is the exact discrete
   * adjoint.
   */
  @Override
  public double[] left(double[] v) {
    FloquetOperator backwards = operator.backwards();
    double[] guess = operator.conjugate(v);
    double[] image = backwards.times(guess);
    HillSolver adjoint = new HillSolver(backwards, tolerance);
    double[] w = operator.conjugate(Vectors.sum(1, guess, -1, adjoint.solve(image, guess).h()));
    operator
        .sector()
        .rowScales()
        .ifPresent(scales -> Arrays.setAll(w, k -> w[k] / scales[k % scales.length]));
    return operator.scaled(operator.dot(w, operator.massTimes(v)).conjugate().reciprocal(), w);
  }

  private LinearSystem bordered(double[] v) {
    int n = operator.size();
    double[] column = Vectors.scaled(-1, operator.massTimes(v));
    double[] row = operator.dual(v);
    Vectors.scale(Vectors.norm(column) / (Vectors.dot(row, v) * operator.solution().period()), row);
    Border border =
        new Border(
            new double[][] {column, operator.scaled(Complex.I, column)},
            new double[][] {
              Arrays.copyOf(row, n + 2), Arrays.copyOf(operator.scaled(Complex.I, row), n + 2)
            });
    return new LinearSystem(
        border.around(operator.at(operator.lambda())),
        border.inverse(inverse.get()),
        LinearSystem.workspace(n + 2));
  }
}
