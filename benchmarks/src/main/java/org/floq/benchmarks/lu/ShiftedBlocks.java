package org.floq.benchmarks.lu;

import java.util.Arrays;
import java.util.Random;
import org.floq.benchmarks.Cavity;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.SparsePattern;

/** The preconditioner's blocks A - i k ω M for the first harmonics of the cavity at Ra 5e6. */
record ShiftedBlocks(SparsePattern pattern, double[] jacobian, double[] mass) {
  /** So many that their factors are far larger than any cache. */
  static final int COUNT = 8;

  /** Of the orbit at that Rayleigh number. */
  private static final double FREQUENCY = 2 * Math.PI / 4.607;

  /** About the steady flow, on the whole domain or on the half that its symmetry leaves. */
  static ShiftedBlocks of(int grid, boolean whole) {
    Solution half = Study.steadyFromRest(Cavity.equations(grid, 5e6));
    Solution flow = whole ? half.whole() : half;
    Sector sector = flow.equations().stateSector();
    double[] jacobian = new double[sector.pattern().entries()];
    sector.jacobian(0, flow.at(0), jacobian);
    return new ShiftedBlocks(sector.pattern(), jacobian, sector.mass());
  }

  /** The imaginary parts of a block; its real parts are the Jacobian. */
  double[] imaginary(int block) {
    return Arrays.stream(mass).map(m -> -(block + 1) * FREQUENCY * m).toArray();
  }

  double[] rightSide() {
    return new Random(1).doubles(2L * pattern.size(), -1, 1).toArray();
  }

  /** Refuses to time a solver whose x leaves more than this relative residual in a block. */
  void check(int block, double[] x, double tolerance) {
    int n = pattern.size();
    double[] b = rightSide();
    double[] im = imaginary(block);
    double residual = 0;
    for (int i = 0; i < n; i++) {
      double first = b[i];
      double second = b[n + i];
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.columns()[k];
        first -= jacobian[k] * x[j] - im[k] * x[n + j];
        second -= jacobian[k] * x[n + j] + im[k] * x[j];
      }
      residual += first * first + second * second;
    }
    double relative = Math.sqrt(residual / Arrays.stream(b).map(v -> v * v).sum());
    if (!(relative <= tolerance)) {
      throw new IllegalStateException("Block " + block + " is left with the residual " + relative);
    }
  }
}
