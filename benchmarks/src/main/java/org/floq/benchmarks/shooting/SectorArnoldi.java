package org.floq.benchmarks.shooting;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.GramSchmidt;

/**
 * Arnoldi's method on the monodromy of one sector, a product at a time. It never restarts, which
 * takes the fewest products; and unlike ARPACK it lets the sectors run side by side.
 */
final class SectorArnoldi {
  private static final int MOST_PRODUCTS = 200;

  private final Sector sector;
  private final LinearOperator monodromy;
  private final Scale scale;
  private final double[][] basis = new double[MOST_PRODUCTS + 1][];

  /** Column j + 1 holds column j of the Hessenberg matrix. */
  private final double[][] coordinates = new double[MOST_PRODUCTS + 1][MOST_PRODUCTS + 1];

  private int products;

  private List<Ritz> values = List.of();

  private record Ritz(SectorMultiplier multiplier, double residual) {}

  SectorArnoldi(Sector sector, LinearOperator monodromy) {
    this.sector = sector;
    this.monodromy = monodromy;
    scale = Scale.of(sector);
    basis[0] = Vectors.random(sector.dimension(), new SplittableRandom(1));
    Vectors.normalise(basis[0]);
  }

  int products() {
    return products;
  }

  /** The Ritz values by falling modulus. */
  List<SectorMultiplier> multipliers() {
    return values.stream().map(Ritz::multiplier).toList();
  }

  /** Whether all down to this modulus have converged, and the next lies clearly below it. */
  boolean settled(double modulus, double tolerance) {
    for (Ritz value : values) {
      if (value.multiplier().modulus() < modulus) {
        return value.residual() < 0.1 * (modulus - value.multiplier().modulus());
      }
      if (value.residual() > tolerance) {
        return false;
      }
    }
    return false;
  }

  void advance() {
    int m = products + 1;
    if (m > MOST_PRODUCTS) {
      throw new ConvergenceException("Arnoldi did not converge in " + MOST_PRODUCTS + " periods");
    }
    basis[m] = scale.apply(monodromy, basis[m - 1]);
    GramSchmidt.orthonormalise(basis, m, coordinates);
    products = m;
    double[] hessenberg = new double[m * m];
    Arrays.setAll(hessenberg, k -> coordinates[k % m][k / m + 1]);
    double remainder = coordinates[m][m];
    values = DenseEigen.standard(m, hessenberg).stream().map(p -> ritz(p, remainder)).toList();
  }

  private Ritz ritz(Eigenpair pair, double remainder) {
    int m = products();
    return new Ritz(
        new SectorMultiplier(sector.symmetry(), pair.re(), pair.im()),
        remainder * Math.hypot(pair.vector()[m - 1], pair.vector()[2 * m - 1]));
  }
}
