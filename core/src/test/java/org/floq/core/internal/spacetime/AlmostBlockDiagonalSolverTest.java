package org.floq.core.internal.spacetime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.core.internal.Models;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;

class AlmostBlockDiagonalSolverTest {
  private final Random random = new Random(1);

  @Property(tries = 60, seed = "5")
  void undoesTheBorderedJacobian(
      @ForAll @IntRange(max = 2) int model,
      @ForAll SchemeFamily family,
      @ForAll CollocationPoints collocation,
      @ForAll @IntRange(min = 1, max = 6) int resolution,
      @ForAll @IntRange(max = 2) int borders) {
    Equations equations =
        model == 0 ? Models.lorenz(2) : model == 1 ? Models.mathieu(3) : Models.constrainedCircle();
    TimeLayout layout =
        family == SchemeFamily.FOURIER
            ? new TimeLayout(
                SchemeFamily.CHEBYSHEV, resolution, collocation, new double[] {0, .1, .5, 1})
            : TimeLayout.of(family, resolution, collocation);
    double[] slices = vector(layout.slices() * equations.dimension());
    check(new Solution(equations, layout, 1.3, slices, 0), borders, 1e-9);
  }

  /** Wright's example (1993), on which partial pivoting grows by exp(5 T / 6). */
  @Test
  void isStableOnAVeryUnstableOrbit() {
    Equations saddle =
        Models.of(
            2,
            (t, x) -> new double[] {x[1] - x[0] / 6, x[0] - x[1] / 6},
            (t, x) -> new double[][] {{-1.0 / 6, 1}, {1, -1.0 / 6}});
    for (TimeLayout layout :
        new TimeLayout[] {
          TimeLayout.of(SchemeFamily.FD, 1000, CollocationPoints.LAST),
          TimeLayout.piecewise(1000, 4)
        }) {
      check(new Solution(saddle, layout, 300, new double[2 * layout.slices()], 0), 1, 1e-9);
    }
  }

  @Test
  void solvesWhenTheUnborderedPartIsSingular() {
    Solution circle =
        AdaptiveMesh.sample(
            Models.circles(1, -1, 0),
            TimeLayout.piecewise(20, 10),
            phase -> new double[] {Math.cos(2 * Math.PI * phase), Math.sin(2 * Math.PI * phase)},
            Math.PI);
    check(circle, 1, 1e-9);
    check(circle, 2, 1e-9);
  }

  private void check(Solution at, int borders, double tolerance) {
    int n = at.slices().length;
    double[][] columns = new double[borders][];
    double[][] rows = new double[borders][];
    double[] x = vector(n + borders);
    double[] side = Arrays.copyOf(product(at, x), n + borders);
    for (int j = 0; j < borders; j++) {
      columns[j] = vector(n);
      rows[j] = vector(n + borders);
      side[n + j] = Vectors.dot(rows[j], x);
      for (int i = 0; i < n; i++) {
        side[i] += columns[j][i] * x[n + j];
      }
    }
    double[] solved = new double[x.length];
    AlmostBlockDiagonalSolver.factor(at, columns, rows).apply(side, solved);
    assertArrayEquals(x, solved, tolerance);
  }

  /** The unbordered Jacobian times x, straight from the definition of the scheme. */
  private static double[] product(Solution at, double[] x) {
    Sector sector = at.equations().stateSector();
    TimeElement element = at.layout().element();
    double[] mesh = at.layout().elementEnds();
    int d = sector.dimension();
    int m = element.degree();
    double[] result = new double[at.slices().length];
    double[] rate = new double[d];
    double[] mass = new double[d];
    for (int row = 0; row < at.layout().slices(); row++) {
      int k = row / m;
      int i = row % m;
      double h = mesh[k + 1] - mesh[k];
      for (int j = 0; j <= m; j++) {
        int from = d * Math.floorMod(k * m + j - 1, at.layout().slices());
        double[] v = Arrays.copyOfRange(x, from, from + d);
        double time = at.period() * (mesh[k] + h * element.points()[j]);
        sector.linearise(time, Arrays.copyOfRange(at.slices(), from, from + d)).apply(v, rate);
        sector.applyMass(v, mass);
        for (int r = 0; r < d; r++) {
          double weight = mass[r] != 0 ? element.weight()[i][j] : j == i + 1 ? 1 : 0;
          result[row * d + r] +=
              weight * rate[r] - element.derivative()[i][j] * mass[r] / (h * at.period());
        }
      }
    }
    return result;
  }

  private double[] vector(int length) {
    return random.doubles(length, -1, 1).toArray();
  }
}
