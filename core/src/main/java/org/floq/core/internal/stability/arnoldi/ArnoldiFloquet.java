package org.floq.core.internal.stability.arnoldi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.ResolutionControl;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.stability.modes.HillMode;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.stability.modes.NeutralMode;
import org.floq.core.internal.stability.modes.PerturbationHistory;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * The leading multipliers of a large system. They are found by {@link SteppingFloquet} where that
 * serves, and else on short intervals with a scheme that damps stiff modes and amplifies none, so
 * that none is false. A scheme that the user asks for then recomputes those, and only those.
 */
public final class ArnoldiFloquet {
  /**
   * Four complex blocks an interval; higher degrees need more iterations, lower ones more points.
   */
  private static final int DEGREE = 8;

  private static final int LEAST_INTERVALS = 4;

  /** The most radians that a mode's own frequency may turn in one interval. */
  private static final double MOST_TURN = 4.5;

  /** The scheme follows a growing mode with |λ| h up to this well enough for it to be seen. */
  private static final double MOST_SEEN = 12;

  /** For a fast instability there may be so many intervals, each of which keeps its factors. */
  private static final int MOST_INTERVALS = 400;

  /** The most intervals times unknowns that it may take. */
  private static final double MOST_STORED = 4e5;

  /** Beside a multiplier with a larger logarithm than this, rounding hides the unit circle. */
  private static final double MOST_GROWTH = 25;

  /** The neutral multiplier may miss 1 by this many times the tolerance. */
  private static final double NEUTRAL_SLACK = 20;

  /** The noise may hide multipliers up to this modulus. */
  private static final double CLEAR_OF_NOISE = 0.99;

  /** The products can be had to this tolerance. */
  private static final double TIGHTEST = 1e-13;

  private static final double CROWDED = 1e-2;
  private static final int MOST_REFINEMENTS = 2;

  /** How well modes are found when they only guide another scheme. */
  private static final double GUIDE_TOLERANCE = 1e-4;

  private static final double GUIDE_TRUNCATION = 3e-3;

  private final Solution orbit;
  private final List<Sector> sectors;
  private final DoubleFunction<double[]> path;
  private final TimeElement element = TimeElement.radau(DEGREE);

  /** For the plane modes. */
  public ArnoldiFloquet(Solution orbit) {
    this(orbit, orbit.equations().sectors());
  }

  /** For the modes of these sectors, which have one wavenumber. */
  public ArnoldiFloquet(Solution orbit, List<Sector> sectors) {
    this.orbit = orbit;
    this.sectors = sectors;
    path = Resampling.smooth(orbit);
  }

  /** The leading multipliers, by the cheapest method that decides on which side of 1 they lie. */
  public Spectrum leading(int count, double tolerance) {
    return SteppedOrbit.of(orbit, sectors.get(0))
        .filter(stepped -> tolerance >= SteppingFloquet.TIGHTEST)
        .flatMap(
            stepped ->
                byStepping(
                    new SteppingFloquet(stepped, sectors, count, tolerance), count, tolerance))
        .orElseGet(() -> byCollocation(count, tolerance));
  }

  /**
   * The same to a looser tolerance than the usual, if the steps freeze the Jacobian and that
   * decides.
   */
  public Optional<Spectrum> roughly(int count, double tolerance, double usual) {
    return SteppedOrbit.of(orbit, sectors.get(0))
        .filter(
            stepped -> tolerance > Math.max(usual, SteppingFloquet.TIGHTEST) && stepped.frozen())
        .flatMap(
            stepped ->
                byStepping(
                    new SteppingFloquet(stepped, sectors, count, tolerance), count, tolerance))
        .filter(spectrum -> spectrum.modes().stream().allMatch(this::decided));
  }

  /**
   * The leading multiplier, which nothing confirms if it is outside the circle.
   *
   * @param roughest the tolerance where the steps freeze the Jacobian, and so cost much more
   */
  public Spectrum estimate(double tolerance, double roughest) {
    return SteppedOrbit.of(orbit, sectors.get(0))
        .filter(stepped -> tolerance >= SteppingFloquet.TIGHTEST)
        .map(
            stepped ->
                new SteppingFloquet(
                    stepped,
                    sectors,
                    1,
                    stepped.frozen() ? Math.max(tolerance, roughest) : tolerance))
        .flatMap(
            floquet ->
                floquet
                    .estimates()
                    .map(modes -> stepped(floquet, Modes.leading(1, modes, orbit.period()))))
        .orElseGet(() -> byCollocation(1, tolerance));
  }

  /** The mode of the only sector that is most like a guide, if time steps serve. */
  public Optional<Spectrum> likest(Mode guide, double tolerance) {
    return SteppedOrbit.of(orbit, sectors.get(0))
        .map(stepped -> new SteppingFloquet(stepped, sectors, 1, tolerance))
        .flatMap(floquet -> floquet.likest(guide, 0).map(mode -> stepped(floquet, List.of(mode))));
  }

  private Spectrum stepped(SteppingFloquet floquet, List<Mode> modes) {
    return Modes.sorted(
        orbit, modes, TimeLayout.of(SchemeFamily.FD, floquet.steps(), CollocationPoints.LAST));
  }

  private Optional<Spectrum> byStepping(SteppingFloquet floquet, int count, double tolerance) {
    return floquet
        .leading()
        .map(modes -> Modes.leading(count, NeutralMode.marked(orbit, modes), orbit.period()))
        .filter(modes -> !NeutralMode.missing(orbit, modes) && !hidesCircle(modes, tolerance))
        .filter(modes -> tolerance >= GUIDE_TOLERANCE || modes.stream().allMatch(this::decided))
        .map(modes -> stepped(floquet, modes));
  }

  private boolean decided(Mode mode) {
    return mode.neutral()
        || Math.abs(mode.growth()) * orbit.period()
            > Modes.SAME * mode.residual() + 3 * mode.timeError();
  }

  /** With more intervals if the multipliers show that they need them. */
  Spectrum byCollocation(int count, double tolerance) {
    double period = orbit.period();
    FastInstability fast =
        FastInstability.along(orbit, sectors, path, MOST_SEEN * intervals() / period).orElse(null);
    if (fast == null) {
      return byCollocation(count, tolerance, intervals(), MOST_REFINEMENTS);
    }
    double needed = Math.ceil(fast.rate() * period / MOST_TURN);
    if (needed <= Math.min(MOST_INTERVALS, MOST_STORED / sectors.get(0).dimension())
        && fast.growth() * period <= MOST_GROWTH) {
      return byCollocation(count, tolerance, (int) needed, MOST_REFINEMENTS);
    }
    Spectrum slow = byCollocation(count, tolerance, intervals(), 0);
    return new Spectrum(slow.modes(), slow.layout(), fast.warning());
  }

  private Spectrum byCollocation(int count, double tolerance, int firstIntervals, int refinements) {
    int intervals = firstIntervals;
    // An orbit that is itself coarse has no exact neutral multiplier to aim at.
    double allowed = Math.max(NEUTRAL_SLACK * tolerance, 0.1 * ResolutionControl.error(orbit));
    for (int round = 0; ; round++) {
      List<Mode> modes = new ArrayList<>();
      for (Sector sector : sectors) {
        CollocationPropagator propagator =
            new CollocationPropagator(orbit, path, sector, element, intervals);
        modes.addAll(downToTheCircle(propagator, count, tolerance, modes));
      }
      List<Mode> kept = Modes.leading(count, NeutralMode.marked(orbit, modes), orbit.period());
      double turn = kept.stream().mapToDouble(Mode::frequency).max().orElse(0) * orbit.period();
      boolean resolved = turn <= MOST_TURN * intervals && neutralDefect(kept) <= allowed;
      if (resolved || round == refinements) {
        return Modes.sorted(orbit, kept, TimeLayout.piecewise(intervals, DEGREE));
      }
      intervals = (int) Math.ceil(Math.max(1.5 * intervals, 1.2 * turn / MOST_TURN));
    }
  }

  /**
   * The leading modes of one sector. The noise of the products grows with the largest multiplier,
   * and if it hides the unit circle they are made more accurate.
   */
  private List<Mode> downToTheCircle(
      CollocationPropagator propagator, int count, double tolerance, List<Mode> others) {
    List<Mode> modes = new CollocationModes(propagator, orbit, tolerance).leading(count, others);
    if (!hidesCircle(modes, tolerance)) {
      return modes;
    }
    try {
      double tighter = Math.max(TIGHTEST, Math.min(1e-5, 10 * tolerance) / largest(modes));
      return new CollocationModes(propagator, orbit, tighter).leading(count, others);
    } catch (ConvergenceException beyondRounding) {
      return modes;
    }
  }

  private boolean hidesCircle(List<Mode> modes, double tolerance) {
    return MonodromyArnoldi.NOISE * tolerance * largest(modes) > CLEAR_OF_NOISE;
  }

  private double largest(List<Mode> modes) {
    return Math.exp(modes.stream().mapToDouble(Mode::growth).max().orElse(0) * orbit.period());
  }

  /** How far the neutral multiplier is from 1; 0 if another so near makes that meaningless. */
  private double neutralDefect(List<Mode> modes) {
    List<Mode> near =
        modes.stream()
            .filter(mode -> mode.sector().equals(orbit.equations().stateSector().id()))
            .filter(mode -> mode.neutral() || mode.distanceFromOne(orbit.period()) < CROWDED)
            .toList();
    return near.size() == 1 && near.get(0).neutral()
        ? near.get(0).distanceFromOne(orbit.period())
        : 0;
  }

  /** The leading multipliers of the orbit's own discretisation. */
  public Spectrum inScheme(int count, double tolerance) {
    List<Mode> guides = guides(count);
    List<Mode> modes = new ArrayList<>();
    for (Sector sector : sectors) {
      List<Mode> own = guides.stream().filter(mode -> mode.sector().equals(sector.id())).toList();
      if (own.isEmpty()) {
        continue;
      }
      if (orbit.layout().family() == SchemeFamily.FOURIER) {
        List<HillMode> starts = harmonics(own);
        SteppingPreconditioner stepping = SteppingPreconditioner.of(orbit, sector).orElse(null);
        for (int k = 0; k < own.size(); k++) {
          modes.add(hill(own.get(k), starts.get(k), tolerance, stepping).mode());
        }
      } else {
        modes.addAll(matching(sector, own, tolerance));
      }
    }
    boolean marked = orbit.layout().family() == SchemeFamily.FOURIER;
    return Modes.sorted(orbit, marked ? modes : NeutralMode.marked(orbit, modes), ownLayout());
  }

  /** The true modes: along this orbit, or the resolved one if this is too coarse to show them. */
  private List<Mode> guides(int count) {
    Spectrum spectrum = leading(count, GUIDE_TOLERANCE);
    if (spectrum.warning() == null) {
      return spectrum.modes();
    }
    Solution resolved = AdaptiveSolver.resolved(orbit, GUIDE_TRUNCATION);
    return new ArnoldiFloquet(resolved, sectors).leading(count, GUIDE_TOLERANCE).modes();
  }

  /** The modes of the orbit's own piecewise scheme that continue known ones. */
  public List<Mode> matching(Sector sector, List<Mode> guides, double tolerance) {
    TimeLayout layout = ownLayout();
    int intervals = layout.elementEnds().length - 1;
    CollocationPropagator propagator =
        new CollocationPropagator(orbit, orbit.path(), sector, layout.element(), intervals);
    return new CollocationModes(propagator, orbit, tolerance).matching(guides);
  }

  /** An eigenpair of Hill's matrix, as a mode and as the start for the next one. */
  public record Refined(Mode mode, HillMode harmonics) {}

  public Refined hill(
      Mode guide, HillMode start, double tolerance, @Nullable SteppingPreconditioner stepping) {
    Sector sector = orbit.equations().sector(guide.sector());
    HillProblem.Result result;
    try {
      result =
          new HillProblem(orbit, sector, start.resized(orbit.layout().resolution()), stepping)
              .solve(tolerance);
    } catch (ConvergenceException e) {
      throw new ConvergenceException(
          "Hill's matrix has no exponent near a true one ("
              + e.getMessage()
              + "). Try more harmonics, or leave the scheme to floq",
          e);
    }
    HillMode found = result.harmonics();
    double period = orbit.period();
    double angle = Math.IEEEremainder(found.lambdaIm(), 2 * Math.PI);
    double[] vector = found.start();
    for (int i = vector.length / 2; angle < 0 && i < vector.length; i++) {
      vector[i] = -vector[i];
    }
    Mode mode =
        new Mode(
                guide.sector(),
                found.lambdaRe() / period,
                (guide.pair() ? Math.abs(angle) : Math.PI * Math.round(Math.abs(angle) / Math.PI))
                    / period,
                guide.pair(),
                found.frequency(sector.weights()) / period,
                guide.neutral(),
                result.residual(),
                vector)
            .withSymmetry(guide.symmetry());
    return new Refined(mode, found);
  }

  /** The harmonics of modes of one sector, each about the exponent that suits Hill's method. */
  public List<HillMode> harmonics(List<Mode> modes) {
    Function<double[], PerturbationHistory> passage = passage(modes.get(0), GUIDE_TOLERANCE / 10);
    int d = modes.get(0).vector().length / 2;
    int count = orbit.layout().resolution();
    List<HillMode> result = new ArrayList<>();
    for (Mode mode : modes) {
      PerturbationHistory real = passage.apply(Arrays.copyOf(mode.vector(), d));
      PerturbationHistory imaginary =
          mode.pair() ? passage.apply(Arrays.copyOfRange(mode.vector(), d, 2 * d)) : null;
      double centre = HillMode.centre(mode, orbit) * orbit.period();
      result.add(HillMode.of(real, imaginary, mode.growth() * orbit.period(), centre, count));
    }
    return result;
  }

  /** A real mode over one period. */
  public DoubleFunction<double[]> shape(Mode mode) {
    double[] start = Arrays.copyOf(mode.vector(), mode.vector().length / 2);
    return passage(mode, GUIDE_TOLERANCE).apply(start)::at;
  }

  /** The history of a perturbation in a mode's sector, good enough for a first guess. */
  private Function<double[], PerturbationHistory> passage(Mode mode, double tolerance) {
    Sector sector = orbit.equations().sector(mode.sector());
    Lazy<CollocationPropagator> collocation =
        new Lazy<>(() -> new CollocationPropagator(orbit, path, sector, element, intervals()));
    Optional<SteppingPropagator> stepping =
        SteppedOrbit.of(orbit, sector)
            .flatMap(stepped -> SteppingPropagator.stable(stepped, sector));
    return start ->
        stepping
            .flatMap(steps -> steps.history(start))
            .orElseGet(() -> collocation.get().history(start, tolerance));
  }

  /** Collocation at the first points would bury the spectrum under false multipliers. */
  private TimeLayout ownLayout() {
    TimeLayout layout = orbit.layout();
    return new TimeLayout(
        layout.family(), layout.resolution(), CollocationPoints.LAST, layout.mesh());
  }

  private int intervals() {
    TimeLayout layout = orbit.layout();
    double harmonics =
        layout.family() == SchemeFamily.FOURIER
            ? layout.resolution()
            : Math.min(layout.slices() / 3.0, 16);
    return Math.max(LEAST_INTERVALS, (int) Math.ceil(harmonics / 2));
  }
}
