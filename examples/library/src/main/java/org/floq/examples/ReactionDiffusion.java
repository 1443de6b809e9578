package org.floq.examples;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.floq.core.DynamicalSystem;

/**
 * A lambda-omega reaction-diffusion system on a cylinder, periodic in x and with no flux through
 * the ends in y. With z = u + iv,
 *
 * <pre>
 * dz/dt = (mu + i ROTATION) z - (1 + i SHEAR) |z|² z + ∇²z
 * </pre>
 *
 * The state holds u and v of each square cell, row by row.
 */
public record ReactionDiffusion(int nx, int ny, double spacing, double mu)
    implements DynamicalSystem {
  public static final double ROTATION = 3;
  public static final double SHEAR = 0.5;

  @Override
  public int dimension() {
    return 2 * nx * ny;
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    for (int k = 0; k < state.length; k += 2) {
      double u = state[k];
      double v = state[k + 1];
      double square = u * u + v * v;
      rate[k] = (mu - square) * u - (ROTATION - SHEAR * square) * v;
      rate[k + 1] = (mu - square) * v + (ROTATION - SHEAR * square) * u;
      for (int other : neighbours(k)) {
        rate[k] += (state[other] - u) / (spacing * spacing);
        rate[k + 1] += (state[other + 1] - v) / (spacing * spacing);
      }
    }
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    int[][] columns = new int[dimension()][];
    Arrays.setAll(columns, this::columns);
    Matrix jacobian = new CompRowMatrix(dimension(), dimension(), columns);
    for (int k = 0; k < state.length; k += 2) {
      double u = state[k];
      double v = state[k + 1];
      double growth = mu - (u * u + v * v);
      double turn = ROTATION - SHEAR * (u * u + v * v);
      jacobian.set(k, k, growth - 2 * u * (u - SHEAR * v));
      jacobian.set(k, k + 1, -turn - 2 * v * (u - SHEAR * v));
      jacobian.set(k + 1, k, turn - 2 * u * (v + SHEAR * u));
      jacobian.set(k + 1, k + 1, growth - 2 * v * (v + SHEAR * u));
    }
    for (int k = 0; k < state.length; k++) {
      for (int other : neighbours(k)) {
        jacobian.add(k, other, 1 / (spacing * spacing));
        jacobian.add(k, k, -1 / (spacing * spacing));
      }
    }
    return Optional.of(jacobian);
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("mu", mu);
  }

  @Override
  public ReactionDiffusion with(String name, double value) {
    return new ReactionDiffusion(nx, ny, spacing, value);
  }

  /** The same field in the four cells around; beyond an end, the unknown itself. */
  private int[] neighbours(int k) {
    int row = 2 * nx;
    int along = k % row;
    return new int[] {
      along < 2 ? k + row - 2 : k - 2,
      along >= row - 2 ? k - row + 2 : k + 2,
      k < row ? k : k - row,
      k + row >= dimension() ? k : k + row
    };
  }

  private int[] columns(int k) {
    IntStream others = Arrays.stream(neighbours(k)).filter(other -> other != k);
    return IntStream.concat(IntStream.of(k, k ^ 1), others).toArray();
  }
}
