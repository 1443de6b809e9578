package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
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
record JacobianStructure(SparsePattern pattern, Optional<ColouredDifferences> differences) {
  /** Up to this dimension the pattern is full, so that no switch in f can hide an entry. */
  private static final int LARGEST_FULL = 64;

  static JacobianStructure of(VectorField system) {
    int d = system.dimension();
    if (d < 1) {
      throw new BadInputException("The system's dimension is " + d + "; it must be at least 1.");
    }
    var entries = new PatternBuilder(d);
    boolean[] given = {false};
    SamplePoint.forEach(
        system,
        probe -> {
          Optional<Matrix> jacobian = probe.system().jacobian(probe.time(), probe.state());
          jacobian.ifPresent(matrix -> add(matrix, "Jacobian", d, true, entries));
          given[0] |= jacobian.isPresent();
          probe
              .system()
              .massMatrix()
              .ifPresent(
                  mass -> add(mass, "mass matrix", d, !(mass instanceof DenseMatrix), entries));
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
    return new JacobianStructure(
        pattern, given[0] ? Optional.empty() : Optional.of(new ColouredDifferences(pattern)));
  }

  /** The entries of df/dx that may be other than zero, as far as f itself shows. */
  static SparsePattern dependence(VectorField system) {
    int d = system.dimension();
    return d <= LARGEST_FULL ? full(d) : SparsityDetector.detect(system);
  }

  private static SparsePattern full(int d) {
    int[][] rows = new int[d][];
    Arrays.fill(rows, IntStream.range(0, d).toArray());
    return SparsePattern.ofRows(rows);
  }

  private static void add(Matrix matrix, String role, int d, boolean zeros, PatternBuilder to) {
    MtjMatrices.forEach(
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
