package org.floq.fv2d.internal;

import java.util.Arrays;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmTridiagEVD;
import no.uib.cipr.matrix.SymmTridiagMatrix;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.blas.Natives;
import org.floq.krylov.spi.dense.SingleTile;

/**
 * The eigenvectors K v = λ S v of a second difference along x, with vᵀ S v = 1, and the transform
 * of grid rows to and from them.
 *
 * <p>A row is first folded about its middle, to its sums and its differences, each padded to {@link
 * #half} entries. Between like walls the modes are even or odd, and come in the same two halves, so
 * the transform is two products of half the size.
 */
final class AxisModes {
  /** The high modes of a stretched grid cling to the walls, and their tails are dropped. */
  private static final double NEGLIGIBLE = 1e-8;

  final int points;
  final int half;

  /** λ of each mode. The padding has λ = 1, and no vector. */
  final double[] eigenvalues;

  /** The entry of each mode next to the first wall. */
  final float[] atWall;

  /** The order of the diagonal blocks of the transform. */
  private final int block;

  private final Transform forward;
  private final Transform backward;

  AxisModes(SymmetricBand lengths, SymmetricBand difference) {
    points = lengths.size();
    half = SingleTile.COLUMNS * ((points - 1) / (2 * SingleTile.COLUMNS) + 1);
    eigenvalues = new double[2 * half];
    Arrays.fill(eigenvalues, 1);
    atWall = new float[2 * half];
    block = difference.mirrored() ? half : 2 * half;
    forward = new Transform();
    backward = new Transform();
    if (block == half) {
      addModes(lengths.restricted(1), difference.restricted(1), 1, (points + 1) / 2);
      addModes(lengths.restricted(-1), difference.restricted(-1), -1, points / 2);
    } else {
      addModes(lengths, difference, 0, points);
    }
  }

  /** Overwrites some rows of {@code modes} with Vᵀ times those of {@code folded}. */
  void toModes(float[] folded, float[] modes, int firstRow, int rows) {
    forward.multiply(folded, modes, firstRow, rows);
  }

  /** Overwrites some rows of {@code folded} with the even and odd parts of V times the modes. */
  void fromModes(float[] modes, float[] folded, int firstRow, int rows) {
    backward.multiply(modes, folded, firstRow, rows);
  }

  private void addModes(SymmetricBand lengths, SymmetricBand difference, int parity, int count) {
    if (count == 0) {
      return;
    }
    double[] scale = new double[count];
    Arrays.setAll(scale, i -> 1 / Math.sqrt(lengths.at(i, i)));
    SymmTridiagMatrix scaled = new SymmTridiagMatrix(count);
    for (int i = 0; i < count; i++) {
      for (int j = i; j < Math.min(i + 2, count); j++) {
        scaled.set(j, i, scale[i] * difference.at(i, j) * scale[j]);
      }
    }
    Natives.load();
    SymmTridiagEVD decomposition;
    try {
      decomposition = SymmTridiagEVD.factorize(scaled);
    } catch (NotConvergedException e) {
      throw new ConvergenceException("The modes of the grid could not be computed", e);
    }
    for (int k = 0; k < count; k++) {
      double[] vector = new double[points];
      for (int i = 0; i < count; i++) {
        double unit = decomposition.getEigenvectors().get(i, k);
        double entry =
            Math.abs(unit) < NEGLIGIBLE ? 0 : scale[i] * unit / Math.sqrt(1 + parity * parity);
        vector[i] += entry;
        vector[points - 1 - i] += parity * entry;
      }
      put((parity < 0 ? half : 0) + k, decomposition.getEigenvalues()[k], vector);
    }
  }

  private void put(int mode, double eigenvalue, double[] vector) {
    eigenvalues[mode] = eigenvalue;
    atWall[mode] = SingleRows.rounded(vector[0]);
    for (int entry = mode / block * block; entry < (mode / block + 1) * block; entry++) {
      int i = entry % half;
      int image = points - 1 - i;
      if (image >= 0) {
        float part = SingleRows.rounded((vector[i] + (entry < half ? 1 : -1) * vector[image]) / 2);
        forward.put(entry, mode, i < image ? part : i == image ? part / 2 : 0);
        backward.put(mode, entry, part);
      }
    }
  }

  /** A block-diagonal matrix, in panels as wide as a tile, each stored row after row. */
  private final class Transform {
    private final float[] entries = new float[2 * half * block];

    /** The rows of each panel up to its last entry. */
    private final int[] depth = new int[2 * half / SingleTile.COLUMNS];

    void put(int row, int column, float entry) {
      int panel = column / SingleTile.COLUMNS;
      if (entry != 0) {
        entries[(panel * block + row % block) * SingleTile.COLUMNS + column % SingleTile.COLUMNS] =
            entry;
        depth[panel] = Math.max(depth[panel], row % block + 1);
      }
    }

    void multiply(float[] in, float[] out, int firstRow, int rows) {
      int width = 2 * half;
      int last = firstRow + rows - SingleTile.ROWS;
      for (int panel = 0; panel < depth.length; panel++) {
        int column = panel * SingleTile.COLUMNS;
        // The last tile may overlap the one before it.
        for (int row = firstRow; row < firstRow + rows; row += SingleTile.ROWS) {
          int at = Math.min(row, last) * width;
          SingleTile.multiply(
              in,
              at + column / block * block,
              width,
              entries,
              column * block,
              SingleTile.COLUMNS,
              depth[panel],
              out,
              at + column,
              width);
        }
      }
    }
  }
}
