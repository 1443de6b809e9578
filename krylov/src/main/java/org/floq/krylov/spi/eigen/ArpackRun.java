package org.floq.krylov.spi.eigen;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.arpackng.global.arpack;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;

/**
 * The off-heap arrays of one run of dnaupd or znaupd, and what can be read from them. Whenever
 * ARPACK asks for the image of basis vector m + 1, they hold an Arnoldi relation of length m: V, H
 * at the start of workl, and the remainder in resid. Vectors cross this class in split form.
 */
final class ArpackRun implements AutoCloseable {
  /** What ARPACK asks of its caller. */
  enum Request {
    /** A vector from which to start, or to go on after an invariant subspace. */
    START,
    APPLY,
    DONE
  }

  private static final int MAX_RESTARTS = 300;

  private final int n;
  private final boolean complex;
  private final int width;
  private final int wanted;
  private final int basisSize;
  private final double tolerance;
  private final int scratchLength;
  private final double[] buffer;
  private final List<Pointer> owned = new ArrayList<>();
  private final IntPointer ido = own(new IntPointer(1L));
  private final IntPointer info = own(new IntPointer(1L));
  private final IntPointer iparam = own(new IntPointer(11L));
  private final IntPointer ipntr = own(new IntPointer(14L));
  private final BytePointer identity = own(new BytePointer("I"));
  private final BytePointer largestModulus = own(new BytePointer("LM"));
  private final DoublePointer resid;
  private final DoublePointer basis;
  private final DoublePointer workd;
  private final DoublePointer workl;
  private final DoublePointer rwork;

  ArpackRun(int n, boolean complex, ArnoldiOptions options, double[] start) {
    this.n = n;
    this.complex = complex;
    width = complex ? 2 : 1;
    wanted = options.wanted();
    basisSize = Math.min(n, Math.max(options.basisSize(), wanted + 3));
    tolerance = Math.max(options.tolerance(), Math.ulp(1.0));
    scratchLength = 3 * basisSize * basisSize + 6 * basisSize;
    buffer = new double[width * n];
    resid = numbers(n);
    // Not zeroed, so that the vectors that are never reached take no memory.
    basis = new DoublePointer((long) width * n * basisSize);
    owned.add(basis);
    workd = numbers(3L * n);
    workl = numbers(scratchLength);
    rwork = numbers(basisSize);
    write(start, resid, 0);
    info.put(0, 1); // resid holds the start
    iparam.put(0, 1).put(2, MAX_RESTARTS).put(3, 1).put(6, 1); // exact shifts, regular mode
  }

  /** Lets ARPACK work until its next request. */
  Request advance() {
    if (complex) {
      arpack.znaupd_c(
          ido,
          identity,
          n,
          largestModulus,
          wanted,
          tolerance,
          resid,
          basisSize,
          basis,
          n,
          iparam,
          ipntr,
          workd,
          workl,
          scratchLength,
          rwork,
          info);
    } else {
      arpack.dnaupd_c(
          ido,
          identity,
          n,
          largestModulus,
          wanted,
          tolerance,
          resid,
          basisSize,
          basis,
          n,
          iparam,
          ipntr,
          workd,
          workl,
          scratchLength,
          info);
    }
    if (ido.get() != 99) {
      return ido.get() == -1 ? Request.START : Request.APPLY;
    }
    if (info.get() != 0) {
      throw new ConvergenceException(
          "ARPACK found %d of %d eigenvalues with a basis of %d vectors (its code is %d). Ask for fewer, or enlarge the basis."
              .formatted(iparam.get(4), wanted, basisSize, info.get()));
    }
    return Request.DONE;
  }

  /** Copies out the vector whose image is asked for. */
  void question(double[] x) {
    read(workd, ipntr.get(0) - 1, x);
  }

  void answer(double[] y) {
    write(y, workd, ipntr.get(1) - 1);
  }

  /** The length of the Arnoldi relation. ARPACK does not tell, so find the question in V. */
  int length() {
    if (ido.get() == 99) {
      return basisSize;
    }
    DoubleBuffer question = view(workd, ipntr.get(0) - 1);
    for (int m = 0; m < basisSize; m++) {
      if (question.equals(view(basis, (long) m * n))) {
        return m;
      }
    }
    throw new IllegalStateException("ARPACK asked for a vector outside its basis");
  }

  /** The relation of the current {@link #length}. */
  RitzProjection projection(int m) {
    resid.get(buffer);
    return RitzProjection.of(
        m, hessenberg(m), complex, Natives.blas().dnrm2(buffer.length, buffer, 1));
  }

  /** Fills an empty decomposition with the real relation that a projection belongs to. */
  KrylovDecomposition copyTo(KrylovDecomposition krylov, RitzProjection projection) {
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
      view(basis, (long) j * n).get(vector);
      krylov.adopt(vector, column);
    }
    if (open) {
      resid.get(buffer);
      krylov.adopt(Vectors.scaled(1 / projection.remainder(), buffer), null);
    }
    return krylov;
  }

  private double[] hessenberg(int m) {
    double[] h = new double[width * m * m];
    for (int j = 0; j < m; j++) {
      // Below the subdiagonal ARPACK keeps other things.
      int rows = Math.min(m, j + 2);
      workl.position((long) width * j * basisSize).get(h, width * j * m, width * rows).position(0);
    }
    return h;
  }

  /** The first Ritz pairs of a projection, with their vectors V y. */
  List<Eigenpair> pairs(RitzProjection projection, int count) {
    List<Eigenpair> small = projection.pairs();
    int m = small.get(0).vector().length / 2;
    double[][] vectors = new double[count][2 * n];
    double[] column = new double[width * n];
    for (int j = 0; j < m; j++) {
      read(basis, (long) j * n, column);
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

  @Override
  public void close() {
    owned.forEach(Pointer::close);
  }

  private void accumulate(double re, double im, double[] column, double[] sum) {
    if (complex) {
      ComplexVectors.add(re, im, column, sum);
    } else {
      Natives.blas().daxpy(n, re, column, 0, 1, sum, 0, 1);
      Natives.blas().daxpy(n, im, column, 0, 1, sum, n, 1);
    }
  }

  private DoubleBuffer view(DoublePointer array, long offset) {
    return new DoublePointer(array).position(width * offset).limit(width * (offset + n)).asBuffer();
  }

  private void read(DoublePointer array, long offset, double[] split) {
    if (!complex) {
      view(array, offset).get(split);
      return;
    }
    view(array, offset).get(buffer);
    for (int part = 0; part < width; part++) {
      for (int i = 0; i < n; i++) {
        split[part * n + i] = buffer[width * i + part];
      }
    }
  }

  private void write(double[] split, DoublePointer array, long offset) {
    if (!complex) {
      view(array, offset).put(split);
      return;
    }
    for (int part = 0; part < width; part++) {
      for (int i = 0; i < n; i++) {
        buffer[width * i + part] = split[part * n + i];
      }
    }
    view(array, offset).put(buffer);
  }

  private DoublePointer numbers(long count) {
    return own(new DoublePointer(width * count));
  }

  private <P extends Pointer> P own(P pointer) {
    owned.add(pointer);
    if (!(pointer instanceof BytePointer)) {
      pointer.zero();
    }
    return pointer;
  }
}
