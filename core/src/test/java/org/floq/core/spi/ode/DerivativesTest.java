package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import no.uib.cipr.matrix.Matrix;
import org.floq.formula.spi.Operation;
import org.floq.krylov.ConvergenceException;
import org.junit.jupiter.api.Test;

class DerivativesTest {
  private static void assertSlope(DoubleUnaryOperator f, double slope, String what) {
    double h = 2e-5;
    double near = f.applyAsDouble(h) - f.applyAsDouble(-h);
    double far = f.applyAsDouble(2 * h) - f.applyAsDouble(-2 * h);
    double size = 1 + Math.abs(slope) + Math.abs(f.applyAsDouble(0));
    assertEquals((8 * near - far) / (12 * h), slope, 1e-9 * size, what);
  }

  private static double slope(String rate, double x) {
    OdeEquations model = OdeEquations.parse("par n=2.5\nx'=" + rate, "a.ode");
    double[] values = new double[1];
    model.stateSector().jacobian(0, new double[] {x}, values);
    return values[0];
  }

  @Property(seed = "1", tries = 200)
  void derivativesAgreeWithDifferencesOfPlainJava(@ForAll long seed) {
    var random = new RandomModel(seed, 0);
    double[] inputs = new SplittableRandom(seed).doubles(4, -1, 1).toArray();
    OdeEquations model = OdeEquations.parse(random.text(), "a.ode").with("a", inputs[2]);
    double[] state = Arrays.copyOf(inputs, 2);
    Matrix jacobian = model.jacobian(inputs[3], state).orElseThrow();
    double[] inParameter = new double[2];
    model.parameterDerivative("a", inputs[3], state, inParameter);
    for (int k = 0; k < 6; k++) {
      int row = k / 3;
      int input = k % 3;
      assertSlope(
          step -> {
            double[] moved = inputs.clone();
            moved[input] += step;
            return random.rate(row, moved);
          },
          input == 2 ? inParameter[row] : jacobian.get(row, input),
          random.text());
    }
  }

  @Test
  void everyBuiltInHasItsDerivative() {
    for (Operation op : Operation.values()) {
      if (op.spelling().isEmpty()) {
        continue;
      }
      String formula =
          op == Operation.IF
              ? "if(x<1)then(x^2)else(x^3)"
              : op.arity() == 1
                  ? op.spelling() + "(x^2/3)"
                  : Character.isLetter(op.spelling().charAt(0))
                      ? op.spelling() + "(x^2+2,3*x)"
                      : "(x^2+2)" + op.spelling() + "(3*x)";
      OdeEquations model = OdeEquations.parse("x'=0\naux e=" + formula, "a.ode");
      for (double x : new double[] {0.4, 1.3}) {
        assertSlope(
            h -> model.auxiliaryValues(0, new double[] {x + h})[0], slope(formula, x), formula);
      }
    }
  }

  @Test
  void overflowAndUnusedBranchesDoNotSpoilASlope() {
    for (double x = -12; x < -6; x += 0.01) {
      assertEquals(0, slope("1/(1+exp(-x/0.01))", x), 1e-250);
    }
    assertEquals(1, slope("if(x>0)then(sqrt(x))else(x)", -1));
    assertEquals(0, slope("sqrt(max(x,0))+max(x,0)^0.3", -1));
    assertEquals(0, slope("x^n/(1+x^n)", 0));
    double[] inExponent = {1};
    OdeEquations.parse("par n=2\nx'=x^n", "a.ode")
        .parameterDerivative("n", 0, new double[1], inExponent);
    assertEquals(0, inExponent[0], 0);
    var failure = assertThrows(ConvergenceException.class, () -> slope("sqrt(x)", 0));
    assertTrue(failure.getMessage().startsWith("a.ode, line 2: the derivative in 'x'"));
  }

  @Test
  void parametersActThroughDerivedOnes() {
    OdeEquations model = OdeEquations.parse("par a=3,idle=1\n!b=a^2\n!c=b*a\nx'=c*x", "a.ode");
    double[] slope = new double[1];
    model.parameterDerivative("A", 0, new double[] {2}, slope);
    assertEquals(54, slope[0]);
    model.parameterDerivative("idle", 0, new double[] {2}, slope);
    assertEquals(0, slope[0]);
  }

  @Test
  void aLongArrayIsSparseAndSafeOnSeveralThreads() {
    int n = 2000;
    OdeEquations model =
        OdeEquations.parse(
            "u0=0\nu2001=0\ng[0..2001]=sin(u[j])\nu[1..2000]'=g[j-1]-2*g[j]+g[j+1]", "a.ode");
    assertEquals(3 * n - 2, model.stateSector().pattern().entries());
    IntStream.range(0, 16)
        .parallel()
        .forEach(
            seed -> {
              double[] u = new SplittableRandom(seed).doubles(n).toArray();
              double[] rate = new double[n];
              double[] product = new double[n];
              model.evaluate(0, u, rate);
              model.stateSector().linearise(0, u).apply(u, product);
              assertArrayEquals(laplacian(u, Math::sin), rate, 1e-14);
              assertArrayEquals(laplacian(u, v -> v * Math.cos(v)), product, 1e-14);
            });
  }

  private static double[] laplacian(double[] u, DoubleUnaryOperator map) {
    double[] g = Arrays.stream(u).map(map).toArray();
    return IntStream.range(0, g.length)
        .mapToDouble(i -> (i > 0 ? g[i - 1] : 0) - 2 * g[i] + (i + 1 < g.length ? g[i + 1] : 0))
        .toArray();
  }
}
