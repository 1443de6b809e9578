package org.floq.cavity.internal;

import java.util.Arrays;
import org.floq.core.InputException;
import org.floq.fv2d.internal.Grid;
import org.floq.fv2d.internal.Surface;

/**
 * Moves vectors of the whole domain between grids, by relative position and with polynomials of
 * degree five. The walls' temperatures and speeds play no part, so perturbations move like states.
 */
final class Regrid {
  private Regrid() {}

  static double[] move(Definition source, double[] vector, Definition target) {
    if (source.thermal() != target.thermal()) {
      throw new InputException(
          "A flow with a temperature and one without cannot start each other. Start from a result"
              + " of the same kind of case.");
    }
    Grid from = unitSquare(source);
    Grid to = unitSquare(target);
    double[] moved = new double[target.unknowns().dimension()];
    Surface.psi(from, source.unknowns(), vector)
        .sample(interior(to.x().faces()), interior(to.y().faces()), moved, 0);
    if (target.thermal()) {
      Surface.theta(from, source.unknowns(), vector)
          .sample(to.x().centres(), to.y().centres(), moved, target.unknowns().theta().offset());
    }
    return moved;
  }

  private static Grid unitSquare(Definition definition) {
    return definition.with("width", 1).with("height", 1).grid();
  }

  private static double[] interior(double[] faces) {
    return Arrays.copyOfRange(faces, 1, faces.length - 1);
  }
}
