package org.floq.core.internal.integration;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.CompactMatrix;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;

/** M and the matrix L that is treated implicitly, in one sector. */
public final class ImexSplitting {
  /** The share of the imaginary axis that the explicit half of each scheme can bear. */
  private static final double COURANT = 0.45;

  private final Sector sector;
  private final SparsePattern pattern;

  private final double[] linear;
  private final double[] mass;
  private final boolean constant;

  private ImexSplitting(Sector sector, SparsePattern pattern, double[] linear, boolean constant) {
    this.sector = sector;
    this.pattern = pattern;

    this.linear = gather(linear);
    this.constant = constant;
    mass = gather(sector.mass());
  }

  /** L is the sector's stiff part, or else the Jacobian at this state. */
  public static ImexSplitting of(Sector sector, double time, double[] state) {
    return sector
        .stiffPart()
        .map(stiff -> new ImexSplitting(sector, support(sector, stiff), stiff, true))
        .orElseGet(() -> ofJacobian(sector, time, state));
  }

  static ImexSplitting ofJacobian(Sector sector, double time, double[] state) {
    double[] jacobian = new double[sector.pattern().entries()];
    sector.jacobian(time, state, jacobian);
    return new ImexSplitting(sector, sector.pattern(), jacobian, false);
  }

  /** The splitting that suits another state. */
  ImexSplitting at(double time, double[] state) {
    return constant ? this : ofJacobian(sector, time, state);
  }

  Sector sector() {
    return sector;
  }

  /** The factors of M / step − L. */
  Factors exact(double step) {
    double[] matrix = matrix(step);
    return fast(step, matrix)
        .<Factors>map(single -> new RefinedFactors(single, pattern, matrix))
        .orElseGet(() -> SparseAnalysis.of(pattern).factorReal(matrix, Precision.DOUBLE));
  }

  /** The same in single precision, if that keeps three digits of a smooth and a rough vector. */
  Factors rough(double step) {
    double[] matrix = matrix(step);
    return fast(step, matrix)
        .or(
            () ->
                Optional.of(SparseAnalysis.of(pattern).factorReal(matrix, Precision.SINGLE))
                    .filter(single -> accurate(single, matrix)))
        .orElseGet(() -> SparseAnalysis.of(pattern).factorReal(matrix, Precision.DOUBLE));
  }

  /** The sector's own solver, if it has one that is accurate at this step. */
  private Optional<Factors> fast(double step, double[] matrix) {
    return sector
        .splitJacobian()
        .filter(split -> constant)
        .<Factors>map(split -> new SplitFactors(split, 1 / step, sector.dimension()))
        .filter(single -> accurate(single, matrix));
  }

  private boolean accurate(Factors single, double[] matrix) {
    double[] x = Vectors.random(pattern.size(), new SplittableRandom(1));
    Arrays.setAll(x, i -> 1 + x[i]);
    double[] back = new double[x.length];
    pattern.multiply(matrix, x, back);
    single.solve(back, 0, back, 0);
    Arrays.setAll(back, i -> back[i] - x[i]);
    return Vectors.norm(back) < 1e-3 * Vectors.norm(x);
  }

  /** The largest row sum of |L| over the row's largest |M|; 1 if there is none. */
  double fastestRate() {
    double fastest = 0;
    for (int i = 0; i < pattern.size(); i++) {
      double sum = 0;
      double inertia = 0;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        sum += Math.abs(linear[k]);
        inertia = Math.max(inertia, Math.abs(mass[k]));
      }
      fastest = inertia > 0 ? Math.max(fastest, sum / inertia) : fastest;
    }
    return fastest > 0 ? fastest : 1;
  }

  /**
   * The longest step up to {@code longest} at which the explicit part, as the implicit one damps
   * it, is stable near this state: (M / step − L)⁻¹ (df/dx − L) must have a small spectral radius.
   */
  double stableStep(double time, double[] state, double longest) {
    if (!constant) {
      return longest;
    }
    LinearOperator jacobian = sector.linearise(time, state);
    double step = longest;
    for (int trial = 0; trial < 20; trial++) {
      double radius = explicitRadius(jacobian, rough(step));
      if (!(radius > 1.05 * COURANT)) {
        break;
      }
      step *= COURANT / radius;
    }
    return step;
  }

  /** By the power method; the mean over many steps evens out complex pairs. */
  private double explicitRadius(LinearOperator jacobian, Factors implicit) {
    int settling = 20;
    int counted = 20;
    double[] x = Vectors.random(pattern.size(), new SplittableRandom(1));
    double[] whole = new double[x.length];
    double[] stiff = new double[x.length];
    double log = 0;
    for (int k = 0; k < settling + counted; k++) {
      Vectors.normalise(x);
      jacobian.apply(x, whole);
      pattern.multiply(linear, x, stiff);
      Arrays.setAll(x, i -> whole[i] - stiff[i]);
      implicit.solve(x, 0, x, 0);
      double growth = Vectors.norm(x);
      if (growth == 0) {
        return 0;
      }
      log += k < settling ? 0 : Math.log(growth);
    }
    return Math.exp(log / counted);
  }

  private double[] matrix(double step) {
    double[] values = new double[mass.length];
    Arrays.setAll(values, k -> mass[k] / step - linear[k]);
    return values;
  }

  /** A stiff part couples far less than the Jacobian does, so its own pattern factors faster. */
  private static SparsePattern support(Sector sector, double[] stiff) {
    double[] mass = sector.mass();
    double[] either = new double[stiff.length];
    Arrays.setAll(either, k -> Math.abs(stiff[k]) + Math.abs(mass[k]));
    for (int i = 0; i < sector.dimension(); i++) {
      either[sector.pattern().indexOf(i, i)] = 1;
    }
    return CompactMatrix.nonzeros(sector.pattern(), either).pattern();
  }

  private double[] gather(double[] onSector) {
    double[] values = new double[pattern.entries()];
    for (int i = 0; i < pattern.size(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        values[k] = onSector[sector.pattern().indexOf(i, pattern.columns()[k])];
      }
    }
    return values;
  }
}
