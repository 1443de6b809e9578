package org.floq.core.spi.model;

/** How a perturbation behaves under the symmetry of the solution that it perturbs. */
public enum SymmetryClass {
  /** The solution has no symmetry that floq uses. */
  NONE,
  /** The perturbed solution has the symmetry too. */
  KEPT,
  /** The symmetry reverses the perturbation. */
  BROKEN
}
