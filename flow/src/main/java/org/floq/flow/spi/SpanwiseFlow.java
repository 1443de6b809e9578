package org.floq.flow.spi;

import java.util.List;

/**
 * The perturbations of a plane flow in which u, v and θ go as cos βz, and w as sin βz. A vector
 * holds the unknowns of u, v and θ. Continuity gives w = −(∂u/∂x + ∂v/∂y) / β.
 */
public interface SpanwiseFlow {
  /** The linearised equations. They take the plane flow's states, and cannot be evaluated. */
  FlowOperators operators(Parity parity, double wavenumber);

  /** The fields u, v and perhaps θ of a whole vector. */
  List<ScalarField> fields(double[] vector);

  /** The whole vector that approximates such fields. */
  double[] approximate(List<DiscreteFlow.Sampler> fields);

  /** As {@link FlowView#spaceError}. */
  double spaceError(double[] vector);
}
