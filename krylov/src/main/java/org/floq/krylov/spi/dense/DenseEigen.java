package org.floq.krylov.spi.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.FortranRoutine;
import org.floq.krylov.spi.blas.Natives;
import org.jspecify.annotations.Nullable;
import org.netlib.lapack.Dgeev;
import org.netlib.lapack.Dggev;
import org.netlib.util.intW;

/**
 * All eigenpairs of a dense matrix or pencil, by falling modulus. Matrices are column-major and are
 * left unchanged. The residual is |A v − λ B v| / (|A| + |λ| |B|), with Frobenius norms.
 */
public final class DenseEigen {
  /**
   * Up to this order, twenty calls of LAPACK's Java translation cost less than loading OpenBLAS.
   * MTJ's EVD calls the same translation, but adds 30 ms to the start of a run and has no QZ.
   */
  private static final int LARGEST_IN_JAVA = 30;

  private DenseEigen() {}

  /** A v = λ v for a real A. Of a conjugate pair, the member with im > 0. */
  public static List<Eigenpair> standard(int n, double[] a) {
    double[] v = new double[n * n];
    double[][] values = schur(n, a, "V", v);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return pairs(new DensePencil(n, a, null), values[0], values[1], ones, v);
  }

  /** The real and the imaginary parts of all eigenvalues of a real A, in no order. */
  public static double[][] values(int n, double[] a) {
    return schur(n, a, "N", new double[n]);
  }

  /** The QR algorithm; {@code job} tells LAPACK whether to put the eigenvectors in v. */
  private static double[][] schur(int n, double[] a, String job, double[] v) {
    double[] s = finiteCopy(a, n * n);
    double[] re = new double[n];
    double[] im = new double[n];
    if (n == 1) {
      v[0] = 1;
      return new double[][] {s, im};
    }
    double[] none = new double[1];
    double[] work = workspace(n);
    intW info = new intW(0);
    if (n <= LARGEST_IN_JAVA) {
      synchronized (Natives.TRANSLATION) {
        Dgeev.dgeev(
            "N", job, n, s, 0, n, re, 0, im, 0, none, 0, 1, v, 0, n, work, 0, work.length, info);
      }
    } else {
      Natives.lapack(
          routines ->
              routines.dgeev("N", job, n, s, n, re, im, none, 1, v, n, work, work.length, info));
    }
    check(info.val);
    return new double[][] {re, im};
  }

  /** The finite eigenvalues of A v = λ B v, by QZ. Of a conjugate pair, the member with im > 0. */
  public static List<Eigenpair> generalized(int n, double[] a, double[] b) {
    double[] s = finiteCopy(a, n * n);
    double[] t = finiteCopy(b, n * n);
    double[] re = new double[n];
    double[] im = new double[n];
    double[] beta = new double[n];
    double[] v = new double[n * n];
    double[] none = new double[1];
    double[] work = workspace(n);
    intW info = new intW(0);
    if (n <= LARGEST_IN_JAVA) {
      synchronized (Natives.TRANSLATION) {
        Dggev.dggev(
            "N",
            "V",
            n,
            s,
            0,
            n,
            t,
            0,
            n,
            re,
            0,
            im,
            0,
            beta,
            0,
            none,
            0,
            1,
            v,
            0,
            n,
            work,
            0,
            work.length,
            info);
      }
    } else {
      Natives.lapack(
          routines ->
              routines.dggev(
                  "N", "V", n, s, n, t, n, re, im, beta, none, 1, v, n, work, work.length, info));
    }
    check(info.val);
    return pairs(new DensePencil(n, a, b), re, im, beta, v);
  }

  /** A v = λ v for a complex A with real and imaginary parts interleaved. */
  public static List<Eigenpair> complex(int n, double[] a) {
    double[] s = finiteCopy(a, 2 * n * n);
    double[] values = new double[2 * n];
    double[] v = new double[2 * n * n];
    Optional<FortranRoutine> zgeev = Natives.lapackRoutine("zgeev_");
    check(
        zgeev.isPresent()
            ? complexSchur(zgeev.get(), n, s, values, v)
            : new HessenbergQr(n, s).eigenpairs(values, v));
    double size = Vectors.norm(a);
    List<Eigenpair> pairs = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      double re = values[2 * k];
      double im = values[2 * k + 1];
      double[] x = splitColumn(n, v, k);
      double[] defect = new double[2 * n];
      ComplexVectors.add(-re, -im, x, defect);
      for (int j = 0; j < n; j++) {
        ComplexVectors.add(x[j], x[n + j], splitColumn(n, a, j), defect);
      }
      pairs.add(new Eigenpair(re, im, x, relative(defect, size + Math.hypot(re, im))));
    }
    return sorted(pairs);
  }

  /** Fills in the eigenvalues and the right eigenvectors, and returns LAPACK's code. */
  private static int complexSchur(
      FortranRoutine zgeev, int n, double[] a, double[] values, double[] v) {
    int[] order = {n};
    double[] work = workspace(n);
    int[] room = {work.length / 2};
    int[] info = {0};
    double[] none = new double[2];
    zgeev.call(
        "N",
        "V",
        order,
        a,
        order,
        values,
        none,
        order,
        v,
        order,
        work,
        room,
        new double[2 * n],
        info);
    return info[0];
  }

  /** Unpacks LAPACK's λ = (re + i im) / beta, where a pair shares two columns of v. */
  private static List<Eigenpair> pairs(
      DensePencil pencil, double[] re, double[] im, double[] beta, double[] v) {
    int n = pencil.n;
    List<Eigenpair> pairs = new ArrayList<>();
    int k = 0;
    while (k < n) {
      int columns = im[k] == 0 ? 1 : 2;
      if (Math.abs(beta[k]) > pencil.negligible()) {
        double[] x = new double[2 * n];
        System.arraycopy(v, k * n, x, 0, columns * n);
        Vectors.normalise(x);
        double rotation = im[k] / beta[k];
        x = rotation < 0 ? ComplexVectors.conjugate(x) : x;
        pairs.add(pencil.pair(re[k] / beta[k], Math.abs(rotation), x));
      }
      k += columns;
    }
    return sorted(pairs);
  }

  private static List<Eigenpair> sorted(List<Eigenpair> pairs) {
    pairs.sort(Comparator.comparingDouble(pair -> -pair.modulus()));
    return pairs;
  }

  private static double[] splitColumn(int n, double[] interleaved, int j) {
    double[] x = new double[2 * n];
    for (int i = 0; i < n; i++) {
      x[i] = interleaved[2 * (j * n + i)];
      x[n + i] = interleaved[2 * (j * n + i) + 1];
    }
    return x;
  }

  private static double relative(double[] defect, double size) {
    return size == 0 ? 0 : Vectors.norm(defect) / size;
  }

  private static double[] workspace(int n) {
    return new double[140 * n + 4200]; // enough for LAPACK's blocked code
  }

  /** LAPACK may loop for ever, or end the process, on a NaN. */
  private static double[] finiteCopy(double[] a, int length) {
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(a[i])) {
        throw new ConvergenceException(
            "A matrix whose eigenvalues are needed holds " + a[i] + ". Check the Jacobian.");
      }
    }
    return Arrays.copyOf(a, length);
  }

  private static void check(int info) {
    if (info != 0) {
      throw new ConvergenceException(
          "LAPACK's eigenvalue iteration failed with code " + info + ". Rescale the variables.");
    }
  }

  /** The matrices A and B, where a null B stands for the identity. */
  private static final class DensePencil {
    private final int n;
    private final double[] a;
    private final double @Nullable [] b;
    private final double sizeOfA;
    private final double sizeOfB;

    DensePencil(int n, double[] a, double @Nullable [] b) {
      this.n = n;
      this.a = a;
      this.b = b;
      sizeOfA = Vectors.norm(a);
      sizeOfB = b == null ? 1 : Vectors.norm(b);
    }

    /** An eigenvalue whose beta is below this is infinite, to within round-off in B. */
    double negligible() {
      return 4 * Math.ulp(1.0) * sizeOfB;
    }

    Eigenpair pair(double re, double im, double[] x) {
      double[] defect = times(a, x);
      ComplexVectors.add(-re, -im, b == null ? x : times(b, x), defect);
      return new Eigenpair(re, im, x, relative(defect, sizeOfA + Math.hypot(re, im) * sizeOfB));
    }

    private double[] times(double[] matrix, double[] x) {
      double[] y = new double[2 * n];
      if (n > LARGEST_IN_JAVA) {
        Natives.blas().dgemm("N", "N", n, 2, n, 1, matrix, n, x, n, 0, y, n);
        return y;
      }
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
          y[i] += matrix[i + n * j] * x[j];
          y[n + i] += matrix[i + n * j] * x[n + j];
        }
      }
      return y;
    }
  }
}
