package org.floq.krylov.spi.eigen;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues of largest modulus, by ARPACK's implicitly restarted Arnoldi method. Convergence
 * is tested after every application of the operator, not only when the basis is full. Results come
 * by falling modulus, with the residual |op v − λ v| / |λ| of the Arnoldi relation. As in any
 * method with one start vector, a multiple eigenvalue may appear only once.
 *
 * <p>ARPACK keeps static state, so calls wait for each other and an operator must not make one.
 */
public final class Arpack {
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final long SEED = 1;

  private final LinearOperator operator;
  private final int n;
  private final boolean complex;
  private final ArnoldiOptions options;
  private final @Nullable ArnoldiMonitor monitor;

  private Arpack(
      LinearOperator operator,
      int n,
      boolean complex,
      ArnoldiOptions options,
      @Nullable ArnoldiMonitor monitor) {
    this.operator = operator;
    this.n = n;
    this.complex = complex;
    this.options = options;
    this.monitor = monitor;
  }

  /** The wanted eigenpairs of a real operator; of a conjugate pair, the member with im > 0. */
  public static List<Eigenpair> largestReal(LinearOperator op, int n, ArnoldiOptions options) {
    return new Arpack(op, n, false, options, null).solve();
  }

  /**
   * All Ritz pairs, converged or not, as they are when the monitor stops the iteration. A restart
   * keeps at least the wanted ones. The iteration also ends if those meet the tolerance when the
   * basis is full; a tolerance of 0 puts that off until they are exact to round-off.
   */
  public static List<Eigenpair> largestReal(
      LinearOperator op, int n, ArnoldiOptions options, ArnoldiMonitor monitor) {
    return new Arpack(op, n, false, options, monitor).solve();
  }

  /** The wanted eigenpairs of an operator on n real parts followed by n imaginary parts. */
  public static List<Eigenpair> largestComplex(LinearOperator op, int n, ArnoldiOptions options) {
    return new Arpack(op, n, true, options, null).solve();
  }

  /** As {@link #largestReal(LinearOperator, int, Arnoldi, Monitor)}, for a complex operator. */
  public static List<Eigenpair> largestComplex(
      LinearOperator op, int n, ArnoldiOptions options, ArnoldiMonitor monitor) {
    return new Arpack(op, n, true, options, monitor).solve();
  }

  /**
   * The Arnoldi relation of a real operator as it is when the monitor stops the iteration, from
   * which it can be carried further. For an operator too small for ARPACK it is complete.
   */
  public static KrylovDecomposition decompose(
      LinearOperator op, int n, ArnoldiOptions options, ArnoldiMonitor monitor) {
    Arpack arpack = new Arpack(op, n, false, options, monitor);
    KrylovDecomposition krylov = new KrylovDecomposition(arpack::apply, n);
    if (n >= options.wanted() + 3) {
      return arpack.run((run, projection) -> run.copyTo(krylov, projection));
    }
    SplittableRandom random = new SplittableRandom(SEED);
    for (int j = 0; j < n; j++) {
      krylov.absorb(j == 0 ? arpack.start(random).clone() : Vectors.random(n, random), 0);
      krylov.expand(j);
    }
    return krylov;
  }

  private List<Eigenpair> solve() {
    return n < options.wanted() + 3
        ? solveDensely()
        : run((run, projection) -> run.pairs(projection, wanted(projection)));
  }

  /** Iterates, and reads a result from the last state of the run. */
  private <T> T run(BiFunction<ArnoldiRun, RitzProjection, T> result) {
    if (LOCK.isHeldByCurrentThread()) {
      throw new IllegalStateException("ARPACK cannot be called from inside its own operator");
    }
    SplittableRandom random = new SplittableRandom(SEED);
    double[] start = start(random);
    LOCK.lock();
    try (ArnoldiRun run = ArnoldiRun.of(n, complex, options, start)) {
      return result.apply(run, iterate(run, start, random));
    } finally {
      LOCK.unlock();
    }
  }

  private RitzProjection iterate(ArnoldiRun run, double[] start, SplittableRandom random) {
    double[] in = new double[length()];
    double[] out = new double[length()];
    boolean applied = false;
    // Whether the last request was for a new vector, which then stands where the remainder was.
    boolean fresh = true;
    while (true) {
      ArnoldiRun.Request request = run.advance();
      if (request == ArnoldiRun.Request.START) {
        // ARPACK would spend an application on moving the vector into the operator's range.
        run.answer(applied ? Vectors.random(length(), random) : start);
        fresh = true;
        continue;
      }
      boolean done = request == ArnoldiRun.Request.DONE;
      int m = run.length();
      if (done || (m > 0 && (monitor != null || m >= options.wanted()))) {
        RitzProjection projection = run.projection(m);
        if (fresh) {
          projection = new RitzProjection(projection.pairs(), 0);
        }
        List<RitzValue> values = projection.values();
        int count = wanted(projection);
        if ((monitor == null ? converged(values, count) : monitor.stop(values)) || done) {
          return projection;
        }
      }
      run.question(in);
      apply(in, out);
      run.answer(out);
      applied = true;
      fresh = false;
    }
  }

  private int wanted(RitzProjection projection) {
    return monitor == null ? leading(projection.pairs()) : projection.pairs().size();
  }

  private boolean converged(List<RitzValue> values, int count) {
    return values.stream().limit(count).allMatch(v -> v.residual() <= options.tolerance());
  }

  /** How many entries of the list make up the wanted number of eigenvalues. */
  private int leading(List<Eigenpair> pairs) {
    int count = 0;
    for (int found = 0; found < options.wanted() && count < pairs.size(); count++) {
      found += complex || pairs.get(count).im() == 0 ? 1 : 2;
    }
    return count;
  }

  /** ARPACK needs room beside the wanted vectors; without it, form the matrix. */
  private List<Eigenpair> solveDensely() {
    int width = complex ? 2 : 1;
    double[] matrix = new double[width * n * n];
    double[] column = new double[length()];
    for (int j = 0; j < n; j++) {
      double[] unit = new double[length()];
      unit[j] = 1;
      apply(unit, column);
      for (int i = 0; i < length(); i++) {
        matrix[width * (i % n + n * j) + i / n] = column[i];
      }
    }
    List<Eigenpair> all = complex ? DenseEigen.complex(n, matrix) : DenseEigen.standard(n, matrix);
    return monitor == null ? all.subList(0, leading(all)) : all;
  }

  private double[] start(SplittableRandom random) {
    double[] start = options.start();
    if (start == null) {
      return Vectors.random(length(), random);
    }
    double norm = Vectors.norm(start);
    if (start.length != length() || norm == 0 || !Double.isFinite(norm)) {
      throw new IllegalArgumentException(
          "The start must be " + length() + " finite numbers, not all zero");
    }
    return start;
  }

  /** LAPACK inside ARPACK may end the process on a NaN, so none gets there. */
  private void apply(double[] in, double[] out) {
    operator.apply(in, out);
    if (!Double.isFinite(Vectors.norm(out))) {
      throw new ConvergenceException(
          "The eigenvalue iteration met a number that is not finite. Check the Jacobian.");
    }
  }

  private int length() {
    return complex ? 2 * n : n;
  }
}
