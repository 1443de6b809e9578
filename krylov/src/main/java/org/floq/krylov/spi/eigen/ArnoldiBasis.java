package org.floq.krylov.spi.eigen;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;
import org.floq.krylov.spi.dense.DenseEigen;

/**
 * Arnoldi's process without restarts, on split complex vectors. Unlike ARPACK it may run on several
 * threads at once, and it gives the polynomial that it has built: with χ the characteristic
 * polynomial of the Hessenberg matrix, χ(op) start has the length exp({@link #logLength}).
 */
public final class ArnoldiBasis {
  private static final double EPSILON = Math.ulp(1.0);

  private final BLAS blas = Natives.blas();
  private final int length;
  private final int capacity;
  private final double[] basis;
  private final double[] hessenberg;
  private final double[] last;
  private final double[] image;
  private final double[] turned;
  private final double[] re;
  private final double[] im;
  private int size;
  private double logLength;
  private boolean invariant;

  /** Room for {@code capacity} vectors of n complex numbers. */
  public ArnoldiBasis(int n, int capacity) {
    length = 2 * n;
    this.capacity = capacity;
    basis = new double[Math.multiplyExact(length, capacity)];
    hessenberg = new double[2 * (capacity + 1) * capacity];
    last = new double[length];
    image = new double[length];
    turned = new double[length];
    re = new double[capacity];
    im = new double[capacity];
  }

  /** Empties the basis and starts from this direction. */
  public void start(double[] vector) {
    System.arraycopy(vector, 0, last, 0, length);
    Vectors.normalise(last);
    Arrays.fill(hessenberg, 0);
    size = 0;
    logLength = 0;
    invariant = false;
  }

  /** Applies the operator until the basis has this size or {@link #exhausted}. */
  public void grow(LinearOperator op, int target) {
    while (size < target && !exhausted()) {
      System.arraycopy(last, 0, basis, size * length, length);
      op.apply(last, image);
      int column = 2 * (capacity + 1) * size++;
      double before = blas.dnrm2(length, image, 1);
      double after = project(column);
      if (after < 0.5 * before) {
        after = project(column);
      }
      hessenberg[column + 2 * size] = after;
      logLength += Math.log(Math.max(after, EPSILON * before));
      invariant = after <= 10 * EPSILON * before;
      for (int i = 0; i < length; i++) {
        last[i] = image[i] / after;
      }
    }
  }

  public int size() {
    return size;
  }

  /** Whether the basis is full or spans an invariant subspace. */
  public boolean exhausted() {
    return invariant || size == capacity;
  }

  public double logLength() {
    return logLength;
  }

  /** The eigenpairs of the Hessenberg matrix, by falling modulus. */
  public List<Eigenpair> ritzPairs() {
    double[] h = new double[2 * size * size];
    for (int j = 0; j < size; j++) {
      System.arraycopy(hessenberg, 2 * (capacity + 1) * j, h, 2 * size * j, 2 * size);
    }
    return DenseEigen.complex(size, h);
  }

  /** One pass of classical Gram-Schmidt, as real products; returns the length that is left. */
  private double project(int column) {
    int n = length / 2;
    for (int i = 0; i < n; i++) {
      turned[i] = image[n + i];
      turned[n + i] = -image[i];
    }
    blas.dgemv("T", length, size, 1, basis, length, image, 1, 0, re, 1);
    blas.dgemv("T", length, size, 1, basis, length, turned, 1, 0, im, 1);
    blas.dgemv("N", length, size, -1, basis, length, re, 1, 1, image, 1);
    blas.dgemv("N", length, size, 1, basis, length, im, 1, 0, turned, 1);
    for (int i = 0; i < n; i++) {
      image[i] += turned[n + i];
      image[n + i] -= turned[i];
    }
    for (int j = 0; j < size; j++) {
      hessenberg[column + 2 * j] += re[j];
      hessenberg[column + 2 * j + 1] += im[j];
    }
    return blas.dnrm2(length, image, 1);
  }
}
