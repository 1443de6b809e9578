package org.floq.sem2d.internal;

import java.util.List;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.lu.SparseAnalysis;

/** Solves (∇τ, ∇θ) = b for the free nodes of a continuous field. */
final class PoissonProblem {
  private final Factors factors;

  /** If no node is fixed, the solution is the one that vanishes at the first. */
  PoissonProblem(FieldSpace space, double width, double height) {
    Unknowns unknowns = new Unknowns(List.of(space), Parity.NONE);
    WeakForm laplacian = WeakForm.diffusion(new Coefficients(0, -1, 0));
    double[] values = new ElementAssembler(unknowns, width, height).assemble(laplacian);
    if (unknowns.dimension() == space.nodes()) {
      values[0] *= 2;
    }
    factors = SparseAnalysis.of(unknowns.pattern().pattern()).factorReal(values, Precision.DOUBLE);
  }

  /** Replaces the integrals b, which start at an offset, with the solution. */
  void solve(double[] vector, int offset) {
    factors.solve(vector, offset, vector, offset);
  }
}
