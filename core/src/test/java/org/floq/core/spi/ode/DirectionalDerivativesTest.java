package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionalDerivativesTest {
  /** Each order is the difference of the one below, and the first is the Jacobian's product. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y^3 - a/(1 + x^2)",
        "sin(x*y)*exp(a*x) + cos(t*y)",
        "x^y + sqrt(x + y) + ln(x)*log10(y)",
        "tanh(x)*atan2(y, x) + tan(x*y) + atan(y)",
        "asin(x/2)*acos(y/2) + sinh(x)*cosh(y)",
        "abs(x - 3)^3 + max(x^3, y - 4) + heav(x)*y^4",
        "if(x > 0)then(x^2*y)else(y) + erf(x*y)"
      })
  void agreeWithDifferences(String formula) {
    Equations model = OdeEquations.parse("par a=0.7\nx' = " + formula + "\ny' = x*y", "test.ode");
    assertTrue(model.exactDerivatives());
    SplittableRandom random = new SplittableRandom(1);
    double[] state = random.doubles(2, 0.5, 1).toArray();
    double[] direction = random.doubles(2, -1, 1).toArray();
    UnaryOperator<double[]> first =
        at -> {
          double[] product = new double[2];
          model.stateSector().linearise(0.4, at).apply(direction, product);
          return product;
        };
    UnaryOperator<double[]> second = at -> model.directionalDerivative(2, 0.4, at, direction);
    assertArrayEquals(difference(first, state, direction), second.apply(state), 1e-7);
    assertArrayEquals(
        difference(second, state, direction),
        model.directionalDerivative(3, 0.4, state, direction),
        1e-7);
  }

  private static double[] difference(
      UnaryOperator<double[]> function, double[] state, double[] direction) {
    double step = 1e-5;
    return Vectors.sum(
        0.5 / step, function.apply(Vectors.sum(1, state, step, direction)),
        -0.5 / step, function.apply(Vectors.sum(1, state, -step, direction)));
  }
}
