package org.floq.core.internal.user;

import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.spi.SparsePattern;

/**
 * What a user's system has in common at all parameter values.
 *
 * @param pattern holds the Jacobian, M and the diagonal
 * @param differences present if the system gives no Jacobian
 */
record Structure(SparsePattern pattern, Optional<Differences> differences) {
  /** Up to this dimension the pattern is full, so that no switch in f can hide an entry. */
  private static final int LARGEST_FULL = 64;

  static Structure of(VectorField system) {
    int d = system.dimension();
    if (d < 1) {
      throw new BadInputException("The system's dimension is " + d + "; it must be at least 1.");
    }
    var entries = new Links(d);
    boolean[] given = {false};
    Probe.forEach(
        system,
        probe -> {
          Optional<Matrix> jacobian = probe.system().jacobian(probe.time(), probe.state());
          jacobian.ifPresent(matrix -> add(matrix, "Jacobian", d, true, entries));
          given[0] |= jacobian.isPresent();
          probe
              .system()
              .massMatrix()
              .ifPresent(mass -> add(mass, "mass matrix", d, !isDense(mass), entries));
        });
    if (!given[0]) {
      entries.addAll(dependence(system));
    }
    for (int i = 0; i < d; i++) {
      entries.add(i, i);
    }
    if (given[0] && d <= LARGEST_FULL) {
      entries.addAll(full(d));
    }
    SparsePattern pattern = entries.pattern();
    return new Structure(
        pattern, given[0] ? Optional.empty() : Optional.of(new Differences(pattern)));
  }

  /** The entries of df/dx that may be other than zero, as far as f itself shows. */
  static SparsePattern dependence(VectorField system) {
    int d = system.dimension();
    return d <= LARGEST_FULL ? full(d) : Sparsity.detect(system);
  }

  private static SparsePattern full(int d) {
    var entries = new Links(d);
    for (int k = 0; k < d * d; k++) {
      entries.add(k / d, k % d);
    }
    return entries.pattern();
  }

  private static boolean isDense(Matrix matrix) {
    return matrix instanceof DenseMatrix;
  }

  private static void add(Matrix matrix, String role, int d, boolean zeros, Links to) {
    Matrices.forEach(
        matrix,
        d,
        role,
        (row, column, value) -> {
          if (zeros || value != 0) {
            to.add(row, column);
          }
        });
  }
}
