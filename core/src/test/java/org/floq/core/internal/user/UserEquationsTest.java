package org.floq.core.internal.user;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import no.uib.cipr.matrix.BandMatrix;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.LowerSymmPackMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmTridiagMatrix;
import no.uib.cipr.matrix.TridiagMatrix;
import no.uib.cipr.matrix.UpperSymmBandMatrix;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompDiagMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.FlexCompColMatrix;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import no.uib.cipr.matrix.sparse.LinkedSparseMatrix;
import org.floq.core.DynamicalSystem;
import org.floq.core.Examples;
import org.floq.core.InputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.junit.jupiter.api.Test;

class UserEquationsTest {
  /** Column by column. */
  private static double[] jacobian(DynamicalSystem system, double... state) {
    Sector sector = Examples.equations(system).stateSector();
    double[] values = new double[sector.pattern().entries()];
    sector.jacobian(0, state, values);
    return sector.pattern().toDense(values);
  }

  private static double[] random(int size, long seed) {
    return new SplittableRandom(seed).doubles(size, 0.5, 3).toArray();
  }

  private static void refused(String expected, DynamicalSystem system, double... state) {
    String message =
        assertThrows(InputException.class, () -> Examples.asUser(() -> jacobian(system, state)))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Property(seed = "1", tries = 100)
  void differencesGiveTenDigits(@ForAll long seed) {
    double[] x = random(2, seed);
    var system =
        new Sketch(
            2,
            (s, f) -> {
              f[0] = Math.sin(s[0] * s[1]);
              f[1] = Math.exp(s[0]) / s[1];
            });
    double cos = Math.cos(x[0] * x[1]);
    double ratio = Math.exp(x[0]) / x[1];
    double[] exact = {x[1] * cos, ratio, x[0] * cos, -ratio / x[1]};
    assertArrayEquals(exact, jacobian(system, x), 1e-10 * Math.max(1, ratio));
  }

  @Test
  void differencesFindTheScaleOfEachUnknown() {
    for (double k : new double[] {1e-8, 1e-6, 1e-3, 1, 1e7}) {
      var hill = new Sketch(1, (s, f) -> f[0] = s[0] * s[0] / (k * k + s[0] * s[0]));
      assertEquals(0.5, k * jacobian(hill, k)[0], 1e-9, "scale " + k);
      var logarithm = new Sketch(1, (s, f) -> f[0] = Math.log(s[0]));
      assertEquals(1, k * jacobian(logarithm, k)[0], 1e-9, "scale " + k);
    }
  }

  @Test
  void theEdgeOfTheDomainTakesOneSidedDifferences() {
    var system = new Sketch(1, (s, f) -> f[0] = 3 * s[0] + Math.pow(s[0], 2.5));
    assertEquals(3, jacobian(system, 0)[0], 1e-8);
  }

  @Test
  void aLargeStencilCostsFewEvaluations() {
    var grid = new BrusselatorGrid(100, 2);
    Sector sector = Examples.equations(grid).stateSector();
    assertEquals(6 * grid.dimension(), sector.pattern().entries());
    assertTrue(grid.calls().getAndSet(0) < grid.dimension() / 10);
    double[] state = random(grid.dimension(), 1);
    double[] direction = random(grid.dimension(), 2);
    double[] product = new double[state.length];
    sector.linearise(0, state).apply(direction, product);
    assertArrayEquals(grid.product(state, direction), product, 1e-9);
    assertTrue(grid.calls().get() < 80, grid.calls().toString());
    assertEquals(1, Arrays.stream(sector.weights()).sum(), 1e-12);
  }

  @Test
  void aCouplingThatIsOffStillHasItsPlaceAndItsDerivative() {
    var grid = new BrusselatorGrid(9, 0);
    Equations off = Examples.equations(grid);
    Equations on = off.with("d", 1);
    assertSame(off.stateSector().pattern(), on.stateSector().pattern());
    double[] state = random(grid.dimension(), 1);
    double[] product = new double[state.length];
    on.stateSector().linearise(0, state).apply(state, product);
    assertArrayEquals(new BrusselatorGrid(9, 1).product(state, state), product, 1e-9);
    double[] exact = CheckedRate.of(on, 0, state);
    double[] base = CheckedRate.of(off, 0, state);
    Arrays.setAll(exact, i -> exact[i] - base[i]);
    double[] slope = new double[state.length];
    on.parameterDerivative("D", 0, state, slope);
    assertArrayEquals(exact, slope, 1e-10);
    off.parameterDerivative("D", 0, state, slope);
    assertArrayEquals(exact, slope, 1e-7);
  }

  @Property(seed = "2", tries = 25)
  void anySparsityIsFound(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int d = random.nextInt(65, 300);
    int[] first = random.ints(d, 0, d).toArray();
    int[] second = random.ints(d, 0, d).toArray();
    var system =
        new Sketch(d, (s, f) -> Arrays.setAll(f, i -> s[first[i]] * Math.max(s[second[i]], 0)));
    double[] x = random(d, seed);
    double[] exact = new double[d * d];
    for (int i = 0; i < d; i++) {
      exact[i + d * first[i]] += x[second[i]];
      exact[i + d * second[i]] += x[first[i]];
    }
    assertArrayEquals(exact, jacobian(system, x), 1e-9);
  }

  @Test
  void aSwitchThatNoProbeMetIsReported() {
    var system =
        new Sketch(
            100, (s, f) -> Arrays.setAll(f, i -> -s[i] + (i == 7 && s[7] > 1e3 ? s[50] : 0)));
    double[] state = new double[100];
    Arrays.fill(state, 2e3);
    refused("Component 7", system, state);
  }

  @Test
  void everyKindOfMatrixIsRead() {
    int d = 70;
    var dense = new DenseMatrix(d, d);
    for (int i = 1; i < d; i++) {
      dense.set(i, i, i % 5 == 0 ? 0 : -i);
      dense.set(i - 1, i, i % 5 < 2 ? 0 : 0.5);
      dense.set(i, i - 1, dense.get(i - 1, i));
    }
    var flexible = new FlexCompRowMatrix(d, d);
    List<Matrix> filled =
        List.of(
            flexible,
            new FlexCompColMatrix(d, d),
            new LinkedSparseMatrix(d, d),
            new CompDiagMatrix(d, d, new int[] {-1, 0, 1}),
            new BandMatrix(d, 1, 1),
            new UpperSymmBandMatrix(d, 1),
            new UpperSymmDenseMatrix(d),
            new LowerSymmPackMatrix(d),
            new TridiagMatrix(d),
            new SymmTridiagMatrix(d));
    for (Matrix matrix : filled) {
      for (var entry : dense) {
        if (entry.get() != 0) {
          matrix.set(entry.row(), entry.column(), entry.get());
        }
      }
      assertRead(dense, matrix);
    }
    assertRead(dense, dense);
    assertRead(dense, new CompRowMatrix(flexible));
    dense.set(3, 40, 9);
    flexible.set(3, 40, 9);
    assertRead(dense, new CompColMatrix(flexible));
  }

  private static void assertRead(DenseMatrix expected, Matrix given) {
    int d = given.numRows();
    var system = new Sketch(d, (s, f) -> {}).withJacobian(s -> given).withMass(given);
    String kind = given.getClass().getName();
    assertArrayEquals(expected.getData(), jacobian(system, new double[d]), kind);
    Sector sector = Examples.equations(system).stateSector();
    assertArrayEquals(expected.getData(), sector.pattern().toDense(sector.mass()), kind);
  }

  @Test
  void mistakesAreNamed() {
    double[] far = new double[70];
    Arrays.fill(far, 500);
    var growing =
        new Sketch(70, (s, f) -> {})
            .withJacobian(
                s -> {
                  var matrix = new FlexCompRowMatrix(70, 70);
                  matrix.set(2, s[0] > 200 ? 9 : 2, 1);
                  return matrix;
                });
    refused("entry (2, 9) is new", growing, far);
    refused("3 by 3", new Sketch(2, (s, f) -> {}).withMass(new DenseMatrix(3, 3)), 0, 0);
    refused("dimension, 2, right", new Sketch(2, (s, f) -> f[2] = 0), 0, 0);
    refused("at least 1", new Sketch(0, (s, f) -> {}));
    var root = new Sketch(1, (s, f) -> f[0] = Math.sqrt(s[0]));
    var failure = assertThrows(ConvergenceException.class, () -> jacobian(root, -1));
    assertTrue(failure.getMessage().startsWith("Entry (0, 0)"), failure.getMessage());
  }

  @Test
  void whatIsCompleteOrGivenPassesThrough() {
    LinearOperator inverse = (in, out) -> {};
    Equations equations =
        Examples.equations(new Sketch(1, (s, f) -> {}).withPreconditioner((re, im) -> inverse));
    assertSame(inverse, equations.preconditioner(0, new double[1], 0, 1).orElseThrow());
    assertSame(equations, UserEquations.of(equations));
  }

  @Test
  void theAmplitudeIsARootMeanSquare() {
    Equations equations = Examples.equations(new Sketch(2, (s, f) -> {}));
    var circle =
        new Solution(equations, TimeLayout.fourier(1), 1, new double[] {9, 9, 3, 0, 0, 3}, 0);
    assertEquals(3 / Math.sqrt(2), equations.measures(circle).get("amplitude"), 1e-14);
  }
}
