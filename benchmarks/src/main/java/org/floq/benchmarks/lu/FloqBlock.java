package org.floq.benchmarks.lu;

import java.util.ArrayList;
import java.util.List;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.lu.SparseAnalysis;

/** floq's side: single-precision factors, each made in the storage of the one it replaces. */
public class FloqBlock extends BlockBenchmark {
  private record ComplexSystem(
      SparsePattern pattern, double[] re, double[] im, double[] b, double[] x) {}

  private final List<ComplexSystem> matrices = new ArrayList<>();
  private final Factors[] factors = new Factors[ShiftedBlocks.COUNT];

  @Override
  void prepare(ShiftedBlocks blocks) {
    for (int k = 0; k < ShiftedBlocks.COUNT; k++) {
      double[] x = new double[2 * blocks.pattern().size()];
      matrices.add(
          new ComplexSystem(
              blocks.pattern(), blocks.jacobian(), blocks.imaginary(k), blocks.rightSide(), x));
      factorBlock(k);
      solveBlock(k);
      blocks.check(k, x, 1e-2);
    }
  }

  @Override
  void factorBlock(int block) {
    ComplexSystem matrix = matrices.get(block);
    factors[block] =
        SparseAnalysis.of(matrix.pattern)
            .factorComplex(matrix.re, matrix.im, Precision.SINGLE, factors[block]);
  }

  @Override
  void solveBlock(int block) {
    factors[block].solve(matrices.get(block).b, 0, matrices.get(block).x, 0);
  }
}
