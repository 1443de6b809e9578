package org.floq.cavity.spi;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.floq.fv2d.spi.Grid;

/** Cases and vectors for tests. */
final class Cases {
  private Cases() {}

  static Path path(String example) {
    return Path.of(System.getProperty("floq.root"), "examples", example + ".toml");
  }

  static CaseDefinition example(String name, int nx, int ny) {
    return CaseReader.read(path(name)).withGrid(nx, ny);
  }

  /** The vector of the whole domain with these functions of x and y as ψ and θ. */
  static double[] sample(
      CaseDefinition flow, DoubleBinaryOperator psi, DoubleBinaryOperator theta) {
    Grid grid = flow.grid();
    double[] vector = new double[flow.unknowns().dimension()];
    int k = 0;
    for (int j = 1; j < flow.ny(); j++) {
      for (int i = 1; i < flow.nx(); i++) {
        vector[k++] = psi.applyAsDouble(grid.x().face(i), grid.y().face(j));
      }
    }
    for (int j = 0; k < vector.length; j++) {
      for (int i = 0; i < flow.nx(); i++) {
        vector[k++] = theta.applyAsDouble(grid.x().centre(i), grid.y().centre(j));
      }
    }
    return vector;
  }

  /** sin²(πx) sin²(πy): a roll in the unit square that meets the no-slip conditions. */
  static double roll(double x, double y) {
    return Math.pow(Math.sin(Math.PI * x) * Math.sin(Math.PI * y), 2);
  }
}
