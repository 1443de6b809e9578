package org.floq.fv2d.internal;

import dev.ludovic.netlib.blas.BLAS;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;

/**
 * Solves with s M − L for one field, in single precision, by partial diagonalisation. In the {@link
 * AxisModes} along x, the matrix falls into one banded system along y for each mode:
 *
 * <pre>
 * θ:  (s + κ λ) S + κ K
 * ψ:  (s λ + ν λ²) S + (s + 2 ν λ) K + ν (K S⁻¹ K + W)
 * </pre>
 *
 * S holds the lengths along y, K is minus the second difference, and W is the shear at the top and
 * the bottom. The shear at the sides adds w v vᵀ ⊗ S to the modes of each parity, with v their
 * values next to the wall. A capacitance matrix removes that term (Woodbury's formula).
 *
 * <p>An array of modes has a row for each grid row, and {@link #MARGIN} rows of zeros at each end.
 * Immutable.
 */
final class SeparableSolver {
  static final int MARGIN = 2;

  final AxisModes modes;
  final FieldBlock block;

  /** The grid rows that are solved for; with a symmetry, those of the first half. */
  final int rows;

  private final int width;

  // The factors L D Lᵀ of all modes' systems: 1 / D, and the two bands of L by row.
  private final float[] perPivot;
  private final float[] near;
  private final float[] far;

  /** For the even and for the odd modes; empty without shear at the sides. */
  private final float[][] capacitance = {{}, {}};

  /** One mode's system along y: a(λ) S + b(λ) K + a constant matrix. */
  private record ModeSystem(
      DoubleUnaryOperator a,
      SymmetricBand lengths,
      DoubleUnaryOperator b,
      SymmetricBand difference,
      SymmetricBand constant) {
    ModeSystem restricted(int parity) {
      return new ModeSystem(
          a,
          lengths.restricted(parity),
          b,
          difference.restricted(parity),
          constant.restricted(parity));
    }

    SymmetricBand at(double lambda) {
      return constant
          .plus(a.applyAsDouble(lambda), lengths)
          .plus(b.applyAsDouble(lambda), difference);
    }
  }

  private SeparableSolver(FieldBlock block, AxisModes modes, ModeSystem whole, double sideShear) {
    this.block = block;
    this.modes = modes;
    rows = block.parity() == 0 ? block.rows() : (block.rows() + 1) / 2;
    width = 2 * modes.half;
    perPivot = newArray();
    near = newArray();
    far = newArray();
    Workers.forEach(
        2,
        part -> {
          ModeSystem system = whole.restricted(part == 0 ? block.parity() : -block.parity());
          double[][] response = new double[sideShear > 0 ? rows : 0][rows];
          for (int mode = part * modes.half; mode < (part + 1) * modes.half; mode++) {
            double[][] factors = factor(system.at(modes.eigenvalues[mode]), mode);
            addInverse(factors, Math.pow(modes.atWall[mode], 2), response);
          }
          if (sideShear > 0) {
            capacitance[part] = capacitance(response, system.lengths(), sideShear);
          }
        });
  }

  static AxisModes thetaModes(GridGeometry g) {
    return new AxisModes(
        SymmetricBand.diagonal(g.nx, g.x.width, 1),
        SymmetricBand.secondDifference(g.nx, g.x.conductance));
  }

  static AxisModes psiModes(GridGeometry g) {
    return new AxisModes(
        SymmetricBand.diagonal(g.nx - 1, g.x.spacing, 2),
        SymmetricBand.secondDifference(g.nx - 1, g.x.perWidth));
  }

  static SeparableSolver ofTheta(
      FieldBlock block, AxisModes modes, GridGeometry g, double shift, double diffusivity) {
    SymmetricBand s = SymmetricBand.diagonal(block.rows(), g.y.width, 1);
    SymmetricBand k = SymmetricBand.secondDifference(block.rows(), g.y.conductance);
    SymmetricBand none = SymmetricBand.of(block.rows(), (i, j) -> 0);
    var system =
        new ModeSystem(lambda -> shift + diffusivity * lambda, s, lambda -> diffusivity, k, none);
    return new SeparableSolver(block, modes, system, 0);
  }

  static SeparableSolver ofPsi(
      FieldBlock block, AxisModes modes, GridGeometry g, double shift, double viscosity) {
    int n = block.rows();
    SymmetricBand s = SymmetricBand.diagonal(n, g.y.spacing, 2);
    SymmetricBand k = SymmetricBand.secondDifference(n, g.y.perWidth);
    SymmetricBand fourth =
        SymmetricBand.of(
            n,
            (i, j) -> {
              double sum = (j == 0 ? wallShear(g.y) : 0) + (i == n - 1 ? wallShear(g.y) : 0);
              for (int m = Math.max(j - 1, 0); m <= Math.min(i + 1, n - 1); m++) {
                sum += k.at(i, m) * k.at(m, j) / s.at(m, m);
              }
              return viscosity * sum;
            });
    var system =
        new ModeSystem(
            lambda -> (shift + viscosity * lambda) * lambda,
            s,
            lambda -> shift + 2 * viscosity * lambda,
            k,
            fourth);
    return new SeparableSolver(block, modes, system, 2 * viscosity * wallShear(g.x));
  }

  float[] newArray() {
    return new float[(rows + 2 * MARGIN) * width];
  }

  /**
   * Solves for the first (0) or the second (1) half of the modes, and spoils that half of b.
   *
   * @param scratch room for two numbers a row
   */
  void solve(int part, float[] b, float[] x, float[] scratch) {
    int half = modes.half;
    int first = MARGIN * width + part * half;
    substitute(b, x, first);
    if (capacitance[part].length > 0) {
      BLAS blas = Natives.blas();
      blas.sgemv(
          "T", half, rows, 1, x, first, width, modes.atWall, part * half, 1, 0, scratch, 0, 1);
      blas.sgemv(
          "N", rows, rows, 1, capacitance[part], 0, rows, scratch, 0, 1, 0, scratch, rows, 1);
      blas.sger(half, rows, -1, modes.atWall, part * half, 1, scratch, rows, 1, b, first, width);
      substitute(b, x, first);
    }
    if (block.parity() != 0 && block.rows() % 2 == 1) {
      // The middle row counts twice in a restricted system.
      int middle = first + (rows - 1) * width;
      for (int k = middle; k < middle + half; k++) {
        x[k] *= 2;
      }
    }
  }

  private void substitute(float[] b, float[] x, int first) {
    int end = first + rows * width;
    for (int k = first; k < end; k += width) {
      SingleRows.forward(b, near, far, x, k, k + modes.half, width);
    }
    for (int k = end - width; k >= first; k -= width) {
      SingleRows.backward(perPivot, near, far, x, k, k + modes.half, width);
    }
  }

  /** The entry of W at either wall of an axis. */
  private static double wallShear(AxisMetric axis) {
    return axis.perWidth[1] * axis.perWidth[1] * axis.perSpacing[1];
  }

  /** Stores one mode's factors, and returns them in double precision: 1 / D and the bands of L. */
  private double[][] factor(SymmetricBand matrix, int mode) {
    double[] inverse = new double[rows + 2 * MARGIN];
    double[] first = new double[inverse.length];
    double[] second = new double[inverse.length];
    for (int i = 0, r = MARGIN; i < rows; i++, r++) {
      double outer = matrix.at(i, i - 2);
      double inner = matrix.at(i, i - 1) - outer * first[r - 1];
      second[r] = outer * inverse[r - 2];
      first[r] = inner * inverse[r - 1];
      double pivot = matrix.at(i, i) - outer * second[r] - inner * first[r];
      // The middle row of an odd vector is 0, and has no equation.
      inverse[r] = matrix.at(i, i) == 0 ? 0 : 1 / pivot;
      perPivot[r * width + mode] = (float) inverse[r];
      near[r * width + mode] = (float) first[r];
      far[r * width + mode] = (float) second[r];
    }
    return new double[][] {inverse, first, second};
  }

  /** Adds a multiple of (L D Lᵀ)⁻¹ to the upper triangle of a sum, by Takahashi's recurrence. */
  private static void addInverse(double[][] factors, double weight, double[][] sum) {
    int n = sum.length;
    double[] row = new double[n + MARGIN];
    double[] next = new double[n + MARGIN];
    double[] after = new double[n + MARGIN];
    for (int i = n - 1; i >= 0; i--) {
      double first = factors[1][MARGIN + i + 1];
      double second = factors[2][MARGIN + i + 2];
      after[i + 1] = next[i + 2];
      for (int j = i + 1; j < n; j++) {
        double entry = -first * next[j] - second * after[j];
        row[j] = Math.abs(entry) < 1e-200 ? 0 : entry;
      }
      row[i] = factors[0][MARGIN + i] - first * row[i + 1] - second * row[i + 2];
      for (int j = i; j < n; j++) {
        sum[i][j] += weight * row[j];
      }
      double[] spent = after;
      after = next;
      next = row;
      row = spent;
    }
  }

  /** (I + w S G)⁻¹ w S, where G = Σ v² A⁻¹ is the response next to the wall to a force there. */
  private float[] capacitance(double[][] response, SymmetricBand lengths, double shear) {
    DenseMatrix coupled = new DenseMatrix(rows, rows);
    DenseMatrix force = new DenseMatrix(rows, rows);
    for (int i = 0; i < rows; i++) {
      force.set(i, i, shear * lengths.at(i, i));
      for (int j = 0; j < rows; j++) {
        coupled.set(
            i, j, (i == j ? 1 : 0) + force.get(i, i) * response[Math.min(i, j)][Math.max(i, j)]);
      }
    }
    DenseMatrix solved = new DenseMatrix(rows, rows);
    coupled.solve(force, solved);
    float[] single = new float[rows * rows];
    for (int k = 0; k < single.length; k++) {
      single[k] = SingleRows.rounded(solved.getData()[k]);
    }
    return single;
  }
}
