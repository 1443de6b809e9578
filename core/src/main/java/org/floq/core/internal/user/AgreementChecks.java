package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.model.VectorField;

/**
 * Compares descriptions of a system that must be the same system, part by part. Each check gives a
 * result only for a fault.
 */
public record AgreementChecks(double time, double[] state) {
  private static final double TOLERANCE = 1e-9;

  /** Whether what a system shows its user is what the solvers take from it. */
  public Optional<CheckResult> withSolvers(VectorField shown, VectorField used) {
    return difference(shown, used)
        .map(
            part ->
                CheckResult.of(
                    false, "The system's %s is not the one that floq solves with.", part));
  }

  /** Whether the matrices are repeatable, and survive a parameter's being set to its own value. */
  Optional<CheckResult> withItself(VectorField system) {
    Optional<String> fault =
        difference(system, system).map(part -> "The %s differs between two calls.".formatted(part));
    for (Map.Entry<String, Double> parameter : system.parameters().entrySet()) {
      String format =
          "with(\"%s\", its own value) gives a system with another %s. It must keep every part.";
      fault =
          fault.or(
              () ->
                  difference(system, system.with(parameter.getKey(), parameter.getValue()))
                      .map(part -> format.formatted(parameter.getKey(), part)));
    }
    return fault.or(() -> sharedJacobian(system)).map(text -> new CheckResult(false, text));
  }

  /** The solvers ask for Jacobians at several states at once. */
  private Optional<String> sharedJacobian(VectorField system) {
    double[] argument = state.clone();
    Optional<Matrix> first = system.jacobian(time, argument);
    if (!Arrays.equals(argument, state)) {
      return Optional.of("jacobian() changes the state that it is given.");
    }
    double[] before = image(first);
    system.jacobian(time, Arrays.stream(state).map(x -> x * (1 + 0x1p-16)).toArray());
    return Arrays.equals(before, image(first))
        ? Optional.empty()
        : Optional.of("jacobian() overwrites the matrix that it gave before. Return a new one.");
  }

  /** The name of the first part in which two systems differ. */
  private Optional<String> difference(VectorField a, VectorField b) {
    if (a.dimension() != b.dimension()) {
      return Optional.of("dimension");
    }
    if (a.forced() != b.forced() || a.forcingPeriod() != b.forcingPeriod()) {
      return Optional.of("forcing");
    }
    if (!a.parameters().equals(b.parameters())) {
      return Optional.of("set of parameters");
    }
    if (differ(a.rate(time, state.clone()), b.rate(time, state.clone()))) {
      return Optional.of("f");
    }
    if (differ(image(a.massMatrix()), image(b.massMatrix()))) {
      return Optional.of("mass matrix");
    }
    Optional<Matrix> jacobian = a.jacobian(time, state.clone());
    double[] product = image(jacobian);
    Optional<Matrix> other = b.jacobian(time, state.clone());
    return jacobian.isPresent() != other.isPresent() || differ(product, image(other))
        ? Optional.of("Jacobian")
        : Optional.empty();
  }

  /** The product with a fixed random vector. No matrix stands for the identity. */
  private double[] image(Optional<Matrix> matrix) {
    double[] vector = new SplittableRandom(4).doubles(state.length, 0.5, 1.5).toArray();
    DenseVector image = new DenseVector(vector);
    matrix
        .filter(given -> given.isSquare() && given.numRows() == vector.length)
        .ifPresent(given -> given.mult(new DenseVector(vector), image));
    return image.getData();
  }

  private static boolean differ(double[] a, double[] b) {
    double rounding = 1e-14 * Arrays.stream(a).map(Math::abs).max().orElse(0);
    return IntStream.range(0, a.length)
        .anyMatch(i -> Math.abs(a[i] - b[i]) > TOLERANCE * Math.abs(a[i]) + rounding);
  }
}
