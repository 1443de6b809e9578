package org.floq.cavity.spi;

import java.util.Arrays;
import org.floq.core.spi.input.BadInputException;
import org.floq.fv2d.spi.Grid;
import org.floq.fv2d.spi.Surface;

/**
 * Moves vectors of the whole domain between grids, by relative position and with polynomials of
 * degree five. The walls' temperatures and speeds play no part, so perturbations move like states.
 */
final class Regrid {
  private Regrid() {}

  static double[] move(CaseDefinition source, double[] vector, CaseDefinition target) {
    if (source.thermal() != target.thermal()) {
      throw new BadInputException(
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

  private static Grid unitSquare(CaseDefinition definition) {
    return definition.with("width", 1).with("height", 1).grid();
  }

  private static double[] interior(double[] faces) {
    return Arrays.copyOfRange(faces, 1, faces.length - 1);
  }
}
