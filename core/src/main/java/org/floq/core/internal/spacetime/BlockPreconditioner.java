package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.List;
import org.floq.core.internal.spacetime.TimeDiagonalisation.Block;
import org.floq.core.internal.spacetime.TimeDiagonalisation.Change;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of the space-time operator with df/dx replaced by its mean: one shifted solve for
 * each conjugate pair of eigenvalues of the time derivative, all at once.
 */
public final class BlockPreconditioner implements LinearOperator {
  private final List<Block> blocks;
  private final @Nullable Change change;
  private final Factors[] factors;
  private final int dimension;
  private final int[] unaveraged;
  private final double[] work;

  /**
   * Factors the blocks.
   *
   * @param duration the time that the scheme spans; 0 for a steady state
   * @param damping added to every λ, which keeps a block regular where the mean is marginal
   * @param spent a preconditioner no longer needed, whose storage is taken over
   */
  public BlockPreconditioner(
      TimeDiagonalisation diagonalisation,
      MeanJacobian mean,
      double duration,
      double damping,
      @Nullable BlockPreconditioner spent) {
    blocks = diagonalisation.blocks();
    change = diagonalisation.change();
    dimension = mean.sector().dimension();
    factors = new Factors[blocks.size()];
    double rate = duration > 0 ? 1 / duration : 0;
    Precision precision = duration > 0 ? Precision.SINGLE : Precision.DOUBLE;
    Workers.forEach(
        factors.length,
        b -> {
          Block block = blocks.get(b);
          Factors old = spent != null && b < spent.factors.length ? spent.factors[b] : null;
          double re = (block.re() + damping) * rate;
          factors[b] = mean.invert(re, block.im() * rate, block.complex(), precision, old);
        });
    unaveraged = change == null ? new int[0] : mean.sector().algebraicRows();
    work = new double[change == null ? 0 : change.left().rows() * dimension];
  }

  @Override
  public void apply(double[] in, double[] out) {
    if (change == null) {
      solveBlocks(in, out);
      return;
    }
    change.left().apply(in, work, dimension);
    for (int row : unaveraged) {
      change.leftUnaveraged().multiply(1, in, false, work, dimension, row, row + 1);
    }
    solveBlocks(work, work);
    change.right().apply(work, out, dimension);
  }

  /** The bytes of factors that one application reads. */
  public long bytes() {
    return Arrays.stream(factors).mapToLong(Factors::bytes).sum();
  }

  private void solveBlocks(double[] in, double[] out) {
    Workers.forEach(
        factors.length,
        b -> {
          int offset = blocks.get(b).slice() * dimension;
          factors[b].solve(in, offset, out, offset);
        });
  }
}
