package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.fv2d.spi.Block;
import org.floq.fv2d.spi.Boussinesq;
import org.floq.fv2d.spi.Coefficients;
import org.floq.fv2d.spi.Geometry;
import org.floq.fv2d.spi.Grid;
import org.floq.fv2d.spi.Space;
import org.floq.fv2d.spi.Unknowns;
import org.floq.krylov.spi.Lazy;

/** What a flow's equations share at all values of Ra, Pr and Re. Arrays are made at first use. */
final class Domain {
  private final List<Part> parts;

  /** The share of one symmetry class. */
  record Part(
      Space space,
      Supplier<Geometry> geometry,
      Supplier<double[]> mass,
      Supplier<double[]> weights) {}

  Domain(CaseDefinition definition) {
    Lazy<Geometry> geometry = new Lazy<>(() -> new Geometry(definition.grid(), definition.walls()));
    parts =
        Arrays.stream(SymmetryClass.values())
            .map(definition.unknowns()::with)
            .map(Space::of)
            .map(
                space ->
                    new Part(
                        space,
                        geometry,
                        new Lazy<>(() -> mass(geometry.get(), space)),
                        new Lazy<>(() -> weights(geometry.get().grid(), space.unknowns()))))
            .toList();
  }

  Part part(SymmetryClass symmetry) {
    return parts.get(symmetry.ordinal());
  }

  private static double[] mass(Geometry geometry, Space space) {
    Boussinesq operator = new Boussinesq(geometry, new Coefficients(0, 0, 0), space);
    return space.assembler().assemble(operator::applyMass);
  }

  /**
   * Each point's share of the area, and for ψ times the squared wave number of one wave across the
   * domain each way. A stored point counts for its image too, so that both forms give one size.
   */
  private static double[] weights(Grid grid, Unknowns unknowns) {
    double width = grid.x().length();
    double height = grid.y().length();
    double waves = 4 * Math.PI * Math.PI * (1 / (width * width) + 1 / (height * height));
    double[] weights = new double[unknowns.dimension()];
    Block psi = unknowns.psi();
    for (int k = 0; k < psi.stored(); k++) {
      double area = grid.cornerArea(k % psi.columns() + 1, k / psi.columns() + 1);
      weights[k] = copies(psi, k) * waves * area / (width * height);
    }
    Block theta = unknowns.theta();
    for (int k = 0; k < theta.stored(); k++) {
      double area = grid.cellArea(k % theta.columns(), k / theta.columns());
      weights[theta.offset() + k] = copies(theta, k) * area / (width * height);
    }
    return weights;
  }

  private static int copies(Block block, int point) {
    return block.parity() == 0 || 2 * point == block.points() - 1 ? 1 : 2;
  }
}
