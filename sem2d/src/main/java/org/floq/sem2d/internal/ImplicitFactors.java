package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.floq.sem2d.internal.ElementSplitting.ImplicitSolver;

/** The sparse LU of s M − L, for meshes and fields that have no {@link FastDiagonalisation}. */
final class ImplicitFactors implements Supplier<ImplicitSolver> {
  /** Single precision serves if a solve keeps this accuracy; thin elements may deny it that. */
  private static final double ACCURACY = 1e-3;

  private final Factors factors;
  private final int size;

  ImplicitFactors(Unknowns unknowns, double[] matrix) {
    SparsePattern pattern = unknowns.pattern().pattern();
    size = pattern.size();
    Factors single = SparseAnalysis.of(pattern).factorReal(matrix, Precision.SINGLE);
    double[] x = Vectors.random(size, new SplittableRandom(1));
    Arrays.setAll(x, i -> 1 + x[i]);
    double[] back = new double[size];
    pattern.multiply(matrix, x, back);
    single.solve(back, 0, back, 0);
    factors =
        Vectors.norm(Vectors.sum(1, back, -1, x)) < ACCURACY * Vectors.norm(x)
            ? single
            : SparseAnalysis.of(pattern).factorReal(matrix, Precision.DOUBLE);
  }

  @Override
  public ImplicitSolver get() {
    double[] work = new double[size];
    return (b, x) -> {
      for (int k = 0; k < size; k++) {
        work[k] = b[k];
      }
      factors.solve(work, 0, work, 0);
      for (int k = 0; k < size; k++) {
        x[k] = (float) work[k];
      }
    };
  }
}
