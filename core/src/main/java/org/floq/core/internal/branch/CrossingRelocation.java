package org.floq.core.internal.branch;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;

/** Finds a bifurcation again on another grid, by following its mode, without its branch. */
public final class CrossingRelocation {
  private static final double ACCURACY = 2e-8;

  /** The first and the longest step, in arclength with the parameter counted by its own size. */
  private static final double PROBE = 0.02;

  private static final double REACH = 0.12;

  private final AdaptiveSolver solver;
  private final String parameter;
  private Crossing last;

  private CrossingRelocation(AdaptiveSolver solver, String parameter, Crossing guess) {
    this.solver = solver;
    this.parameter = parameter;
    last = guess;
  }

  /** The crossing in {@code target}, the same problem on another grid. */
  public static Crossing of(
      Crossing known, String parameter, Equations target, AdaptiveSolver solver) {
    var search = new CrossingRelocation(solver, parameter, moved(known, parameter, target));
    search.run();
    while (!solver.resolution().accepts(search.last.point().solution())) {
      search.last = refined(search.last, solver);
      search.run();
    }
    return search.last;
  }

  private void run() {
    Solution guess = last.point().solution();
    double size = Math.abs(guess.parameter(parameter));
    UnknownSpace space = new UnknownSpace(guess, parameter, size > 0 ? size : 1, 0);
    BranchSegment segment = BranchSegment.along(solver, space, last.point().tangent());
    boolean fold = last.kind() == EventKind.FOLD;
    Mode known = last.mode();
    CrossingType type = CrossingType.of(known);
    Function<Solution, Mode> tracker = fold ? solution -> known : segment.tracker(known);
    DoubleUnaryOperator testFunction =
        s -> {
          var point = fold ? segment.at(s, true) : segment.nearCrossing(s, type, known.sector());
          last = new Crossing(last.kind(), point, tracker.apply(point.solution()));
          return fold ? point.slope() : last.mode().growth();
        };
    double here = testFunction.applyAsDouble(0);
    if (here != 0) {
      double step = Math.copySign(PROBE, -here * last.point().slope());
      new SecantMethod(0, here, step, testFunction.applyAsDouble(step))
          .find(testFunction, segment.resolution(ACCURACY), REACH);
    }
  }

  /** A guess at a crossing in the time scheme that suits its orbit. */
  static Crossing resampled(Crossing known, AdaptiveSolver solver) {
    Solution solution = known.point().solution();
    TimeLayout layout = solver.resolution().suiting(solution);
    if (layout.equals(solution.layout())) {
      return known;
    }
    double[] tangent = UnknownSpace.convert(solution.layout(), known.point().tangent(), layout);
    var point = new ContinuationPoint<>(Resampling.to(layout, solution), tangent, 0);
    return new Crossing(known.kind(), point, known.mode(), known.slope());
  }

  /** As {@link #resampled}, for an orbit that its scheme does not resolve. */
  static Crossing refined(Crossing known, AdaptiveSolver solver) {
    Crossing finer = resampled(known, solver);
    if (finer.point().solution().layout().equals(known.point().solution().layout())) {
      throw new ConvergenceException("The orbit cannot be resolved in time on this grid.");
    }
    return finer;
  }

  /** A guess at a crossing on another grid. */
  public static Crossing moved(Crossing known, String parameter, Equations grid) {
    Solution source = known.point().solution();
    boolean half = source.equations().stateSector().symmetry() != SymmetryClass.NONE;
    Equations target = (half ? grid : grid.whole()).with(parameter, source.parameter(parameter));
    double[] tangent = known.point().tangent();
    int n = source.slices().length;
    Solution slope =
        new Solution(source.equations(), source.layout(), 1, Arrays.copyOf(tangent, n), 0);
    double[] slices = GridTransfer.direction(target, slope).slices();
    double[] carried = Arrays.copyOf(slices, slices.length + 2);
    System.arraycopy(tangent, n, carried, slices.length, 2);
    Mode mode = known.mode();
    Sector from = source.equations().sector(mode.sector());
    Sector to = target.sector(mode.sector());
    double[][] parts = new double[2][];
    int d = from.dimension();
    for (int k = 0; k < 2; k++) {
      double[] part = from.expand(Arrays.copyOfRange(mode.vector(), k * d, (k + 1) * d));
      Equations whole = target.whole();
      parts[k] =
          to.restrict(
              mode.sector().isSpanwise()
                  ? whole.interpolateSpanwise(source.equations(), part)
                  : whole.interpolate(source.equations(), part));
    }
    var point = new ContinuationPoint<>(GridTransfer.to(target, source), carried, 0);
    double[] shape = Modes.join(parts[0], parts[1]);
    Mode guess =
        new Mode(
                mode.sector(),
                mode.growth(),
                mode.rotation(),
                mode.pair(),
                mode.frequency(),
                false,
                Double.NaN,
                shape)
            .withSymmetry(mode.symmetry());
    return new Crossing(known.kind(), point, guess, known.slope());
  }
}
