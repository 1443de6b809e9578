package org.floq.core.spi.model;

/**
 * The leading spanwise mode at one wavenumber of a scan.
 *
 * @param frequency the size of the angular frequency that carries most of the mode
 * @param residual the relative residual of the eigenpair
 * @param peak whether the growth rate is larger here than at the wavenumbers on either side
 */
public record GrowthSample(
    double wavenumber, double growth, double frequency, double residual, boolean peak) {
  public static GrowthSample of(Mode mode, boolean peak) {
    return new GrowthSample(
        mode.wavenumber(), mode.growth(), mode.frequency(), mode.residual(), peak);
  }

  /** A mode with these values, and no vector or class. */
  public Mode asMode() {
    return new Mode(
        new SectorId(SymmetryClass.NONE, wavenumber),
        growth,
        0,
        false,
        frequency,
        false,
        residual,
        new double[0]);
  }
}
