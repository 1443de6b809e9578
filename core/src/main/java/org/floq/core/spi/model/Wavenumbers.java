package org.floq.core.spi.model;

import org.floq.core.spi.input.BadInputException;

/** The spanwise wavenumbers that a study examines: one, or a range in which it seeks the worst. */
public record Wavenumbers(double low, double high) {
  /** Refuses ends that are out of order, or not positive and finite. */
  public Wavenumbers {
    if (!(low > 0 && low <= high && Double.isFinite(high))) {
      throw new BadInputException(
          "Spanwise wavenumbers must be positive and finite, with the smaller first.");
    }
  }

  public static Wavenumbers only(double wavenumber) {
    return new Wavenumbers(wavenumber, wavenumber);
  }

  public boolean isRange() {
    return low < high;
  }

  /** Whether this is a range that stops at a wavenumber, so that growth may be faster beyond it. */
  public boolean endsAt(double wavenumber) {
    return isRange() && (wavenumber == low || wavenumber == high);
  }
}
