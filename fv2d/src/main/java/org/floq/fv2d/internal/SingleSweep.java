package org.floq.fv2d.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.Coefficients;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One {@link SplitJacobian.Solver}, in three parallel stages. Stretches of grid rows are evaluated
 * and transformed to modes; the two halves of the modes are solved along y; and the stretches are
 * transformed back. A stretch stays in one core's cache throughout a stage.
 */
final class SingleSweep implements SplitJacobian.Solver {
  /** Shorter stretches would slow the matrix products, and cost more to hand to a thread. */
  private static final int LEAST_ROWS = 24;

  private static final int MOST_STRETCHES = 8;

  private final List<FieldSweep> fields = new ArrayList<>();
  private final SingleStencils[] stencils;
  private final int stride;
  private final int fieldLength;

  /** For the solvers of ψ and, if there is one, of θ. */
  SingleSweep(
      List<SeparableSolver> solvers,
      GridGeometry geometry,
      Coefficients coefficients,
      int fieldLength) {
    this.fieldLength = fieldLength;
    stride = geometry.stride;
    solvers.forEach(solver -> fields.add(new FieldSweep(solver, fields.isEmpty())));
    int stretches = Integer.highestOneBit(Math.max(1, solvers.get(0).rows / LEAST_ROWS));
    stencils = new SingleStencils[Math.min(stretches, MOST_STRETCHES)];
    Arrays.setAll(
        stencils,
        s -> new SingleStencils(geometry, coefficients, solvers.size() > 1 ? fieldLength : 0));
  }

  @Override
  public void solve(float[] b, float[] x) {
    Workers.forEach(stencils.length, s -> fields.forEach(field -> field.read(s, b)));
    finish(x, (from, to) -> {});
  }

  @Override
  public void correct(
      float[] state,
      float[] y,
      float[] slope,
      float @Nullable [] forcing,
      int forcingAt,
      float[] x,
      SplitJacobian.RangeTask then) {
    Workers.forEach(
        stencils.length,
        s -> fields.forEach(field -> field.evaluate(s, state, y, slope, forcing, forcingAt)));
    finish(x, then);
  }

  private void finish(float[] x, SplitJacobian.RangeTask then) {
    int tasks = Math.min(2, stencils.length);
    Workers.forEach(
        tasks,
        task -> {
          for (int part = task; part < 2; part += tasks) {
            for (FieldSweep field : fields) {
              field.solver.solve(part, field.modal, field.folded, field.scratch[part]);
            }
          }
        });
    Workers.forEach(stencils.length, s -> fields.forEach(field -> field.write(s, x, then)));
  }

  /** The stages for one field. Its rows are counted from 0, which is the first with unknowns. */
  private final class FieldSweep {
    private final SeparableSolver solver;
    private final AxisModes modes;
    private final boolean psi;

    /** The index of row 0, and of the first column with unknowns, in {@link PaddedFields}. */
    private final int border;

    private final int offset;
    private final float[] folded;
    private final float[] modal;
    private final float[][] scratch;

    FieldSweep(SeparableSolver solver, boolean psi) {
      this.solver = solver;
      this.psi = psi;
      modes = solver.modes;
      border = psi ? 2 : 1;
      offset = psi ? 0 : fieldLength;
      folded = solver.newArray();
      modal = solver.newArray();
      scratch = new float[2][2 * solver.rows];
    }

    void read(int stretch, float[] b) {
      for (int row = start(stretch); row < start(stretch + 1); row++) {
        SingleRows.fold(b, packed(row) + border, modes.points, folded, spectral(row), modes.half);
      }
      toModes(stretch);
    }

    void evaluate(
        int stretch,
        float[] state,
        float[] y,
        float[] slope,
        float @Nullable [] forcing,
        int forcingAt) {
      SingleStencils stencil = stencils[stretch];
      int first = start(stretch);
      for (int row = first, end = start(stretch + 1); row < end; row++) {
        if (psi) {
          stencil.momentum(row + border, row == first, state, y, slope);
        } else {
          stencil.heat(row + border, row == first, state, y, slope);
        }
        if (forcing != null) {
          stencil.add(forcing, forcingAt + packed(row));
        }
        SingleRows.fold(
            stencil.result,
            SingleStencils.MARGIN + border,
            modes.points,
            folded,
            spectral(row),
            modes.half);
      }
      toModes(stretch);
    }

    void write(int stretch, float[] x, SplitJacobian.RangeTask then) {
      int first = start(stretch);
      int end = start(stretch + 1);
      modes.fromModes(folded, modal, SeparableSolver.MARGIN + first, end - first);
      for (int row = first; row < end; row++) {
        SingleRows.unfold(modal, spectral(row), modes.half, x, packed(row) + border, modes.points);
      }
      // The stencils reach two rows beyond the middle, which hold images of the rows before it.
      int last = end < solver.rows ? end : Math.min(end + 2, solver.block.rows());
      for (int row = end; row < last; row++) {
        int target = packed(row) + border;
        int source = packed(solver.block.rows() - 1 - row) + border + modes.points - 1;
        float parity = solver.block.parity();
        for (int i = 0; i < modes.points; i++) {
          x[target + i] = parity * x[source - i];
        }
      }
      then.run(packed(first), packed(last));
    }

    private void toModes(int stretch) {
      int first = start(stretch);
      modes.toModes(folded, modal, SeparableSolver.MARGIN + first, start(stretch + 1) - first);
    }

    private int start(int stretch) {
      return solver.rows * stretch / stencils.length;
    }

    private int packed(int row) {
      return offset + (row + border) * stride;
    }

    private int spectral(int row) {
      return (SeparableSolver.MARGIN + row) * 2 * modes.half;
    }
  }
}
