package org.floq.krylov.spi.eigen;

import java.util.Arrays;
import org.floq.krylov.spi.CompactMatrix;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;

/** The eigenproblem A v = λ M v for real sparse matrices on one pattern. M may be singular. */
public final class SparsePencil {
  private static final int PARALLEL_ENTRIES = 100_000;

  private final SparsePattern pattern;
  private final double[] a;
  private final double[] m;
  private final CompactMatrix mass;
  private final double largestEntry;

  /** The values are not copied. */
  public SparsePencil(SparsePattern pattern, double[] a, double[] m) {
    this.pattern = pattern;
    this.a = a;
    this.m = m;
    mass = CompactMatrix.nonzeros(pattern, m);
    largestEntry = Arrays.stream(a).map(Math::abs).max().orElse(0);
  }

  public int size() {
    return pattern.size();
  }

  public SparsePattern pattern() {
    return pattern;
  }

  public double[] a() {
    return a;
  }

  public double[] m() {
    return m;
  }

  /** y = M x, for a real or a split complex vector. */
  public void applyM(double[] x, double[] y) {
    if (x.length == size()) {
      mass.pattern().multiply(mass.values(), x, y);
    } else {
      int parts = mass.values().length < PARALLEL_ENTRIES ? 1 : 2;
      Workers.forEach(
          parts, part -> applyM(x, y, size() * part / parts, size() * (part + 1) / parts));
    }
  }

  /** Some rows for a complex vector. Both of its parts are taken in one pass over the matrix. */
  private void applyM(double[] x, double[] y, int from, int to) {
    int n = size();
    int[] rowStart = mass.pattern().rowStart();
    int[] columns = mass.pattern().columns();
    double[] values = mass.values();
    for (int i = from; i < to; i++) {
      double re = 0;
      double im = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        re += values[k] * x[columns[k]];
        im += values[k] * x[n + columns[k]];
      }
      y[i] = re;
      y[n + i] = im;
    }
  }

  /** y = Mᵀ x, for a real or a split complex vector. */
  public void applyTransposedM(double[] x, double[] y) {
    for (int offset = 0; offset < x.length; offset += size()) {
      mass.pattern().multiplyTransposed(mass.values(), x, y, offset);
    }
  }

  /** |w|ᵀ (|A| + |λ| |M|) |v|: what wᴴ (A − λ M) v sums, for complex vectors. */
  public double terms(double modulus, double[] w, double[] v) {
    int n = size();
    double[] sizes = new double[n];
    Arrays.setAll(sizes, j -> Math.hypot(v[j], v[n + j]));
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double row = 0;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        row += (Math.abs(a[k]) + modulus * Math.abs(m[k])) * sizes[pattern.columns()[k]];
      }
      sum += Math.hypot(w[i], w[n + i]) * row;
    }
    return sum;
  }

  /** The given value and vector with their {@link #residual}. */
  public Eigenpair pair(double re, double im, double[] vector) {
    return new Eigenpair(re, im, vector, residual(re, im, vector));
  }

  /** |A v − λ M v| relative to the terms that it sums, |(|A| + |λ| |M|) |v||. */
  public double residual(double re, double im, double[] v) {
    int n = size();
    int[] rowStart = pattern.rowStart();
    int[] columns = pattern.columns();
    double modulus = Math.hypot(re, im);
    double defect = 0;
    double terms = 0;
    for (int i = 0; i < n; i++) {
      double real = 0;
      double imaginary = 0;
      double size = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        double x = v[columns[k]];
        double y = v[n + columns[k]];
        double shifted = a[k] - re * m[k];
        real += shifted * x + im * m[k] * y;
        imaginary += shifted * y - im * m[k] * x;
        size += (Math.abs(a[k]) + modulus * Math.abs(m[k])) * Math.sqrt(x * x + y * y);
      }
      defect += real * real + imaginary * imaginary;
      terms += size * size;
    }
    // The terms of a null vector may all vanish.
    double size = Math.max(Math.sqrt(terms), 1e-9 * largestEntry * Vectors.norm(v));
    return size == 0 ? 0 : Math.sqrt(defect) / size;
  }
}
