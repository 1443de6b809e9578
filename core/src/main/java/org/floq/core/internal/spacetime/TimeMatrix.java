package org.floq.core.internal.spacetime;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;

/**
 * A small matrix that combines time slices, each a vector of the same length stored after the one
 * before. It is kept by rows without its zeros; a full one acts on long slices as one dgemm.
 */
public final class TimeMatrix {
  /** Slices at least this long go to BLAS; shorter ones never load it. */
  private static final int LONG_SLICE = 128;

  private static final int CHUNK = 1024;

  private final int columns;
  private final int[][] indices;
  private final double[][] values;
  private final double[] full;

  /** Row r has {@code values[r]} in the columns {@code indices[r]}; repeated columns add up. */
  TimeMatrix(int columns, int[][] indices, double[][] values) {
    this.columns = columns;
    this.indices = indices;
    this.values = values;
    long entries = 0;
    for (int[] row : indices) {
      entries += row.length;
    }
    boolean dense = entries > rows() && 6 * entries > (long) rows() * columns;
    full = new double[dense ? rows() * columns : 0];
    for (int r = 0; dense && r < rows(); r++) {
      for (int k = 0; k < indices[r].length; k++) {
        full[r * columns + indices[r][k]] += values[r][k];
      }
    }
  }

  public static TimeMatrix of(double[][] matrix) {
    int[][] indices = new int[matrix.length][];
    double[][] values = new double[matrix.length][];
    for (int r = 0; r < matrix.length; r++) {
      int count = 0;
      indices[r] = new int[matrix[r].length];
      values[r] = new double[matrix[r].length];
      for (int c = 0; c < matrix[r].length; c++) {
        if (matrix[r][c] != 0) {
          indices[r][count] = c;
          values[r][count++] = matrix[r][c];
        }
      }
      indices[r] = Arrays.copyOf(indices[r], count);
      values[r] = Arrays.copyOf(values[r], count);
    }
    return new TimeMatrix(matrix[0].length, indices, values);
  }

  public int rows() {
    return indices.length;
  }

  int[] indices(int row) {
    return indices[row];
  }

  double[] values(int row) {
    return values[row];
  }

  double[][] toArray() {
    double[][] matrix = new double[rows()][columns];
    for (int r = 0; r < rows(); r++) {
      for (int k = 0; k < indices[r].length; k++) {
        matrix[r][indices[r][k]] += values[r][k];
      }
    }
    return matrix;
  }

  /** Overwrites the first slices of {@code out} with this times those of {@code in}. */
  public void apply(double[] in, double[] out, int length) {
    inChunks(length, (from, to) -> multiply(1, in, false, out, length, from, to));
  }

  /**
   * Adds α times this times {@code in} to {@code out}, or overwrites it, in a part of each slice.
   */
  void multiply(
      double alpha, double[] in, boolean add, double[] out, int length, int from, int to) {
    boolean blas = to - from >= LONG_SLICE;
    if (blas && full.length > 0) {
      Natives.blas()
          .dgemm(
              "N",
              "N",
              to - from,
              rows(),
              columns,
              alpha,
              in,
              from,
              length,
              full,
              0,
              columns,
              add ? 1 : 0,
              out,
              from,
              length);
      return;
    }
    for (int r = 0; r < rows(); r++) {
      int target = r * length;
      if (!add) {
        Arrays.fill(out, target + from, target + to, 0);
      }
      for (int k = 0; k < indices[r].length; k++) {
        int source = indices[r][k] * length;
        double weight = alpha * values[r][k];
        if (blas) {
          BLAS routines = Natives.blas();
          routines.daxpy(to - from, weight, in, source + from, 1, out, target + from, 1);
        } else {
          for (int i = from; i < to; i++) {
            out[target + i] += weight * in[source + i];
          }
        }
      }
    }
  }

  /** Splits the length of a slice into even parts that fit the cache, and works on them at once. */
  static void inChunks(int length, Part task) {
    int parts = (length + CHUNK - 1) / CHUNK;
    Workers.forEach(
        parts,
        c -> task.run((int) ((long) length * c / parts), (int) ((long) length * (c + 1) / parts)));
  }

  interface Part {
    void run(int from, int to);
  }
}
