package org.floq.core.internal.solve;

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
}
