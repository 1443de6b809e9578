package org.floq.krylov.spi.gmres;

import dev.ludovic.netlib.blas.BLAS;
import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;

/**
 * The orthonormal vectors V and the search directions Z of flexible GMRES, in single precision
 * because reading them is most of the cost. Work goes chunk by chunk, so that the new vector stays
 * in cache while the basis streams past; chunks are fixed, so sums do not depend on the threads.
 *
 * <p>Eigenvalues need a complex basis in double precision, which is four times as much to read, so
 * they have their own Arnoldi process.
 */
final class GmresBasis {
  private static final int CHUNK = 8192;

  /** This many orthonormal vectors share an array, so that one BLAS call reads them together. */
  private static final int GROUP = 4;

  private final BLAS blas = Natives.blas();
  private final int size;
  private final int chunks;
  private final List<float[]> orthonormal = new ArrayList<>();
  private final List<float[]> directions = new ArrayList<>();

  /** For each chunk, the basis times the new vector and then times the last one. */
  private final float[][] partial;

  /** gram[i][j] = v_i · v_j for j < i: the loss of orthogonality from rounding. */
  private final double[][] gram;

  GmresBasis(int size, int capacity) {
    this.size = size;
    chunks = (size + CHUNK - 1) / CHUNK;
    partial = new float[chunks][2 * capacity + 2];
    gram = new double[capacity + 1][capacity + 1];
  }

  /** Makes v_0 from a vector of the given norm, and overwrites that vector with it. */
  void start(double[] vector, double norm) {
    float[] first = group(0);
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            vector[i] /= norm;
            first[i] = (float) vector[i];
          }
        });
  }

  /** Stores z_j in single precision, and rounds the given vector to the stored values. */
  void keepDirection(int j, double[] direction) {
    if (j == directions.size()) {
      directions.add(new float[size]);
    }
    float[] kept = directions.get(j);
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            kept[i] = (float) direction[i];
            direction[i] = kept[i];
          }
        });
  }

  /**
   * Makes v_{j+1} from w, overwrites w with it, and returns column j of the Hessenberg matrix. This
   * is modified Gram-Schmidt in two passes over the basis: the overlaps of the basis vectors supply
   * the corrections that it would make one by one.
   */
  double[] extend(int j, double[] w) {
    int count = j + 1;
    float[] next = group(count);
    int at = offset(count);
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            next[at + i] = (float) w[i];
          }
          for (int k = 0; k < count; k += GROUP) {
            project(k, count, count, from, to, partial[chunk], k);
            project(k, count, j, from, to, partial[chunk], count + k);
          }
        });
    double[] column = new double[count + 1];
    float[] shares = new float[count];
    for (int k = 0; k < count; k++) {
      gram[j][k] = total(count + k);
    }
    for (int k = 0; k < count; k++) {
      column[k] = total(k);
      for (int i = 0; i < k; i++) {
        column[k] -= gram[k][i] * column[i];
      }
      shares[k] = (float) column[k];
    }
    inChunks(
        (chunk, from, to) -> {
          int n = to - from;
          for (int k = j - j % GROUP; k >= 0; k -= GROUP) {
            int some = Math.min(GROUP, count - k);
            blas.sgemv("N", n, some, -1, group(k), from, size, shares, k, 1, 1, next, at + from, 1);
          }
          partial[chunk][0] = blas.sdot(n, next, at + from, 1, next, at + from, 1);
        });
    column[count] = Math.sqrt(total(0));
    float scale = column[count] > 0 ? (float) (1 / column[count]) : 0;
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            next[at + i] *= scale;
            w[i] = next[at + i];
          }
        });
    return column;
  }

  /** The products of a part of v_onto with the group of vectors from v_first, below v_count. */
  private void project(int first, int count, int onto, int from, int to, float[] out, int at) {
    int some = Math.min(GROUP, count - first);
    int part = offset(onto) + from;
    blas.sgemv(
        "T", to - from, some, 1, group(first), from, size, group(onto), part, 1, 0, out, at, 1);
  }

  /** x += Σ y_j z_j. */
  void addDirections(double[] y, double[] x) {
    inChunks(
        (chunk, from, to) -> {
          for (int j = 0; j < y.length; j++) {
            float[] z = directions.get(j);
            double weight = y[j];
            for (int i = from; i < to; i++) {
              x[i] += weight * z[i];
            }
          }
        });
  }

  private double total(int index) {
    double sum = 0;
    for (float[] part : partial) {
      sum += part[index];
    }
    return sum;
  }

  /** The array that holds v_index. */
  private float[] group(int index) {
    if (index / GROUP == orthonormal.size()) {
      orthonormal.add(new float[Math.multiplyExact(GROUP, size)]);
    }
    return orthonormal.get(index / GROUP);
  }

  private int offset(int index) {
    return index % GROUP * size;
  }

  private void inChunks(ChunkTask task) {
    Workers.forEach(chunks, c -> task.run(c, c * CHUNK, Math.min(size, (c + 1) * CHUNK)));
  }

  private interface ChunkTask {
    void run(int chunk, int from, int to);
  }
}
