package org.floq.krylov.spi.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;

/**
 * One run of the implicitly restarted Arnoldi method, which asks its caller for each image.
 * Whenever it asks for that of basis vector m + 1, it holds a relation op V = V H + r eᵀ of length
 * m. Vectors cross this class in split form.
 */
abstract class ArnoldiRun implements AutoCloseable {
  /** What the run asks of its caller. */
  enum Request {
    /** A vector from which to start, or to go on after an invariant subspace. */
    START,
    APPLY,
    DONE
  }

  static final int MAX_RESTARTS = 300;

  final int n;
  final boolean complex;
  final int width;
  final int wanted;
  final int basisSize;
  final double tolerance;

  ArnoldiRun(int n, boolean complex, ArnoldiOptions options) {
    this.n = n;
    this.complex = complex;
    width = complex ? 2 : 1;
    wanted = options.wanted();
    basisSize = Math.min(n, Math.max(options.basisSize(), wanted + 3));
    tolerance = Math.max(options.tolerance(), Math.ulp(1.0));
  }

  /** By native ARPACK if that is loaded. */
  static ArnoldiRun of(int n, boolean complex, ArnoldiOptions options, double[] start) {
    return Natives.arpackRoutine(complex ? "znaupd_" : "dnaupd_")
        .<ArnoldiRun>map(routine -> new ArpackRun(routine, n, complex, options, start))
        .orElseGet(() -> new JavaArnoldiRun(n, complex, options));
  }

  /** Works until the next request. */
  abstract Request advance();

  /** Copies out the vector whose image is asked for. */
  abstract void question(double[] x);

  abstract void answer(double[] y);

  /** The length of the Arnoldi relation. */
  abstract int length();

  /** H at this length, column by column; a complex one has its entries interleaved. */
  abstract double[] hessenberg(int m);

  /** Copies out a vector of the basis. */
  abstract void column(int j, double[] x);

  /** r, which the caller must not change. A complex one may be interleaved. */
  abstract double[] remainder();

  @Override
  public abstract void close();

  /** The relation of the current {@link #length}. */
  final RitzProjection projection(int m) {
    return RitzProjection.of(
        m, hessenberg(m), complex, Natives.blas().dnrm2(width * n, remainder(), 1));
  }

  /** Fills an empty decomposition with the real relation that a projection belongs to. */
  final KrylovDecomposition copyTo(KrylovDecomposition krylov, RitzProjection projection) {
    int m = projection.pairs().get(0).vector().length / 2;
    double[] h = hessenberg(m);
    boolean open = projection.remainder() > 0 && m < n;
    for (int j = 0; j < m; j++) {
      double[] column = Arrays.copyOfRange(h, j * m, (j + 1) * m);
      if (j == m - 1 && open) {
        column = Arrays.copyOf(column, m + 1);
        column[m] = projection.remainder();
      }
      double[] vector = new double[n];
      column(j, vector);
      krylov.adopt(vector, column);
    }
    if (open) {
      krylov.adopt(Vectors.scaled(1 / projection.remainder(), remainder()), null);
    }
    return krylov;
  }

  /** The first Ritz pairs of a projection, with their vectors V y. */
  final List<Eigenpair> pairs(RitzProjection projection, int count) {
    List<Eigenpair> small = projection.pairs();
    int m = small.get(0).vector().length / 2;
    double[][] vectors = new double[count][2 * n];
    double[] column = new double[width * n];
    for (int j = 0; j < m; j++) {
      column(j, column);
      for (int k = 0; k < count; k++) {
        double[] y = small.get(k).vector();
        accumulate(y[j], y[m + j], column, vectors[k]);
      }
    }
    List<RitzValue> values = projection.values();
    List<Eigenpair> pairs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      RitzValue value = values.get(k);
      pairs.add(new Eigenpair(value.re(), value.im(), vectors[k], value.residual()));
    }
    return pairs;
  }

  final ConvergenceException failure(int found, int code) {
    return new ConvergenceException(
        "ARPACK found %d of %d eigenvalues with a basis of %d vectors (its code is %d). Ask for fewer, or enlarge the basis."
            .formatted(found, wanted, basisSize, code));
  }

  private void accumulate(double re, double im, double[] column, double[] sum) {
    if (complex) {
      ComplexVectors.add(re, im, column, sum);
    } else {
      Natives.blas().daxpy(n, re, column, 0, 1, sum, 0, 1);
      Natives.blas().daxpy(n, im, column, 0, 1, sum, n, 1);
    }
  }
}
