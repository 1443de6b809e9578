package org.floq.core.internal.branch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A short piece of a branch in one layout, as a function of a coordinate s across parallel planes.
 * Each solve corrects a model of the piece, so that later ones start ever closer.
 */
final class BranchSegment {
  private static final int REMEMBERED = 3;

  /** The arclength by which solves keep clear of a branch point. */
  private static final double CLEARANCE = 1e-3;

  /** The relative accuracy in the parameter on a steady branch, where solves are nearly exact. */
  private static final double STEADY_ACCURACY = 1e-11;

  /** The points' spectra come from another discretisation, so a root may lie a little outside. */
  private static final double OVERHANG = 0.01;

  private final AdaptiveSolver solver;
  private final UnknownSpace space;
  private final double[] normal;
  private final DoubleFunction<double[]> model;
  private final Map<Double, double[]> defects = new TreeMap<>();
  private @Nullable Corrector last;

  /** Where the branch turns back, and the coordinate s there. */
  record Turn(double position, ContinuationPoint<Solution> point) {}

  private BranchSegment(
      AdaptiveSolver solver, UnknownSpace space, double[] normal, DoubleFunction<double[]> model) {
    this.solver = solver;
    this.space = space;
    this.normal = normal;
    this.model = model;
  }

  /** The piece from one point (s = 0) to the next (s = 1), modelled by a cubic. */
  static BranchSegment between(
      Continuation continuation, ContinuationPoint<Solution> a, ContinuationPoint<Solution> b) {
    TimeLayout layout = b.solution().layout();
    ContinuationOptions options = continuation.options();
    double[] first = UnknownSpace.convert(a.solution().layout(), a.tangent(), layout);
    UnknownSpace space =
        Hairpin.spaceFor(options.space(b.solution()), first, b.tangent(), options.limits());
    double[] start = space.pack(Resampling.to(layout, a.solution()));
    double[] chord = Vectors.sum(1, space.pack(b.solution()), -1, start);
    double[] leaving = bend(space, chord, first);
    double[] arriving = bend(space, chord, b.tangent());
    DoubleFunction<double[]> cubic =
        s -> {
          double[] bow = Vectors.sum(s * (1 - s) * (1 - s), leaving, -s * s * (1 - s), arriving);
          return Vectors.sum(1, Vectors.sum(1, start, s, chord), 1, bow);
        };
    return new BranchSegment(continuation.solver(), space, chord, cubic);
  }

  /** The piece near a guess at a point, with s the arclength along its tangent. */
  static BranchSegment along(AdaptiveSolver solver, UnknownSpace space, double[] tangent) {
    double[] start = space.pack(space.origin());
    double[] unit = Vectors.scaled(1 / space.norm(tangent), tangent);
    return new BranchSegment(solver, space, unit, s -> Vectors.sum(1, start, s, unit));
  }

  /** How a tangent, scaled to advance s at unit rate, differs from the chord. */
  private static double[] bend(UnknownSpace space, double[] chord, double[] tangent) {
    double advance = space.dot(tangent, chord) / space.dot(chord, chord);
    boolean sound = advance * space.norm(chord) > 0.3 * space.norm(tangent);
    return sound ? Vectors.sum(1 / advance, tangent, -1, chord) : new double[chord.length];
  }

  /** Follows a mode along this piece, as accurately as its solutions are known. */
  Function<Solution, Mode> tracker(Mode mode) {
    return Stability.tracker(
        mode, solver.locatingTolerance(space.origin()), solver.allowance().residual());
  }

  /**
   * The change of s that moves the parameter by a given share of its value, or the solver's larger
   * one, and in any case leaves the solution nearly as it is.
   */
  double resolution(double least) {
    double share =
        space.origin().isOrbit() ? Math.max(least, solver.allowance().location()) : least;
    int p = space.parameterIndex();
    double size = Math.max(Math.abs(model.apply(0)[p]), 0.1 * Math.min(1, space.parameterScale()));
    return Math.min(
        share * size / Math.abs(normal[p]), 1e-2 * Math.sqrt(share) / space.norm(normal));
  }

  /** The root of a function with known values at s = 0 and 1. Its last call is at the root. */
  double root(double first, double last, DoubleUnaryOperator function) {
    Solution solution = space.origin();
    double share =
        solution.isOrbit() ? SolverStrategy.of(solution).tolerances().crossing() : STEADY_ACCURACY;
    return new SecantMethod(0, first, 1, last)
        .within(-OVERHANG, 1 + OVERHANG, last > first)
        .find(function, resolution(share), 1);
  }

  /** Where the slope of the points that a solver gives is zero, between two of opposite signs. */
  Turn turn(
      double firstSlope, double lastSlope, DoubleFunction<ContinuationPoint<Solution>> points) {
    AtomicReference<ContinuationPoint<Solution>> trial = new AtomicReference<>();
    double position =
        root(
            firstSlope,
            lastSlope,
            s -> {
              ContinuationPoint<Solution> point = points.apply(s);
              trial.set(point);
              return point.slope();
            });
    return new Turn(position, Objects.requireNonNull(trial.get()));
  }

  /** A solution a little off the middle, where a symmetric range would put a singular point. */
  Optional<ContinuationPoint<Solution>> middle() {
    return Attempt.of(() -> at(0.49, true)).or(() -> Attempt.of(() -> at(0.37, true)));
  }

  /** The change of s by which solves keep clear of a branch point. */
  double clearance() {
    return Math.min(0.1, CLEARANCE / space.norm(normal));
  }

  /** A guess at the solution at s. */
  Solution guess(double s) {
    return space.unpack(Vectors.sum(1, model.apply(s), 1, defect(s)));
  }

  /** The solution at s; its tangent is the model's unless the true one is asked for. */
  ContinuationPoint<Solution> at(double s, boolean trueTangent) {
    double[] base = model.apply(s);
    double[] guess = Vectors.sum(1, base, 1, defect(s));
    Corrector corrector = new Corrector(space, guess, normal, solver.phase(), last);
    last = corrector;
    double tolerance = Math.min(1e-10, solver.resolution().newtonTolerance(space.origin()));
    tolerance = Math.max(tolerance, solver.locatingTolerance(space.origin()));
    Solution solution = corrector.solve(Newton.global(tolerance));
    defects.put(s, Vectors.sum(1, space.pack(solution), -1, base));
    defects.keySet().retainAll(nearest(s));
    double[] slope = Vectors.sum(1, model.apply(s + 1e-3), -1, model.apply(s - 1e-3));
    double[] tangent = Vectors.scaled(1 / space.norm(slope), slope);
    if (trueTangent) {
      tangent = corrector.tangent(solution, corrector.tangent(solution, tangent));
    }
    return new ContinuationPoint<>(solution, tangent, 0);
  }

  /**
   * The solution at s, where a mode is about to cross. A crossing at +1 or 0 makes Newton's method
   * singular, unless the mode is spanwise or an imposed symmetry excludes it.
   */
  ContinuationPoint<Solution> nearCrossing(double s, CrossingType type, SectorId sector) {
    if (type == CrossingType.PLUS && sector.holdsStates()) {
      return across(s);
    }
    try {
      return at(s, false);
    } catch (ConvergenceException e) {
      if (type != CrossingType.PLUS) {
        throw e;
      }
      // Along a periodic direction, a mode of the states' own class crosses at the same place.
      last = null;
      return across(s);
    }
  }

  /**
   * The solution at s, interpolated from four around it. At a branch point Newton's method is
   * singular, and the least asymmetry of the mesh bends the branch away.
   */
  ContinuationPoint<Solution> across(double s) {
    double gap = clearance();
    double[] z = new double[normal.length];
    double[] slope = new double[normal.length];
    for (int k : new int[] {-2, -1, 1, 2}) {
      double[] near = space.pack(at(s + k * gap, false).solution());
      boolean inner = Math.abs(k) == 1;
      z = Vectors.sum(1, z, (inner ? 4 : -1) / 6.0, near);
      slope = Vectors.sum(1, slope, Math.signum(k) * (inner ? 8 : -1), near);
    }
    Solution between = space.unpack(z);
    double[] ones = new double[between.equations().dimension()];
    Arrays.fill(ones, 1);
    double[] defect = new Corrector(space, z, normal, solver.phase()).residual(z);
    double residual = new TimeAverage(between.layout(), ones).norm(defect);
    Solution solution =
        new Solution(
            between.equations(), between.layout(), between.period(), between.slices(), residual);
    return new ContinuationPoint<>(solution, Vectors.scaled(1 / space.norm(slope), slope), 0);
  }

  /** The model's error, from a line through the two nearest that are known if s is not too far. */
  private double[] defect(double s) {
    List<Double> near = nearest(s);
    double[] zero = new double[normal.length];
    if (near.isEmpty()) {
      return zero;
    }
    double[] first = defects.getOrDefault(near.get(0), zero);
    double share = near.size() < 2 ? 0 : (s - near.get(0)) / (near.get(1) - near.get(0));
    return share == 0 || Math.abs(share) > 20
        ? first
        : Vectors.sum(1 - share, first, share, defects.getOrDefault(near.get(1), zero));
  }

  private List<Double> nearest(double s) {
    return defects.keySet().stream()
        .sorted(Comparator.comparingDouble(known -> Math.abs(known - s)))
        .limit(REMEMBERED)
        .toList();
  }
}
