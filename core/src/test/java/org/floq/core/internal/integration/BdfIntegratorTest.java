package org.floq.core.internal.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.StepObserver;
import org.floq.krylov.ConvergenceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BdfIntegratorTest {
  private static final StepObserver NOBODY = (time, state) -> {};

  /** From (1, 0) the solution is (cos t, sin t). */
  private static final Equations CIRCLE =
      model("x' = x - y - x*(x^2 + y^2)", "y' = x + y - y*(x^2 + y^2)");

  private static Equations model(String... lines) {
    return OdeEquations.parse(String.join("\n", lines), "test.ode");
  }

  private static void assertOrder(
      int order, Equations equations, double from, double[] start, DoubleUnaryOperator exact) {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      int run = k;
      StepObserver worst =
          (t, x) -> errors[run] = Math.max(errors[run], Math.abs(x[0] - exact.applyAsDouble(t)));
      BdfIntegrator.integrate(equations, from, start, 1, 0.005 / (1 + k), order, worst);
    }
    assertEquals(order, Math.log(errors[0] / errors[1]) / Math.log(2), 0.15);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void convergesAtItsOrder(int order) {
    assertOrder(order, CIRCLE, 0, new double[] {1, 0}, Math::cos);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void keepsItsOrderWhenStiffForcedAndStartedLate(int order) {
    Equations forced = model("x' = y", "y' = -1e6*(y - 5*cos(5*t)) - 25*sin(5*t)");
    assertOrder(
        order, forced, 2, new double[] {Math.sin(10), 5 * Math.cos(10)}, t -> Math.sin(5 * t));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void keepsItsOrderFromAStartThatBreaksAConstraint(int order) {
    // The constraint means y = x², so x = 1 / (1 + t).
    Equations constrained = model("x' = -y", "0 = y + y^3/100 - x^2 - x^6/100", "solv y = 0");
    assertOrder(order, constrained, 0, new double[] {1, 3}, t -> 1 / (1 + t));
  }

  @Test
  void followsAConstraintOfIndexTwo() {
    Equations rod = model("x' = -x + v", "v' = p - v", "0 = v - cos(t)", "solv p = 0");
    double[] end = BdfIntegrator.integrate(rod, new double[] {0.5, 7, 0}, 1, 0.005, 4, NOBODY);
    double cos = Math.cos(1);
    double sin = Math.sin(1);
    assertArrayEquals(new double[] {(cos + sin) / 2, cos, cos - sin}, end, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void itsOwnStepSeesATinyPerturbationGrowIntoTheOrbit(int order) {
    List<Double> times = new ArrayList<>(List.of(0.0));
    double[] end =
        BdfIntegrator.integrate(
            CIRCLE, new double[] {1e-9, 0}, 50, 0, order, (t, x) -> times.add(t));
    assertArrayEquals(new double[] {Math.cos(50), Math.sin(50)}, end, 0.02);
    assertEquals(times.stream().sorted().distinct().toList(), times);
    assertEquals(50, times.get(times.size() - 1));
    assertTrue(times.size() < 10_000, times.size() + " steps");
  }

  @Test
  void itsOwnStepGetsPastRestAJumpAndAStiffLayer() {
    double[] rest = {0};
    assertEquals(4, BdfIntegrator.integrate(model("x' = t^3"), rest, 2, 0, 3, NOBODY)[0], 1e-3);
    Equations jump = model("x' = heav(t - 1) - x");
    assertEquals(1 - Math.exp(-1), BdfIntegrator.integrate(jump, rest, 2, 0, 3, NOBODY)[0], 1e-4);
    Equations layer = model("x' = -1e5*(x^3 + x - 2*cos(t))");
    assertEquals(-1, BdfIntegrator.integrate(layer, rest, Math.PI, 0, 3, NOBODY)[0], 1e-4);
  }

  @Test
  void theSuggestedStepFollowsTheTimeScale() {
    Equations fast = model("x' = -1000*y", "y' = 1000*x");
    double angle = 1000 * BdfIntegrator.suggestedStep(fast, new double[] {1, 0});
    assertTrue(angle > 0.01 && angle < 0.1, "ω h = " + angle);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void aBlowUpIsAnErrorAndNeverObserved(double step) {
    StepObserver finite = (time, state) -> assertTrue(Double.isFinite(state[0]));
    assertThrows(
        ConvergenceException.class,
        () -> BdfIntegrator.integrate(model("x' = x^2"), new double[] {1}, 2, step, 3, finite));
  }

  @Test
  void refusesBadOptions() {
    double[] x = {1, 0};
    assertThrows(
        BadInputException.class, () -> BdfIntegrator.integrate(CIRCLE, x, 1, 0.1, 5, NOBODY));
    assertThrows(
        BadInputException.class, () -> BdfIntegrator.integrate(CIRCLE, x, -1, 0.1, 2, NOBODY));
    assertThrows(
        BadInputException.class,
        () -> BdfIntegrator.integrate(CIRCLE, x, 1, Double.NaN, 2, NOBODY));
  }
}
