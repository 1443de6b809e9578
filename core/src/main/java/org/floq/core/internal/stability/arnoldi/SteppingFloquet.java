package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.internal.spacetime.LinearisedBdf;
import org.floq.core.internal.spacetime.StepGrid;
import org.floq.core.internal.spacetime.StepTooLongException;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.stability.modes.HalfPeriodSymmetry;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Workers;

/**
 * The leading multipliers by semi-implicit steps of order 4, which are far cheaper than
 * collocation. Steps that are too long make false multipliers, so four things guard the result:
 *
 * <ol>
 *   <li>The number of steps comes from the spectrum of the explicit part.
 *   <li>A passage that ends in an oscillation from step to step starts all again with more steps.
 *   <li>Each mode goes through the period once more in shorter steps. The difference estimates its
 *       multiplier's error in time.
 *   <li>Each mode outside the unit circle must come back from a passage by an A-stable scheme.
 * </ol>
 *
 * Where these cannot be met at a fair cost, there is no result, and collocation takes over.
 */
final class SteppingFloquet {
  /** Single precision serves tolerances down to this. */
  static final double TIGHTEST = 5e-7;

  private static final int ORDER = SteppingPropagator.ORDER;

  /** Collocation lets a residual reach ten tolerances; exact products keep it within this many. */
  private static final double RESIDUAL_SLACK = 3;

  /** A multiplier's estimated error in time may be this many tolerances. */
  private static final double TIME_SLACK = 8;

  /**
   * The error of N steps is about this times N (ω h)⁵, with ω h that of random noise after them.
   */
  private static final double ERROR_CONSTANT = 0.22;

  /** Where accuracy sets the steps, so many times more are taken than predicted. */
  private static final double MARGIN = 1.12;

  /** The check takes this many times as many steps. */
  private static final double FINER = 1.3;

  /** The steps grow by this factor until they are stable. */
  private static final double CAUTIOUS = 1.2;

  /**
   * Order 4 amplifies fast waves even where they are implicit, and so needs short steps in a
   * stream. Order 3 hardly does, and estimates take it, with this share of the steps.
   */
  private static final int ROUGH_ORDER = 3;

  private static final double ROUGH_ERROR_CONSTANT = 0.07;
  private static final double ROUGH_STEPS = 0.7;

  /** The fewest steps with frozen Jacobians serve about this tolerance. */
  private static final double FROZEN_TOLERANCE = 8e-4;

  /** The products' noise is taken to be that of this tolerance at the most. */
  private static final double NOISIEST = 1e-4;

  /** Each try with frozen Jacobians costs many factors, so their steps may grow by this at once. */
  private static final double BOLDEST = 2;

  private final SteppedOrbit stepped;
  private final Solution orbit;
  private final List<Sector> sectors;
  private final List<Optional<HalfPeriodSymmetry>> symmetries;

  /** How many passages make a period. */
  private final int passages;

  private final int count;
  private final double tolerance;
  private int order = ORDER;
  private int steps;

  SteppingFloquet(SteppedOrbit stepped, List<Sector> sectors, int count, double tolerance) {
    this.stepped = stepped;
    this.count = count;
    this.tolerance = tolerance;
    orbit = stepped.orbit();
    this.sectors = sectors;
    symmetries = sectors.stream().map(sector -> HalfPeriodSymmetry.of(orbit, sector)).toList();
    passages = symmetries.get(0).isPresent() ? 2 : 1;
  }

  /** The modes of all sectors that are unstable or among the leading ones. */
  Optional<List<Mode>> leading() {
    return leading(firstSteps());
  }

  /** The same, from a first number of steps. */
  Optional<List<Mode>> leading(int firstSteps) {
    return withEnoughSteps(firstSteps, this::attempt);
  }

  /** The leading modes of each sector, without the last two guards and without their copies. */
  Optional<List<Mode>> estimates() {
    order = stepped.frozen() ? ROUGH_ORDER : ORDER;
    return withEnoughSteps(
        stepped.frozen() ? (int) (ROUGH_STEPS * stepped.stableSteps()) : firstSteps(),
        () ->
            iterations((own, start) -> own.arnoldi().estimateLeading(start)).stream()
                .flatMap(
                    own ->
                        own.arnoldi().found().stream()
                            .flatMap(index -> own.unchecked(index, tolerance).stream()))
                .toList());
  }

  /** The mode of the only sector that is most like a known one. */
  Optional<Mode> likest(Mode guide, int firstSteps) {
    return withEnoughSteps(
            Math.max(firstSteps, firstSteps()),
            () -> {
              SteppedModes own = prepared(propagators(steps).get(0));
              double[] start = Arrays.copyOf(guide.vector(), sectors.get(0).dimension());
              own.arnoldi().findLikest(own.propagator().startFrom(start));
              return checked(List.of(own));
            })
        .map(modes -> modes.get(0));
  }

  /** The steps of the last attempt, in a whole period. */
  int steps() {
    return steps;
  }

  /**
   * Stability hardly bounds the steps of frozen Jacobians, so a loose tolerance sets them. For a
   * tight one the trial passage does.
   */
  private int firstSteps() {
    double factor =
        stepped.frozen()
            ? Math.max(1, Math.pow(FROZEN_TOLERANCE / Math.max(tolerance, NOISIEST), 1.0 / ORDER))
            : 1;
    return (int) Math.min(factor * stepped.stableSteps(), stepped.mostSteps() + 1);
  }

  private Optional<List<Mode>> withEnoughSteps(int firstSteps, Supplier<List<Mode>> attempt) {
    steps = firstSteps;
    lengthen(1);
    double lastError = Double.POSITIVE_INFINITY;
    while (steps <= stepped.mostSteps()) {
      try {
        List<Mode> modes = attempt.get();
        double error = modes.stream().mapToDouble(this::error).max().orElse(0);
        if (error <= TIME_SLACK * tolerance) {
          return Optional.of(modes);
        }
        if (!(error < lastError)) {
          // Rounding sets the error, as it does beside a huge multiplier.
          break;
        }
        lastError = error;
        lengthen(MARGIN * stepFactor(error));
      } catch (StepTooLongException e) {
        lengthen(CAUTIOUS);
      }
    }
    return Optional.empty();
  }

  /** The error in time: relative outside the unit circle, and absolute inside it. */
  private double error(Mode mode) {
    return mode.timeError() * Math.min(1, Math.exp(mode.growth() * orbit.period()));
  }

  /** The number in a passage stays even, for {@link LinearisedBdf#halved}. */
  private void lengthen(double factor) {
    int unit = 2 * passages;
    steps = unit * (int) Math.ceil(Math.min(steps * factor, stepped.mostSteps() + 1) / unit);
  }

  /** By what factor the steps must grow for an error to be allowed. */
  private double stepFactor(double error) {
    return Math.pow(error / (TIME_SLACK * tolerance), 1.0 / order);
  }

  private List<Mode> attempt() {
    // Each sector first finds its even share, which tells all of them how far down they must go.
    List<SteppedModes> iterations = iterations(this::findShare);
    List<List<Double>> others = iterations.stream().map(own -> moduli(iterations, own)).toList();
    Workers.forEach(
        sectors.size(),
        s -> {
          MonodromyArnoldi arnoldi = iterations.get(s).arnoldi();
          arnoldi.findMore(count, others.get(s));
          if (stepped.frozen()) {
            arnoldi.findCopies(0.5);
          } else if (!arnoldi.clearlyNoCopies()) {
            arnoldi.findCopies();
          }
        });
    return checked(iterations);
  }

  /** Settles the steps, and runs a search in each sector from a start. */
  private List<SteppedModes> iterations(BiConsumer<SteppedModes, double[]> search) {
    List<SteppingPropagator> pilots = propagators(steps);
    // One passage strips the stiff modes from a random vector, and shows the frequencies of the
    // rest.
    List<double[]> starts = Workers.map(sectors.size(), s -> strippedNoise(pilots.get(s)));
    double angle =
        IntStream.range(0, sectors.size())
            .mapToDouble(s -> pilots.get(s).scheme().angle(starts.get(s)))
            .max()
            .orElseThrow();
    double constant = order == ORDER ? ERROR_CONSTANT : ROUGH_ERROR_CONSTANT;
    double factor = stepFactor(constant * steps * Math.pow(angle, order + 1));
    if (factor > (stepped.frozen() ? BOLDEST : FINER)) {
      // An instability that is only starting widens the angle too, and goes with a few more steps.
      throw new StepTooLongException();
    }
    boolean refine = factor > 1;
    if (refine) {
      lengthen(MARGIN * factor);
    }
    List<SteppingPropagator> propagators = refine ? propagators(steps) : pilots;
    List<SteppedModes> iterations = propagators.stream().map(this::prepared).toList();
    Workers.forEach(
        sectors.size(),
        s ->
            search.accept(
                iterations.get(s),
                propagators.get(s).scheme().converted(starts.get(s), pilots.get(s).scheme())));
    return iterations;
  }

  private List<Mode> checked(List<SteppedModes> iterations) {
    List<SteppingPropagator> finer = propagators((int) (FINER * steps / passages) * passages);
    List<Supplier<List<Mode>>> checks = new ArrayList<>();
    for (int s = 0; s < sectors.size(); s++) {
      SteppedModes own = iterations.get(s);
      SteppingPropagator fine = finer.get(s);
      own.arnoldi().found().forEach(index -> checks.add(() -> own.checked(index, fine)));
    }
    return Workers.map(checks.size(), k -> checks.get(k).get()).stream()
        .flatMap(List::stream)
        .toList();
  }

  private void findShare(SteppedModes own, double[] start) {
    SteppingPropagator propagator = own.propagator();
    int wanted = (count + sectors.size() - 1) / sectors.size();
    // Spanwise classes may be iterated beside those of another wavenumber.
    if (propagator.sector() == sectors.get(0) && !propagator.sector().id().isSpanwise()) {
      own.arnoldi().findLeading(start, wanted, List.of());
    } else {
      own.arnoldi().findLeadingBeside(start, wanted);
    }
  }

  private SteppedModes prepared(SteppingPropagator propagator) {
    double residual = RESIDUAL_SLACK * tolerance / passages;
    // Only rounding makes noise in these products, however loose the tolerance is.
    MonodromyArnoldi arnoldi =
        new MonodromyArnoldi(propagator, residual, Math.min(tolerance, NOISIEST), false);
    return new SteppedModes(propagator, arnoldi, orbit.period(), TIME_SLACK * tolerance);
  }

  private List<SteppingPropagator> propagators(int stepCount) {
    StepGrid grid = stepped.grid(stepCount, order, passages);
    return Workers.map(
        sectors.size(),
        s -> new SteppingPropagator(sectors.get(s), grid, order, symmetries.get(s)));
  }

  private double[] strippedNoise(SteppingPropagator propagator) {
    int length = order * propagator.sector().dimension();
    return propagator.advance(
        Arrays.copyOf(MonodromyArnoldi.noise(propagator.sector()), length), 0);
  }

  private static List<Double> moduli(List<SteppedModes> all, SteppedModes except) {
    return all.stream()
        .filter(one -> one != except)
        .flatMap(one -> one.arnoldi().moduli().stream())
        .toList();
  }
}
