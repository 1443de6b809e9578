package org.floq.core.internal.integration;

import java.util.Arrays;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.lu.SparseAnalysis;

/**
 * Factors real matrices of one pattern. Diffusion couples no field to another, so the pattern often
 * falls into two diagonal blocks, which are then solved side by side.
 */
final class BlockDiagonalLu {
  /** A smaller block is solved sooner than it is handed to another thread. */
  private static final int SMALLEST = 1000;

  private final int cut;
  private final SparsePattern[] parts;

  BlockDiagonalLu(SparsePattern pattern, boolean mayCut) {
    cut = mayCut ? cut(pattern) : 0;
    parts =
        cut == 0
            ? new SparsePattern[] {pattern}
            : new SparsePattern[] {part(pattern, 0, cut), part(pattern, cut, pattern.size())};
  }

  Factors factor(double[] values, Precision precision) {
    if (cut == 0) {
      return SparseAnalysis.of(parts[0]).factorReal(values, precision);
    }
    int[] ends = {0, parts[0].entries(), values.length};
    Factors[] both = new Factors[2];
    for (int b = 0; b < 2; b++) {
      double[] own = Arrays.copyOfRange(values, ends[b], ends[b + 1]);
      both[b] = SparseAnalysis.of(parts[b]).factorReal(own, precision);
    }
    return new Factors() {
      @Override
      public void solve(double[] b, int bOffset, double[] x, int xOffset) {
        Workers.forEach(2, k -> both[k].solve(b, bOffset + k * cut, x, xOffset + k * cut));
      }

      @Override
      public long bytes() {
        return both[0].bytes() + both[1].bytes();
      }
    };
  }

  /** The index nearest to the middle that no entry reaches across; 0 if there is none. */
  private static int cut(SparsePattern pattern) {
    int n = pattern.size();
    int[] reach = new int[n];
    for (int i = 0; i < n; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int first = Math.min(i, pattern.columns()[k]);
        reach[first] = Math.max(reach[first], Math.max(i, pattern.columns()[k]));
      }
    }
    int best = 0;
    int furthest = 0;
    for (int i = 0; i <= n - SMALLEST; i++) {
      if (i >= SMALLEST && furthest < i && Math.abs(2 * i - n) < Math.abs(2 * best - n)) {
        best = i;
      }
      furthest = Math.max(furthest, reach[i]);
    }
    return best;
  }

  private static SparsePattern part(SparsePattern pattern, int from, int to) {
    int first = pattern.rowStart()[from];
    return new SparsePattern(
        Arrays.stream(pattern.rowStart(), from, to + 1).map(k -> k - first).toArray(),
        Arrays.stream(pattern.columns(), first, pattern.rowStart()[to])
            .map(j -> j - from)
            .toArray());
  }
}
