package org.floq.krylov.spi.gmres;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.junit.jupiter.api.Test;

class GmresTest {
  private static final LinearOperator IDENTITY =
      (in, out) -> System.arraycopy(in, 0, out, 0, in.length);

  /** Damped advection and diffusion on a line: far from symmetric. */
  private static final LinearOperator TRANSPORT =
      (in, out) ->
          Arrays.setAll(
              out,
              i ->
                  2.3 * in[i]
                      - (i > 0 ? 1.6 * in[i - 1] : 0)
                      - (i + 1 < in.length ? 0.4 * in[i + 1] : 0));

  @Property(tries = 40, seed = "1")
  void theTrueResidualMeetsTheTolerance(
      @ForAll @IntRange(min = 1, max = 20_000) int size,
      @ForAll @IntRange(min = 5, max = 60) int restart,
      @ForAll @IntRange(min = 1, max = 13) int digits,
      @ForAll @IntRange(min = -100, max = 100) int magnitude) {
    double[] b = Vectors.scaled(Math.pow(10, magnitude), random(size));
    double[] x = new double[size];
    double tolerance = Math.pow(10, -digits);
    Gmres.Convergence report =
        new Gmres(size, restart, 2000).solve(TRANSPORT, IDENTITY, b, x, tolerance);
    assertTrue(report.residual() <= tolerance);
    assertTrue(residual(TRANSPORT, b, x) <= 1.1 * tolerance);
  }

  @Test
  void needsOneIterationForEachDistinctEigenvalue() {
    LinearOperator fiveValues = (in, out) -> Arrays.setAll(out, i -> (1 + i % 5) * in[i]);
    assertEquals(
        5,
        new Gmres(100, 30, 100)
            .solve(fiveValues, IDENTITY, random(100), new double[100], 1e-5)
            .iterations());
  }

  @Test
  void thePreconditionerMayChangeFromCallToCall() {
    Random random = new Random(2);
    LinearOperator fickle =
        (in, out) -> Arrays.setAll(out, i -> in[i] * (1 + 0.1 * random.nextDouble()));
    double[] b = random(300);
    double[] x = new double[300];
    new Gmres(300, 40, 2000).solve(TRANSPORT, fickle, b, x, 1e-11);
    assertTrue(residual(TRANSPORT, b, x) <= 1.1e-11);
  }

  @Test
  void theAnswerDoesNotDependOnTheThreads() {
    int threads = Workers.threads();
    double[][] x = new double[2][50_000];
    try {
      for (int run = 0; run < 2; run++) {
        Workers.setThreads(1 + 2 * run);
        new Gmres(50_000, 20, 500).solve(TRANSPORT, IDENTITY, random(50_000), x[run], 1e-8);
      }
    } finally {
      Workers.setThreads(threads);
    }
    assertArrayEquals(x[0], x[1]);
  }

  @Test
  void failureIsAnError() {
    Gmres gmres = new Gmres(50, 10, 100);
    double[] first = new double[50];
    first[0] = 1;
    LinearOperator cyclic = (in, out) -> Arrays.setAll(out, i -> in[(i + 1) % 50]);
    LinearOperator broken = (in, out) -> Arrays.fill(out, Double.NaN);
    assertThrows(
        ConvergenceException.class,
        () -> gmres.solve(cyclic, IDENTITY, first, new double[50], 1e-3));
    assertThrows(
        ConvergenceException.class,
        () -> gmres.solve(broken, IDENTITY, first, new double[50], 1e-3));
  }

  @Test
  void aZeroRightSideCostsNothing() {
    double[] x = random(10);
    assertEquals(
        0, new Gmres(10, 5, 5).solve(TRANSPORT, IDENTITY, new double[10], x, 1e-9).iterations());
    assertArrayEquals(new double[10], x);
  }

  private static double[] random(int size) {
    return new Random(size).doubles(size, -1, 1).toArray();
  }

  private static double residual(LinearOperator matrix, double[] b, double[] x) {
    double[] image = new double[b.length];
    matrix.apply(x, image);
    return Vectors.norm(Vectors.sum(1, b, -1, image)) / Vectors.norm(b);
  }
}
