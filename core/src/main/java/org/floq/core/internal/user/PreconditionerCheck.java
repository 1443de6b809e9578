package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.LinearOperator;

/**
 * Tries a user's preconditioner on a random vector. The verdict comes from a shift so large that
 * any approximation of df/dx will do, which leaves only mistakes of sign, layout and shift.
 */
record PreconditionerCheck(
    VectorField system, double time, double[] state, Sector sector, double[] jacobian) {

  /** Empty if the system has no preconditioner. */
  Optional<Finding> run() {
    double size = 4 * Math.max(largestRow(jacobian) / largestRow(sector.mass()), 1);
    double re = 0.6 * size;
    double im = 0.8 * size;
    Optional<LinearOperator> inverse = system.preconditioner(time, state, re, im);
    if (inverse.isEmpty()) {
      return Optional.empty();
    }
    double[] right = new SplittableRandom(3).doubles(2L * state.length, -1, 1).toArray();
    double[] argument = right.clone();
    double[] solution;
    try {
      solution = applied(inverse.get(), argument);
    } catch (ArrayIndexOutOfBoundsException e) {
      return Optional.of(
          Finding.of(false, "The preconditioner runs past the end of an array (%s).", e));
    }
    if (!Arrays.equals(argument, right)) {
      return Optional.of(Finding.of(false, "The preconditioner changes its input."));
    }
    double residual = residual(solution, right, re, im, 1);
    if (residual < 0.9) {
      double atUnitFrequency =
          system
              .preconditioner(time, state, 0, 1)
              .map(other -> residual(applied(other, right), right, 0, 1, 1))
              .orElse(Double.NaN);
      return Optional.of(
          Finding.of(
              true,
              "The preconditioner leaves %.1e of a residual at the shift %.3g + %.3gi, and %.1e at i.",
              residual,
              re,
              im,
              atUnitFrequency));
    }
    String advice =
        residual(solution, right, re, im, -1) < 0.5
            ? "Its sign is reversed"
            : residual(solution, right, re, -im, 1) < 0.5
                ? "It takes the conjugate of the shift"
                : "It must overwrite its output, real parts first";
    return Optional.of(
        Finding.of(
            false,
            "The preconditioner leaves %.1e of a residual of df/dx - (%.3g + %.3gi) M. %s.",
            residual,
            re,
            im,
            advice));
  }

  private static double[] applied(LinearOperator operator, double[] vector) {
    double[] image = new double[vector.length];
    Arrays.fill(image, Double.NaN);
    operator.apply(vector, image);
    return image;
  }

  /** |sign (J - s M) z - b| / |b|, for s = re + i im. */
  private double residual(double[] z, double[] b, double re, double im, int sign) {
    int d = state.length;
    double[][] jz = new double[2][d];
    double[][] mz = new double[2][d];
    for (int part = 0; part < 2; part++) {
      double[] half = Arrays.copyOfRange(z, part * d, (part + 1) * d);
      sector.pattern().multiply(jacobian, half, jz[part]);
      sector.applyMass(half, mz[part]);
    }
    double left = 0;
    double whole = 0;
    for (int i = 0; i < d; i++) {
      double real = sign * (jz[0][i] - re * mz[0][i] + im * mz[1][i]) - b[i];
      double imaginary = sign * (jz[1][i] - re * mz[1][i] - im * mz[0][i]) - b[d + i];
      left += real * real + imaginary * imaginary;
      whole += b[i] * b[i] + b[d + i] * b[d + i];
    }
    return Math.sqrt(left / whole);
  }

  private double largestRow(double[] values) {
    int[] start = sector.pattern().rowStart();
    double largest = 0;
    for (int i = 0; i < state.length; i++) {
      largest =
          Math.max(largest, Arrays.stream(values, start[i], start[i + 1]).map(Math::abs).sum());
    }
    return largest;
  }
}
