package org.floq.core.internal.user;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.spi.SparsePattern;

/**
 * Finds which unknowns each component of f depends on, by bisection. Every row holds the blocks of
 * columns that can change it; each round halves the blocks and tries together those that share no
 * row. A stencil so costs a number of evaluations that grows as log d, not as d.
 */
final class SparsityDetector {
  private static final int MOST_ENTRIES = 40_000_000;

  private SparsityDetector() {}

  static SparsePattern detect(VectorField system) {
    var union = new PatternBuilder(system.dimension());
    SamplePoint.forEach(system, probe -> union.addAll(detect(probe)));
    return union.pattern();
  }

  private static SparsePattern detect(SamplePoint probe) {
    int d = probe.state().length;
    double[] rate = CheckedRate.of(probe.system(), probe.time(), probe.state());
    var whole = new PatternBuilder(d);
    for (int i = 0; i < d; i++) {
      if (Double.isFinite(rate[i])) {
        whole.add(i, 0);
      }
    }
    SparsePattern blocks = whole.pattern();
    for (int shift = 31 - Integer.numberOfLeadingZeros(d); shift >= 0; shift--) {
      blocks = confirmed(halves(blocks, shift), shift, probe, rate);
    }
    return blocks;
  }

  /** Column j lies in block {@code j >> shift}. */
  private static SparsePattern halves(SparsePattern blocks, int shift) {
    if (2L * blocks.entries() > MOST_ENTRIES) {
      throw new BadInputException(
          "The system's Jacobian is too full to take by differences (over %s million entries)."
                  .formatted(MOST_ENTRIES / 2_000_000)
              + " Give a sparse jacobian(), with sums over all unknowns as unknowns of their own.");
    }
    var halves = new PatternBuilder(blocks.size());
    for (int i = 0; i < blocks.size(); i++) {
      for (int k = blocks.rowStart()[i]; k < blocks.rowStart()[i + 1]; k++) {
        int first = 2 * blocks.columns()[k];
        halves.add(i, first);
        if ((first + 1L) << shift < blocks.size()) {
          halves.add(i, first + 1);
        }
      }
    }
    return halves.pattern();
  }

  private static SparsePattern confirmed(
      SparsePattern candidates, int shift, SamplePoint probe, double[] rate) {
    int d = rate.length;
    ColumnColouring colouring = ColumnColouring.of(candidates, ((d - 1) >> shift) + 1);
    var confirmed = new PatternBuilder(d);
    double[] moved = new double[d];
    double[] movedRate = new double[d];
    for (int colour = 0; colour < colouring.count(); colour++) {
      for (int j = 0; j < d; j++) {
        moved[j] = colouring.colours()[j >> shift] == colour ? probe.other()[j] : probe.state()[j];
      }
      CheckedRate.evaluate(probe.system(), probe.time(), moved, movedRate);
      for (int entry : colouring.entries()[colour]) {
        int row = colouring.rows()[entry];
        if (movedRate[row] != rate[row]) {
          confirmed.add(row, candidates.columns()[entry]);
        }
      }
    }
    return confirmed.pattern();
  }
}
