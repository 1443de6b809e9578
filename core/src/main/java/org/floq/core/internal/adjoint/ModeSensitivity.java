package org.floq.core.internal.adjoint;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.AdjointMode;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.dense.DenseLu;
import org.hipparchus.complex.Complex;

/**
 * How an eigenvalue or exponent λ moves with its solution: dλ = wᴴ dL v, with w the discrete
 * adjoint and wᴴ M v = 1. So each further parameter costs two products with L, and no further
 * eigenvalue problem.
 */
final class ModeSensitivity {
  /** That of the solves along a flow's orbit, whose grid errs by more. */
  private static final double FLOW_TOLERANCE = 1e-5;

  /** That of the solves along any other large orbit. */
  private static final double TOLERANCE = 1e-8;

  /**
   * The relative step of the central difference of L, which is exact in the state if f is
   * quadratic.
   */
  private static final double STEP = 1e-5;

  /** The adjoint is shown at so many phases of an orbit. */
  private static final int PHASES = 8;

  private final Mode mode;
  private final Eigenfunction right;
  private final double[] left;

  ModeSensitivity(Solution solution, Mode mode) {
    this.mode = mode;
    right = Eigenfunction.of(solution, mode, tolerance(solution), true);
    left = right.solver().left(right.v());
  }

  static double tolerance(Solution orbit) {
    return isFlow(orbit) ? FLOW_TOLERANCE : TOLERANCE;
  }

  /** Only a flow's equations are integrals over cells or elements. */
  static boolean isFlow(Solution solution) {
    return solution.equations().stateSector().rowScales().isPresent();
  }

  boolean multiple() {
    return right.multiple();
  }

  /**
   * The derivative along a line of guesses through the solution.
   *
   * @param line the guess at a distance, which counts relative changes
   */
  Complex derivative(DoubleFunction<Solution> line) {
    FloquetOperator own = right.operator();
    List<Complex> sides =
        Workers.map(
            2,
            side -> {
              Solution there =
                  Resampling.to(own.solution().layout(), line.apply((2 * side - 1) * STEP));
              return own.dot(
                  left,
                  new FloquetOperator(there, there.equations().sector(mode.sector()), own.lambda())
                      .times(right.v()));
            });
    return sides.get(1).subtract(sides.get(0)).divide(2 * STEP);
  }

  /** The derivative of the mode's {@link Mode#frequency}, from those of λ and of the period. */
  double frequency(Complex exponent, double period) {
    Solution solution = right.solution();
    if (!solution.isOrbit()) {
      return mode.pair() ? exponent.getImaginary() : 0;
    }
    if (!mode.pair()) {
      return -mode.frequency() * period / solution.period() + 0.0;
    }
    // The frequency is that of λ, or its negative, and a whole number of the orbit's own.
    double spacing = 2 * Math.PI / solution.period();
    double rotation = right.operator().lambda().getImaginary();
    double above = (mode.frequency() - rotation) / spacing;
    double below = (mode.frequency() + rotation) / spacing;
    boolean same = Math.abs(above - Math.rint(above)) <= Math.abs(below - Math.rint(below));
    return (same ? 1 : -1) * exponent.getImaginary()
        - Math.rint(same ? above : below) * spacing * period / solution.period();
  }

  AdjointMode shapes() {
    FloquetOperator operator = right.operator();
    double[] field = Vectors.scaled(shareOfWhole(), left);
    int d = operator.sector().dimension();
    operator
        .sector()
        .rowScales()
        .ifPresent(scales -> Arrays.setAll(field, k -> field[k] * scales[k % d]));
    TimeLayout layout = operator.solution().layout();
    if (layout.family() != SchemeFamily.FOURIER) {
      // Each equation's multiplier has its point's weight in the quadrature as a factor.
      double[] weights = quadratureWeights(layout);
      Arrays.setAll(field, k -> field[k] / weights[k / (2 * d)]);
    }

    return new AdjointMode(mode, samples(right.v()), samples(field), residual());
  }

  /** The share of the whole domain's integrals that the mode's symmetry class holds. */
  private double shareOfWhole() {
    Sector own = right.operator().sector();
    if (own.rowScales().isEmpty() || own.symmetry() == SymmetryClass.NONE) {
      return 1;
    }
    Sector whole =
        right
            .solution()
            .equations()
            .whole()
            .sector(new SectorId(SymmetryClass.NONE, mode.wavenumber()));
    double[] probe = Vectors.random(own.dimension(), new SplittableRandom(1));
    return energy(own, probe) / energy(whole, own.expand(probe));
  }

  private static double energy(Sector sector, double[] vector) {
    double[] scales = sector.rowScales().orElseThrow();
    double[] image = new double[vector.length];
    sector.applyMass(vector, image);
    return IntStream.range(0, image.length)
        .mapToDouble(i -> vector[i] * image[i] / scales[i])
        .sum();
  }

  /** Those of the rule that integrates a polynomial through each interval's collocation points. */
  private static double[] quadratureWeights(TimeLayout layout) {
    double[][] derivative = layout.element().derivative();
    int m = derivative.length;
    double[] transposed = new double[m * m];
    Arrays.setAll(transposed, k -> derivative[k / m][k % m + 1]);
    double[] last = new double[m];
    last[m - 1] = 1;
    double[] own = new double[m];
    DenseLu.of(m, transposed).apply(last, own);
    double[] weights = new double[layout.slices()];
    Arrays.setAll(weights, s -> own[s % m] * (layout.mesh()[s / m + 1] - layout.mesh()[s / m]));
    return weights;
  }

  private double residual() {
    FloquetOperator operator = right.operator();
    double[] probe = Vectors.random(operator.size(), new SplittableRandom(1));
    double[] image = operator.times(probe);
    double sum = 0;
    for (int k = 0; k < image.length; k++) {
      sum += left[k] * left[k] * image[k] * image[k];
    }
    return sum == 0 ? 0 : operator.dot(left, image).norm() / Math.sqrt(sum);
  }

  private List<double[]> samples(double[] v) {
    TimeLayout layout = right.solution().layout();
    int count = right.solution().isOrbit() ? PHASES : 1;
    TimeBasis basis = new TimeBasis(layout);
    HillMode harmonics = new HillMode(layout.resolution(), 0, 0, v);
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                layout.family() == SchemeFamily.FOURIER
                    ? harmonics.at((double) k / count)
                    : basis.evaluate(v, (double) k / count))
        .toList();
  }
}
