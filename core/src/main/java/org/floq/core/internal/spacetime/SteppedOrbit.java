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

  private final Solution orbit;
  private final SplitJacobian split;
  private final int dimension;

  private SteppedOrbit(Solution orbit, SplitJacobian split, int dimension) {
    this.orbit = orbit;
    this.split = split;
    this.dimension = dimension;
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
    return MOST_STEPS_PER_HARMONIC * Math.max(8, Math.min(orbit.layout().slices() / 2, 64));
  }

  /**
   * The fewest steps at which order 4 should be stable. With s = α / h, the explicit part's
   * eigenvalues λ, as the implicit part damps them, are s times those of (s M − L)⁻¹ (J − L).
   */
  public int stableSteps() {
    double leading = LinearisedBdf.leadingWeight(4);
    List<float[]> states = states(PHASES);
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

  /** The packed states at the ends of so many equal steps. */
  public List<float[]> states(int steps) {
    if (orbit.layout().family() != SchemeFamily.FOURIER) {
      DoubleFunction<double[]> path = Resampling.smooth(orbit);
      return Workers.map(
          steps,
          n -> split.packState(orbit.period() * (n + 1) / steps, path.apply((n + 1.0) / steps)));
    }
    return Workers.map((steps + BATCH - 1) / BATCH, b -> batch(b * BATCH, steps)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<float[]> batch(int first, int steps) {
    int d = orbit.equations().dimension();
    double[][] synthesis = new double[Math.min(BATCH, steps - first)][];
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
