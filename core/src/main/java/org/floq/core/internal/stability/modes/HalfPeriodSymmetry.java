package org.floq.core.internal.stability.modes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.spi.Vectors;

/**
 * The symmetry of an orbit that maps to its mirror image in half a period, as a wake's does: R x(t
 * + T/2) = x(t). Half a passage followed by R then has eigenvalues μ whose squares are the
 * multipliers. A mode keeps the symmetry if μ has a positive real part, and breaks it if that is
 * negative.
 */
public final class HalfPeriodSymmetry {
  /** The orbit may miss its image by these shares of its oscillation, and of its whole size. */
  private static final double OF_OSCILLATION = 1e-5;

  private static final double OF_STATE = 1e-7;

  /** With a smaller cosine than this, μ is imaginary, and its sign has no meaning. */
  private static final double IMAGINARY = 1e-3;

  /** The perturbations of the same wavenumber that R leaves as they are. */
  private final Sector even;

  private final double[] weights;

  private HalfPeriodSymmetry(Sector even, double[] weights) {
    this.even = even;
    this.weights = weights;
  }

  /** Its action on a sector, if an orbit on spectral elements has it. */
  public static Optional<HalfPeriodSymmetry> of(Solution orbit, Sector sector) {
    Equations whole = orbit.equations();
    if (sector.symmetry() != SymmetryClass.NONE || whole.forced() || whole.refinement().isEmpty()) {
      return Optional.empty();
    }
    return whole
        .symmetric()
        .filter(
            half ->
                new HalfPeriodSymmetry(half.stateSector(), whole.stateSector().weights())
                    .holds(orbit))
        .map(half -> half.sector(new SectorId(SymmetryClass.KEPT, sector.id().wavenumber())))
        .map(even -> new HalfPeriodSymmetry(even, sector.weights()));
  }

  /** R on each of some vectors of the sector, which lie one after another. */
  public double[] reflect(double[] vectors) {
    int d = weights.length;
    double[] images = new double[vectors.length];
    for (int at = 0; at < vectors.length; at += d) {
      double[] vector = Arrays.copyOfRange(vectors, at, at + d);
      System.arraycopy(
          Vectors.sum(2, even.expand(even.restrict(vector)), -1, vector), 0, images, at, d);
    }
    return images;
  }

  /** The class of a mode, from the histories of its real part and any imaginary part. */
  SymmetryClass classify(List<PerturbationHistory> parts) {
    double[] start = Modes.join(parts.stream().map(PerturbationHistory::start).toList());
    double[] image = reflect(Modes.join(parts.stream().map(part -> part.at(0.5)).toList()));
    double product = 0;
    for (int k = 0; k < start.length; k++) {
      product += weights[k % weights.length] * start[k] * image[k];
    }
    double cosine = product / (Modes.size(start, weights) * Modes.size(image, weights));
    return cosine > IMAGINARY
        ? SymmetryClass.KEPT
        : cosine < -IMAGINARY ? SymmetryClass.BROKEN : SymmetryClass.NONE;
  }

  private boolean holds(Solution orbit) {
    TimeAverage average = TimeAverage.of(orbit);
    double truncation =
        orbit.layout().family() == SchemeFamily.FOURIER ? 0 : 3 * ResolutionControl.error(orbit);
    double oscillation = average.norm(average.oscillation(orbit.slices()));
    double allowed =
        Math.max(OF_OSCILLATION, truncation) * oscillation
            + OF_STATE * average.norm(orbit.slices());
    DoubleFunction<double[]> path = Resampling.smooth(orbit);
    return allowed < 0.1 * oscillation
        && DoubleStream.of(0, 0.21)
            .mapToObj(
                phase -> Vectors.sum(1, reflect(path.apply(phase + 0.5)), -1, path.apply(phase)))
            .allMatch(miss -> Modes.size(miss, weights) <= allowed);
  }
}
