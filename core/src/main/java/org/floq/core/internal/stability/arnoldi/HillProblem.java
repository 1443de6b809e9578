package org.floq.core.internal.stability.arnoldi;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.floq.core.internal.solve.Border;
import org.floq.core.internal.solve.BorderedPreconditioner;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.NonlinearProblem;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.MeanJacobian;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.spacetime.TimeDiagonalisation;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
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
  private static final double DAMPING = 0.02;

  private final Solution orbit;
  private final Sector sector;
  private final int count;
  private final int size;
  private final double[] guess;
  private final double[][] rows;
  private final SpaceTimeOperator operator;
  private final LinearOperator[] jacobians;
  private final Function<Border, LinearOperator> preconditioner;
  private final Gmres gmres;

  /** A solved eigenpair, and |H c - μ M c| T / |M c|. */
  record Result(HillMode harmonics, double residual) {}

  HillProblem(
      Solution orbit, Sector sector, HillMode near, @Nullable SteppingPreconditioner stepping) {
    this.orbit = orbit;
    this.sector = sector;
    count = near.count();
    size = near.coefficients().length;
    guess = near.unknowns();
    double norm = Modes.size(near.coefficients(), sector.weights());
    double[] weights = sector.weights();
    rows = new double[2][size + 2];
    for (int k = 0; k < size; k++) {
      guess[k] /= norm;
      rows[0][k] = guess[k] * weights[k % weights.length];
    }
    System.arraycopy(timesI(rows[0]), 0, rows[1], 0, size);
    SchemeMatrices scheme =
        SchemeMatrices.hill(count, orbit.equations().quadratic(), near.lambdaRe(), near.lambdaIm());
    operator = new SpaceTimeOperator(scheme, sector);
    double[] phases = new double[scheme.nodes().length / 2];
    Arrays.setAll(phases, j -> scheme.nodes()[2 * j]);
    double[] times = Vectors.scaled(orbit.period(), phases);
    double[][] states = new double[phases.length][];
    jacobians = new LinearOperator[2 * phases.length];
    operator.forEach(
        phases.length,
        j -> {
          states[j] = orbit.at(phases[j]);
          Arrays.fill(jacobians, 2 * j, 2 * j + 2, sector.linearise(times[j], states[j]));
        });
    Supplier<LinearOperator> blocks =
        () ->
            new BlockPreconditioner(
                TimeDiagonalisation.of(scheme),
                new MeanJacobian(
                    orbit.equations(), sector, times, states, TimeAverage.shares(phases)),
                orbit.period(),
                DAMPING,
                null);
    if (stepping == null) {
      LinearOperator inverse = blocks.get();
      preconditioner = border -> border.inverse(inverse);
    } else {
      Complex lambda = new Complex(near.lambdaRe() + DAMPING, near.lambdaIm());
      preconditioner =
          new BorderedPreconditioner(stepping.inverse(scheme, true, lambda, blocks))::under;
    }
    gmres = LinearSystem.workspace(size + 2);
  }

  Result solve(double tolerance) {
    double[] z = Newton.global(tolerance).solve(this, guess);
    double residual = Vectors.norm(residual(z)) * orbit.period() / Vectors.norm(massTimes(z));
    return new Result(new HillMode(count, z[size], z[size + 1], Arrays.copyOf(z, size)), residual);
  }

  @Override
  public double[] residual(double[] z) {
    double[] out = new double[z.length];
    shifted(z).apply(z, out);
    out[size] = Vectors.dot(rows[0], z) - 1;
    out[size + 1] = Vectors.dot(rows[1], z);
    return out;
  }

  @Override
  public LinearSystem linearise(double[] z, double moved) {
    double[] column = Vectors.scaled(-1 / orbit.period(), massTimes(z));
    Border border = new Border(new double[][] {column, timesI(column)}, rows);
    return new LinearSystem(border.around(shifted(z)), preconditioner.apply(border), gmres);
  }

  @Override
  public double size(double[] change) {
    double field = Modes.size(Arrays.copyOf(change, size), sector.weights());
    return Math.hypot(field, Math.hypot(change[size], change[size + 1]));
  }

  /** Hill's matrix less the eigenvalue among the unknowns. */
  private LinearOperator shifted(double[] z) {
    SchemeMatrices scheme =
        SchemeMatrices.hill(count, orbit.equations().quadratic(), z[size], z[size + 1]);
    return operator.with(scheme).linear(jacobians, sector, orbit.period());
  }

  private double[] massTimes(double[] z) {
    int d = sector.dimension();
    double[] product = new double[size];
    operator.forEach(
        size / d,
        s -> {
          double[] slice = new double[d];
          sector.applyMass(Arrays.copyOfRange(z, s * d, (s + 1) * d), slice);
          System.arraycopy(slice, 0, product, s * d, d);
        });
    return product;
  }

  private double[] timesI(double[] coefficients) {
    int d = sector.dimension();
    double[] turned = new double[size];
    for (int start = 0; start < size; start += 2 * d) {
      for (int k = start; k < start + d; k++) {
        turned[k] = -coefficients[k + d];
        turned[k + d] = coefficients[k];
      }
    }
    return turned;
  }
}
