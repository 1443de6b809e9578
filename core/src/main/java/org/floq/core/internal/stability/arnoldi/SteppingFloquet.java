package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.internal.spacetime.LinearisedBdf;
import org.floq.core.internal.spacetime.StepTooLongException;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.Workers;
import org.hipparchus.complex.Complex;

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

  /** A true mode comes back from a passage by another scheme with a smaller defect than this. */
  private static final double CONFIRMED = 0.05;

  private final SteppedOrbit stepped;
  private final Solution orbit;
  private final List<Sector> sectors;
  private final int count;
  private final double tolerance;
  private int steps;

  /** The iteration in one sector. */
  private record SectorIteration(SteppingPropagator propagator, MonodromyArnoldi arnoldi) {}

  SteppingFloquet(SteppedOrbit stepped, List<Sector> sectors, int count, double tolerance) {
    this.stepped = stepped;
    this.count = count;
    this.tolerance = tolerance;
    orbit = stepped.orbit();
    this.sectors = sectors;
  }

  /** The modes of all sectors that are unstable or among the leading ones. */
  Optional<List<Mode>> leading() {
    return leading(stepped.stableSteps());
  }

  /** The same, from a first number of steps. */
  Optional<List<Mode>> leading(int firstSteps) {
    steps = firstSteps;
    lengthen(1);
    double lastError = Double.POSITIVE_INFINITY;
    while (steps <= stepped.mostSteps()) {
      try {
        List<Mode> modes = attempt();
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

  /** The steps of the last attempt. */
  int steps() {
    return steps;
  }

  /** The error in time: relative outside the unit circle, and absolute inside it. */
  private double error(Mode mode) {
    return mode.timeError() * Math.min(1, Math.exp(mode.growth() * orbit.period()));
  }

  /** The number stays even, for {@link LinearisedBdf#halved}. */
  private void lengthen(double factor) {
    steps = 2 * (int) Math.ceil(Math.min(steps * factor, stepped.mostSteps() + 1) / 2);
  }

  /** By what factor the steps must grow for an error to be allowed. */
  private double stepFactor(double error) {
    return Math.pow(error / (TIME_SLACK * tolerance), 1.0 / ORDER);
  }

  private List<Mode> attempt() {
    List<SteppingPropagator> pilots = propagators(steps);
    // One passage strips the stiff modes from a random vector, and shows the frequencies of the
    // rest.
    List<double[]> starts = Workers.map(sectors.size(), s -> strippedNoise(pilots.get(s)));
    double angle =
        IntStream.range(0, sectors.size())
            .mapToDouble(s -> pilots.get(s).scheme().angle(starts.get(s)))
            .max()
            .orElseThrow();
    double factor = stepFactor(ERROR_CONSTANT * steps * Math.pow(angle, ORDER + 1));
    if (factor > FINER) {
      // An instability that is only starting widens the angle too, and goes with a few more steps.
      throw new StepTooLongException();
    }

    boolean refine = factor > 1;
    if (refine) {
      lengthen(MARGIN * factor);
    }
    List<SteppingPropagator> propagators = refine ? propagators(steps) : pilots;
    // Each sector first finds its even share, which tells all of them how far down they must go.
    int share = (count + sectors.size() - 1) / sectors.size();
    List<SectorIteration> iterations =
        Workers.map(
            sectors.size(),
            s ->
                iterate(
                    propagators.get(s),
                    propagators.get(s).scheme().converted(starts.get(s), pilots.get(s).scheme()),
                    share));
    List<List<Double>> others = iterations.stream().map(own -> moduli(iterations, own)).toList();
    Workers.forEach(
        sectors.size(),
        s -> {
          MonodromyArnoldi arnoldi = iterations.get(s).arnoldi();
          arnoldi.findMore(count, others.get(s));
          if (!arnoldi.clearlyNoCopies()) {
            arnoldi.findCopies();
          }
        });
    List<SteppingPropagator> finer = propagators((int) (FINER * steps));
    List<Supplier<List<Mode>>> checks = new ArrayList<>();
    for (int s = 0; s < sectors.size(); s++) {
      SectorIteration iteration = iterations.get(s);
      SteppingPropagator fine = finer.get(s);
      iteration.arnoldi().found().forEach(index -> checks.add(() -> check(iteration, index, fine)));
    }
    return Workers.map(checks.size(), k -> checks.get(k).get()).stream()
        .flatMap(List::stream)
        .toList();
  }

  private SectorIteration iterate(SteppingPropagator propagator, double[] start, int wanted) {
    double residual = RESIDUAL_SLACK * tolerance;
    MonodromyArnoldi arnoldi = new MonodromyArnoldi(propagator, residual, tolerance, false);
    // Spanwise classes may be iterated beside those of another wavenumber.
    if (propagator.sector() == sectors.get(0) && !propagator.sector().id().isSpanwise()) {
      arnoldi.findLeading(start, wanted, List.of());
    } else {
      arnoldi.findLeadingBeside(start, wanted);
    }
    return new SectorIteration(propagator, arnoldi);
  }

  private List<SteppingPropagator> propagators(int stepCount) {
    List<float[]> states = stepped.states(stepCount);
    return Workers.map(
        sectors.size(), s -> new SteppingPropagator(sectors.get(s), states, orbit.period()));
  }

  private static double[] strippedNoise(SteppingPropagator propagator) {
    int length = ORDER * propagator.sector().dimension();
    return propagator.advance(
        Arrays.copyOf(MonodromyArnoldi.noise(propagator.sector()), length), 0);
  }

  private static List<Double> moduli(List<SectorIteration> all, SectorIteration except) {
    return all.stream()
        .filter(one -> one != except)
        .flatMap(one -> one.arnoldi().moduli().stream())
        .toList();
  }

  /**
   * Richardson's estimate of the error, from how the image of a mode changes with shorter steps.
   */
  private List<Mode> check(SectorIteration iteration, int index, SteppingPropagator fine) {
    LinearisedBdf own = iteration.propagator().scheme();
    Eigenpair pair = iteration.arnoldi().pair(index);
    List<double[]> parts = Modes.parts(pair);
    List<SteppingPropagator.SampledPassage> passages =
        Workers.map(parts.size(), p -> fine.sample(fine.scheme().converted(parts.get(p), own)));
    double[] defect =
        confirmed(
            pair,
            fine.sector(),
            passages.stream().map(p -> own.converted(p.end(), fine.scheme())).toList());
    if (pair.modulus() > 1 + TIME_SLACK * tolerance) {
      LinearisedBdf stable = own.withOrder(2);
      confirmed(
          pair,
          fine.sector(),
          Workers.map(
              parts.size(),
              p ->
                  own.converted(
                      stable.new Passage(true).run(stable.converted(parts.get(p), own)), stable)));
    }
    double gain = 1 - Math.pow((double) own.steps() / fine.scheme().steps(), ORDER);
    Complex multiplier = new Complex(pair.re(), pair.im());
    double timeError = timeError(iteration, index, pair, defect) / gain;
    double residual = Math.max(TIGHTEST, pair.residual());
    List<PerturbationHistory> histories = passages.stream().map(p -> p.history()).toList();
    return Modes.of(fine.sector(), orbit.period(), multiplier, residual, histories).stream()
        .map(mode -> mode.withTimeError(timeError))
        .toList();
  }

  /**
   * The relative shift of a multiplier by a defect. Fast modes in the defect, which the Krylov
   * space knows poorly, would blur the estimate; a passage damps them, and multiplies the rest by
   * σ.
   */
  private double timeError(SectorIteration iteration, int index, Eigenpair pair, double[] defect) {

    List<double[]> parts = Modes.parts(new Eigenpair(pair.re(), pair.im(), defect, 0));
    List<double[]> carried =
        Workers.map(parts.size(), p -> iteration.propagator().roughly(parts.get(p)));
    return iteration.arnoldi().shift(index, Modes.join(carried))
        / (pair.modulus() * pair.modulus());
  }

  /** The defect of a mode's images by another scheme, if that is small. */
  private static double[] confirmed(Eigenpair pair, Sector sector, List<double[]> images) {
    double[] defect = Modes.defect(pair, images);
    if (!(Modes.size(defect, sector.weights()) <= CONFIRMED * pair.modulus())) {
      throw new StepTooLongException();
    }
    return defect;
  }
}
