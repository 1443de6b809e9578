package org.floq.core.internal.stability.arnoldi;

import java.util.Arrays;
import java.util.function.Function;
import org.floq.core.internal.solve.Border;
import org.floq.core.internal.solve.BorderedPreconditioner;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.NonlinearProblem;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.gmres.Gmres;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One eigenpair of Hill's matrix, as equations for Newton's method. Started from a true mode it
 * never meets the spurious eigenvalues that truncation adds. The unknowns are those of {@link
 * HillMode#unknowns}; the product with the guess stays 1.
 */
final class HillProblem implements NonlinearProblem {
  private final FloquetOperator operator;
  private final double period;
  private final int count;
  private final int size;
  private final double[] guess;
  private final double[][] rows;
  private final Function<Border, LinearOperator> preconditioner;
  private final Gmres gmres;

  /** A solved eigenpair, and |H c - μ M c| T / |M c|. */
  record Result(HillMode harmonics, double residual) {}

  /** For a guess with as many harmonics as the orbit. */
  HillProblem(
      Solution orbit, Sector sector, HillMode near, @Nullable SteppingPreconditioner stepping) {
    period = orbit.period();
    count = near.count();
    size = near.coefficients().length;
    guess = near.unknowns();
    operator = new FloquetOperator(orbit, sector, exponent(guess));
    double norm = Modes.size(near.coefficients(), sector.weights());
    for (int k = 0; k < size; k++) {
      guess[k] /= norm;
    }
    double[] row = operator.dual(guess);
    rows =
        new double[][] {
          Arrays.copyOf(row, size + 2), Arrays.copyOf(operator.scaled(Complex.I, row), size + 2)
        };
    LinearOperator inverse = operator.preconditioner(stepping);
    preconditioner =
        stepping == null
            ? border -> border.inverse(inverse)
            : new BorderedPreconditioner(inverse)::under;
    gmres = LinearSystem.workspace(size + 2);
  }

  Result solve(double tolerance) {
    double[] z = Newton.global(tolerance).solve(this, guess);
    double residual = Vectors.norm(residual(z)) * period / Vectors.norm(operator.massTimes(z));
    return new Result(new HillMode(count, z[size], z[size + 1], Arrays.copyOf(z, size)), residual);
  }

  @Override
  public double[] residual(double[] z) {
    double[] out = new double[z.length];
    operator.at(exponent(z)).apply(z, out);
    out[size] = Vectors.dot(rows[0], z) - 1;
    out[size + 1] = Vectors.dot(rows[1], z);
    return out;
  }

  @Override
  public LinearSystem linearise(double[] z, double moved) {
    double[] column = Vectors.scaled(-1 / period, operator.massTimes(z));
    Border border = new Border(new double[][] {column, operator.scaled(Complex.I, column)}, rows);
    return new LinearSystem(
        border.around(operator.at(exponent(z))), preconditioner.apply(border), gmres);
  }

  @Override
  public double size(double[] change) {
    double field = Modes.size(Arrays.copyOf(change, size), operator.sector().weights());
    return Math.hypot(field, Math.hypot(change[size], change[size + 1]));
  }

  private Complex exponent(double[] z) {
    return new Complex(z[size] / period, z[size + 1] / period);
  }
}
