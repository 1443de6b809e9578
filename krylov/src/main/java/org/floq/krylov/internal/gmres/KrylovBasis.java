package org.floq.krylov.internal.gmres;

import dev.ludovic.netlib.blas.BLAS;
import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.internal.Workers;
import org.floq.krylov.internal.blas.Natives;

/**
 * The orthonormal vectors V and the search directions Z of flexible GMRES, in single precision
 * because reading them is most of the cost. Work goes chunk by chunk, so that the new vector stays
 * in cache while the basis streams past; chunks are fixed, so sums do not depend on the threads.
 */
final class KrylovBasis {
  private static final int CHUNK = 8192;

  private final BLAS blas = Natives.blas();
  private final int size;
  private final int chunks;
  private final List<float[]> orthonormal = new ArrayList<>();
  private final List<float[]> directions = new ArrayList<>();
  private final double[][] partial;

  /** gram[i][j] = v_i · v_j for j < i: what rounding left of the overlaps. */
  private final double[][] gram;

  KrylovBasis(int size, int capacity) {
    this.size = size;
    chunks = (size + CHUNK - 1) / CHUNK;
    partial = new double[chunks][2 * capacity + 2];
    gram = new double[capacity + 1][capacity + 1];
  }

  /** Makes v_0 from a vector of the given norm, and overwrites that vector with it. */
  void start(double[] vector, double norm) {
    float[] first = slot(orthonormal, 0);
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            vector[i] /= norm;
            first[i] = (float) vector[i];
          }
        });
  }

  /** Keeps z_j, and rounds the given vector to what was kept, so that nothing is lost. */
  void keepDirection(int j, double[] direction) {
    float[] kept = slot(directions, j);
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
    float[] next = slot(orthonormal, j + 1);
    float[] last = orthonormal.get(j);
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            next[i] = (float) w[i];
          }
          for (int k = 0; k <= j; k++) {
            float[] v = orthonormal.get(k);
            partial[chunk][2 * k] = blas.sdot(to - from, v, from, 1, next, from, 1);
            partial[chunk][2 * k + 1] = blas.sdot(to - from, v, from, 1, last, from, 1);
          }
        });
    double[] column = new double[j + 2];
    for (int k = 0; k <= j; k++) {
      gram[j][k] = total(2 * k + 1);
    }
    for (int k = 0; k <= j; k++) {
      column[k] = total(2 * k);
      for (int i = 0; i < k; i++) {
        column[k] -= gram[k][i] * column[i];
      }
    }
    inChunks(
        (chunk, from, to) -> {
          for (int k = j; k >= 0; k--) {
            blas.saxpy(to - from, (float) -column[k], orthonormal.get(k), from, 1, next, from, 1);
          }
          partial[chunk][0] = blas.sdot(to - from, next, from, 1, next, from, 1);
        });
    column[j + 1] = Math.sqrt(total(0));
    float scale = column[j + 1] > 0 ? (float) (1 / column[j + 1]) : 0;
    inChunks(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            next[i] *= scale;
            w[i] = next[i];
          }
        });
    return column;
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
    for (double[] part : partial) {
      sum += part[index];
    }
    return sum;
  }

  private float[] slot(List<float[]> vectors, int index) {
    if (index == vectors.size()) {
      vectors.add(new float[size]);
    }
    return vectors.get(index);
  }

  private void inChunks(ChunkTask task) {
    Workers.forEach(chunks, c -> task.run(c, c * CHUNK, Math.min(size, (c + 1) * CHUNK)));
  }

  private interface ChunkTask {
    void run(int chunk, int from, int to);
  }
}
