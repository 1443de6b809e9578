package org.floq.krylov.spi.dense;

import org.floq.krylov.spi.Vectors;
import org.hipparchus.complex.Complex;

/**
 * Implicit QR steps H ← Qᴴ H Q on a small complex matrix, by Givens rotations. It stands in for
 * LAPACK's complex routines, which have no translation into Java. Matrices are column-major, with
 * real and imaginary parts interleaved.
 */
public final class HessenbergQr {
  private static final double EPSILON = Math.ulp(1.0);
  private static final int STEPS_FOR_AN_EIGENVALUE = 60;

  private final int n;
  private final double[] h;
  private final double[] q;
  private final double size;

  /** Brings a copy of a matrix to Hessenberg form. */
  public HessenbergQr(int n, double[] matrix) {
    this.n = n;
    h = matrix.clone();
    q = new double[2 * n * n];
    for (int i = 0; i < n; i++) {
      q[2 * (i + n * i)] = 1;
    }
    size = Vectors.norm(h);
    reduce(0, n - 1, n);
  }

  public Complex h(int row, int column) {
    return entry(h, row, column);
  }

  /** An entry of the product of all rotations so far. */
  public Complex q(int row, int column) {
    return entry(q, row, column);
  }

  /**
   * One step with this shift on each unreduced block. With {@code pair} it takes the conjugate
   * shift too, so that a real matrix stays real.
   */
  public void step(Complex shift, boolean pair) {
    for (int last = n - 1; last > 0; ) {
      int first = blockStart(last);
      if (last - first >= (pair ? 2 : 1)) {
        sweep(first, last, pair ? quadratic(first, shift) : linear(first, shift));
      }
      last = first - 1;
    }
  }

  /**
   * Fills in the eigenvalues, and the eigenvectors at unit length.
   *
   * @return 0, or how many eigenvalues have not converged
   */
  int eigenpairs(double[] values, double[] vectors) {
    int steps = 0;
    for (int last = n - 1; last > 0; ) {
      int first = blockStart(last);
      if (first == last) {
        last--;
        steps = 0;
      } else if (++steps > STEPS_FOR_AN_EIGENVALUE) {
        return last + 1;
      } else {
        // A step that is out of the ordinary breaks a cycle.
        Complex shift =
            steps % 10 == 0 ? h(last, last).add(0.75 * h(last, last - 1).norm()) : wilkinson(last);
        sweep(first, last, linear(first, shift));
      }
    }
    for (int k = 0; k < n; k++) {
      values[2 * k] = h(k, k).getReal();
      values[2 * k + 1] = h(k, k).getImaginary();
      System.arraycopy(eigenvector(k), 0, vectors, 2 * n * k, 2 * n);
    }
    return 0;
  }

  /** The first row of the unreduced block that ends here; what is negligible above it becomes 0. */
  private int blockStart(int last) {
    for (int i = last; i > 0; i--) {
      double beside = h(i, i).norm() + h(i - 1, i - 1).norm();
      if (h(i, i - 1).norm() <= EPSILON * Math.max(beside, EPSILON * size)) {
        clear(i, i - 1);
        return i;
      }
    }
    return 0;
  }

  /** The eigenvalue of the trailing 2×2 block that is nearer to its last entry. */
  private Complex wilkinson(int last) {
    Complex product = h(last, last - 1).multiply(h(last - 1, last));
    Complex half = h(last - 1, last - 1).subtract(h(last, last)).multiply(0.5);
    Complex root = half.square().add(product).sqrt();
    Complex plus = half.add(root);
    Complex minus = half.subtract(root);
    Complex larger = plus.norm() > minus.norm() ? plus : minus;
    return larger.isZero() ? h(last, last) : h(last, last).subtract(product.divide(larger));
  }

  /** The first column of H − μ, within a block. */
  private Complex[] linear(int i, Complex shift) {
    return new Complex[] {h(i, i).subtract(shift), h(i + 1, i)};
  }

  /** The first column of (H − μ)(H − μ̄). */
  private Complex[] quadratic(int i, Complex shift) {
    Complex below = h(i + 1, i);
    Complex top = h(i, i).subtract(shift.getReal());
    return new Complex[] {
      top.square()
          .add(shift.getImaginary() * shift.getImaginary())
          .add(h(i, i + 1).multiply(below)),
      below.multiply(top.add(h(i + 1, i + 1)).subtract(shift.getReal())),
      below.multiply(h(i + 2, i + 1))
    };
  }

  /** Turns a column into the block's first axis, and chases the bulge out at the bottom. */
  private void sweep(int first, int last, Complex[] column) {
    Complex lower = column[column.length - 1];
    for (int i = column.length - 2; i >= 0; i--) {
      lower = new Complex(rotate(first + i, column[i], lower));
    }
    reduce(first, last, column.length + 1);
  }

  /** Restores the Hessenberg form of a block whose entries reach so far below the diagonal. */
  private void reduce(int first, int last, int depth) {
    for (int j = first; j < last - 1; j++) {
      for (int i = Math.min(last, j + depth); i > j + 1; i--) {
        if (!h(i, j).isZero()) {
          rotate(i - 1, h(i - 1, j), h(i, j));
          clear(i, j);
        }
      }
    }
  }

  /** The similarity on axes i and i + 1 that takes (a, b) to (r, 0); returns r. */
  private double rotate(int i, Complex a, Complex b) {
    double r = Math.hypot(a.norm(), b.norm());
    if (r > 0) {
      Complex c = a.divide(r);
      Complex s = b.divide(r);
      mix(h, 2 * i, 2, 2 * n, c.conjugate(), s.conjugate());
      mix(h, 2 * n * i, 2 * n, 2, c, s);
      mix(q, 2 * n * i, 2 * n, 2, c, s);
    }
    return r;
  }

  /** (x, y) ← (c x + s y, c̄ y − s̄ x) along two rows or columns, of which y lies a gap after x. */
  private void mix(double[] m, int start, int gap, int stride, Complex c, Complex s) {
    double cr = c.getReal();
    double ci = c.getImaginary();
    double sr = s.getReal();
    double si = s.getImaginary();
    for (int k = 0, x = start; k < n; k++, x += stride) {
      double xr = m[x];
      double xi = m[x + 1];
      double yr = m[x + gap];
      double yi = m[x + gap + 1];
      m[x] = cr * xr - ci * xi + sr * yr - si * yi;
      m[x + 1] = cr * xi + ci * xr + sr * yi + si * yr;
      m[x + gap] = cr * yr + ci * yi - sr * xr - si * xi;
      m[x + gap + 1] = cr * yi - ci * yr - sr * xi + si * xr;
    }
  }

  /** Q y, where y solves the triangular (H − λ_k) y = 0. */
  private double[] eigenvector(int k) {
    double smallest = EPSILON * Math.max(h(k, k).norm(), EPSILON * size) + Double.MIN_NORMAL;
    double[] y = new double[2 * n];
    double[] rest = new double[2 * n];
    Complex weight = Complex.ONE;
    for (int j = k; j >= 0; j--) {
      if (j < k) {
        Complex gap = h(k, k).subtract(h(j, j));
        weight = entry(rest, j, 0).divide(gap.norm() < smallest ? new Complex(smallest) : gap);
      }
      // A defective eigenvalue would let the entries overflow.
      if (weight.norm() > 1 / EPSILON) {
        Vectors.scale(1 / weight.norm(), y);
        Vectors.scale(1 / weight.norm(), rest);
        weight = weight.divide(weight.norm());
      }
      addColumn(weight, h, j, rest);
      addColumn(weight, q, j, y);
    }
    Vectors.normalise(y);
    return y;
  }

  private void addColumn(Complex weight, double[] m, int column, double[] sum) {
    for (int i = 0, k = 2 * n * column; i < 2 * n; i += 2, k += 2) {
      sum[i] += weight.getReal() * m[k] - weight.getImaginary() * m[k + 1];
      sum[i + 1] += weight.getReal() * m[k + 1] + weight.getImaginary() * m[k];
    }
  }

  private Complex entry(double[] m, int row, int column) {
    return new Complex(m[2 * (row + n * column)], m[2 * (row + n * column) + 1]);
  }

  private void clear(int row, int column) {
    h[2 * (row + n * column)] = 0;
    h[2 * (row + n * column) + 1] = 0;
  }
}
