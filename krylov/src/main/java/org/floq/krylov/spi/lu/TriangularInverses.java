package org.floq.krylov.spi.lu;

import java.util.Arrays;

/**
 * Inverts the two triangles of a panel's diagonal block, so that products can stand in for
 * triangular solves. It works on a copy, in double precision.
 */
final class TriangularInverses<V> {
  private static final int SIDE = FrontalMatrix.PANEL;

  private final Arithmetic<V> arithmetic;
  private final int width;

  /** Column-major, with {@link #SIDE} rows. */
  private final double[] re = new double[SIDE * SIDE];

  private final double[] im = new double[SIDE * SIDE];
  private int size;

  TriangularInverses(Arithmetic<V> arithmetic, int width) {
    this.arithmetic = arithmetic;
    this.width = width;
  }

  /** Takes a block that holds L and U, with the pivots' reciprocals on its diagonal. */
  void invert(V block, int at, int stride, int size) {
    this.size = size;
    Arrays.fill(im, 0, SIDE * size, 0);
    for (int j = 0; j < size; j++) {
      for (int i = 0, k = at + j * stride; i < size; i++, k += width) {
        re[i + SIDE * j] = arithmetic.get(block, k);
        if (width == 2) {
          im[i + SIDE * j] = arithmetic.get(block, k + 1);
        }
      }
    }
    for (int j = 0; j < size; j++) {
      invertLowerColumn(j);
      invertUpperColumn(j);
    }
  }

  /** Leaves -L⁻¹ below the diagonal, by forward substitution with the later columns. */
  private void invertLowerColumn(int j) {
    for (int l = j + 1; l < size; l++) {
      addColumn(l, -re[l + SIDE * j], -im[l + SIDE * j], j, l + 1, size);
    }
  }

  /** Column j of U⁻¹ is -(its earlier columns) · U[0..j, j] / U[j, j]. */
  private void invertUpperColumn(int j) {
    int diagonal = j + SIDE * j;
    for (int l = 0, k = SIDE * j; l < j; l++, k++) {
      double a = im[k] * im[diagonal] - re[k] * re[diagonal];
      double b = -re[k] * im[diagonal] - im[k] * re[diagonal];
      re[k] = 0;
      im[k] = 0;
      addColumn(l, a, b, j, 0, l + 1);
    }
  }

  /** Adds (a + i b) times one column to another, between two rows. */
  private void addColumn(int source, double a, double b, int target, int from, int to) {
    for (int i = from; i < to; i++) {
      double first = re[i + SIDE * source];
      double second = im[i + SIDE * source];
      re[i + SIDE * target] += a * first - b * second;
      im[i + SIDE * target] += a * second + b * first;
    }
  }

  /** Writes -U⁻¹ as a full block. */
  void writeUpper(V block, int at, int stride) {
    for (int j = 0; j < size; j++) {
      for (int i = 0, k = at + j * stride; i < size; i++, k += width) {
        arithmetic.set(block, k, i <= j ? -re[i + SIDE * j] : 0);
        if (width == 2) {
          arithmetic.set(block, k + 1, i <= j ? -im[i + SIDE * j] : 0);
        }
      }
    }
  }

  /** Writes -L⁻¹ as a full block, with each complex column followed by i times itself. */
  void writeLower(V block, int at, int stride) {
    for (int j = 0; j < size; j++) {
      for (int i = 0, k = at + width * j * stride; i < size; i++, k += width) {
        double first = i > j ? re[i + SIDE * j] : i == j ? -1 : 0;
        double second = i > j ? im[i + SIDE * j] : 0;
        arithmetic.set(block, k, first);
        if (width == 2) {
          arithmetic.set(block, k + 1, second);
          arithmetic.set(block, k + stride, -second);
          arithmetic.set(block, k + stride + 1, first);
        }
      }
    }
  }
}
