package org.floq.core.internal.integration;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.blas.Natives;

/** The fast solver of a {@link SplitJacobian}, on plain vectors. Safe on several threads. */
final class SplitFactors implements Factors {
  private final SplitJacobian split;
  private final int dimension;
  private final Supplier<SplitJacobian.Solver> solvers;
  private final Queue<SolverSpace> idle = new ConcurrentLinkedQueue<>();

  private record SolverSpace(SplitJacobian.Solver solver, float[] right, float[] solution) {}

  SplitFactors(SplitJacobian split, double shift, int dimension) {
    this.split = split;
    this.dimension = dimension;
    solvers = split.factor(shift);
  }

  @Override
  public void solve(double[] b, int bOffset, double[] x, int xOffset) {
    SolverSpace space = idle.poll();
    if (space == null) {
      space = new SolverSpace(solvers.get(), new float[split.length()], new float[split.length()]);
    }
    // A power of two brings a dying or growing motion into the range of single precision.
    BLAS blas = Natives.blas();
    double size =
        Math.scalb(
            1.0,
            Math.max(
                -1000, Math.min(1000, Math.getExponent(blas.dasum(dimension, b, bOffset, 1)))));
    System.arraycopy(b, bOffset, x, xOffset, dimension);
    blas.dscal(dimension, 1 / size, x, xOffset, 1);
    split.packEquations(x, xOffset, space.right(), 0);
    space.solver().solve(space.right(), space.solution());
    split.unpack(space.solution(), 0, x, xOffset);
    blas.dscal(dimension, size, x, xOffset, 1);
    idle.add(space);
  }

  @Override
  public long bytes() {
    return 0;
  }
}
