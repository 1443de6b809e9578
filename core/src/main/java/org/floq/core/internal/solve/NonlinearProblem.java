package org.floq.core.internal.solve;

import java.util.Optional;
import org.floq.core.spi.model.Solution;

/** As many nonlinear equations as unknowns. */
public interface NonlinearProblem {
  /** The residual; not finite where the unknowns are not admissible. */
  double[] residual(double[] unknowns);

  /**
   * The Jacobian.
   *
   * @param moved the {@link #size} of the change since the last call, from which the problem judges
   *     whether its old factors still serve
   */
  LinearSystem linearise(double[] unknowns, double moved);

  /** The relative size of a change of the unknowns. */
  double size(double[] change);

  /** The guess whose slices the first unknowns are, if the root is a steady state or an orbit. */
  default Optional<Solution> origin() {
    return Optional.empty();
  }
}
