package org.floq.flow.spi;

import java.util.Optional;

/**
 * A flow problem in discrete form. A vector holds the unknowns of ψ and then those of θ, so its
 * first part is a vector of the {@link FlowProblem#isothermal} problem. Throughout, θ is the
 * temperature less {@link Walls#referenceTemperature}. Safe on several threads.
 */
public interface DiscreteFlow {
  /** A function of position. */
  @FunctionalInterface
  interface Sampler {
    /** The values on the tensor grid of these coordinates, x fastest. */
    double[] sample(double[] x, double[] y);
  }

  FlowProblem problem();

  /** The equations for one symmetry class. Only a flow with a {@link Mirror} has a parity. */
  FlowOperators operators(Parity parity);

  /** The whole vector of the fluid at rest, with the temperature that conduction gives it. */
  double[] restState();

  /** The whole vector that approximates these fields. Without temperature, θ is not sampled. */
  double[] approximate(Sampler psi, Sampler theta);

  /** As {@link #approximate} for the fields of a state, which meet the walls' conditions. */
  default double[] approximateState(double time, Sampler psi, Sampler theta) {
    return approximate(psi, theta);
  }

  /** The fields of a state, which meets the walls' conditions. May keep the vector. */
  FlowView viewState(Parity parity, double[] state);

  /** The same at another time than 0. */
  default FlowView viewState(double time, Parity parity, double[] state) {
    return viewState(parity, state);
  }

  /** The perturbations that vary along the span, if this discretisation has them. */
  default Optional<SpanwiseFlow> spanwise() {
    return Optional.empty();
  }

  /** The fields of a perturbation, which meets homogeneous conditions. May keep the vector. */
  FlowView viewPerturbation(Parity parity, double[] perturbation);

  /** The x of the nodes, from wall to wall: a tensor grid that is fine enough to draw a field. */
  double[] nodesX();

  /** The y of the nodes. */
  double[] nodesY();
}
