package org.floq.core.internal.spacetime;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.blas.Natives;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Preconditions harmonic balance or Hill's matrix by a {@link PeriodicResponse}. It takes more
 * steps if they prove unstable, and turns to another preconditioner for good if it does not pay.
 */
public final class SteppingPreconditioner {
  /** An orbit with fewer harmonics is so near to its mean that the mean Jacobian serves better. */
  private static final int FEWEST_HARMONICS = 7;

  /** The steps of order 3, as a share of those that order 4 needs to be stable. */
  private static final double STEP_SHARE = 0.71;

  /** The highest harmonic has at least so many steps in its own period. */
  private static final int STEPS_PER_HARMONIC = 10;

  /** Eight times the uses that Newton's method usually takes. */
  private static final int MOST_USES = 200;

  /** From the cost of both on the heated cavity, where they are even at about 256×256. */
  private static final double BREAK_EVEN = 2.7;

  private final SteppedOrbit orbit;
  private final Sector sector;
  private int steps;
  private @Nullable PeriodicResponse response;

  private SteppingPreconditioner(SteppedOrbit orbit, Sector sector) {
    this.orbit = orbit;
    this.sector = sector;
    int harmonics = orbit.orbit().layout().resolution();
    steps = Math.max((int) (STEP_SHARE * orbit.stableSteps()), STEPS_PER_HARMONIC * harmonics);
  }

  /** Empty if the orbit is not a Fourier series, or is near to its mean. */
  public static Optional<SteppingPreconditioner> of(Solution orbit, Sector sector) {
    TimeLayout layout = orbit.layout();
    boolean many = layout.resolution() >= FEWEST_HARMONICS;
    boolean freezes = sector.splitJacobian().filter(SplitJacobian::freezes).isPresent();
    return orbit.isOrbit() && layout.family() == SchemeFamily.FOURIER && (many || freezes)
        ? SteppedOrbit.of(orbit, sector)
            .filter(stepped -> many || stepped.farFromMean())
            .map(stepped -> new SteppingPreconditioner(stepped, sector))
        : Optional.empty();
  }

  /**
   * Whether this should solve sooner than the mean Jacobian's factors do. Their cost grows with the
   * harmonics, and so do their iterations, up to a point; finer grids need more steps.
   */
  public boolean faster() {
    int harmonics = orbit.orbit().layout().resolution();
    return steps <= BREAK_EVEN * harmonics * Math.min(harmonics, 16);
  }

  /** Whether the steps freeze the Jacobian. They are then few, and serve better than the mean. */
  public boolean frozen() {
    return orbit.frozen();
  }

  /**
   * The approximate inverse for a scheme with as many harmonics as the orbit.
   *
   * @param hill whether it is Hill's, whose slices are complex
   * @param lambda the exponent, per unit phase, with any damping
   */
  public LinearOperator inverse(
      SchemeMatrices scheme, boolean hill, Complex lambda, Supplier<LinearOperator> otherwise) {
    Lazy<LinearOperator> fallback = new Lazy<>(otherwise);
    AtomicInteger uses = new AtomicInteger();
    return (in, out) -> {
      double size = Vectors.norm(in);
      // Single precision needs numbers of moderate size.
      double[] unit = Vectors.scaled(size > 0 ? 1 / size : 0, in);
      if (!Double.isFinite(size) || size == 0) {
        System.arraycopy(in, 0, out, 0, scheme.slices() * sector.dimension());
      } else if (uses.incrementAndGet() <= MOST_USES
          && respond(scheme, hill ? 2 : 1, lambda, unit, out)) {
        Natives.blas().dscal(scheme.slices() * sector.dimension(), size, out, 1);
      } else {
        response = null;
        fallback.get().apply(in, out);
      }
    };
  }

  private boolean respond(
      SchemeMatrices scheme, int parts, Complex lambda, double[] in, double[] out) {
    while (2 * steps <= orbit.mostSteps()) {
      try {
        if (response == null) {
          response = new PeriodicResponse(orbit, sector, steps);
        }
        response.solve(scheme, parts, lambda, in, out);
        return true;
      } catch (StepTooLongException e) {
        steps += steps / 3;
        response = null;
      } catch (ConvergenceException unsuited) {
        steps = orbit.mostSteps();
      }
    }
    return false;
  }
}
