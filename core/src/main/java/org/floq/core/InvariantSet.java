package org.floq.core;

import java.util.Map;

/** A steady state or a periodic orbit that has been solved for. */
public sealed interface InvariantSet permits SteadyState, Orbit {
  /** The system at this solution's parameter values. */
  DynamicalSystem system();

  /** The Euclidean norm of f - M dx/dt; for an orbit, its root mean square over the period. */
  double residual();

  /**
   * Whether every perturbation is known to decay. Computes the spectrum if that has not been done.
   */
  boolean stable();

  /**
   * Whether the spectrum cannot tell stable from unstable, because it has a warning or its largest
   * growth is zero to within its error. {@link #stable} is then false.
   */
  default boolean undecided() {
    return false;
  }

  /** What the system reports about a solution, such as {@code amplitude}, by name. */
  Map<String, Double> measures();

  /** What solving for it took. */
  Cost cost();
}
