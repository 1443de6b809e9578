package org.floq.core;

/** How a perturbation behaves under the symmetry of the solution that it perturbs. */
public enum Symmetry {
  /** The solution has no symmetry that floq uses. */
  NONE,
  /** The perturbed solution has the symmetry too. */
  KEPT,
  /** The symmetry reverses the perturbation. */
  BROKEN
}
