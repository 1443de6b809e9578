package org.floq.core.spi.model;

/**
 * What tells one {@link Sector} of a system from another, on any grid and at any parameter values.
 *
 * @param wavenumber that of the perturbations in a direction along which the solution is uniform; 0
 *     for those that are uniform too
 */
public record SectorId(SymmetryClass symmetry, double wavenumber) {
  /** The only sector of a system without symmetry. */
  public static final SectorId WHOLE = plane(SymmetryClass.NONE);

  /** The perturbations of one class that do not vary along the span. */
  public static SectorId plane(SymmetryClass symmetry) {
    return new SectorId(symmetry, 0);
  }

  public boolean isSpanwise() {
    return wavenumber > 0;
  }

  /**
   * Whether the solver's own unknowns can move in this class, so that its modes can turn a branch.
   */
  public boolean holdsStates() {
    return !isSpanwise() && symmetry != SymmetryClass.BROKEN;
  }
}
