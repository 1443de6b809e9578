package org.floq.core.internal.integration;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;

/** The algebraic part of a system whose M is singular. */
final class ConsistentState {
  private ConsistentState() {}

  /** For each unknown, whether its derivative appears in the equations. */
  static boolean[] differential(Sector sector) {
    boolean[] differential = new boolean[sector.dimension()];
    double[] mass = sector.mass();
    for (int e = 0; e < mass.length; e++) {
      differential[sector.pattern().columns()[e]] |= mass[e] != 0;
    }
    return differential;
  }

  /**
   * The state with the same M x that meets the constraints at a time: a very short implicit Euler
   * step forwards, and then one back.
   */
  static double[] near(Equations equations, double time, double[] state) {
    if (dominantDiagonal(equations.stateSector())) {
      return state;
    }
    double h = 1e-8 * new IterationMatrix(equations, time, state).shortestTime();
    return implicitEuler(equations, time, implicitEuler(equations, time, state, h), -h);
  }

  /** A cheap proof that M is regular. */
  private static boolean dominantDiagonal(Sector sector) {
    SparsePattern pattern = sector.pattern();
    double[] mass = sector.mass();
    for (int i = 0; i < pattern.size(); i++) {
      double margin = 0;
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        margin += (pattern.columns()[e] == i ? 1 : -1.001) * Math.abs(mass[e]);
      }
      if (margin <= 0) {
        return false;
      }
    }
    return true;
  }

  private static double[] implicitEuler(Equations equations, double time, double[] from, double h) {
    double[] x = from;

    double[] inertia = new double[x.length];
    double[] change = new double[x.length];
    for (int iteration = 0; iteration < 50; iteration++) {
      double[] rate = equations.rate(time, x);
      equations.stateSector().applyMass(Vectors.sum(1, x, -1, from), inertia);
      new IterationMatrix(equations, time, x)
          .inverse(h)
          .apply(Vectors.sum(1, rate, -1 / h, inertia), change);
      x = Vectors.sum(1, x, 1, change);
      if (Vectors.norm(change) <= 1e-6 * Vectors.norm(x)) {
        return x;
      }
    }
    throw new ConvergenceException(
        "No state near the start meets the algebraic constraints. Give a start that does.");
  }
}
