package org.floq.krylov.spi.periodic;

import java.util.List;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseLu;
import org.floq.krylov.spi.dense.DenseRows;
import org.floq.krylov.spi.periodic.PeriodicSchur.ProductEigenvalue;

/**
 * Back substitution in a periodic Schur form: u_k with R_k u_k = gain_k u_{k+1} and C u_N = exp(i
 * angle) u_0. The gains keep the eigenvalue's own block at unit length. Each block above it is
 * swept in the direction in which it decays against that one.
 */
final class PeriodicBackSubstitution {
  private final double[][][] triangles;
  private final double[][] closure;
  private final ProductEigenvalue value;
  private final int count;
  private final double[] gain;

  /** Real or imaginary part, factor, position. */
  private final double[][][] u;

  PeriodicBackSubstitution(double[][][] triangles, double[][] closure, ProductEigenvalue value) {
    this.triangles = triangles;
    this.closure = closure;
    this.value = value;
    count = triangles.length;
    gain = new double[count];
    u = new double[2][count + 1][closure.length];
  }

  PeriodicBackSubstitution solve(List<SchurBlock> blocks, boolean orthogonal) {
    carry(blocks.get(value.block()));
    for (int c = value.block() - 1; c >= 0; c--) {
      SchurBlock block = blocks.get(c);
      if (orthogonal && c == 0) {
        forward(block);
      } else if (block.logScale() > value.logModulus()) {
        backward(block);
        closeDominant(block);
        backward(block);
      } else {
        forward(block);
        closeSubordinate(block);
        forward(block);
      }
    }
    return this;
  }

  /** The solution in the original coordinates. */
  PeriodicEigenvector in(double[][][] bases) {
    double[][][] x = new double[2][count + 1][];
    double[] logScale = new double[count + 1];
    for (int k = 0; k <= count; k++) {
      logScale[k] = k == 0 ? 0 : logScale[k - 1] + Math.log(gain[k - 1]);
      x[0][k] = DenseRows.combination(u[0][k], bases[k]);
      x[1][k] = DenseRows.combination(u[1][k], bases[k]);
    }
    return new PeriodicEigenvector(logScale, x[0], x[1]);
  }

  private void carry(SchurBlock own) {
    start(own, value.coordinates());
    for (int k = 0; k < count; k++) {
      double squares = 0;
      for (double[][] part : u) {
        for (int i = own.from(); i < own.end(); i++) {
          part[k + 1][i] = Vectors.dot(triangles[k][i], part[k]);
          squares += part[k + 1][i] * part[k + 1][i];
        }
      }
      gain[k] = Math.sqrt(squares);
      for (int i = own.from(); i < own.end(); i++) {
        u[0][k + 1][i] /= gain[k];
        u[1][k + 1][i] /= gain[k];
      }
    }
  }

  private void forward(SchurBlock block) {
    for (double[][] part : u) {
      for (int k = 0; k < count; k++) {
        for (int i = block.from(); i < block.end(); i++) {
          part[k + 1][i] = Vectors.dot(triangles[k][i], part[k]) / gain[k];
        }
      }
    }
  }

  private void backward(SchurBlock block) {
    for (double[][] part : u) {
      for (int k = count - 1; k >= 0; k--) {
        for (int i = block.end() - 1; i >= block.from(); i--) {
          double[] row = triangles[k][i];
          part[k][i] = 0;
          part[k][i] = (gain[k] * part[k + 1][i] - Vectors.dot(row, part[k])) / row[i];
        }
      }
    }
  }

  /** From u_0 = 0 the sweep reached c, so (B - exp(i angle)) u_0 = -C c for the block's map B. */
  private void closeSubordinate(SchurBlock block) {
    int n = block.size();
    double[] side = new double[2 * n];
    for (int i = 0; i < 2 * n; i++) {
      for (int j = block.from(); j < block.end(); j++) {
        side[i] -= closure[block.from() + i % n][j] * u[i / n][count][j];
      }
    }
    close(block, Math.exp(block.logScale() - value.logModulus()), 1, side);
  }

  /** From u_N = 0 the sweep reached c, so (B - exp(i angle)) u_0 = B c; then u_N follows. */
  private void closeDominant(SchurBlock block) {
    int n = block.size();
    int from = block.from();
    double[] side = new double[2 * n];
    for (int i = 0; i < 2 * n; i++) {
      for (int j = 0; j < n; j++) {
        side[i] += block.product()[i % n + n * j] * u[i / n][0][from + j];
      }
    }
    close(block, 1, Math.exp(value.logModulus() - block.logScale()), side);
    for (int i = from; i < block.end(); i++) {
      double re = cosine() * u[0][0][i] - sine() * u[1][0][i];
      double im = sine() * u[0][0][i] + cosine() * u[1][0][i];
      for (int j = from; j < block.end(); j++) {
        u[0][count][j] += closure[i][j] * re;
        u[1][count][j] += closure[i][j] * im;
      }
    }
  }

  /** Solves (weight product - shift exp(i angle)) u_0 = side, in real form. */
  private void close(SchurBlock block, double weight, double shift, double[] side) {
    int n = block.size();
    double[] matrix = new double[4 * n * n];
    for (int j = 0; j < 2 * n; j++) {
      for (int i = 0; i < n; i++) {
        matrix[i + j / n * n + 2 * n * j] = weight * block.product()[i + n * (j % n)];
      }
      matrix[j + 2 * n * j] -= shift * cosine();
      matrix[(j + n) % (2 * n) + 2 * n * j] = (j < n ? -shift : shift) * sine();
    }
    DenseLu.of(2 * n, matrix).solve(side, side);
    start(block, side);
  }

  private void start(SchurBlock block, double[] coordinates) {
    System.arraycopy(coordinates, 0, u[0][0], block.from(), block.size());
    System.arraycopy(coordinates, block.size(), u[1][0], block.from(), block.size());
  }

  private double cosine() {
    return Math.cos(value.angle());
  }

  private double sine() {
    return value.pair() ? Math.sin(value.angle()) : 0;
  }
}
