package org.floq.core.internal.stability.arnoldi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.Oscillators;
import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ARPACK and Hill's method on a system with known exponents and decay rates up to 10⁴. */
class ArnoldiFloquetTest {
  private static final double[] GROWTH = {0, -0.05, -0.11, -2 * Oscillators.MU};

  @ParameterizedTest
  @CsvSource({
    "FOURIER, 8, LAST, false, false",
    "FOURIER, 8, LAST, false, true",
    "FOURIER, 8, LAST, true, false",
    "CHEBYSHEV, 28, LAST, true, false",
    "CHEBYSHEV, 28, FIRST, true, true"
  })
  void findsTheExactExponents(
      SchemeFamily family,
      int n,
      CollocationPoints collocation,
      boolean inScheme,
      boolean constrained) {
    Spectrum spectrum =
        new Stability(5, inScheme, 2e-6)
            .of(orbit(TimeLayout.of(family, n, collocation), 100, constrained));
    List<Mode> modes = spectrum.modes();
    assertNull(spectrum.warning());
    assertEquals(4, modes.size());
    for (int k = 0; k < 4; k++) {
      assertEquals(GROWTH[k], modes.get(k).growth(), 1e-7);
      assertEquals(new double[] {0, 0.7, 1, 0}[k], modes.get(k).rotation(), 1e-7);
      assertEquals(new double[] {2, 0.7, 1, 2}[k], modes.get(k).frequency(), 1e-7);
      assertEquals(k == 0, modes.get(k).neutral());
      assertEquals(k == 1, modes.get(k).pair());
      assertEquals(0, modes.get(k).residual(), 1e-7);
    }
  }

  /** The stiff modes have multipliers of 0.88 here, above those of three true ones. */
  @Test
  void crankNicolsonReportsNoStiffModeAndAgreesWithQz() {
    TimeLayout layout = TimeLayout.of(SchemeFamily.FD, 16, CollocationPoints.LAST);
    List<Mode> large = new Stability(5, true, 2e-4).of(orbit(layout, 100, false)).modes();
    List<Mode> small = new Stability(5, true, 2e-4).of(orbit(layout, 0, false)).modes();
    assertEquals(4, large.size());
    for (int k = 0; k < 4; k++) {
      assertEquals(small.get(k).growth(), large.get(k).growth(), 1e-5);
      assertEquals(small.get(k).rotation(), large.get(k).rotation(), 1e-5);
    }
  }

  /** The radial multiplier, exp(-2π mu), differs from 1 by far less than the solves can show. */
  @ParameterizedTest
  @CsvSource({"FOURIER, 8, false", "FOURIER, 8, true", "CHEBYSHEV, 28, true"})
  void aNewbornOrbitIsFlaggedRatherThanJudged(SchemeFamily family, int n, boolean inScheme) {
    double mu = 1e-13;
    Solution circle = orbit(TimeLayout.of(family, n, CollocationPoints.LAST), 100, false);
    Solution newborn =
        circle.mapped(
            circle.equations().with("mu", mu),
            x -> Vectors.scaled(Math.sqrt(mu / Oscillators.MU), x));
    String warning = String.valueOf(new Stability(5, inScheme, 2e-4).of(newborn).warning());
    assertTrue(warning.startsWith("A second multiplier is 1"), warning);
  }

  /** Three like oscillators and two like decays follow a cycle that they do not act on. */
  @ParameterizedTest
  @CsvSource({"FOURIER, 6, false", "FOURIER, 6, true", "CHEBYSHEV, 24, true"})
  void listsAMultipleMultiplierAsOftenAsItOccurs(SchemeFamily family, int n, boolean inScheme) {
    Equations copies =
        OdeEquations.parse(
            """
            x' = x - y - x*(x^2 + y^2)
            y' = x + y - y*(x^2 + y^2)
            u[1..3]' = (0.01 + 0.1*x)*u[j] - 0.3*v[j]
            v[1..3]' = 0.3*u[j] + (0.01 + 0.1*x)*v[j]
            w[1..2]' = (y - 0.02)*w[j]
            z[1..150]' = -(0.1 + [j]/20)*z[j]
            """,
            "copies.ode");
    Solution guess =
        Resampling.sampled(
            copies,
            TimeLayout.of(family, n, CollocationPoints.LAST),
            2 * Math.PI,
            t ->
                Arrays.copyOf(
                    new double[] {Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)},
                    copies.dimension()));
    Solution orbit = Corrector.of(guess, PhaseConstraint.INTEGRAL).solve(Newton.global(1e-12));
    ArnoldiFloquet floquet = new ArnoldiFloquet(orbit);
    Spectrum spectrum = inScheme ? floquet.inScheme(8, 1e-7) : floquet.leading(8, 1e-7);
    assertArrayEquals(
        new double[] {0.01, 0.01, 0.01, 0, -0.02, -0.02},
        spectrum.modes().stream().mapToDouble(Mode::growth).toArray(),
        1e-5);
  }

  @Test
  void radauPointsIntegratePolynomialsOfTwiceTheirDegree() {
    // Such points are the roots of a polynomial orthogonal to all of degree below m - 1.
    for (int m = 2; m <= 9; m++) {
      double[] points = TimeElement.radau(m).points();
      for (int power = 0; power < m - 1; power++) {
        int p = power;
        double integral =
            IntStream.range(0, 20_000)
                .mapToDouble(i -> (i + 0.5) / 20_000)
                .map(
                    t ->
                        IntStream.range(1, points.length)
                            .mapToDouble(j -> 4 * (t - points[j]))
                            .reduce(Math.pow(t, p), (a, b) -> a * b))
                .average()
                .orElseThrow();
        assertEquals(0, integral, 1e-6);
      }
    }
  }

  private static Solution orbit(TimeLayout layout, int extraModes, boolean constrained) {
    Solution guess = Oscillators.guess(Oscillators.with(extraModes, constrained), layout, 0.01);
    return Corrector.of(guess, PhaseConstraint.INTEGRAL).solve(Newton.global(1e-12));
  }
}
