package org.floq.benchmarks.shooting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.floq.benchmarks.Cavity;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.krylov.spi.ComplexVectors;
import org.junit.jupiter.api.Test;

class FlowMapTest {
  private static final Equations CIRCLE =
      OdeEquations.parse("x'=x-y-x*(x^2+y^2)\ny'=x+y-y*(x^2+y^2)\n", "circle.ode");

  @Test
  void theTangentHasTheOrbitsMultipliers() {
    double[] start = {1, 0};
    FlowMap.Path path = new FlowMap(CIRCLE, start, 4).run(start, 2 * Math.PI, 4000);
    assertArrayEquals(new double[] {0, 1}, path.velocity(), 1e-8);
    double[] image = new double[2];
    path.tangent(0).apply(new double[] {1, 1}, image);
    assertArrayEquals(new double[] {Math.exp(-4 * Math.PI), 1}, image, 1e-8);
  }

  @Test
  void theTangentTurnsEigenmodesOfBothSectorsByTheirEigenvalues() {
    // Large enough for ψ and θ to be solved on separate threads.
    Equations flow = Cavity.equations(48, 1e5);
    Solution steady = Study.steadyFromRest(flow);
    FlowMap.Path path = new FlowMap(flow, steady.slices(), 4).run(steady.slices(), 1, 200);
    List<Mode> modes = RightmostEigenvalues.of(steady, 5).modes();
    assertEquals(2, modes.stream().map(Mode::symmetry).distinct().count());
    for (Mode mode : modes) {
      int sector = flow.stateSector().symmetry() == mode.symmetry() ? 0 : 1;
      int n = mode.vector().length / 2;
      double[] exact = new double[2 * n];
      double size = Math.exp(mode.growth());
      ComplexVectors.add(
          size * Math.cos(mode.rotation()), size * Math.sin(mode.rotation()), mode.vector(), exact);
      double[] image = new double[n];
      path.tangent(sector).apply(Arrays.copyOf(mode.vector(), n), image);
      assertArrayEquals(Arrays.copyOf(exact, n), image, 1e-8);
    }
  }
}
