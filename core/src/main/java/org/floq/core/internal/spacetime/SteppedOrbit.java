package org.floq.core.internal.spacetime;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;

/** An orbit as {@link LinearisedBdf} needs it: its packed states, and the steps that it allows. */
public final class SteppedOrbit {
  /** The largest |λ| h at order 4, a fifth inside the 0.54 that the imaginary axis allows. */
  private static final double COURANT = 0.43;

  private static final int FEWEST_STEPS = 48;

  /** With more steps for each harmonic of the orbit, collocation is cheaper. */
  private static final int MOST_STEPS_PER_HARMONIC = 250;

  private static final int PHASES = 4;
  private static final int POWER_STEPS = 12;

  /** So many states are synthesised in one matrix product. */
  private static final int BATCH = 16;

  /** With frozen Jacobians, the first steps are so many for each harmonic. */
  private static final int STEPS_PER_HARMONIC = 20;

  /** Where there is a fast solver, frozen Jacobians pay if they save so many times the steps. */
  private static final int FROZEN_COST = 5;

  /** The Jacobian is frozen in so many stretches at the most, each of which keeps its factors. */
  private static final int MOST_STRETCHES = 24;

  /** The change of J is measured from the middle to the end of a stretch, if there were so many. */
  private static final int TRIAL_STRETCHES = 8;

  /** An orbit that needs so many stretches is far from its mean. */
  private static final int FAR_FROM_MEAN = 8;

  /**
   * The spectral radius that the change of J may reach at the ends of a stretch; twice that at
   * order 3.
   */
  private static final double FROZEN_RADIUS = 0.2;

  private final Solution orbit;
  private final SplitJacobian split;
  private final int dimension;
  private final Lazy<DoubleFunction<double[]>> path;
  private final Lazy<Integer> explicitSteps = new Lazy<>(this::measureExplicitSteps);
  private final Lazy<Double> frozenRadius = new Lazy<>(this::measureFrozenRadius);

  private SteppedOrbit(Solution orbit, SplitJacobian split, int dimension) {
    this.orbit = orbit;
    this.split = split;
    this.dimension = dimension;
    path = new Lazy<>(() -> Resampling.smooth(orbit));
  }

  /** For the plane sectors. Empty if the system has no fast implicit solve. */
  public static Optional<SteppedOrbit> of(Solution orbit) {
    return of(orbit, orbit.equations().stateSector());
  }

  /** For a sector, and the others of its wavenumber. */
  public static Optional<SteppedOrbit> of(Solution orbit, Sector sector) {
    Sector first = sector.id().isSpanwise() ? sector : orbit.equations().stateSector();
    return first.splitJacobian().map(split -> new SteppedOrbit(orbit, split, first.dimension()));
  }

  public Solution orbit() {
    return orbit;
  }

  /** The most steps that are worth taking. */
  public int mostSteps() {
    return MOST_STEPS_PER_HARMONIC * Math.max(8, harmonics());
  }

  private int harmonics() {
    return Math.min(orbit.layout().slices() / 2, 64);
  }

  /**
   * Whether the steps take the whole Jacobian, frozen for a stretch of them, as their implicit
   * part.
   */
  public boolean frozen() {
    return split.freezes() && (!split.fast() || explicitSteps.get() > FROZEN_COST * usualSteps());
  }

  /** The fewest steps at which order 4 should be stable. */
  public int stableSteps() {
    if (!frozen()) {
      return explicitSteps.get();
    }
    double excess = Math.max(1, stretchesNeeded(usualSteps(), 4) / MOST_STRETCHES);
    return (int) Math.min(usualSteps() * excess * excess, mostSteps() + 1);
  }

  /**
   * With s = α / h, the explicit part's eigenvalues λ, as the implicit part damps them, are s times
   * those of (s M − L)⁻¹ (J − L).
   */
  private int measureExplicitSteps() {
    double leading = LinearisedBdf.leadingWeight(4);
    List<float[]> states = states(PHASES, PHASES);
    double steps = 4 * FEWEST_STEPS;
    for (int trial = 0; trial < 6; trial++) {
      double shift = leading * steps / orbit.period();
      Supplier<SplitJacobian.Solver> solvers = split.factor(shift);
      List<Double> radii = Workers.map(PHASES, p -> radius(solvers.get(), states.get(p), shift));
      double factor = leading * Collections.max(radii) / COURANT;
      steps *= factor;
      if (!(Math.abs(Math.log(factor)) > 0.15 && steps > FEWEST_STEPS && steps < mostSteps())) {
        break;
      }
    }
    return (int) Math.max(FEWEST_STEPS, Math.min(Math.ceil(steps), mostSteps() + 1));
  }

  /** Whether the Jacobian changes so much along the orbit that its mean is a poor likeness. */
  public boolean farFromMean() {
    return frozen() && stretchesNeeded(usualSteps(), 4) >= FAR_FROM_MEAN;
  }

  /** So many equal steps through the period, for a formula of this order. */
  public StepGrid grid(int steps, int order) {
    return grid(steps, order, 1);
  }

  /** The first of some equal parts of such steps, whose number they must divide. */
  public StepGrid grid(int steps, int order, int parts) {
    int stretches =
        frozen()
            ? (int) Math.ceil(Math.min(MOST_STRETCHES, stretchesNeeded(steps, order)) / parts)
            : 0;
    List<StepGrid.FrozenState> frozen =
        IntStream.range(0, stretches)
            .mapToDouble(k -> (k + 0.5) / (stretches * parts))
            .mapToObj(
                phase -> new StepGrid.FrozenState(phase * orbit.period(), path.get().apply(phase)))
            .toList();
    return new StepGrid(orbit.period() / parts, states(steps, steps / parts), frozen);
  }

  private int usualSteps() {
    return STEPS_PER_HARMONIC * Math.max(8, harmonics());
  }

  /** On thin elements diffusion sets the radius, which then goes as the root of the step. */
  private double stretchesNeeded(int steps, int order) {
    double radius = frozenRadius.get() * Math.sqrt((double) usualSteps() / steps);
    return Math.max(1, TRIAL_STRETCHES * radius / (order < 4 ? 2 * FROZEN_RADIUS : FROZEN_RADIUS));
  }

  /** That of (s M − L)⁻¹ (J − L), where L is J at half a trial stretch before. */
  private double measureFrozenRadius() {
    double shift = LinearisedBdf.leadingWeight(4) * usualSteps() / orbit.period();
    // The phases are spread over half the period, since the other half often mirrors it.
    return Collections.max(
        Workers.map(
            2,
            p -> {
              double phase = p / 4.0;
              double later = phase + 0.5 / TRIAL_STRETCHES;
              return radius(
                  split.factorFrozen(shift, phase * orbit.period(), path.get().apply(phase)).get(),
                  split.packState(later * orbit.period(), path.get().apply(later)),
                  shift);
            }));
  }

  /** The packed states at the ends of the first {@code count} of so many equal steps. */
  private List<float[]> states(int steps, int count) {
    if (orbit.layout().family() != SchemeFamily.FOURIER) {
      return Workers.map(
          count,
          n ->
              split.packState(
                  orbit.period() * (n + 1) / steps, path.get().apply((n + 1.0) / steps)));
    }
    return Workers.map((count + BATCH - 1) / BATCH, b -> batch(b * BATCH, count, steps)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<float[]> batch(int first, int count, int steps) {
    int d = orbit.equations().dimension();
    double[][] synthesis = new double[Math.min(BATCH, count - first)][];
    Arrays.setAll(
        synthesis,
        n -> SchemeMatrices.waves(orbit.layout().resolution(), (first + n + 1.0) / steps));
    double[] states = new double[synthesis.length * d];
    TimeMatrix.of(synthesis).apply(orbit.slices(), states, d);
    return IntStream.range(0, synthesis.length)
        .mapToObj(
            n ->
                split.packState(
                    orbit.period() * (first + n + 1) / steps,
                    Arrays.copyOfRange(states, n * d, (n + 1) * d)))
        .toList();
  }

  /** By the power method; the mean over many steps evens out complex pairs. */
  private double radius(SplitJacobian.Solver solver, float[] state, double shift) {
    float[] y = new float[split.length()];
    float[] slope = new float[y.length];
    float[] delta = new float[y.length];
    split.pack(Vectors.random(dimension, new SplittableRandom(1)), 0, y, 0);
    BLAS blas = Natives.blas();
    double log = 0;
    for (int k = 0; k < 2 * POWER_STEPS; k++) {
      Arrays.fill(slope, 0);
      blas.saxpy(y.length, (float) shift, y, 1, slope, 1);
      solver.correct(state, y, slope, null, 0, delta, (from, to) -> {});
      blas.saxpy(y.length, 1, delta, 1, y, 1);
      double growth = Math.sqrt(blas.sdot(y.length, y, 1, y, 1));
      if (growth == 0) {
        return 0;
      }
      blas.sscal(y.length, (float) (1 / growth), y, 1);
      log += k < POWER_STEPS ? 0 : Math.log(growth);
    }
    return Math.exp(log / POWER_STEPS);
  }
}
