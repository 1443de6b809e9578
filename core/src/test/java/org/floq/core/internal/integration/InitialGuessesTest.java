package org.floq.core.internal.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.floq.core.internal.Models;
import org.floq.core.internal.Orbits;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.krylov.ConvergenceException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InitialGuessesTest {
  private static Equations model(String lines) {
    return OdeEquations.parse(lines.replace(';', '\n'), "model.ode");
  }

  private static double period(Equations equations, double... start) {
    return InitialGuesses.orbit(equations, start, 0, 0).period();
  }

  private static void sees(String words, Equations equations, double... start) {
    String message =
        assertThrows(ConvergenceException.class, () -> period(equations, start)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void leavesAnUnstableEquilibrium() {
    assertEquals(6.663286859, period(Models.vanDerPol(1), 0, 0), 1e-5);
  }

  @Test
  void needsNoTimeScale() {
    for (double rate : new double[] {1e-9, 1e9}) {
      Equations scaled = model("par k=" + rate + ";x'=k*(1+x^2*y-5*x);y'=k*(4*x-x^2*y)");
      assertEquals(9.04369396, rate * period(scaled, 0, 0), 1e-5);
    }
  }

  @Test
  void doesNotWaitForAWeakAttraction() {
    Solution orbit =
        InitialGuesses.orbit(Models.circles(1e-5, -1e-5, 0), new double[] {0.9, 0}, 0, 0);
    assertEquals(Math.PI, orbit.period(), 1e-3);
  }

  /** The period doubles at a = 0.63030201, where it is 6.36407134. */
  @Test
  void findsTheLeastPeriodOnBothSidesOfAPeriodDoubling() {
    Equations jerk = model("par a=1;x'=y;y'=z;z'=-a*z-y-x+x^2");
    assertEquals(6.36407, period(jerk.with("a", 0.6304), 0.1, 0, 0), 1e-3);
    assertEquals(2 * 6.36407, period(jerk.with("a", 0.6302), 0.1, 0, 0), 1e-3);
  }

  @Test
  void takesAWholeBurstForThePeriod() {
    Equations neuron = model("x'=y-x^3+3*x^2-z+2;y'=1-5*x^2-y;z'=0.001*(4*(x+1.6)-z)");
    Solution orbit = InitialGuesses.orbit(neuron, new double[] {-1, 0, 0}, 0, 0);
    double[] end =
        RosenbrockIntegrator.integrate(neuron, 0, orbit.at(0), orbit.period(), 0, (t, x) -> {});
    assertArrayEquals(orbit.at(0), end, 1e-3);
    assertTrue(orbit.period() > 200 && orbit.period() < 600);
  }

  @Test
  void findsSubharmonics() {
    Equations duffing = model("par g=0;x'=y;y'=-0.3*y+x-x^3+g*cos(1.2*t)");
    double forcing = 2 * Math.PI / 1.2;
    for (double[] row : new double[][] {{0.2, 1}, {0.28, 2}, {0.37, 5}}) {
      Solution orbit =
          InitialGuesses.orbit(duffing.with("g", row[0]), new double[] {1, 0}, forcing, 0);
      assertEquals(row[1] * forcing, orbit.period(), 1e-12);
    }
  }

  @Test
  void saysWhatItSawInstead() {
    sees("fixed point, at (4.89898, 4.89898, 9.00000)", Models.lorenz(10), 1, 0, 0);
    sees("fixed point", Models.brusselator(1.99), 1.1, 2);
    sees("chaotic", Models.lorenz(28), 1, 0, 0);
    sees("blows up", model("x'=x^2"), 1);
  }

  /** Viswanath (2003). */
  @Test
  void guessesUnstableOrbitsFromARoughPeriod() {
    double[] point = {-12.6, -17, 27};
    Solution guess = InitialGuesses.through(Models.lorenz(28), point, 2.2).get(0);
    assertArrayEquals(point, guess.at(0), 1e-9);
    assertEquals(2.3059072639399, Orbits.converge(guess, 1e-10).period(), 1e-11);
  }

  @Test
  void findsARepellingCycleBackwards() {
    Equations reversed = model("x'=-y;y'=x-10*(1-x^2)*y");
    Solution guess = InitialGuesses.through(reversed, new double[] {2.02, 0}, 18).get(0);
    assertEquals(19.078369567, Orbits.converge(guess, 1e-10).period(), 1e-9);
  }

  @Test
  void reachesSteadyStatesFromAfar() {
    assertArrayEquals(
        new double[] {1, 4},
        InitialGuesses.rest(Models.brusselator(4), new double[] {30, 0}),
        1e-6);
    assertEquals(3, InitialGuesses.rest(model("x'=atan(3-x)"), new double[] {100})[0], 1e-6);
  }

  @Test
  void seesReturnsInTheStatesOfTheStepper() {
    PoincareSection section = new PoincareSection(0, new double[] {1, 1}, 0);
    new BdfTrajectory(Models.circles(1, -1, 0), new double[] {1, 0})
        .follow(
            Double.POSITIVE_INFINITY,
            step -> {
              section.accept(step);
              return section.returns().size() < 2;
            });
    assertEquals(2 * Math.PI, section.returns().get(1).time(), 1e-2);
    assertEquals(0, section.returns().get(1).distance(), 2e-3);
  }

  /** Too large to count as small: a uniform oscillation of a chain of diffusing cells. */
  @Test
  @Tag("slow")
  void settlesALargeSystem() {
    Equations chain =
        model(
            "u0=u1;u41=u40;v0=v1;v41=v40;"
                + "u[1..40]'=1+u[j]^2*v[j]-5*u[j]+400*(u[j-1]-2*u[j]+u[j+1]);"
                + "v[1..40]'=4*u[j]-u[j]^2*v[j]+400*(v[j-1]-2*v[j]+v[j+1])");
    double[] start = new double[80];
    start[3] = 1;
    assertEquals(9.04369396, period(chain, start), 2e-2);
  }
}
