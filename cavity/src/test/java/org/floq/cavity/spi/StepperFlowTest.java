package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.internal.integration.FlowMap;
import org.floq.core.internal.stability.steady.RightmostEigenvalues;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepperFlowTest {
  private static final StepObserver NOBODY = (time, state) -> {};
  private static final Equations CAVITY =
      Cases.example("cavity", 16, 16).with("Ra", 1e5).equations();

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void convergesAtItsOrder(int order) {
    // Past the impulsive start, which is not smooth in time.
    double[] start = BdfIntegrator.integrate(CAVITY, CAVITY.initialState(), 2, 0.01, 4, NOBODY);
    double[][] ends = new double[3][];
    Arrays.setAll(
        ends, k -> BdfIntegrator.integrate(CAVITY, start, 2, 0.01 / (1 << k), order, NOBODY));
    assertEquals(
        order,
        Math.log(distance(ends[0], ends[1]) / distance(ends[1], ends[2])) / Math.log(2),
        0.15);
  }

  @Test
  void itsOwnStepSettlesOnTheSteadyFlowWhereALongOneBlowsUp() {
    double[] rest = CAVITY.initialState();
    double[] end = BdfIntegrator.integrate(CAVITY, rest, 300, 0, 3, NOBODY);
    assertArrayEquals(Study.steadyFromRest(CAVITY).slices(), end, 1e-9);
    assertThrows(
        ConvergenceException.class, () -> BdfIntegrator.integrate(CAVITY, rest, 300, 2, 3, NOBODY));
  }

  @Test
  void theTangentTurnsEigenmodesOfBothSectorsByTheirEigenvalues() {
    // Large enough for ψ and θ to be solved on separate threads.
    Equations flow = Cases.example("cavity", 48, 48).with("Ra", 1e5).equations();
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

  private static double distance(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return Vectors.norm(difference);
  }
}
