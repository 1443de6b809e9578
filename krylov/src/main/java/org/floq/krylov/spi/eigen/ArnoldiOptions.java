package org.floq.krylov.spi.eigen;

import org.jspecify.annotations.Nullable;

/**
 * The options of an Arnoldi iteration.
 *
 * @param wanted how many eigenvalues; a conjugate pair of a real operator counts two
 * @param basisSize how many vectors are kept before a restart; raised to {@code wanted + 3}
 * @param tolerance on |op v − λ v| / |λ|
 * @param start a vector of the operator's length, or null for a seeded random one. A mode that it
 *     lacks may be missed, so add some noise to a sum of known modes.
 */
public record ArnoldiOptions(
    int wanted, int basisSize, double tolerance, double @Nullable [] start) {
  public ArnoldiOptions {
    if (wanted < 1 || !(tolerance >= 0)) {
      throw new IllegalArgumentException(
          "Cannot find " + wanted + " eigenvalues to a tolerance of " + tolerance);
    }
  }
}
