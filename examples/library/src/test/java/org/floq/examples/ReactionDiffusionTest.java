package org.floq.examples;

import static org.floq.examples.ReactionDiffusion.ROTATION;
import static org.floq.examples.ReactionDiffusion.SHEAR;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.floq.core.Complex;
import org.floq.core.Floquet;
import org.floq.core.Guess;
import org.floq.core.Multiplier;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.floq.core.SteadyState;
import org.junit.jupiter.api.Test;

/** A wave that travels once round the cylinder is an exact orbit of the discrete equations. */
class ReactionDiffusionTest {
  private static final int NX = 128;
  private static final int NY = 80;
  private static final double SPACING = 0.125;
  private static final double MU = 1;

  /** 20,480 unknowns. */
  private static final ReactionDiffusion SYSTEM = new ReactionDiffusion(NX, NY, SPACING, MU);

  private static final double RADIUS_SQUARED = MU - damping(2, NX);

  @Test
  void restIsUnstableToAUniformOscillation() {
    Complex rightmost = SteadyState.of(SYSTEM).rightmost(1).get(0).value();
    assertEquals(MU, rightmost.re(), 1e-8);
    assertEquals(ROTATION, rightmost.im(), 1e-8);
  }

  @Test
  void theWaveHasItsExactPeriodAndExponents() {
    Orbit wave = OrbitSolver.of(SYSTEM).solve(Guess.through(roughWave(), 2.4));
    assertEquals(2 * Math.PI / (ROTATION - SHEAR * RADIUS_SQUARED), wave.period(), 1e-7);
    assertTrue(wave.cost().gmresIterations() > 0);

    List<Multiplier> leading = Floquet.of(wave).leading(4);
    assertTrue(leading.get(0).neutral() && wave.stable());
    assertArrayEquals(
        exactGrowthRates().stream().limit(4).mapToDouble(rate -> rate).toArray(),
        leading.stream().mapToDouble(multiplier -> multiplier.exponent().re()).toArray(),
        1e-5);
  }

  /** A wave that is too large, and bent. */
  private static double[] roughWave() {
    double[] state = new double[SYSTEM.dimension()];
    for (int j = 0; j < NY; j++) {
      for (int i = 0; i < NX; i++) {
        double angle = 2 * Math.PI * i / NX + 0.1 * Math.cos(Math.PI * (j + 0.5) / NY);
        state[2 * (j * NX + i)] = Math.cos(angle);
        state[2 * (j * NX + i) + 1] = Math.sin(angle);
      }
    }
    return state;
  }

  /** Minus the eigenvalue of the second difference, for a number of half waves on some cells. */
  private static double damping(int halfWaves, int cells) {
    return (2 - 2 * Math.cos(Math.PI * halfWaves / cells)) / (SPACING * SPACING);
  }

  /**
   * In the wave's frame the sidebands 1 + m and 1 - m, with n half waves in y, obey a 2 by 2 system
   * with constant coefficients. These are the larger real parts of its eigenvalues, falling.
   */
  private static List<Double> exactGrowthRates() {
    List<Double> rates = new ArrayList<>();
    double r = RADIUS_SQUARED;
    for (int m = -3; m <= 3; m++) {
      double upper = damping(2 + 2 * m, NX) - damping(2, NX);
      double lower = damping(2 - 2 * m, NX) - damping(2, NX);
      double split = (upper - lower) / 2;
      double re = r * r + split * split;
      double root = Math.sqrt((Math.hypot(re, 2 * SHEAR * r * split) + re) / 2);
      for (int n = 0; n <= 3; n++) {
        rates.add(root - r - (upper + lower) / 2 - damping(n, NY));
      }
    }
    rates.sort(Comparator.reverseOrder());
    return rates;
  }
}
