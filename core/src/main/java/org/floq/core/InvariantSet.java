package org.floq.core;

import java.util.Map;

/** A steady state or a periodic orbit that has been solved for. */
public sealed interface InvariantSet permits SteadyState, Orbit {
  /** The system at this solution's parameter values. */
  DynamicalSystem system();

  /** The Euclidean norm of f - M dx/dt; for an orbit, its root mean square over the period. */
  double residual();

  /** Whether no perturbation grows. Computes the spectrum if that has not been done. */
  boolean stable();

  /** What the system reports about a solution, such as {@code amplitude}, by name. */
  Map<String, Double> measures();

  /** What solving for it took. */
  Cost cost();
}
