package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * The branches that leave a bifurcation at which several modes cross at once, as symmetry makes
 * them do. They leave along a few directions of the modes' span, which only the nonlinear terms
 * single out. So Newton's method is started in many directions, and the distinct results are kept.
 */
public final class MultipleSwitch {
  private static final int DIRECTIONS_PER_MODE = 14;
  private static final int COSTLY_DIRECTIONS_PER_MODE = 4;

  /**
   * The distances tried, as shares of the longest step. Near the origin all directions look alike.
   */
  private static final double[] DISTANCES = {0.5, 0.1, 0.02};

  /**
   * The guesses also move along the old branch, by these shares of their distance. Like inverse
   * iteration, Newton's method favours the branch whose parameter is nearest to that of its guess.
   */
  private static final double[] SHIFTS = {0, 1, -1, 0.2, -0.2, 0.04, -0.04};

  /** Branches whose parameters and periods have moved alike, to this share, are copies. */
  private static final double COPY = 1e-3;

  private final Continuation continuation;
  private final UnknownSpace space;
  private final double[] origin;

  /** The unit direction of the old branch, or else that of the parameter. */
  private final double[] along;

  private final List<double[]> basis = new ArrayList<>();

  /** Whether a point at the latest distance lay too far off, or past a value to land on. */
  private boolean overshot;

  /** The first point of a branch, and how far its parameter and period have moved. */
  private record Start(ContinuationPoint<Solution> point, double parameter, double period) {
    boolean copies(Start other) {
      return Math.hypot(parameter - other.parameter, period - other.period)
          <= COPY * Math.hypot(parameter, period) + 1e-9;
    }
  }

  private MultipleSwitch(Continuation continuation, BranchSwitch onto) {
    this.continuation = continuation;
    space = continuation.options().space(onto.origin());
    origin = space.pack(onto.origin());
    along = unit(onto.old().length > 0 ? onto.old() : space.axis(space.parameterIndex()));
  }

  /**
   * The first points of the branches, with one for each set of symmetric copies.
   *
   * @param multiplicity how many modes cross with that of the crossing, itself included
   */
  public static List<ContinuationPoint<Solution>> from(
      CrossingDetector solvers, Crossing crossing, int multiplicity) {
    Continuation continuation = solvers.continuation();
    BranchSwitch first =
        BranchSwitch.from(
            crossing.kind(), crossing.point(), crossing.mode(), 1, continuation.solver());
    MultipleSwitch search = new MultipleSwitch(continuation, first);
    if (crossing.kind() != EventKind.HOPF && SolverStrategy.of(first.origin()).factorsJacobian()) {
      search.spanNullSpace(multiplicity);
    } else {
      search.spanModes(solvers.stability(), crossing, multiplicity);
    }
    List<Start> best = List.of();
    for (int k = 0; k < DISTANCES.length && (best.isEmpty() || search.overshot); k++) {
      List<Start> starts = search.at(DISTANCES[k] * continuation.options().limits().longest());
      best = starts.size() > best.size() ? starts : best;
    }
    return best.stream()
        .map(Start::point)
        .filter(point -> isolated(point, solvers.stability()))
        .toList();
  }

  /** Uncoupled parts, or a continuous symmetry, make a surface of solutions and no single curve. */
  private static boolean isolated(ContinuationPoint<Solution> point, Stability stability) {
    return Attempt.of(() -> new ExaminedPoint(point, stability.of(point.solution())))
        .map(examined -> !examined.undecided() && !examined.singular())
        .orElse(true);
  }

  /** Inverse iteration with the Jacobian, which is singular here but for rounding. */
  private void spanNullSpace(int multiplicity) {
    // A little off the origin, all null vectors grow by much the same factor.
    double[] beside = Vectors.sum(1, origin, 1e-7, along);
    Corrector corrector = new Corrector(space, beside, along, continuation.solver().phase());
    LinearSystem jacobian = corrector.linearise(beside, 0);
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < multiplicity; k++) {
      double[] load = Vectors.random(origin.length, random);
      load[space.periodIndex()] = 0;
      load[space.parameterIndex()] = 0;
      span(jacobian.estimate(load));
    }
  }

  /** The modes of one spectrum, so that they are independent. A pair spans its quarter turn too. */
  private void spanModes(Stability stability, Crossing crossing, int multiplicity) {
    Mode critical = crossing.mode();
    List<Mode> modes =
        stability.of(crossing.point().solution()).modes().stream()
            .filter(mode -> !mode.neutral() && mode.sector().equals(critical.sector()))
            .sorted(
                Comparator.comparingDouble(
                    mode -> Math.hypot(mode.growth(), mode.rotation() - critical.rotation())))
            .limit(multiplicity)
            .toList();
    for (Mode mode : modes) {
      span(direction(crossing, mode));
      if (crossing.kind() == EventKind.HOPF) {
        span(direction(crossing, mode.withVector(Modes.times(0, 1, mode.vector()))));
      }
    }
  }

  private double[] direction(Crossing crossing, Mode mode) {
    return BranchSwitch.from(crossing.kind(), crossing.point(), mode, 1, continuation.solver())
        .direction(space);
  }

  private void span(double[] vector) {
    double[] rest = vector;
    for (double[] known : basis) {
      rest = Vectors.sum(1, rest, -space.dot(rest, known), known);
    }
    if (space.norm(rest) > 1e-8 * space.norm(vector)) {
      basis.add(unit(rest));
    }
  }

  private List<Start> at(double distance) {
    overshot = false;
    boolean cheap = SolverStrategy.of(space.origin()).affordsTrials();
    int count = basis.size() * (cheap ? DIRECTIONS_PER_MODE : COSTLY_DIRECTIONS_PER_MODE);
    SplittableRandom random = new SplittableRandom(1);
    List<Start> starts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      // In a plane the golden angle spreads the directions evenly, whatever the symmetry.
      double angle = k * Math.PI * (3 - Math.sqrt(5));
      double[] direction = new double[origin.length];
      for (int j = 0; j < basis.size(); j++) {
        double weight =
            basis.size() == 2 ? Math.cos(angle - j * Math.PI / 2) : random.nextGaussian();
        direction = Vectors.sum(1, direction, weight, basis.get(j));
      }
      double[] guess = unit(direction);
      double shift = SHIFTS[k % SHIFTS.length];
      Attempt.of(() -> start(guess, distance, shift))
          .filter(start -> starts.stream().noneMatch(start::copies))
          .ifPresent(starts::add);
    }
    starts.sort(Comparator.comparingDouble(Start::parameter).thenComparingDouble(Start::period));
    return starts;
  }

  /** Solves in a plane, and then in the one at the same distance along the direction found. */
  private Start start(double[] guess, double distance, double shift) {
    AdaptiveSolver solver = continuation.solver();
    SolutionCoordinates coordinates = new SolutionCoordinates(solver, space);
    double[] direction = guess;
    double[] chord = Vectors.sum(distance, direction, shift * distance, along);
    for (int round = 0; round < 4; round++) {
      var found = solver.correct(space, Vectors.sum(1, origin, 1, chord), direction, true);
      Solution solution = found.solution();
      chord = Vectors.sum(1, coordinates.of(solution), -1, origin);
      double[] within = new double[origin.length];
      for (double[] axis : basis) {
        within = Vectors.sum(1, within, space.dot(chord, axis), axis);
      }
      double value = continuation.options().valueAt(solution);
      if (space.norm(chord) > 10 * distance
          || continuation
              .options()
              .range()
              .firstStop(origin[space.parameterIndex()], value)
              .isPresent()) {
        overshot = true;
        break;
      }
      if (space.norm(within) < (1 + 1e-6) * distance) {
        double[] rough =
            UnknownSpace.convert(
                space.origin().layout(),
                Vectors.sum(2 / distance, chord, -1, direction),
                solution.layout());
        var point =
            new ContinuationPoint<>(solution, found.corrector().tangent(solution, rough), distance);
        double period = solution.isOrbit() ? chord[space.periodIndex()] / solution.period() : 0;
        return new Start(point, chord[space.parameterIndex()] / space.parameterScale(), period);
      }
      direction = unit(within);
      chord = Vectors.scaled(distance / space.norm(within), chord);
    }
    throw new ConvergenceException("no branch leaves in this direction");
  }

  private double[] unit(double[] vector) {
    return Vectors.scaled(1 / space.norm(vector), vector);
  }
}
