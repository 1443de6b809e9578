package org.floq.core.internal.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;

/**
 * Equations whose orbits are not isolated, because the motion conserves k nonlinear quantities,
 * with the conditions that pick one orbit.
 */
public interface OrbitFamily {

  /**
   * A condition g(x(0), T, p) = 0, with its derivatives.
   *
   * @param state the derivatives in x(0)
   * @param parameter the derivative in the parameter that varies
   */
  record Condition(double value, double[] state, double period, double parameter) {}

  /** The number k of conserved quantities. */
  int integrals();

  /** The typical size of each variable's motion. */
  double[] units();

  /** The k conditions at an orbit, and after them one that fixes the phase, if there is one. */
  List<Condition> conditions(double[] start, double period);

  /** A spectrum without the unit multipliers that the conserved quantities cause. */
  static Spectrum withoutIntegrals(Solution orbit, Spectrum spectrum) {
    if (!(orbit.equations() instanceof OrbitFamily family)) {
      return spectrum;
    }
    List<Mode> modes = new ArrayList<>(spectrum.modes());
    List<Mode> nearest =
        modes.stream()
            .filter(mode -> !mode.neutral())
            .sorted(Comparator.comparingDouble(mode -> mode.distanceFromOne(orbit.period())))
            .toList();
    int left = family.integrals();
    for (Mode mode : nearest) {
      left -= mode.multiplicity();
      if (left >= 0) {
        modes.remove(mode);
      }
    }
    return new Spectrum(List.copyOf(modes), spectrum.layout(), spectrum.warning());
  }
}
