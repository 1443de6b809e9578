package org.floq.krylov.spi.lu;

import org.floq.krylov.spi.SparsePattern;
import org.jspecify.annotations.Nullable;

/** Values on a pattern. A real matrix has no imaginary parts. */
record SparseEntries(SparsePattern pattern, double[] re, double @Nullable [] im) {
  SparseEntries {
    if (re.length < pattern.entries() || (im != null && im.length < pattern.entries())) {
      throw new IllegalArgumentException(
          "Too few values for a pattern of " + pattern.entries() + " entries");
    }
  }

  /** The real numbers that make up one entry. */
  int width() {
    return im == null ? 1 : 2;
  }

  /** y += sign · A x, where a complex vector has its real parts first. */
  void addProduct(double sign, double[] x, double[] y) {
    int n = pattern.size();
    for (int i = 0; i < n; i++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.columns()[k];
        if (im == null) {
          sumRe += re[k] * x[j];
        } else {
          sumRe += re[k] * x[j] - im[k] * x[n + j];
          sumIm += re[k] * x[n + j] + im[k] * x[j];
        }
      }
      y[i] += sign * sumRe;
      if (im != null) {
        y[n + i] += sign * sumIm;
      }
    }
  }

  /** The modulus of an entry, to within a factor of √2. */
  double magnitude(int entry) {
    return im == null ? Math.abs(re[entry]) : Math.abs(re[entry]) + Math.abs(im[entry]);
  }
}
