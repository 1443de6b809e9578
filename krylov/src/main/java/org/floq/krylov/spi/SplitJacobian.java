package org.floq.krylov.spi;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobians J(x) of a system in single precision, with a fast solver for s M − L, where L is
 * their constant, stiff part. Vectors are packed in a layout of the implementation's own; linear
 * combinations of packed vectors are packed vectors. Safe on several threads.
 */
public interface SplitJacobian {
  /** The length of a packed vector. */
  int length();

  /** Packs the unknowns that start at {@code from}, to {@code packed[at]} and on. */
  void pack(double[] vector, int from, float[] packed, int at);

  /** As {@link #pack}, for a right-hand side. */
  void packEquations(double[] vector, int from, float[] packed, int at);

  /** Undoes {@link #pack}. */
  void unpack(float[] packed, int at, double[] vector, int from);

  /** A time and a state x at which J is taken. */
  float[] packState(double time, double[] state);

  /** Factors s M − L. The solvers share the factors, and each has its own work space. */
  Supplier<Solver> factor(double shift);

  /** Whether {@link #factor} is much cheaper than a sparse LU, to make and to apply. */
  default boolean fast() {
    return true;
  }

  /** Whether {@link #factorFrozen} is offered. */
  default boolean freezes() {
    return false;
  }

  /** As {@link #factor}, by a sparse LU, with all of J at one time and state in place of L. */
  default Supplier<Solver> factorFrozen(double shift, double time, double[] state) {
    throw new UnsupportedOperationException("This Jacobian cannot be frozen");
  }

  /** A task on the entries of packed vectors from one index up to another. */
  @FunctionalInterface
  interface RangeTask {
    void run(int from, int to);
  }

  /** Serves one call at a time, on several threads. An output must be 0 before its first use. */
  interface Solver {
    /** x = (s M − L)⁻¹ b. */
    void solve(float[] b, float[] x);

    /**
     * x = (s M − L)⁻¹ (J(state) y − M slope + forcing).
     *
     * @param forcingAt where the forcing starts in its array
     * @param then is run on each part of x as soon as that is known, and may change the same part
     *     of the inputs
     */
    void correct(
        float[] state,
        float[] y,
        float[] slope,
        float @Nullable [] forcing,
        int forcingAt,
        float[] x,
        RangeTask then);
  }
}
