package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.hipparchus.complex.Complex;

/**
 * An approximate inverse of the Jacobian of harmonic balance, or of Hill's matrix, by time
 * stepping.
 *
 * <p>Either says that M dy/dt = J y − exp(λφ) b(φ) and y(T) = exp(λ) y(0), with φ the phase and b
 * the right-hand side as a Fourier series. One passage from rest ends at some g. The start that
 * closes the period solves (exp(λ) − Φ) y(0) = g, and a second passage from it gives the response.
 * Unlike the mean Jacobian, this knows how the orbit oscillates, and GMRES needs a fifth of the
 * iterations.
 */
final class PeriodicResponse {
  /** Order 2 bears longer steps, but GMRES then takes nearly twice the iterations. */
  private static final int ORDER = 3;

  /** The two passages cancel by the largest multiplier, and single precision bears no more. */
  private static final double MOST_GROWTH = 1e4;

  private final Sector sector;
  private final SplitJacobian split;
  private final LinearisedBdf scheme;
  private final List<LinearisedBdf.Passage> passages;
  private final WeightedCoordinates coordinates;
  private final ClosureSolver closure;

  /** The packed forcing at each step, for the real part and for any imaginary part. */
  private final float[][] forcing = {{}, {}};

  PeriodicResponse(SteppedOrbit orbit, Sector sector, int steps) {
    this.sector = sector;
    split = sector.splitJacobian().orElseThrow();
    scheme = new LinearisedBdf(sector, orbit.grid(steps, ORDER), ORDER);
    passages = List.of(scheme.new Passage(false), scheme.new Passage(false));
    coordinates = new WeightedCoordinates(sector);
    closure = new ClosureSolver(this::applyMonodromy, ORDER * sector.dimension());
  }

  /**
   * Solves with the operator of a Fourier scheme or of Hill's, at an exponent λ per unit phase.
   *
   * @throws StepTooLongException if the steps are not stable
   */
  void solve(SchemeMatrices matrices, int parts, Complex lambda, double[] in, double[] out) {
    int d = sector.dimension();
    float[] slices = new float[matrices.slices() * split.length()];
    Workers.forEach(
        matrices.slices(), s -> split.packEquations(in, s * d, slices, s * split.length()));
    List<double[]> ends =
        Workers.map(
            parts,
            p -> {
              synthesise(slices, p, parts, lambda);
              double[] rest = new double[ORDER * d];
              return coordinates.scaled(
                  passages.get(p).run(rest, forcing[p], new double[0], new double[0], 0));
            });
    List<double[]> starts = closure.solve(lambda.exp(), ends);
    // The first node is at phase 0, which the passage reaches last.
    int nodes = matrices.nodes().length / parts;
    double[] phases = new double[nodes];
    Arrays.setAll(phases, j -> (j + 1.0) / nodes);
    double[] samples = new double[parts * nodes * d];
    Workers.forEach(
        parts,
        p ->
            passages
                .get(p)
                .run(
                    coordinates.unscaled(starts.get(p)),
                    forcing[p],
                    phases,
                    samples,
                    p * nodes * d));
    analysis(matrices, parts, lambda, phases).apply(samples, out, d);
  }

  private void applyMonodromy(double[] in, double[] out) {
    double[] end = scheme.checked(passages.get(0).run(coordinates.unscaled(in)), 1);
    System.arraycopy(coordinates.scaled(end), 0, out, 0, out.length);
    if (Vectors.norm(out) > MOST_GROWTH * Vectors.norm(in)) {
      throw new ConvergenceException("The orbit is too unstable to be stepped along");
    }
  }

  /** One part of −exp(λφ) b(φ) at the end of each step. */
  private void synthesise(float[] slices, int part, int parts, Complex lambda) {
    int length = split.length();
    int count = slices.length / length;
    int steps = scheme.steps();
    float[] weights = new float[count * steps];
    for (int n = 0; n < steps; n++) {
      double phase = (n + 1.0) / steps;
      double[] waves = parts == 1 ? SchemeMatrices.waves(count / 2, phase) : new double[count];
      for (int s = 0; parts == 2 && s < count; s += 2) {
        double angle = (lambda.getImaginary() + 2 * Math.PI * (s / 2 - count / 4)) * phase;
        waves[s] = part == 0 ? Math.cos(angle) : Math.sin(angle);
        waves[s + 1] = part == 0 ? -Math.sin(angle) : Math.cos(angle);
      }
      double size = -Math.exp(lambda.getReal() * phase);
      for (int s = 0; s < count; s++) {
        weights[n * count + s] = (float) (size * waves[s]);
      }
    }
    if (forcing[part].length == 0) {
      forcing[part] = new float[Math.multiplyExact(steps, length)];
    }
    Workers.forEach(
        2,
        half -> {
          int from = half * length / 2;
          int rows = (half + 1) * length / 2 - from;
          Natives.blas()
              .sgemm(
                  "N",
                  "N",
                  rows,
                  steps,
                  count,
                  1,
                  slices,
                  from,
                  length,
                  weights,
                  0,
                  count,
                  0,
                  forcing[part],
                  from,
                  length);
        });
  }

  /** The matrix from the samples of y, part after part, to the slices of exp(−λφ) y. */
  private static TimeMatrix analysis(
      SchemeMatrices matrices, int parts, Complex lambda, double[] phases) {
    double[][] fromNodes = Objects.requireNonNull(matrices.fromNodes()).toArray();
    int nodes = phases.length;
    double[][] matrix = new double[fromNodes.length][parts * nodes];
    for (int j = 0; j < nodes; j++) {
      Complex factor = lambda.multiply(-phases[j]).exp();
      int node = (j + 1) % nodes * parts;
      for (int s = 0; s < matrix.length; s++) {
        double ofImaginary = parts == 1 ? 0 : fromNodes[s][node + 1];
        matrix[s][j] = fromNodes[s][node] * factor.getReal() + ofImaginary * factor.getImaginary();
        if (parts == 2) {
          matrix[s][nodes + j] =
              ofImaginary * factor.getReal() - fromNodes[s][node] * factor.getImaginary();
        }
      }
    }
    return TimeMatrix.of(matrix);
  }
}
