package org.floq.fv2d.internal;

import static org.floq.flow.spi.Parity.NONE;
import static org.floq.fv2d.internal.RandomFlow.image;
import static org.floq.fv2d.internal.RandomFlow.largest;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Wall.Heating;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.junit.jupiter.api.Test;

/** The streamfunction form against the staggered equations in u, v, p and θ. */
class PrimitiveEquationsTest {
  @Property(tries = 25, seed = "1")
  void accelerationIsTheForceLessTheRecoveredPressureGradient(@ForAll long seed) {
    RandomFlow random = RandomFlow.of(seed, false);
    StaggeredGrid grid = random.grid();
    Walls walls = random.geometry().walls();
    double[] state = random.vector(NONE);
    PrimitiveVariables flow = new PrimitiveVariables(grid, walls, random.unknowns(NONE), state);
    PrimitiveVariables rate =
        new PrimitiveVariables(
            grid, walls.homogeneous(), random.unknowns(NONE), rate(random, state));
    GridFunction p = new PressureSolver(grid).of(flow, random.coefficients());
    double tolerance = 1e-9 * largest(p.values());
    for (int j = 0; j < grid.ny(); j++) {
      for (int i = 0; i < grid.nx(); i++) {
        double outflow =
            (flow.u(i + 1, j) - flow.u(i, j)) * grid.y().width(j)
                + (flow.v(i, j + 1) - flow.v(i, j)) * grid.x().width(i);
        assertEquals(0, outflow, 1e-14);
        if (i > 0) {
          double rest = flow.forceX(random.coefficients(), i, j) - rate.u(i, j);
          assertEquals(p.get(i, j) - p.get(i - 1, j), rest * grid.x().spacing(i), tolerance);
        }
        if (j > 0) {
          double rest = flow.forceY(random.coefficients(), i, j) - rate.v(i, j);
          assertEquals(p.get(i, j) - p.get(i, j - 1), rest * grid.y().spacing(j), tolerance);
        }
      }
    }
  }

  @Property(tries = 25, seed = "2")
  void heatIsConserved(@ForAll long seed) {
    RandomFlow any = RandomFlow.of(seed, false);
    RandomFlow random = new RandomFlow(any.random(), any.geometry(), any.coefficients(), true);
    StaggeredGrid grid = random.grid();
    double[] state = random.vector(NONE);
    PrimitiveVariables flow =
        new PrimitiveVariables(grid, random.geometry().walls(), random.unknowns(NONE), state);
    GridFunction warming = GridFunction.theta(grid, random.unknowns(NONE), rate(random, state));
    double gain = 0;
    for (int k = 0; k < warming.values().length; k++) {
      gain += warming.values()[k] * grid.cellArea(k % grid.nx(), k / grid.nx());
    }
    double gradients =
        Arrays.stream(Side.values())
            .mapToDouble(side -> flow.wallGradient(side) * grid.along(side).length())
            .sum();
    assertEquals(random.coefficients().diffusivity() * gradients, gain, 1e-10);
  }

  @Property(tries = 25, seed = "3")
  void conductionStateIsInThermalBalance(@ForAll long seed) {
    RandomFlow any = RandomFlow.of(seed, false);
    RandomFlow random = new RandomFlow(any.random(), any.geometry(), any.coefficients(), true);
    double[] state = ConductionState.state(random.grid(), random.geometry().walls());
    double[] rate = image(random.operator(NONE)::evaluate, state);
    int theta = random.unknowns(NONE).theta().offset();
    assertEquals(0, largest(Arrays.copyOfRange(rate, theta, rate.length)), 1e-11);
    assertEquals(0, largest(Arrays.copyOf(state, theta)));
  }

  /** With θ = 1/2 - y, the pressure is buoyancy (y - y²)/2 less its mean. */
  @Test
  void pressureAtRestIsHydrostatic() {
    StaggeredGrid grid =
        new StaggeredGrid(
            new GridAxis(9, 2, Stretching.TANH), new GridAxis(100, 1, Stretching.COSINE));
    Walls walls =
        new Walls(
            Wall.PLAIN, Wall.PLAIN, new Wall(Heating.FIXED, 1, 0), new Wall(Heating.FIXED, 0, 0));
    PrimitiveVariables flow =
        new PrimitiveVariables(
            grid, walls, new GridUnknowns(9, 100, true, NONE), ConductionState.state(grid, walls));
    GridFunction pressure = new PressureSolver(grid).of(flow, new Coefficients(1, 1, 3));
    for (int j = 0; j < 100; j++) {
      double y = grid.y().centre(j);
      assertEquals(3 * ((y - y * y) / 2 - 1.0 / 12), pressure.get(j % 9, j), 1e-4);
    }
  }

  /** dx/dt. */
  private static double[] rate(RandomFlow random, double[] state) {
    BoussinesqOperator operator = random.operator(NONE);
    ColouringAssembler assembler = operator.workspace().assembler();
    double[] rate = image(operator::evaluate, state);
    SparseAnalysis.of(assembler.pattern())
        .factorReal(assembler.assemble(operator::applyMass), Precision.DOUBLE)
        .solve(rate, 0, rate, 0);
    return rate;
  }
}
