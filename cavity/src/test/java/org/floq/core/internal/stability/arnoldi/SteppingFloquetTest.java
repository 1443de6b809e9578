package org.floq.core.internal.stability.arnoldi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.floq.cavity.spi.CaseReader;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.DenseLu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Multipliers by time stepping against those of dense monodromy matrices, which come from the
 * assembled Jacobian by the classical Runge-Kutta method. Any periodic flow will do as the orbit.
 */
class SteppingFloquetTest {
  private static final int COUNT = 6;
  private static final List<String> WALLS =
      List.of(
          "left = { temperature = 0.5 }\nright = { temperature = -0.5 }",
          "left = { temperature = 1 }\nright = { temperature = 0 }\ntop = { temperature = \"linear\", velocity = 0.1 }",
          "bottom = { temperature = 1 }\ntop = { temperature = 0 }",
          "left = { temperature = 1 }\ntop = { temperature = 0 }");

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void agreesWithTheDenseMonodromy(@ForAll long seed) {
    Solution orbit = randomOrbit(seed);
    assertAgrees(orbit, floquet(orbit).leading().orElseThrow());
  }

  /** The same cases must lie far inside the circle, near it, and far outside. */
  @Test
  void coversBothSidesOfTheCircle() {
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    double nearest = 1;
    for (long seed = 0; seed < 8; seed++) {
      Solution orbit = randomOrbit(seed);
      List<Mode> modes = floquet(orbit).leading().orElseThrow();
      assertAgrees(orbit, modes);
      double[] logs = modes.stream().mapToDouble(mode -> mode.growth() * orbit.period()).toArray();
      largest.accept(Arrays.stream(logs).max().orElseThrow());
      nearest = Math.min(nearest, Arrays.stream(logs).map(Math::abs).min().orElseThrow());
    }
    assertTrue(
        largest.getMin() < -0.1 && largest.getMax() > 0.5 && nearest < 0.02,
        largest + " " + nearest);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 9, 20})
  void stepsThatAreTooLongMakeNoFalseMultiplier(int firstSteps) {
    Solution orbit = randomOrbit(3);
    SteppingFloquet floquet = floquet(orbit);
    assertAgrees(orbit, floquet.leading(firstSteps).orElseThrow());
    assertTrue(floquet.steps() > firstSteps);
  }

  /** A quarter turn maps a square of fluid at rest onto itself, so some modes are double. */
  @Test
  void listsADoubleMultiplierTwice() {
    Equations equations =
        CaseReader.parse(
                "[grid]\nnx = 10\nny = 10\n[parameters]\nRe = 100\n[walls]\ntop = { velocity = 1e-12 }",
                "case.toml")
            .equations();
    Solution rest =
        new Solution(equations, TimeLayout.fourier(1), 2, new double[3 * equations.dimension()], 0);
    List<Mode> modes = floquet(rest).leading().orElseThrow();
    assertAgrees(rest, modes);
    assertEquals(modes.get(1).growth(), modes.get(2).growth(), 1e-5);
  }

  @Test
  void givesWayToCollocationWhereStepsWouldBeTooMany() {
    Solution orbit = randomOrbit(3);
    Solution slow = new Solution(orbit.equations(), orbit.layout(), 3000, orbit.slices(), 0);
    assertEquals(Optional.empty(), floquet(slow).leading());
  }

  private static SteppingFloquet floquet(Solution orbit) {
    return new SteppingFloquet(
        SteppedOrbit.of(orbit).orElseThrow(), orbit.equations().sectors(), COUNT, 1e-6);
  }

  private static Solution randomOrbit(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text =
        "[grid]\nnx = %d\nny = %d\n[parameters]\nRa = 1000\nPr = 1\n[walls]\n%s"
            .formatted(
                random.nextInt(8, 11),
                random.nextInt(8, 10),
                WALLS.get(Math.floorMod(seed, WALLS.size())));
    Equations equations =
        CaseReader.parse(text, "case.toml")
            .with("Pr", Math.pow(10, random.nextDouble(-0.7, 0.7)))
            .with("width", random.nextDouble(0.7, 1.5))
            .equations();
    double[] steady = Study.steadyFromRest(equations).slices();
    int d = steady.length;
    double[] slices = Arrays.copyOf(steady, 5 * d);
    for (int s = 1; s < 5; s++) {
      double size = random.nextDouble(-0.3, 0.3);
      for (int i = 0; i < d; i++) {
        slices[s * d + i] = size * steady[i] * random.nextDouble(0.7, 1.3);
      }
    }
    Equations driven = equations.with("Ra", Math.pow(10, random.nextDouble(4, 6)));
    return new Solution(driven, TimeLayout.fourier(2), random.nextDouble(1, 4), slices, 0);
  }

  private static void assertAgrees(Solution orbit, List<Mode> found) {
    List<Mode> modes = new ArrayList<>(found);
    modes.sort(Mode.BY_FALLING_GROWTH);
    double least = Math.exp(modes.get(modes.size() - 1).growth() * orbit.period());
    assertTrue(modes.stream().mapToInt(Mode::multiplicity).sum() >= COUNT);
    List<Double> moduli = new ArrayList<>();
    for (Sector sector : orbit.equations().sectors()) {
      List<Eigenpair> exact = DenseEigen.standard(sector.dimension(), monodromy(orbit, sector));
      List<Mode> own = modes.stream().filter(mode -> mode.sector().equals(sector.id())).toList();
      for (int k = 0; k < own.size(); k++) {
        Mode mode = own.get(k);
        double allowed =
            Math.min(
                1.5e-5 / Math.min(1, exact.get(k).modulus()),
                2 * mode.timeError() + 10 * mode.residual());
        assertEquals(Math.log(exact.get(k).modulus()), mode.growth() * orbit.period(), allowed);
        assertEquals(
            Math.abs(Math.atan2(exact.get(k).im(), exact.get(k).re())),
            mode.rotation() * orbit.period(),
            allowed);
      }
      moduli.add(exact.get(own.size()).modulus());
    }
    double next = Collections.max(moduli);
    long ahead =
        modes.stream()
            .filter(mode -> Math.exp(mode.growth() * orbit.period()) > next)
            .mapToInt(Mode::multiplicity)
            .sum();
    assertTrue(
        next < 1 && ahead >= COUNT, "a multiplier of " + next + " is missing above " + least);
  }

  private static double[] monodromy(Solution orbit, Sector sector) {
    int n = sector.dimension();
    int steps = 400;
    double h = orbit.period() / steps;
    double[] massInverse = new double[n * n];
    double[] phi = new double[n * n];
    DenseLu mass = DenseLu.of(n, sector.pattern().toDense(sector.mass()));
    for (int j = 0; j < n; j++) {
      phi[j * n + j] = 1;
      double[] column = new double[n];
      mass.apply(Arrays.copyOfRange(phi, j * n, j * n + n), column);
      System.arraycopy(column, 0, massInverse, j * n, n);
    }
    DoubleFunction<double[]> matrix =
        step -> {
          double[] values = new double[sector.pattern().entries()];
          sector.jacobian(0, orbit.at(step / steps), values);
          return product(n, massInverse, sector.pattern().toDense(values));
        };
    double[] end = matrix.apply(0);
    for (int step = 0; step < steps; step++) {
      double[] middle = matrix.apply(step + 0.5);
      double[] k1 = product(n, end, phi);
      end = matrix.apply(step + 1);
      double[] k2 = product(n, middle, Vectors.sum(1, phi, h / 2, k1));
      double[] k3 = product(n, middle, Vectors.sum(1, phi, h / 2, k2));
      double[] k4 = product(n, end, Vectors.sum(1, phi, h, k3));
      Vectors.add(h / 6, Vectors.sum(1, k1, 1, k4), phi);
      Vectors.add(h / 3, Vectors.sum(1, k2, 1, k3), phi);
    }
    return phi;
  }

  private static double[] product(int n, double[] a, double[] b) {
    double[] c = new double[n * n];
    Natives.blas().dgemm("N", "N", n, n, n, 1, a, n, b, n, 0, c, n);
    return c;
  }
}
