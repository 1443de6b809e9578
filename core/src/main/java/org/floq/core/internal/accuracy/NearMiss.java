package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingEstimate;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Point;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A place where a growth rate comes near to zero on the survey mesh without reaching it. The flow's
 * own may cross there, so it is computed at higher degrees until its sign is certain.
 *
 * @param point the nearest point of the branch
 * @param value the parameter at which the growth rate is nearest to zero
 * @param atEnd whether this is an end of the range, rather than a turn of the growth rate
 */
record NearMiss(Point point, Mode mode, double value, boolean atEnd) {
  /** A growth rate errs by less than this times the mode's error and the spectrum's scale. */
  private static final double SENSITIVITY = 0.2;

  /** One change decides if the growth rate is so many times larger. */
  private static final double CLEAR = 10;

  private static final int MOST_DEGREES = 6;

  /**
   * The near misses at a point of a branch.
   *
   * @param neighbours the points before and after it; one of them at an end of the range
   */
  static List<NearMiss> at(Point point, List<Point> neighbours, String parameter) {
    List<NearMiss> misses = new ArrayList<>();
    Equations equations = point.solution().equations();
    double scale =
        Objects.requireNonNull(point.spectrum()).modes().stream()
            .mapToDouble(mode -> Math.hypot(mode.growth(), mode.frequency()))
            .max()
            .orElse(0);
    double wavenumber = Objects.requireNonNull(point.spectrum()).wavenumber();
    for (Sector sector : wavenumber > 0 ? equations.spanwise(wavenumber) : equations.sectors()) {
      int unstable = unstable(point, sector);
      if (neighbours.stream().anyMatch(other -> unstable(other, sector) != unstable)) {
        continue;
      }
      for (int rank = unstable - 1; rank <= unstable; rank++) {
        Mode mode = ranked(point, sector, rank);
        double[] approach =
            mode == null ? null : approach(point, neighbours, sector, rank, parameter);
        if (mode != null
            && approach != null
            && approach[1]
                < SENSITIVITY * scale * equations.refinement().orElseThrow().modeError(mode)) {
          misses.add(new NearMiss(point, mode, approach[0], neighbours.size() == 1));
        }
      }
    }
    return misses;
  }

  /**
   * Computes the growth rate at higher degrees.
   *
   * @return a sentence if its sign stays in doubt
   * @throws CoarseSurveyException if it is the other one
   */
  Optional<String> examine(Rungs rungs, String parameter) {
    Crossing known = new Crossing(EventKind.HOPF, BranchFollower.continuationPoint(point), mode);
    String where = GridTransfer.describe(parameter, value);
    List<DegreeValue> values = new ArrayList<>();
    for (int degree = rungs.survey();
        values.size() < MOST_DEGREES && rungs.obstacle(point.solution(), degree).isEmpty();
        degree++) {
      if (!(atEnd && values.isEmpty())) {
        known = moved(known, degree, values.isEmpty(), rungs, parameter);
      }
      double growth = known.mode().growth();
      double error =
          known.point().solution().equations().refinement().orElseThrow().modeError(known.mode());
      values.add(new DegreeValue(degree, growth, error));
      boolean certain =
          Math.abs(growth)
              > (values.size() == 2
                  ? CLEAR * Math.abs(growth - values.get(0).value())
                  : ErrorBar.of(values));
      if (certain && growth * mode.growth() < 0) {
        throw new CoarseSurveyException("near " + where + " a growth rate has the wrong sign");
      }
      if (certain) {
        return Optional.empty();
      }
    }
    return Optional.of(
        "Near %s on branch %d a growth rate is zero to within its error. floq cannot tell whether the stability changes %s."
            .formatted(
                where,
                point.id().branch(),
                atEnd ? "just inside the range or outside it" : "there and back"));
  }

  /** The mode at another degree; at first also moved along the tangent to where it is nearest. */
  private Crossing moved(Crossing known, int degree, boolean first, Rungs rungs, String parameter) {
    Solution solution = known.point().solution();
    double[] tangent = known.point().tangent();
    double step = first ? (value - solution.parameter(parameter)) / known.point().slope() : 0;
    UnknownSpace space = new UnknownSpace(solution, parameter, 1, 0);
    Solution ahead = space.unpack(Vectors.sum(1, space.pack(solution), step, tangent));
    Crossing guess =
        new Crossing(known.kind(), new ContinuationPoint<>(ahead, tangent, 0), known.mode());
    Equations target = Rungs.system(ahead.equations(), degree).orElseThrow();
    try {
      return CrossingEstimate.of(
              guess, parameter, target, Solvers.of(target, rungs.settings(target)).solver())
          .last();
    } catch (ConvergenceException e) {
      throw new CoarseSurveyException(
          "near "
              + GridTransfer.describe(parameter, value)
              + " a mode is lost at degree "
              + degree);
    }
  }

  /**
   * The parameter and the distance from zero where a ranked growth rate is nearest to it, by the
   * parabola through three points; null if it is nearer at a neighbour.
   */
  private static double @Nullable [] approach(
      Point point, List<Point> neighbours, Sector sector, int rank, String parameter) {
    double here = Math.abs(Objects.requireNonNull(ranked(point, sector, rank)).growth());
    double value = point.solution().parameter(parameter);
    double[] runs = new double[neighbours.size()];
    double[] slopes = new double[runs.length];
    for (int k = 0; k < runs.length; k++) {
      Mode other = ranked(neighbours.get(k), sector, rank);
      if (other != null && Math.abs(other.growth()) < here) {
        return null;
      }
      runs[k] = neighbours.get(k).solution().parameter(parameter) - value;
      slopes[k] = other == null ? Double.NaN : (Math.abs(other.growth()) - here) / runs[k];
    }
    if (runs.length == 1 || !(runs[0] * runs[1] < 0 && slopes[0] * slopes[1] < 0)) {
      return new double[] {value, here};
    }
    double bend = (slopes[1] - slopes[0]) / (runs[1] - runs[0]);
    double slope = slopes[0] - bend * runs[0];
    return new double[] {value - slope / (2 * bend), here - slope * slope / (4 * bend)};
  }

  private static int unstable(Point point, Sector sector) {
    return (int) modes(point, sector).stream().filter(Mode::grows).count();
  }

  private static @Nullable Mode ranked(Point point, Sector sector, int rank) {
    List<Mode> modes = modes(point, sector);
    return rank >= 0 && rank < modes.size() ? modes.get(rank) : null;
  }

  private static List<Mode> modes(Point point, Sector sector) {
    return Objects.requireNonNull(point.spectrum()).modes().stream()
        .filter(mode -> mode.sector().equals(sector.id()) && !mode.neutral())
        .toList();
  }
}
