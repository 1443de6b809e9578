package org.floq.examples;

import java.nio.file.Path;
import org.floq.core.Floquet;
import org.floq.core.Guess;
import org.floq.core.Multiplier;
import org.floq.core.OdeModel;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.floq.core.TimeScheme;

/** Prints the Floquet exponents of the shortest orbit in the Lorenz attractor. */
public final class Lorenz {
  private Lorenz() {}

  /** The argument is the path of lorenz.ode. */
  public static void main(String[] arguments) {
    var lorenz = OdeModel.read(Path.of(arguments[0])).with("rho", 28);
    double[] point = {15.467, 15.467, 36.545};
    Orbit orbit =
        OrbitSolver.of(lorenz, TimeScheme.chebyshev(109)).solve(Guess.through(point, 1.56));
    for (Multiplier m : Floquet.of(orbit).leading(3)) {
      System.out.println(m.exponent());
    }
  }
}
