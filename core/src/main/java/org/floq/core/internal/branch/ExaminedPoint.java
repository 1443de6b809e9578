package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.OrbitFamily;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.jspecify.annotations.Nullable;

/** A point of a branch whose stability is known. */
public record ExaminedPoint(ContinuationPoint<Solution> point, Spectrum spectrum) {
  /** A real multiplier this close to the unit circle is on it, for all that is known of it. */
  private static final double NOISE = 1e-9;

  /** The error of an eigenvalue, as a share of the largest. */
  private static final double ROUNDING = 1e-13;

  /** A mode whose growth is this share of the least at the next point is on the boundary. */
  private static final double ON_BOUNDARY = 1e-8;

  List<SectorId> sectors() {
    Equations equations = solution().equations();
    List<Sector> classes =
        spectrum.isSpanwise() ? equations.spanwise(spectrum.wavenumber()) : equations.sectors();
    return classes.stream().map(Sector::id).toList();
  }

  public Solution solution() {
    return point.solution();
  }

  /**
   * This point, with each mode that is on the boundary put on the other side of it than at the
   * neighbour. A crossing just at a point, or at an end of the range, is so seen exactly once.
   */
  public ExaminedPoint crossedFrom(ExaminedPoint neighbour) {
    List<Mode> modes = new ArrayList<>(spectrum.modes());
    for (SectorId sector : sectors()) {
      DoubleSummaryStatistics rates =
          neighbour.modes(sector).mapToDouble(m -> Math.abs(m.growth())).summaryStatistics();
      double fastest = neighbour.modes(sector).mapToDouble(Mode::frequency).max().orElse(0);
      boolean clear = rates.getMin() > 1e-6 * fastest && rates.getMin() > 1e-12 * rates.getMax();
      boolean turning = Math.abs(point.slope()) <= 1e-3 * Math.abs(neighbour.point.slope());
      int rank = 0;
      for (Mode mode : modes(sector).toList()) {
        Mode other = neighbour.ranked(sector, rank);
        rank += mode.multiplicity();
        double margin = ON_BOUNDARY * rates.getMin();
        boolean fold = turning && CrossingType.of(mode) == CrossingType.PLUS;
        if (clear && other != null && Math.abs(mode.growth()) < margin && !fold) {
          double size =
              Math.max(margin, 2 * Mode.NOISE * Math.max(mode.frequency(), mode.rotation()));
          modes.set(modes.indexOf(mode), mode.withGrowth(other.grows() ? -size : size));
        }
      }
    }
    return new ExaminedPoint(point, spectrum.withModes(modes));
  }

  /** Whether a real multiplier lies on the circle, as all along a family of conservative orbits. */
  boolean undecided() {
    double growth = nearestReal().map(Mode::growth).orElse(Double.NaN);
    return solution().isOrbit() && Math.abs(growth) * solution().period() < NOISE;
  }

  /** Whether this is a steady state with an eigenvalue that is zero to rounding. */
  boolean singular() {
    double largest =
        spectrum.modes().stream().mapToDouble(m -> Math.abs(m.growth())).max().orElse(0);
    return !solution().isOrbit()
        && nearestReal().filter(mode -> Math.abs(mode.growth()) < ROUNDING * largest).isPresent();
  }

  /** How many more unstable modes of a type the next point has; a pair counts as one. */
  int change(ExaminedPoint next, SectorId sector, CrossingType type) {
    boolean noise = type == CrossingType.PLUS && undecided() && next.undecided();
    return noise ? 0 : next.count(sector, type) - count(sector, type);
  }

  /** The most modes that have come or gone in any one class at the next point. */
  int changes(ExaminedPoint next) {
    int most = 0;
    for (SectorId sector : sectors()) {
      int sum = 0;
      for (CrossingType type : CrossingType.values()) {
        sum += Math.abs(change(next, sector, type));
      }
      most = Math.max(most, Math.max(sum, ModeExchange.between(this, next, sector).size()));
    }
    return most;
  }

  /** Whether an odd number of real modes cross before the next point, as a fold's one does. */
  boolean changesLikeFold(ExaminedPoint next) {
    return change(next, solution().equations().stateSector().id(), CrossingType.PLUS) % 2 != 0;
  }

  /** Whether the spectrum can be relied on. */
  public boolean trusted() {
    return spectrum.warning() == null;
  }

  /** Whether the branch turns back before the next point as at the vertex of a pitchfork. */
  boolean turnsWithoutCrossing(ExaminedPoint next) {
    Mode here = nearestReal().orElse(null);
    Mode there = next.nearestReal().orElse(null);
    if (here == null || there == null || here.grows() != there.grows() || undecided()) {
      return false;
    }
    // On the side branch of a pitchfork the growth rate goes as the square of the slope.
    double ratio = here.growth() / there.growth() / Math.pow(point.slope() / next.point.slope(), 2);
    return point.slope() * next.point.slope() < 0 && ratio > 0.5 && ratio < 2;
  }

  /** The real mode nearest to the eigenvalue 0 or the multiplier +1. */
  Optional<Mode> nearestReal() {
    return crossingModes()
        .filter(mode -> !mode.neutral() && CrossingType.of(mode) == CrossingType.PLUS)
        .min(Comparator.comparingDouble(mode -> Math.abs(mode.growth())));
  }

  /** The mode whose shape is most like that of one from a solution nearby. */
  Optional<Mode> mostAlike(Mode mode) {
    return modes(mode.sector()).max(Comparator.comparingDouble(other -> overlap(mode, other)));
  }

  double overlap(Mode a, Mode b) {
    return Modes.overlap(
        a.vector(), b.vector(), solution().equations().sector(a.sector()).weights());
  }

  /** The modes of a class by falling growth, without the neutral one. */
  Stream<Mode> modes(SectorId sector) {
    return crossingModes().filter(mode -> mode.sector().equals(sector) && !mode.neutral());
  }

  /** All modes but those that conserved quantities keep at 1. */
  private Stream<Mode> crossingModes() {
    return OrbitFamily.withoutIntegrals(solution(), spectrum).modes().stream();
  }

  List<Mode> unstable(SectorId sector) {
    return modes(sector).filter(Mode::grows).toList();
  }

  /** How many eigenvalues or multipliers of a class are unstable. */
  int count(SectorId sector) {
    return unstable(sector).stream().mapToInt(Mode::multiplicity).sum();
  }

  int count(SectorId sector, CrossingType type) {
    return (int) unstable(sector).stream().filter(mode -> CrossingType.of(mode) == type).count();
  }

  /** The mode that holds a rank by growth, from 0; a pair holds two. Null if it is not listed. */
  @Nullable Mode ranked(SectorId sector, int rank) {
    List<Mode> ranks =
        modes(sector).flatMap(m -> Collections.nCopies(m.multiplicity(), m).stream()).toList();
    return rank >= 0 && rank < ranks.size() ? ranks.get(rank) : null;
  }
}
