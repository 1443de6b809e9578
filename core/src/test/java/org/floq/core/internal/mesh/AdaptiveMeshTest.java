package org.floq.core.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.floq.core.internal.Models;
import org.floq.core.internal.Orbits;
import org.floq.core.internal.integration.InitialGuesses;
import org.floq.core.internal.stability.direct.SchurFloquet;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.TimeLayout;
import org.junit.jupiter.api.Test;

class AdaptiveMeshTest {
  private static Equations model(String lines) {
    return OdeEquations.parse(lines.replace(';', '\n'), "model.ode");
  }

  private static Solution orbit(Equations equations, double... start) {
    return Orbits.converge(InitialGuesses.orbit(equations, start, 0, 0), 1e-10);
  }

  private static double logMultiplier(Solution orbit, int index) {
    Spectrum spectrum = SchurFloquet.of(orbit, 0);
    assertNull(spectrum.warning());
    return spectrum.modes().get(index).growth() * orbit.period();
  }

  /** The exact solution is a sharp pulse. */
  @Test
  void estimatesTheErrorFromAboveButNotWildly() {
    Equations pulse = model("g=exp(30*(cos(t)-1));x'=g-x-30*sin(t)*g");
    Solution zero =
        AdaptiveMesh.sample(pulse, TimeLayout.piecewise(4, 10), s -> new double[1], 2 * Math.PI);
    for (double tolerance : new double[] {1e-3, 1e-6, 1e-9}) {
      Solution orbit = Orbits.converge(zero, tolerance);
      double error = 0;
      for (double s = 0; s < 1; s += 1e-3) {
        double exact = Math.exp(30 * (Math.cos(2 * Math.PI * s) - 1));
        error = Math.max(error, Math.abs(orbit.at(s)[0] - exact));
      }
      double estimate = AdaptiveMesh.error(orbit);
      assertTrue(error < estimate && estimate < 100 * error, error + " against " + estimate);
    }
  }

  @Test
  void shrinksANeedlesslyFineMesh() {
    Solution orbit = orbit(Models.vanDerPol(1), 2, 0);
    assertEquals(6.663286859323, orbit.period(), 1e-11);
    Solution fine =
        AdaptiveMesh.sample(
            orbit.equations(), TimeLayout.piecewise(300, 10), orbit.path(), orbit.period());
    assertTrue(AdaptiveMesh.adapt(fine, 1e-10).intervals() < 150);
  }

  /** Against Dorodnitsyn's series, and the trace's integral along the slow branches. */
  @Test
  void resolvesVanDerPolAtMu1000() {
    double mu = 1000;
    Solution orbit = orbit(Models.vanDerPol(mu), 2, 0);
    double series =
        (3 - 2 * Math.log(2)) * mu
            + 7.014322 / Math.cbrt(mu)
            - (2 * Math.log(mu) / 3 + 1.3233) / mu;
    assertEquals(series, orbit.period(), 2e-4);
    assertTrue(orbit.layout().intervals() < 200);
    assertEquals(1, logMultiplier(orbit, 1) / (-(1.5 + 2 * Math.log(2)) * mu * mu), 1e-3);
  }

  /** Independently computed. */
  @Test
  void givesTheBrusselatorsTinyMultiplier() {
    Solution orbit = orbit(Models.brusselator(4), 1, 1);
    assertEquals(9.04369396, orbit.period(), 1e-8);
    assertEquals(-25.99496, logMultiplier(orbit, 1), 1e-5);
  }

  /** The loop y² = x² - 2x³/3 is homoclinic; the orbit is the level of energy just inside it. */
  @Test
  void followsAnOrbitCloseToASaddle() {
    Equations loop = model("par e=0;x'=y;y'=x-x^2-y*(y^2/2-x^2/2+x^3/3+e)");
    double near = orbit(loop.with("e", 1e-5), 1.2, 0).period();
    double nearer = orbit(loop.with("e", 1e-7), 1.2, 0).period();
    assertEquals(Math.log(100), nearer - near, 1e-3);
  }

  /** The prey falls by many orders; in logarithms the same model has no such trouble. */
  @Test
  void keepsTheDigitsOfAPopulationThatNearlyDiesOut() {
    Solution plain = orbit(model("x'=x*(1-x/10)-x*y/(1+x);y'=y*(x/(1+x)-0.2)"), 1, 1);
    Solution logs = orbit(model("x'=1-exp(x)/10-exp(y)/(1+exp(x));y'=1/(1+exp(-x))-0.2"), 0, 0);
    assertEquals(logs.period(), plain.period(), 1e-7);
    assertEquals(logMultiplier(logs, 1), logMultiplier(plain, 1), 1e-7);
  }

  @Test
  void closesInOnAJumpOfTheForcing() {
    Equations square = model("x'=heav(sin(pi*(t+0.3)))-x");
    Solution orbit = Orbits.converge(InitialGuesses.orbit(square, new double[1], 2, 0), 1e-9);
    assertEquals(1 / (1 + Math.exp(-1)), orbit.at(0.35)[0], 1e-8);
  }
}
