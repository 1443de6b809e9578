package org.floq.core.internal.integration;

import java.util.Arrays;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.CompactMatrix;
import org.floq.krylov.spi.ComplexVectors;
import org.floq.krylov.spi.SparsePattern;

/** Moves a start onto the algebraic constraints, the rows that M leaves empty. */
final class ConsistentState {
  private static final int MOST_ITERATIONS = 30;

  private ConsistentState() {}

  /** By Newton's method on an implicit Euler step that is too short to move anything else. */
  static double[] satisfy(Equations equations, double time, double[] start) {
    Sector sector = equations.stateSector();
    SparsePattern mass = CompactMatrix.nonzeros(sector.pattern(), sector.mass()).pattern();
    int[] rowStart = mass.rowStart();
    double[] x = start.clone();
    double[] change = new double[x.length];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      equations.evaluate(time, x, change);
      Arrays.setAll(change, i -> rowStart[i] == rowStart[i + 1] ? change[i] : 0);
      if (ComplexVectors.norm(change) == 0) {
        return x;
      }
      ImexSplitting tangent = ImexSplitting.ofJacobian(sector, time, x);
      tangent.exact(1e-14 / tangent.fastestRate()).solve(change, 0, change, 0);
      boolean[] named = named(sector, mass, time, x);
      // An unknown that no constraint names, such as a pressure, takes an impulse: leave it be.
      Arrays.setAll(change, i -> named[i] ? change[i] : 0);
      Arrays.setAll(x, i -> x[i] + change[i]);
      if (ComplexVectors.norm(change)
          <= 1e-8 * (ComplexVectors.norm(x) + ComplexVectors.norm(start))) {
        return x;
      }
    }
    throw new ConvergenceException(
        "The algebraic equations have no solution near the start. Give their unknowns better initial values.");
  }

  /** The unknowns that M or a constraint involves at this state. */
  private static boolean[] named(Sector sector, SparsePattern mass, double time, double[] state) {
    double[] values = new double[sector.pattern().entries()];
    sector.jacobian(time, state, values);
    SparsePattern jacobian = CompactMatrix.nonzeros(sector.pattern(), values).pattern();
    boolean[] named = new boolean[state.length];
    for (int i = 0; i < named.length; i++) {
      SparsePattern source = mass.rowStart()[i] == mass.rowStart()[i + 1] ? jacobian : mass;
      for (int k = source.rowStart()[i]; k < source.rowStart()[i + 1]; k++) {
        named[source.columns()[k]] = true;
      }
    }
    return named;
  }
}
