package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.blas.Natives;
import org.floq.sem2d.internal.ElementSplitting.ImplicitSolver;

/**
 * Solves with s M − L for one field by dense products along the axes, which a tensor mesh allows.
 * With the {@link AxisPencil}'s matrices, s M − L is Px ⊗ My + Mx ⊗ Py + c Kx ⊗ Ky, where
 *
 * <pre>
 * θ:  P = s M / 2 + κ K,  c = 0
 * ψ:  P = s K + ν B,      c = 2 ν
 * </pre>
 *
 * A symmetry class consists of two {@link ModeBlock}s, one even and one odd along x. Its equations
 * are integrals over half of the domain, and its unknowns lie in the first half of the rows.
 */
final class FastDiagonalisation {
  private final Field field;
  private final boolean halved;
  private final int nodes;
  private final int rows;

  /** The pencils along x and along y of each block. */
  private final List<List<AxisPencil>> pencils = new ArrayList<>();

  /** Stretches of unknowns that follow one another in the array of nodes too. */
  private final List<Stretch> stretches = new ArrayList<>();

  private record Stretch(int unknown, int place, int length) {}

  FastDiagonalisation(Unknowns unknowns, int f, FlowProblem problem) {
    FieldSpace space = unknowns.space(f);
    field = space.field();
    halved = unknowns.parity() != Parity.NONE;
    nodes = space.x().freeNodes();
    int width = ModeBlock.width(nodes);
    Numbering numbering = unknowns.numbering(f);
    int[] places =
        IntStream.range(0, numbering.dimension())
            .map(numbering::node)
            .map(
                node ->
                    (node / space.x().nodes() - space.y().firstFree()) * width
                        + node % space.x().nodes()
                        - space.x().firstFree())
            .toArray();
    rows = places.length == 0 ? 0 : places[places.length - 1] / width + 1;
    for (int from = 0, to = 1; from < places.length; to++) {
      if (to == places.length || places[to] != places[to - 1] + 1) {
        stretches.add(new Stretch(unknowns.offset(f) + from, places[from], to - from));
        from = to;
      }
    }
    for (int parity : halved ? List.of(1, -1) : List.of(0)) {
      AxisPencil x = new AxisPencil(space.x(), problem.width(), parity);
      AxisPencil y =
          new AxisPencil(
              space.y(),
              problem.height(),
              parity * field.sign(Mirror.HALF_TURN, unknowns.parity()));
      if (x.size() > 0 && y.size() > 0) {
        pencils.add(List.of(x, y));
      }
    }
  }

  /** Solvers for one shift, each with its own work space. */
  Supplier<ImplicitSolver> factor(double shift, Coefficients coefficients) {
    double[] weights =
        field == Field.PSI
            ? new double[] {0, shift, coefficients.viscosity()}
            : new double[] {shift / 2, coefficients.diffusivity()};
    double cross = field == Field.PSI ? 2 * coefficients.viscosity() : 0;
    List<ModeBlock> blocks =
        pencils.stream()
            .map(
                axes ->
                    new ModeBlock(
                        axes.get(0).eigenbasis(weights),
                        axes.get(1).eigenbasis(weights),
                        cross,
                        rows,
                        halved ? 2 : 1))
            .toList();
    return () -> new FieldSolver(blocks);
  }

  /** Serves one call at a time. */
  private final class FieldSolver implements ImplicitSolver {
    private final List<ModeBlock.BlockSolver> blocks;
    private final float[] right = ModeBlock.allocate(rows, nodes);
    private final float[] solution = ModeBlock.allocate(rows, nodes);
    private final float[] part = ModeBlock.allocate(rows, nodes);

    private FieldSolver(List<ModeBlock> shared) {
      blocks = shared.stream().map(block -> block.new BlockSolver()).toList();
    }

    @Override
    public void solve(float[] b, float[] x) {
      for (Stretch stretch : stretches) {
        System.arraycopy(b, stretch.unknown(), right, stretch.place(), stretch.length());
      }
      for (int k = 0; k < blocks.size(); k++) {
        blocks.get(k).solve(right, k == 0 ? solution : part);
        if (k > 0) {
          Natives.blas().saxpy(part.length, 1, part, 1, solution, 1);
        }
      }
      for (Stretch stretch : stretches) {
        System.arraycopy(solution, stretch.place(), x, stretch.unknown(), stretch.length());
      }
    }
  }
}
