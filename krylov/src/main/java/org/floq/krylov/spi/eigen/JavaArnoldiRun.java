package org.floq.krylov.spi.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.HessenbergQr;
import org.hipparchus.complex.Complex;

/**
 * Sorensen's implicitly restarted Arnoldi method with exact shifts, for where no native ARPACK
 * loads. ARPACK's translation into Java has no complex routines.
 */
final class JavaArnoldiRun extends ArnoldiRun {
  /** A pass of Gram-Schmidt that leaves less than this of a vector is repeated. */
  private static final double SHRINKAGE = Math.sqrt(0.5);

  /** ARPACK's code for having run out of restarts. */
  private static final int TOO_MANY_RESTARTS = 1;

  /** V, followed by the question while one is open. */
  private final List<double[]> basis = new ArrayList<>();

  /** H with a spare row, interleaved even when it is real. */
  private final double[] h;

  private double[] remainder;
  private int length;
  private int restarts;
  private Request open = Request.APPLY;

  JavaArnoldiRun(int n, boolean complex, ArnoldiOptions options) {
    super(n, complex, options);
    h = new double[2 * (basisSize + 1) * basisSize];
    remainder = new double[width * n];
  }

  @Override
  Request advance() {
    if (length == basisSize && !restart()) {
      return Request.DONE;
    }
    double[] next = remainder.clone();
    double size = Vectors.normalise(next);
    if (size == 0) {
      open = Request.START;
      return open;
    }
    if (length > 0) {
      put(length, length - 1, new Complex(open == Request.START ? 0 : size));
    }
    basis.add(next);
    open = Request.APPLY;
    return open;
  }

  @Override
  void question(double[] x) {
    column(length, x);
  }

  @Override
  void answer(double[] y) {
    remainder = y.clone();
    double[] coordinates = orthogonalise(remainder);
    if (open == Request.APPLY) {
      System.arraycopy(coordinates, 0, h, at(0, length++), coordinates.length);
    }
  }

  @Override
  int length() {
    return length;
  }

  @Override
  double[] hessenberg(int m) {
    return hessenberg(m, width);
  }

  @Override
  void column(int j, double[] x) {
    System.arraycopy(basis.get(j), 0, x, 0, x.length);
  }

  @Override
  double[] remainder() {
    return remainder;
  }

  @Override
  public void close() {
    basis.clear();
  }

  /** Filters out the Ritz values of least modulus, unless the wanted ones have converged. */
  private boolean restart() {
    List<RitzValue> values = projection(length).values();
    int converged = 0;
    int missing = 0;
    int kept = 0;
    List<RitzValue> shifts = new ArrayList<>();
    for (RitzValue value : values) {
      int count = complex || value.im() == 0 ? 1 : 2;
      if (kept < wanted) {
        converged += value.residual() <= tolerance ? count : 0;
        missing += value.residual() <= tolerance ? 0 : count;
      }
      if (kept < wanted + (basisSize - wanted - 1) / 2) {
        kept += count;
      } else {
        shifts.add(value);
      }
    }
    if (missing == 0) {
      return false;
    }
    if (++restarts > MAX_RESTARTS) {
      throw failure(converged, TOO_MANY_RESTARTS);
    }
    HessenbergQr qr = new HessenbergQr(length, hessenberg(length, 2));
    shifts.forEach(s -> qr.step(new Complex(s.re(), s.im()), !complex && s.im() != 0));
    truncate(qr, kept);
    return true;
  }

  /** Keeps the first columns of op (V Q) = (V Q) (Qᴴ H Q) + r eᵀ Q, an Arnoldi relation again. */
  private void truncate(HessenbergQr qr, int kept) {
    List<double[]> rotated = new ArrayList<>();
    for (int j = 0; j <= kept; j++) {
      double[] sum = new double[width * n];
      for (int i = 0; i < length; i++) {
        add(qr.q(i, j), basis.get(i), sum);
      }
      rotated.add(sum);
    }
    double[] rest = new double[width * n];
    add(qr.h(kept, kept - 1), rotated.remove(kept), rest);
    add(qr.q(length - 1, kept - 1), remainder, rest);
    Arrays.fill(h, 0);
    for (int j = 0; j < kept; j++) {
      for (int i = 0; i < Math.min(kept, j + 2); i++) {
        put(i, j, qr.h(i, j));
      }
    }
    basis.clear();
    basis.addAll(rotated);
    length = kept;
    remainder = rest;
    // Where its two parts cancel, the remainder is no longer orthogonal to the basis.
    double[] correction = orthogonalise(remainder);
    for (int k = 0; k < correction.length; k++) {
      h[at(0, kept - 1) + k] += correction[k];
    }
  }

  /** Takes x's part in the basis out of it, and returns that part's coordinates, interleaved. */
  private double[] orthogonalise(double[] x) {
    double[] coordinates = new double[2 * basis.size()];
    for (int pass = 0; pass < 3; pass++) {
      double before = Vectors.norm(x);
      for (int j = 0; j < basis.size(); j++) {
        double[] v = basis.get(j);
        double[] part = complex ? ComplexVectors.dot(v, x) : new double[] {Vectors.dot(v, x), 0};
        add(new Complex(-part[0], -part[1]), v, x);
        coordinates[2 * j] += part[0];
        coordinates[2 * j + 1] += part[1];
      }
      if (Vectors.norm(x) > SHRINKAGE * before) {
        return coordinates;
      }
    }
    // What shrinks in every pass was only rounding.
    Arrays.fill(x, 0);
    return coordinates;
  }

  private void add(Complex weight, double[] x, double[] sum) {
    if (complex) {
      ComplexVectors.add(weight.getReal(), weight.getImaginary(), x, sum);
    } else {
      Vectors.add(weight.getReal(), x, sum);
    }
  }

  /** The leading block of H, with one number for each entry or two. */
  private double[] hessenberg(int m, int parts) {
    double[] block = new double[parts * m * m];
    Arrays.setAll(block, k -> h[at(k / parts % m, k / parts / m) + k % parts]);
    return block;
  }

  private void put(int row, int column, Complex value) {
    h[at(row, column)] = value.getReal();
    h[at(row, column) + 1] = value.getImaginary();
  }

  private int at(int row, int column) {
    return 2 * (row + (basisSize + 1) * column);
  }
}
