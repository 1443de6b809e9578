package org.floq.core.internal.user;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.DynamicalSystem;
import org.floq.krylov.LinearOperator;

/** A user's system, put together from lambdas. */
final class Sketch implements DynamicalSystem {
  private final int dimension;
  private final BiConsumer<double[], double[]> rate;
  private Optional<Function<double[], Matrix>> jacobian = Optional.empty();
  private Optional<Matrix> mass = Optional.empty();
  private Optional<BiFunction<Double, Double, LinearOperator>> inverse = Optional.empty();

  Sketch(int dimension, BiConsumer<double[], double[]> rate) {
    this.dimension = dimension;
    this.rate = rate;
  }

  Sketch withJacobian(Function<double[], Matrix> given) {
    jacobian = Optional.of(given);
    return this;
  }

  Sketch withMass(Matrix given) {
    mass = Optional.of(given);
    return this;
  }

  Sketch withPreconditioner(BiFunction<Double, Double, LinearOperator> given) {
    inverse = Optional.of(given);
    return this;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void evaluate(double time, double[] state, double[] out) {
    rate.accept(state, out);
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    return jacobian.map(given -> given.apply(state));
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return mass;
  }

  @Override
  public Optional<LinearOperator> preconditioner(double t, double[] x, double re, double im) {
    return inverse.map(given -> given.apply(re, im));
  }
}
