package org.floq.core.spi.model;

import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.floq.krylov.spi.SparsePattern;

/** Values on a pattern in the form that library users get. */
public final class CompressedRows {
  private CompressedRows() {}

  /** A copy of the values as a compressed-row matrix. */
  public static Matrix of(SparsePattern pattern, double[] values) {
    int[][] rows = new int[pattern.size()][];
    int[] start = pattern.rowStart();
    Arrays.setAll(rows, i -> Arrays.copyOfRange(pattern.columns(), start[i], start[i + 1]));
    var matrix = new CompRowMatrix(rows.length, rows.length, rows);
    System.arraycopy(values, 0, matrix.getData(), 0, values.length);
    return matrix;
  }
}
