package org.floq.core.internal.stability.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.krylov.spi.Vectors;

/**
 * Marks the modes that shift a pattern along a periodic axis as neutral. A mesh breaks that
 * symmetry slightly, so their growth is not quite 0, and they are known by their shape.
 */
public final class PatternShifts {
  static final String NOT_FOUND =
      "The flow has a pattern that can shift along a periodic axis, and no mode was found that is this shift. More elements may show it.";

  /** The least cosine between a shift and its mode, apart from the neutral modes that are known. */
  private static final double ALIGNED = 0.99;

  /** A shift with less than this share beyond those is one of them, as a travelling wave's is. */
  private static final double KNOWN = 1e-2;

  private final Equations equations;
  private final double[] weights;

  /** Orthonormal, and spanning the neutral modes so far. */
  private final List<double[]> neutral = new ArrayList<>();

  private PatternShifts(Equations equations) {
    this.equations = equations;
    weights = equations.whole().stateSector().weights();
  }

  /** A plane spectrum with those modes marked, or with a warning if one is missing. */
  public static Spectrum marked(Solution solution, Spectrum spectrum) {
    List<double[]> shifts = solution.equations().shifts(solution);
    return shifts.isEmpty()
        ? spectrum
        : new PatternShifts(solution.equations()).mark(shifts, spectrum);
  }

  private Spectrum mark(List<double[]> shifts, Spectrum spectrum) {
    List<Mode> modes = new ArrayList<>(spectrum.modes());
    modes.stream().filter(Mode::neutral).forEach(mode -> neutral.add(direction(shape(mode))));
    for (double[] shift : shifts) {
      if (Vectors.norm(remainder(shift)) < KNOWN) {
        continue;
      }
      double[] wanted = direction(shift);
      Mode found =
          modes.stream()
              .filter(mode -> !mode.neutral() && !mode.pair())
              .filter(mode -> Math.abs(Vectors.dot(direction(shape(mode)), wanted)) >= ALIGNED)
              .min(Comparator.comparingDouble(mode -> Math.abs(mode.growth())))
              .orElse(null);
      if (found != null) {
        modes.set(modes.indexOf(found), found.asNeutral());
        neutral.add(direction(shape(found)));
      } else if (spectrum.warning() == null && modes.get(modes.size() - 1).growth() < 0) {
        // A list of growing modes alone may end before the shift.
        return spectrum.withModes(modes).withWarning(NOT_FOUND);
      }
    }
    return spectrum.withModes(modes);
  }

  private double[] shape(Mode mode) {
    return equations
        .sector(mode.sector())
        .expand(Arrays.copyOf(mode.vector(), mode.vector().length / 2));
  }

  /** What is left of a vector of unit size without the neutral modes. */
  private double[] remainder(double[] vector) {
    double[] rest = new double[vector.length];
    Arrays.setAll(rest, k -> Math.sqrt(weights[k]) * vector[k]);
    Vectors.normalise(rest);
    neutral.forEach(unit -> Vectors.add(-Vectors.dot(unit, rest), unit, rest));
    return rest;
  }

  private double[] direction(double[] vector) {
    double[] rest = remainder(vector);
    Vectors.normalise(rest);
    return rest;
  }
}
