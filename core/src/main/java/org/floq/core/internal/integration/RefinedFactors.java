package org.floq.core.internal.integration;

import java.util.Arrays;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/** Factors that keep three digits or more, made exact by iterative refinement. */
record RefinedFactors(Factors rough, SparsePattern pattern, double[] matrix) implements Factors {
  private static final int MOST_ROUNDS = 5;

  /** After a correction below this share of the solution, the next would be rounding. */
  private static final double SMALL = 1e-9;

  @Override
  public void solve(double[] b, int bOffset, double[] x, int xOffset) {
    double[] right = Arrays.copyOfRange(b, bOffset, bOffset + pattern.size());
    double[] solution = new double[right.length];
    double[] rest = right.clone();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      rough.solve(rest, 0, rest, 0);
      Vectors.add(1, rest, solution);
      if (!(Vectors.norm(rest) > SMALL * Vectors.norm(solution))) {
        break;
      }
      pattern.multiply(matrix, solution, rest);
      Vectors.combine(1, right, -1, rest, rest);
    }
    System.arraycopy(solution, 0, x, xOffset, solution.length);
  }

  @Override
  public long bytes() {
    return rough.bytes();
  }
}
