package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.floq.core.internal.spacetime.SpaceTimeMatrix;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.NeutralMode;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;

/** The multipliers of a small system's own discretisation, by QZ on the pencil (J, B). */
public final class PencilFloquet {
  /**
   * Above this order, the product of the intervals' own maps is the cheaper way to the same end.
   */
  private static final int LARGEST = 500;

  /** QZ cannot tell a multiplier below this from the infinite eigenvalues around it. */
  private static final double TINY = 1e-7;

  private static final int FREQUENCY_HARMONICS = 16;

  private PencilFloquet() {}

  /** For finite differences and Chebyshev collocation. */
  public static Spectrum piecewise(Solution orbit) {
    Sector sector = orbit.equations().stateSector();
    int d = sector.dimension();
    if (orbit.slices().length > LARGEST || sector.algebraicRows().length > 0) {
      return SchurFloquet.inScheme(orbit);
    }
    List<Eigenpair> pairs = eigenpairs(orbit);
    pairs.removeIf(pair -> Math.hypot(1 - pair.re(), pair.im()) > 1 / TINY);
    if (pairs.stream().mapToInt(pair -> pair.im() > 0 ? 2 : 1).sum() != d) {
      return SchurFloquet.inScheme(orbit);
    }
    List<Mode> modes = pairs.stream().map(pair -> mode(orbit, pair)).toList();
    return Modes.sorted(orbit, NeutralMode.marked(orbit, modes), orbit.layout());
  }

  /** Hill's method: of its many exponents, the one nearest to each true one. */
  public static Spectrum hill(Solution orbit, Spectrum guides) {
    List<Eigenpair> pairs = eigenpairs(orbit);
    List<Mode> modes = new ArrayList<>();
    double spacing = 2 * Math.PI / orbit.period();
    for (Mode guide : guides.modes()) {
      double centre = Math.abs(HillMode.centre(guide, orbit));
      Eigenpair nearest =
          pairs.stream()
              .min(
                  Comparator.comparingDouble(
                      p -> Math.hypot(p.re() - guide.growth(), p.im() - centre)))
              .orElseThrow();
      pairs.remove(nearest);
      double rotation =
          guide.pair()
              ? Math.abs(Math.IEEEremainder(nearest.im(), spacing))
              : Math.round(guide.rotation() * 2 / spacing) * spacing / 2;
      double turns = Math.rint((guide.frequency() - rotation) / spacing) * spacing;
      double mirrored = Math.rint((guide.frequency() + rotation) / spacing) * spacing;
      boolean direct =
          Math.abs(turns + rotation - guide.frequency())
              <= Math.abs(mirrored - rotation - guide.frequency());
      modes.add(
          new Mode(
              guide.sector(),
              nearest.re(),
              rotation,
              guide.pair(),
              Math.abs(direct ? turns + rotation : mirrored - rotation),
              guide.neutral(),
              nearest.residual(),
              guide.vector()));
    }
    return Modes.sorted(orbit, modes, orbit.layout());
  }

  private static List<Eigenpair> eigenpairs(Solution orbit) {
    SpaceTimeMatrix.Pencil pencil =
        new SpaceTimeMatrix(orbit, orbit.equations().stateSector()).pencil();
    return new ArrayList<>(
        DenseEigen.generalized(
            orbit.slices().length, pencil.jacobian().toDense(), pencil.closure().toDense()));
  }

  /** The mode with multiplier 1 / (1 - γ), whose start is its last slice times 1 - γ. */
  private static Mode mode(Solution orbit, Eigenpair pair) {
    Sector sector = orbit.equations().stateSector();
    int d = sector.dimension();
    int n = orbit.slices().length;
    double[] v = pair.vector();
    double[] end =
        Modes.join(Arrays.copyOfRange(v, n - d, n), Arrays.copyOfRange(v, 2 * n - d, 2 * n));
    double[] start = Modes.times(1 - pair.re(), -pair.im(), end);
    TimeElement element = orbit.layout().element();
    double[] mesh = orbit.layout().elementEnds();
    PerturbationHistory real =
        new PerturbationHistory(element, mesh, Arrays.copyOf(start, d), Arrays.copyOf(v, n));
    PerturbationHistory imaginary =
        new PerturbationHistory(
            element, mesh, Arrays.copyOfRange(start, d, 2 * d), Arrays.copyOfRange(v, n, 2 * n));
    double growth = -Math.log(Math.hypot(1 - pair.re(), pair.im()));
    double angle = Math.abs(Math.atan2(pair.im(), 1 - pair.re()));
    double frequency =
        HillMode.of(real, imaginary, growth, angle, FREQUENCY_HARMONICS)
            .frequency(sector.weights());
    double period = orbit.period();
    return new Mode(
        sector.id(),
        growth / period,
        angle / period,
        pair.im() > 0,
        frequency / period,
        false,
        pair.residual(),
        Vectors.scaled(1 / Vectors.norm(start), start));
  }
}
