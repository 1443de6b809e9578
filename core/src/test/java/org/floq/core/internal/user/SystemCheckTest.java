package org.floq.core.internal.user;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import org.floq.core.DynamicalSystem;
import org.floq.core.SystemCheck;
import org.floq.krylov.LinearOperator;
import org.junit.jupiter.api.Test;

class SystemCheckTest {
  private static SystemCheck check(DynamicalSystem system) {
    double[] state = new SplittableRandom(1).doubles(system.dimension(), 1, 2).toArray();
    return SystemCheck.of(system, 0, state);
  }

  private static void assertFinds(String expected, DynamicalSystem system) {
    SystemCheck check = check(system);
    assertFalse(check.passed());
    assertEquals(1, check.problems().size(), check.toString());
    assertTrue(check.problems().get(0).contains(expected), check.toString());
  }

  /** x' = y - x, y' = -x³ - 2 y, with its Jacobian's entry (1, 0) multiplied by a factor. */
  private static Sketch oscillator(double factor) {
    return new Sketch(
            2,
            (s, f) -> {
              f[0] = s[1] - s[0];
              f[1] = -s[0] * s[0] * s[0] - 2 * s[1];
            })
        .withJacobian(
            s -> new DenseMatrix(new double[][] {{-1, 1}, {-3 * s[0] * s[0] * factor, -2}}));
  }

  /** The inverse of sign (-1 - re - i im) on every unknown. */
  private static LinearOperator diagonal(double sign, double re, double im) {
    return (in, out) -> {
      double size = sign * ((1 + re) * (1 + re) + im * im);
      for (int i = 0; i < 2; i++) {
        out[i] = (-(1 + re) * in[i] - im * in[2 + i]) / size;
        out[2 + i] = (im * in[i] - (1 + re) * in[2 + i]) / size;
      }
    };
  }

  @Test
  void correctSystemsPass() {
    SystemCheck check =
        check(
            oscillator(1)
                .withMass(new DenseMatrix(new double[][] {{1, 0}, {0, 1}}))
                .withPreconditioner((re, im) -> diagonal(1, re, im)));
    assertTrue(check.passed(), check.toString());
    assertEquals(5, check.toString().lines().count());
    assertTrue(SystemCheck.of(oscillator(1), 0, new double[2]).passed());
    assertTrue(check(new BrusselatorGrid(10, 1)).passed());
  }

  @Test
  void theWorstEntryIsNamed() {
    assertFinds("(1, 0)", oscillator(1.0001));
    var diagonal = new FlexCompRowMatrix(200, 200);
    for (int i = 0; i < 200; i++) {
      diagonal.set(i, i, -1);
    }
    assertFinds(
        "(17, 120): 0.0",
        new Sketch(200, (s, f) -> Arrays.setAll(f, i -> -s[i] + (i == 17 ? s[120] : 0)))
            .withJacobian(s -> diagonal));
  }

  @Test
  void faultsOfTheRateAreNamed() {
    assertFinds("Component 1 of f differs", new Sketch(2, (s, f) -> f[0] = 1));
    assertFinds("Component 0 of f differs", new Sketch(1, (s, f) -> f[0] += 1));
    assertFinds("Component 0 of f is NaN", new Sketch(1, (s, f) -> f[0] = Math.log(-s[0])));
    assertFinds("changes component 0", new Sketch(1, (s, f) -> f[0] = s[0]++));
    assertFalse(SystemCheck.of(oscillator(1), 0, new double[3]).passed());
    assertFinds(
        "forced()",
        new DynamicalSystem() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public void evaluate(double time, double[] state, double[] rate) {
            rate[0] = Math.cos(time);
          }
        });
  }

  @Test
  void faultsOfTheMassMatrixAndPreconditionerAreNamed() {
    var singular = new DenseMatrix(new double[][] {{1, 0}, {0, 0}});
    assertTrue(check(oscillator(1).withMass(singular)).toString().contains("1 of the 2"));
    assertFinds("Column 1", new Sketch(2, (s, f) -> Arrays.fill(f, s[0])).withMass(singular));
    assertFinds("1 by 1", oscillator(1).withMass(new DenseMatrix(1, 1)));
    assertFinds("sign", oscillator(1).withPreconditioner((re, im) -> diagonal(-1, re, im)));
    assertFinds("conjugate", oscillator(1).withPreconditioner((re, im) -> diagonal(1, re, -im)));
    assertFinds("overwrite", oscillator(1).withPreconditioner((re, im) -> (in, out) -> {}));
  }
}
