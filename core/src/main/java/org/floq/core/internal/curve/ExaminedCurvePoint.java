package org.floq.core.internal.curve;

import java.util.Objects;
import java.util.Optional;
import org.floq.core.internal.adjoint.NormalForm;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.TurnLocator;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.CriticalityKind;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A point of a curve with what the search for special points asks of it, each computed at its first
 * use.
 */
final class ExaminedCurvePoint {
  /** Two multipliers that are closer than this count as a double one. */
  private static final double DOUBLE = 1e-5;

  private final CurveProblem problem;
  private final ContinuationPoint<CurvePoint> at;
  private final Lazy<OtherModes> others;
  private final Lazy<Optional<NormalForm.CubicCoefficient>> cubic;

  ExaminedCurvePoint(CurveProblem problem, ContinuationPoint<CurvePoint> at) {
    this.problem = problem;
    this.at = at;
    CurvePoint point = at.solution();
    others =
        new Lazy<>(
            () ->
                Solvers.explained(
                    () -> OtherModes.of(problem, point),
                    "The stability at " + problem.describe(point)));
    // A large orbit's normal form would cost as much again as its point.
    boolean affordable =
        !point.solution().isOrbit() || SolverStrategy.of(point.solution()).findsAllModes();
    cubic =
        new Lazy<>(
            () ->
                affordable && !isDoubleMultiplier()
                    ? NormalForm.of(problem.kind(), point.solution(), point.mode())
                    : Optional.empty());
  }

  private ExaminedCurvePoint(ExaminedCurvePoint same, ContinuationPoint<CurvePoint> at) {
    this.at = at;
    problem = same.problem;
    others = same.others;
    cubic = same.cubic;
  }

  /**
   * This point, heading the other way. A fold's test function changes its sign with the
   * orientation.
   */
  ExaminedCurvePoint reversed() {
    CurvePoint old = point();
    double gradient = problem.kind() == EventKind.FOLD ? -old.gradient() : old.gradient();
    CurvePoint same =
        new CurvePoint(
            old.solution(),
            old.second(),
            old.critical(),
            old.across(),
            gradient,
            old.branch(),
            old.slope());
    return new ExaminedCurvePoint(
        this, new ContinuationPoint<>(same, Vectors.scaled(-1, at.tangent()), at.step()));
  }

  ContinuationPoint<CurvePoint> at() {
    return at;
  }

  CurvePoint point() {
    return at.solution();
  }

  /** Empty if no multipliers are asked for. */
  Optional<OtherModes> others() {
    return problem.stability().count() == 0 ? Optional.empty() : Optional.of(others.get());
  }

  /** How many other modes grow; −1 if that is not known. */
  int unstable() {
    return others()
        .filter(known -> known.trusted(problem))
        .map(known -> known.unstable(problem))
        .orElse(-1);
  }

  Optional<NormalForm.CubicCoefficient> cubic() {
    return cubic.get();
  }

  /** The point as a journal keeps it. */
  Point stored(PointId id, @Nullable CodimensionTwo special, String detail) {
    CurvePoint point = point();
    Solution solution = point.solution();
    OtherModes known = others().orElse(null);
    Mode mode = point.mode();
    if (problem.kind() == EventKind.FOLD) {
      mode =
          known != null && known.critical() != null && !known.critical().pair()
              ? known.critical()
              : TurnLocator.foldAt(new ContinuationPoint<>(solution, point.branch(), 0)).mode();
    }
    if (!problem.paired()
        || pairMeets()
        || (special != null && new CurveMark(special, detail, 0).isDoubleRoot())) {
      mode = onRealAxis(mode);
    }
    boolean followed =
        problem.kind() != EventKind.FOLD && !SolverStrategy.of(solution).findsAllModes();
    Crossing crossing =
        new Crossing(
            problem.kind(),
            new ContinuationPoint<>(solution, point.branch(), at.step()),
            mode,
            followed ? point.slope() : Double.NaN);
    Point bare = BranchFollower.eventPoint(id, crossing, problem.first(), 1);
    CriticalityKind criticality =
        special != null
            ? null
            : cubic().flatMap(NormalForm.CubicCoefficient::criticality).orElse(null);
    Point marked =
        bare.withEvent(
            Objects.requireNonNull(bare.event())
                .withCriticality(criticality)
                .withCurve(new CurveMark(special, detail, special != null ? -1 : unstable())));
    return known == null
        ? marked
        : marked.withSpectrum(known.plane()).withSpanwise(known.spanwise());
  }

  /**
   * A mode whose eigenvalue or multiplier is known to be real. Where that is a double root,
   * rounding splits it into a pair by the square root of the error.
   */
  private Mode onRealAxis(Mode mode) {
    if (!mode.pair()) {
      return mode;
    }
    double period = point().solution().period();
    boolean negative =
        problem.paired()
            ? point().critical().separation() < 0
            : problem.kind() == EventKind.PERIOD_DOUBLING;
    double rotation = period > 0 && negative ? Math.PI / period : 0;
    double harmonic = 2 * Math.PI / period;
    double frequency =
        period > 0
            ? Math.abs(rotation + harmonic * Math.rint((mode.frequency() - rotation) / harmonic))
            : 0;
    return new Mode(
        mode.sector(),
        mode.growth(),
        rotation,
        true,
        frequency,
        mode.neutral(),
        mode.residual(),
        mode.vector(),
        mode.timeError(),
        mode.symmetry(),
        mode.conditioning());
  }

  /** Whether a Neimark-Sacker pair lies at 1 or −1. */
  private boolean pairMeets() {
    return problem.kind() == EventKind.NEIMARK_SACKER
        && Math.abs(point().critical().separation()) > 1 - DOUBLE * DOUBLE;
  }

  /**
   * A double multiplier, as on the edge of a Hamiltonian system's tongue, has no cubic normal form.
   */
  private boolean isDoubleMultiplier() {
    if (problem.kind() != EventKind.PERIOD_DOUBLING) {
      return pairMeets();
    }
    return others().stream()
        .flatMap(known -> known.modes().stream())
        .anyMatch(mode -> problem.distance(mode, point().solution().period()).norm() < DOUBLE);
  }
}
