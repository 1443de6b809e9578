package org.floq.core.internal.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.internal.Models;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
import org.junit.jupiter.api.Test;

class RosenbrockIntegratorTest {
  private static final StepObserver BLIND = (time, state) -> {};

  /** Solved by x = sin t, whatever the rate. */
  private static Equations tracking(double rate) {
    return OdeEquations.parse("x' = cos(t) - " + rate + "*(x^3 + x - sin(t)^3 - sin(t))", "x.ode");
  }

  @Test
  void isOfOrderFourUnderForcing() {
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      double[] start = {Math.sin(1)};
      double step = 0.01 / (i + 1);
      errors[i] =
          RosenbrockIntegrator.integrate(tracking(1), 1, start, 2, step, BLIND)[0] - Math.sin(2);
    }
    assertEquals(16, errors[0] / errors[1], 1.5);
  }

  @Test
  void interpolatesToOrderFourWithinAStep() {
    Equations equations = tracking(1);
    double[] start = {Math.sin(1)};
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      double h = 0.004 / (i + 1);
      DenseOutput step =
          new RodasStep(equations).step(new IterationMatrix(equations, 1, start), 1, 1 + h, start);
      errors[i] = step.at(1 + 0.3 * h)[0] - Math.sin(1 + 0.3 * h);
    }
    assertEquals(16, errors[0] / errors[1], 1.5);
  }

  @Test
  void dampsAStiffTransientInOneStep() {
    Equations stiff = OdeEquations.parse("x' = -1e12*x", "x.ode");
    assertEquals(
        0, RosenbrockIntegrator.integrate(stiff, 0, new double[] {1}, 1, 1, BLIND)[0], 1e-10);
  }

  @Test
  void adaptsToAStiffProblem() {
    List<Double> times = new ArrayList<>();
    double[] end =
        RosenbrockIntegrator.integrate(
            tracking(1e8), 0, new double[] {2}, 2, 0, (t, x) -> times.add(t));
    assertEquals(Math.sin(2), end[0], 1e-8);
    assertEquals(2, times.get(times.size() - 1));
    assertTrue(times.size() < 5000);
  }

  @Test
  void endsFixedStepsExactlyOnTime() {
    List<Double> times = new ArrayList<>();
    RosenbrockIntegrator.integrate(
        tracking(1), 0, new double[1], 0.625, 0.25, (t, x) -> times.add(t));
    assertEquals(List.of(0.0, 0.25, 0.5, 0.625), times);
  }

  @Test
  void movesAStartOntoTheConstraints() {
    double[] end =
        RosenbrockIntegrator.integrate(
            Models.constrainedCircle(), 0, new double[] {1, 0, 7}, 2, 0, BLIND);
    assertArrayEquals(new double[] {Math.cos(2), Math.sin(2), 1}, end, 1e-8);
  }

  @Test
  void saysWhenASolutionBlowsUp() {
    Equations square = OdeEquations.parse("x' = x^2", "x.ode");
    ConvergenceException failure =
        assertThrows(
            ConvergenceException.class,
            () -> RosenbrockIntegrator.integrate(square, 0, new double[] {1}, 2, 0, BLIND));
    assertTrue(failure.getMessage().contains("at time 1.0000"), failure.getMessage());
  }
}
