package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.floq.core.internal.integration.BdfIntegrator;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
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

  private static double distance(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return Vectors.norm(difference);
  }
}
