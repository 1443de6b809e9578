package org.floq.core.internal.solve;

import java.util.Map;
import java.util.StringJoiner;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.TimeLayout;

/**
 * A Stuart-Landau oscillator with extra damped modes that it modulates. The orbit is the circle of
 * radius √mu with period π. Its exponents are 0, -2 mu, -0.05 ± 0.7i, -0.11 (turning by half a
 * revolution a period, so that the multiplier is negative), and -k² for each extra mode k.
 */
public final class Oscillators {
  public static final double MU = 0.09;
  public static final Map<String, Double> EXPONENTS =
      Map.of("radial", -2 * MU, "pair", -0.05, "flip", -0.11);

  private Oscillators() {}

  /** With a constraint, the last unknown is algebraic and the oscillator depends on it. */
  public static Equations with(int extraModes, boolean constrained) {
    StringJoiner text = new StringJoiner("\n");
    text.add("par mu=" + MU);
    text.add(constrained ? "solv s=0\n0=s-x^2-y^2" : "s=x^2+y^2");
    text.add("x'=(mu-s)*x-2*y").add("y'=(mu-s)*y+2*x");
    text.add("a'=(x-0.05)*a-0.7*b").add("b'=(x-0.05)*b+0.7*a");
    text.add("c'=(x-0.41)*c+(y-1)*d").add("d'=(y+1)*c-(x+0.41)*d");
    for (int k = 1; k <= extraModes; k++) {
      text.add("u" + k + "'=(y-" + k * k + ")*u" + k + "+a+c");
    }
    return OdeEquations.parse(text.toString(), "oscillators.ode");
  }

  /** A guess whose radius and period are off by the given share. */
  public static Solution guess(Equations equations, TimeLayout layout, double error) {
    double radius = Math.sqrt(MU) * (1 + error);
    return Resampling.sampled(
        equations,
        layout,
        Math.PI * (1 + error),
        t -> {
          double[] state = new double[equations.dimension()];
          state[0] = radius * Math.cos(2 * Math.PI * t);
          state[1] = radius * Math.sin(2 * Math.PI * t);
          return state;
        });
  }
}
