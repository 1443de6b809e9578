package org.floq.sem2d.internal;

import java.util.Arrays;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.AxisSpace.Stencil;

/**
 * Turns states into the blocks that one class's products take, the boundaries' values included. For
 * a spanwise class those hold u and v, which are derivatives of ψ, in place of ψ.
 */
final class StatePacker {
  private final ElementFlow flow;
  private final Unknowns states;
  private final boolean spanwise;
  private final ElementBlocks<double[]> blocks;
  private final Lazy<double[]> steadyWalls;

  /** For the products of these unknowns, in blocks of so many lanes. */
  StatePacker(ElementFlow flow, Unknowns user, int lanes) {
    this.flow = flow;
    states = flow.unknowns(user.parity().ofState());
    spanwise = user.indexOf(Field.PSI) < 0;
    blocks =
        new ElementBlocks<>(
            spanwise ? user : states,
            new PlainLanes() {
              @Override
              public int lanes() {
                return lanes;
              }
            });
    steadyWalls = new Lazy<>(() -> blocks.ofNodes(flow.conditions(0).values()));
  }

  double[] pack(Conditions conditions, double[] state) {
    if (spanwise || flow.forced()) {
      return blocks.ofNodes(atNodes(conditions, state));
    }
    double[] packed = new double[blocks.length()];
    blocks.gather(state, packed);
    Vectors.add(1, steadyWalls.get(), packed);
    return packed;
  }

  /** The class's fields at all of their nodes. */
  double[][] atNodes(Conditions conditions, double[] state) {
    double[][] plane = flow.stateAtNodes(states.parity(), conditions, state);
    if (!spanwise) {
      return plane;
    }
    double[][] fields = new double[plane.length + 1][];
    fields[0] = velocity(plane[0], true);
    fields[1] = velocity(plane[0], false);
    System.arraycopy(plane, 1, fields, 2, plane.length - 1);
    return fields;
  }

  /** u = ψ_y or v = −ψ_x, exactly. */
  private double[] velocity(double[] psi, boolean horizontal) {
    FieldSpace from = states.space(0);
    FieldSpace to = blocks.unknowns().space(horizontal ? 0 : 1);
    AxisSpace smooth = horizontal ? from.y() : from.x();
    AxisSpace rough = horizontal ? to.y() : to.x();
    double scale = horizontal ? 1 / flow.problem().height() : -1 / flow.problem().width();
    Stencil[] slopes = new Stencil[rough.nodes()];
    Arrays.setAll(slopes, k -> smooth.slopeAt(rough, k));
    double[] values = new double[to.nodes()];
    int stride = horizontal ? from.x().nodes() : 1;
    for (int j = 0; j < to.y().nodes(); j++) {
      for (int i = 0; i < to.x().nodes(); i++) {
        Stencil slope = slopes[horizontal ? j : i];
        int first = horizontal ? from.node(i, slope.first()) : from.node(slope.first(), j);
        double sum = 0;
        for (int l = 0; l < slope.values().length; l++) {
          sum += slope.values()[l] * psi[first + l * stride];
        }
        values[to.node(i, j)] = scale * sum;
      }
    }
    return values;
  }
}
