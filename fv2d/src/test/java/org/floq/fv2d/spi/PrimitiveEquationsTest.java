package org.floq.fv2d.spi;

import static org.floq.core.spi.model.SymmetryClass.NONE;
import static org.floq.fv2d.spi.RandomFlow.image;
import static org.floq.fv2d.spi.RandomFlow.largest;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.fv2d.spi.Wall.Heating;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.junit.jupiter.api.Test;

/** The streamfunction form against the staggered equations in u, v, p and θ. */
class PrimitiveEquationsTest {
  @Property(tries = 25, seed = "1")
  void accelerationIsTheForceLessTheRecoveredPressureGradient(@ForAll long seed) {
    RandomFlow random = RandomFlow.of(seed, false);
    Grid grid = random.grid();
    Walls walls = random.geometry().walls();
    double[] state = random.vector(NONE);
    Staggered flow = new Staggered(grid, walls, random.unknowns(NONE), state);
    Staggered rate =
        new Staggered(grid, walls.homogeneous(), random.unknowns(NONE), rate(random, state));
    Surface p = new Pressure(grid).of(flow, random.coefficients());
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
    Grid grid = random.grid();
    double[] state = random.vector(NONE);
    Staggered flow = new Staggered(grid, random.geometry().walls(), random.unknowns(NONE), state);
    Surface warming = Surface.theta(grid, random.unknowns(NONE), rate(random, state));
    double gain = 0;
    for (int k = 0; k < warming.values().length; k++) {
      gain += warming.values()[k] * grid.cellArea(k % grid.nx(), k / grid.nx());
    }
    double gradients =
        Arrays.stream(Side.values())
            .mapToDouble(side -> flow.wallGradient(side) * side.along(grid).length())
            .sum();
    assertEquals(random.coefficients().diffusivity() * gradients, gain, 1e-10);
  }

  @Property(tries = 25, seed = "3")
  void conductionStateIsInThermalBalance(@ForAll long seed) {
    RandomFlow any = RandomFlow.of(seed, false);
    RandomFlow random = new RandomFlow(any.random(), any.geometry(), any.coefficients(), true);
    double[] state = Conduction.state(random.grid(), random.geometry().walls());
    double[] rate = image(random.operator(NONE)::evaluate, state);
    int theta = random.unknowns(NONE).theta().offset();
    assertEquals(0, largest(Arrays.copyOfRange(rate, theta, rate.length)), 1e-11);
    assertEquals(0, largest(Arrays.copyOf(state, theta)));
  }

  /** With θ = 1/2 - y, the pressure is buoyancy (y - y²)/2 less its mean. */
  @Test
  void pressureAtRestIsHydrostatic() {
    Grid grid = new Grid(new Axis(9, 2, Stretching.TANH), new Axis(100, 1, Stretching.COSINE));
    Walls walls =
        new Walls(
            Wall.PLAIN, Wall.PLAIN, new Wall(Heating.FIXED, 1, 0), new Wall(Heating.FIXED, 0, 0));
    Staggered flow =
        new Staggered(grid, walls, new Unknowns(9, 100, true, NONE), Conduction.state(grid, walls));
    Surface pressure = new Pressure(grid).of(flow, new Coefficients(1, 1, 3));
    for (int j = 0; j < 100; j++) {
      double y = grid.y().centre(j);
      assertEquals(3 * ((y - y * y) / 2 - 1.0 / 12), pressure.get(j % 9, j), 1e-4);
    }
  }

  /** dx/dt. */
  private static double[] rate(RandomFlow random, double[] state) {
    Boussinesq operator = random.operator(NONE);
    Assembler assembler = operator.space().assembler();
    double[] rate = image(operator::evaluate, state);
    SparseAnalysis.of(assembler.pattern())
        .factorReal(assembler.assemble(operator::applyMass), Precision.DOUBLE)
        .solve(rate, 0, rate, 0);
    return rate;
  }
}
