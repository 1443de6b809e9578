package org.floq.benchmarks.shooting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;

/**
 * Arnoldi's method on the monodromy of one sector, a product at a time. It never restarts, which
 * takes the fewest products; and unlike ARPACK it lets the sectors run side by side.
 */
final class SectorArnoldi {
  private static final int MOST_PRODUCTS = 200;

  private final Sector sector;
  private final LinearOperator monodromy;
  private final Scale scale;
  private final List<double[]> basis = new ArrayList<>();

  /** Of the Hessenberg matrix. */
  private final List<double[]> columns = new ArrayList<>();

  private List<Ritz> values = List.of();

  private record Ritz(SectorMultiplier multiplier, double residual) {}

  SectorArnoldi(Sector sector, LinearOperator monodromy) {
    this.sector = sector;
    this.monodromy = monodromy;
    scale = Scale.of(sector);
    double[] noise = Vectors.random(sector.dimension(), new SplittableRandom(1));
    Vectors.normalise(noise);
    basis.add(noise);
  }

  int products() {
    return columns.size();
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
    int m = basis.size();
    if (m > MOST_PRODUCTS) {
      throw new ConvergenceException("Arnoldi did not converge in " + MOST_PRODUCTS + " periods");
    }
    double[] next = scale.apply(monodromy, basis.get(m - 1));
    double[] column = new double[m + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < m; j++) {
        double share = Vectors.dot(basis.get(j), next);
        Vectors.combine(1, next, -share, basis.get(j), next);
        column[j] += share;
      }
    }
    column[m] = Vectors.norm(next);
    columns.add(column);
    basis.add(Vectors.scaled(1 / column[m], next));
    double[] hessenberg = new double[m * m];
    for (int j = 0; j < m; j++) {
      System.arraycopy(columns.get(j), 0, hessenberg, j * m, Math.min(j + 2, m));
    }
    values = DenseEigen.standard(m, hessenberg).stream().map(p -> ritz(p, column[m])).toList();
  }

  private Ritz ritz(Eigenpair pair, double remainder) {
    int m = products();
    return new Ritz(
        new SectorMultiplier(sector.symmetry(), pair.re(), pair.im()),
        remainder * Math.hypot(pair.vector()[m - 1], pair.vector()[2 * m - 1]));
  }
}
