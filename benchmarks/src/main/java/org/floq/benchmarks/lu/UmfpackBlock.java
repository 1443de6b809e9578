package org.floq.benchmarks.lu;

import java.util.ArrayList;
import java.util.List;
import org.floq.benchmarks.umfpack.Allocator;
import org.floq.benchmarks.umfpack.Umfpack;
import org.openjdk.jmh.annotations.TearDown;

/** UMFPACK's side, in double precision, which is the only one it has. */
public class UmfpackBlock extends BlockBenchmark {
  private final List<Umfpack> matrices = new ArrayList<>();

  @Override
  void prepare(ShiftedBlocks blocks) {
    if (!Allocator.tuned()) {
      System.err.println("These times include UMFPACK's page faults. For fair ones, run LuTable.");
    }
    for (int k = 0; k < ShiftedBlocks.COUNT; k++) {
      Umfpack matrix = Umfpack.complex(blocks.pattern(), blocks.jacobian(), blocks.imaginary(k));
      matrices.add(matrix);
      matrix.factor();
      blocks.check(k, matrix.solve(blocks.rightSide()), 1e-8);
    }
  }

  @Override
  void factorBlock(int block) {
    matrices.get(block).factor();
  }

  @Override
  void solveBlock(int block) {
    matrices.get(block).solve();
  }

  @TearDown
  public void tearDown() {
    matrices.forEach(Umfpack::close);
  }
}
