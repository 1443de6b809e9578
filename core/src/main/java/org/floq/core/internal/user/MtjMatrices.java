package org.floq.core.internal.user;

import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.CompressedRows;
import org.floq.krylov.spi.SparsePattern;

/** Moves between MTJ's matrices and values on a pattern. */
public final class MtjMatrices {
  private MtjMatrices() {}

  /** Receives the stored entries of a matrix. */
  @FunctionalInterface
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  /** A copy of the values as a compressed-row matrix. */
  public static Matrix compressed(SparsePattern pattern, double[] values) {
    return CompressedRows.of(pattern, values);
  }

  /** Visits what the matrix stores, zeros included. {@code role} names it in an error. */
  static void forEach(Matrix matrix, int size, String role, EntryVisitor visitor) {
    if (matrix.numRows() != size || matrix.numColumns() != size) {
      throw new BadInputException(
          "The system's %s is %s by %s, but its dimension is %s."
              .formatted(role, matrix.numRows(), matrix.numColumns(), size));
    }
    for (MatrixEntry entry : matrix) {
      visitor.visit(entry.row(), entry.column(), entry.get());
    }
  }

  /** Overwrites {@code values} with the matrix, which must be zero outside the pattern. */
  static void gather(Matrix matrix, String role, SparsePattern pattern, double[] values) {
    if (matrix instanceof CompRowMatrix rows
        && rows.isSquare()
        && Arrays.equals(rows.getRowPointers(), pattern.rowStart())
        && Arrays.equals(rows.getColumnIndices(), pattern.columns())) {
      System.arraycopy(rows.getData(), 0, values, 0, pattern.entries());
      return;
    }
    Arrays.fill(values, 0, pattern.entries(), 0);
    forEach(
        matrix,
        pattern.size(),
        role,
        (row, column, value) -> {
          int place = pattern.indexOf(row, column);
          if (place >= 0) {
            values[place] = value;
          } else if (value != 0) {
            throw new BadInputException(
                ("The pattern of the system's %s changed: entry (%s, %s) is new. Store the same"
                        + " entries at every state and parameter value, zeros included.")
                    .formatted(role, row, column));
          }
        });
  }
}
