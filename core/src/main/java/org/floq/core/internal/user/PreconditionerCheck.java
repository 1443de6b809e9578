package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.LinearOperator;

/**
 * Tries a user's preconditioner on a random vector. The verdict comes from a shift so large that
 * any approximation of df/dx will do, which leaves only mistakes of sign, layout and shift.
 */
record PreconditionerCheck(
    VectorField system, double time, double[] state, Matrix jacobian, Matrix mass) {

  /** Empty if the system has no preconditioner. */
  Optional<CheckResult> run() {
    // MTJ's norm One is the largest absolute row sum.
    double size = 4 * Math.max(jacobian.norm(Matrix.Norm.One) / mass.norm(Matrix.Norm.One), 1);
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
          CheckResult.of(false, "The preconditioner runs past the end of an array (%s).", e));
    }
    if (!Arrays.equals(argument, right)) {
      return Optional.of(CheckResult.of(false, "The preconditioner changes its input."));
    }
    double residual = residual(solution, right, re, im, 1);
    if (residual < 0.9) {
      double atUnitFrequency =
          system
              .preconditioner(time, state, 0, 1)
              .map(other -> residual(applied(other, right), right, 0, 1, 1))
              .orElse(Double.NaN);
      return Optional.of(
          CheckResult.of(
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
        CheckResult.of(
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
    Vector x = part(z, 0);
    Vector y = part(z, 1);
    Vector real = jacobian.multAdd(-sign, x, part(b, 0));
    mass.multAdd(sign * re, x, real);
    mass.multAdd(-sign * im, y, real);
    Vector imaginary = jacobian.multAdd(-sign, y, part(b, 1));
    mass.multAdd(sign * re, y, imaginary);
    mass.multAdd(sign * im, x, imaginary);
    return Math.hypot(real.norm(Vector.Norm.Two), imaginary.norm(Vector.Norm.Two))
        / new DenseVector(b).norm(Vector.Norm.Two);
  }

  /** A copy of a complex vector's real parts (0) or imaginary parts (1). */
  private Vector part(double[] vector, int half) {
    return new DenseVector(
        Arrays.copyOfRange(vector, half * state.length, (half + 1) * state.length));
  }
}
