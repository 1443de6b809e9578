package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.Optional;
import org.floq.fv2d.spi.Axis;
import org.floq.fv2d.spi.Grid;
import org.floq.fv2d.spi.Pressure;
import org.floq.fv2d.spi.Staggered;
import org.floq.fv2d.spi.Surface;
import org.floq.fv2d.spi.Walls;
import org.floq.krylov.spi.Lazy;

/**
 * Turns vectors of the whole domain into fields for pictures. Keep one for many pressures: they
 * share a factorisation.
 */
public final class FieldSampler {
  private final CaseDefinition definition;
  private final Grid grid;
  private final Lazy<Pressure> pressure;

  /** A quantity at a corner. */
  private interface AtCorner {
    double at(int i, int j);
  }

  public FieldSampler(CaseDefinition definition) {
    this.definition = definition;
    grid = definition.grid();
    pressure = new Lazy<>(() -> new Pressure(grid));
  }

  /** The fields of a state, with the temperature in the case file's terms. */
  public Fields ofState(double[] state) {
    return fields(definition.walls(), state);
  }

  /** The fields of a perturbation, which vanishes on the walls. */
  public Fields ofPerturbation(double[] perturbation) {
    return fields(definition.walls().homogeneous(), perturbation);
  }

  /** A state's pressure at the corners: mean 0, less the hydrostatic part of the reference θ. */
  public double[] pressure(double[] state) {
    Surface cells = pressure.get().of(flow(definition.walls(), state), definition.coefficients());
    return sample(
        (i, j) -> {
          int column = before(grid.x(), i);
          int row = before(grid.y(), j);
          double right = share(grid.x(), i);
          double upper = share(grid.y(), j);
          double below = (1 - right) * cells.get(column, row) + right * cells.get(column + 1, row);
          double above =
              (1 - right) * cells.get(column, row + 1) + right * cells.get(column + 1, row + 1);
          return (1 - upper) * below + upper * above;
        });
  }

  /** The pressure that goes with a small perturbation of a state; linear in the perturbation. */
  public double[] pressure(double[] state, double[] perturbation) {
    // The pressure is quadratic in the state, so a central difference is exact at any step.
    double size = largest(perturbation);
    double step = size == 0 ? 1 : Math.max(largest(state), 1e-3) / size;
    double[] ahead = pressure(moved(state, step, perturbation));
    double[] behind = pressure(moved(state, -step, perturbation));
    Arrays.setAll(ahead, k -> (ahead[k] - behind[k]) / (2 * step));
    return ahead;
  }

  private Fields fields(Walls walls, double[] vector) {
    Staggered flow = flow(walls, vector);
    double reference = walls.referenceTemperature();
    return new Fields(
        grid.x().faces(),
        grid.y().faces(),
        sample(flow::cornerU),
        sample(flow::cornerV),
        definition.thermal()
            ? Optional.of(sample((i, j) -> reference + flow.cornerTheta(i, j)))
            : Optional.empty(),
        sample(flow::vorticity),
        sample(flow::psi));
  }

  private Staggered flow(Walls walls, double[] vector) {
    int expected = definition.unknowns().dimension();
    if (vector.length != expected) {
      throw new IllegalArgumentException(
          "A vector of the whole domain has " + expected + " entries, not " + vector.length);
    }
    return new Staggered(grid, walls, definition.unknowns(), vector);
  }

  private double[] sample(AtCorner quantity) {
    int columns = grid.nx() + 1;
    double[] values = new double[columns * (grid.ny() + 1)];
    Arrays.setAll(values, k -> quantity.at(k % columns, k / columns));
    return values;
  }

  /** The first of the two cells nearest to a face. */
  private static int before(Axis axis, int face) {
    return Math.max(0, Math.min(axis.cells() - 2, face - 1));
  }

  /** The weight of the second of them in a line through both. */
  private static double share(Axis axis, int face) {
    int first = before(axis, face);
    return (axis.face(face) - axis.centre(first)) / axis.spacing(first + 1);
  }

  private static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }

  private static double[] moved(double[] state, double step, double[] direction) {
    double[] moved = new double[state.length];
    Arrays.setAll(moved, k -> state[k] + step * direction[k]);
    return moved;
  }
}
