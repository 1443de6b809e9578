package org.floq.krylov.internal.lu;

import org.floq.krylov.internal.sparse.SparsePattern;
import org.jspecify.annotations.Nullable;

/** Values on a pattern. A real matrix has no imaginary parts. */
record Matrix(SparsePattern pattern, double[] re, double @Nullable [] im) {
  Matrix {
    if (re.length < pattern.entries() || (im != null && im.length < pattern.entries())) {
      throw new IllegalArgumentException(
          "Too few values for a pattern of " + pattern.entries() + " entries");
    }
  }

  /** The real numbers that make up one entry. */
  int width() {
    return im == null ? 1 : 2;
  }

  /** The modulus of an entry, to within a factor of √2. */
  double magnitude(int entry) {
    return im == null ? Math.abs(re[entry]) : Math.abs(re[entry]) + Math.abs(im[entry]);
  }
}
