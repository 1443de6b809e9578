package org.floq.core.internal.stability.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.internal.Models;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;

class SchurFloquetTest {
  /** The circle r² = s of {@link Models#circles}, whose exponent is 2 s (b + 2 c s). */
  private static Solution circle(Equations equations, double s) {
    return AdaptiveMesh.sample(
        equations,
        TimeLayout.piecewise(12, AdaptiveMesh.DEGREE),
        phase -> {
          double angle = 2 * Math.PI * phase;
          double[] x = {Math.sqrt(s) * Math.cos(angle), Math.sqrt(s) * Math.sin(angle), s};
          return Arrays.copyOf(x, equations.dimension());
        },
        equations.dimension() == 2 ? 2 * Math.PI / (1 + s) : 2 * Math.PI);
  }

  private static Solution zero(Equations equations, TimeLayout layout, double period) {
    return new Solution(
        equations, layout, period, new double[layout.slices() * equations.dimension()], 0);
  }

  private static List<Mode> others(Spectrum spectrum) {
    assertNull(spectrum.warning());
    return spectrum.modes().stream().filter(mode -> !mode.neutral()).toList();
  }

  @Test
  void crossesOneCleanlyAtAFold() {
    for (double s : new double[] {1 - 1e-7, 1, 1 + 1e-7, 1.5}) {
      Solution orbit = circle(Models.circles(s * s - 2 * s, 2, -1), s);
      List<Mode> modes = others(SchurFloquet.of(orbit, 1e-10));
      assertEquals(1, modes.size());
      assertEquals(4 * s * (1 - s), modes.get(0).growth(), 1e-10);
      assertEquals(0, modes.get(0).rotation());
    }
  }

  @Test
  void isAccurateNextToAHopfPoint() {
    Spectrum spectrum = SchurFloquet.of(circle(Models.circles(1e-8, -1, 0), 1e-8), 1e-10);
    assertEquals(-2e-8, others(spectrum).get(0).growth(), 1e-11);
    assertEquals(1, spectrum.modes().get(0).frequency(), 1e-6);
  }

  @Test
  void leavesOutInfiniteEigenvalues() {
    Solution orbit = circle(Models.constrainedCircle(), 1);
    for (Spectrum spectrum : List.of(SchurFloquet.of(orbit, 0), SchurFloquet.inScheme(orbit))) {
      assertEquals(2, spectrum.modes().size());
      Mode radial = others(spectrum).get(0);
      assertEquals(-2, radial.growth(), 1e-9);
      double[] v = radial.vector();
      assertArrayEquals(new double[] {1, 0, 2}, new double[] {1, v[1] / v[0], v[2] / v[0]}, 1e-8);
    }
  }

  /** A flow in the plane u + v = 0, held there by a pressure. */
  @Test
  void countsTheMultipliersOfASystemOfIndexTwo() {
    Equations equations =
        Models.of(
            3,
            true,
            new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}},
            (t, x) -> new double[] {(Math.cos(t) - 1) * x[0] - x[2], -2 * x[1] - x[2], x[0] + x[1]},
            (t, x) -> new double[][] {{Math.cos(t) - 1, 0, -1}, {0, -2, -1}, {1, 1, 0}});
    List<Mode> modes =
        others(SchurFloquet.of(zero(equations, AdaptiveMesh.initial(), 2 * Math.PI), 0));
    assertEquals(1, modes.size());
    assertEquals(-1.5, modes.get(0).growth(), 1e-9);
  }

  /** Abramowitz and Stegun, table 20.1. */
  @Test
  void findsTheEdgesOfMathieusFirstTongue() {
    for (double edge : new double[] {-0.110248816, 1.859108072}) {
      double inwards = edge < 0 ? 5e-9 : -5e-9;
      TimeLayout coarse = TimeLayout.piecewise(1, 4);
      Solution inside = zero(Models.mathieu(edge + inwards), coarse, Math.PI);
      Mode growing = others(SchurFloquet.of(inside, 0)).get(0);
      assertTrue(!growing.pair() && growing.growth() > 0);
      assertEquals(1, growing.rotation(), 1e-15);
      DoubleFunction<double[]> shape = SchurFloquet.shape(inside, growing);
      assertArrayEquals(Arrays.stream(shape.apply(0)).map(x -> -x).toArray(), shape.apply(1), 1e-9);
      Solution outside = zero(Models.mathieu(edge - inwards), coarse, Math.PI);
      assertTrue(others(SchurFloquet.of(outside, 0)).get(0).pair());
    }
  }

  @Test
  void followsAGrowingOscillationFarFasterThanTheOrbit() {
    double[][] a = {{0.01, -500}, {500, 0.01}};
    Mode mode = others(SchurFloquet.of(zero(linear(t -> a), AdaptiveMesh.initial(), 1), 0)).get(0);
    assertEquals(0.01, mode.growth(), 1e-8);
    assertEquals(500, mode.frequency(), 1e-7);
  }

  /** In a frame that turns once a period, the system is triangular with these rates. */
  @Test
  void keepsTheExponentsOfSeveralStiffModes() {
    for (double[] rates : new double[][] {{-1, -30, -100}, {-1, -300, -1e7}, {-1, -1e5, -1e7}}) {
      Equations equations = linear(t -> turning(rates, t));
      List<Mode> modes =
          others(SchurFloquet.of(zero(equations, AdaptiveMesh.initial(), 2 * Math.PI), 0));
      for (int i = 0; i < 3; i++) {
        double tolerance = rates[1] < -1e4 && i > 0 ? modes.get(i).residual() : 1e-8;
        assertTrue(tolerance < 1e-5);
        assertEquals(1, modes.get(i).growth() / rates[i], tolerance);
      }
    }
  }

  @Test
  void tellsApartStiffRatesThatCross() {
    Equations equations = linear(t -> new double[][] {{-2e5 * (1 + Math.cos(t)), 0}, {1, -1e5}});
    List<Mode> modes =
        others(SchurFloquet.of(zero(equations, AdaptiveMesh.initial(), 2 * Math.PI), 0));
    assertEquals(-1e5, modes.get(0).growth(), 1e-3);
    assertEquals(-2e5, modes.get(1).growth(), 1e-3);
  }

  @Test
  void reproducesCrankNicolsonsOwnMultiplier() {
    TimeLayout layout = TimeLayout.of(SchemeFamily.FD, 5, CollocationPoints.LAST);
    Solution orbit = zero(linear(t -> new double[][] {{-30}}), layout, 1);
    Mode mode = SchurFloquet.inScheme(orbit).modes().get(0);
    assertEquals(5 * Math.log(0.5), mode.growth(), 1e-13);
    assertEquals(Math.PI, mode.rotation());
    assertFalse(mode.neutral());
  }

  @Test
  void flagsAnOrbitThatIsNotOne() {
    assertNotNull(SchurFloquet.of(circle(Models.circles(1, -1, 0), 1.01), 0).warning());
  }

  @Test
  void givesAPeriodicShapeAtAFold() {
    Solution orbit = circle(Models.circles(-1, 2, -1), 1);
    DoubleFunction<double[]> shape =
        SchurFloquet.shape(orbit, others(SchurFloquet.of(orbit, 0)).get(0));
    double size = shape.apply(0)[0];
    for (double phase : new double[] {0, 0.3, 1}) {
      double[] radial = orbit.at(phase);
      assertArrayEquals(
          new double[] {size * radial[0], size * radial[1]}, shape.apply(phase), 1e-8);
    }
    assertEquals(1, Math.abs(size), 1e-3);
  }

  private static Equations linear(DoubleFunction<double[][]> matrix) {
    return Models.of(
        matrix.apply(0).length,
        true,
        new double[0][],
        (t, x) -> Arrays.stream(matrix.apply(t)).mapToDouble(row -> Vectors.dot(x, row)).toArray(),
        (t, x) -> matrix.apply(t));
  }

  /** Q B Q' + (dQ/dt) Q' for a rotation Q about (1, 1, 1) at unit speed. */
  private static double[][] turning(double[] rates, double t) {
    double[][] b = {{rates[0], 1, 2}, {0, rates[1], 3}, {0, 0, rates[2]}};
    double[][] a = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        for (int p = 0; p < 3; p++) {
          for (int q = 0; q < 3; q++) {
            a[i][j] += rotation(i, p, t) * b[p][q] * rotation(j, q, t);
          }
          a[i][j] += 2.0 / 3 * -Math.sin(t + 2 * Math.PI * (p - i) / 3) * rotation(j, p, t);
        }
      }
    }
    return a;
  }

  private static double rotation(int i, int j, double t) {
    return (1 + 2 * Math.cos(t + 2 * Math.PI * (j - i) / 3)) / 3;
  }
}
