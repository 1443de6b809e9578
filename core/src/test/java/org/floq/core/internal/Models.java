package org.floq.core.internal;

import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.DynamicalSystem;
import org.floq.core.Examples;
import org.floq.core.spi.model.Equations;

/** Small systems with exact Jacobians. */
public final class Models {
  private Models() {}

  /** A function of time and state. */
  public interface Field<T> {
    T at(double t, double[] x);
  }

  /** An autonomous system with the identity for M. */
  public static Equations of(int dimension, Field<double[]> f, Field<double[][]> jacobian) {
    return of(dimension, false, new double[0][], f, jacobian);
  }

  /** A system in full; no rows of {@code mass} mean the identity. */
  public static Equations of(
      int dimension,
      boolean forced,
      double[][] mass,
      Field<double[]> f,
      Field<double[][]> jacobian) {
    return Examples.equations(
        new DynamicalSystem() {
          @Override
          public int dimension() {
            return dimension;
          }

          @Override
          public boolean forced() {
            return forced;
          }

          @Override
          public void evaluate(double time, double[] state, double[] rate) {
            System.arraycopy(f.at(time, state), 0, rate, 0, dimension);
          }

          @Override
          public Optional<Matrix> jacobian(double time, double[] state) {
            return Optional.of(new DenseMatrix(jacobian.at(time, state)));
          }

          @Override
          public Optional<Matrix> massMatrix() {
            return mass.length == 0 ? Optional.empty() : Optional.of(new DenseMatrix(mass));
          }
        });
  }

  public static Equations vanDerPol(double mu) {
    return of(
        2,
        (t, x) -> new double[] {x[1], mu * (1 - x[0] * x[0]) * x[1] - x[0]},
        (t, x) -> new double[][] {{0, 1}, {-2 * mu * x[0] * x[1] - 1, mu * (1 - x[0] * x[0])}});
  }

  public static Equations lorenz(double rho) {
    double beta = 8.0 / 3;
    return of(
        3,
        (t, x) ->
            new double[] {
              10 * (x[1] - x[0]), x[0] * (rho - x[2]) - x[1], x[0] * x[1] - beta * x[2]
            },
        (t, x) -> new double[][] {{-10, 10, 0}, {rho - x[2], -1, -x[0]}, {x[1], x[0], -beta}});
  }

  public static Equations brusselator(double b) {
    return of(
        2,
        (t, x) ->
            new double[] {1 + x[0] * x[0] * x[1] - (b + 1) * x[0], b * x[0] - x[0] * x[0] * x[1]},
        (t, x) ->
            new double[][] {
              {2 * x[0] * x[1] - b - 1, x[0] * x[0]}, {b - 2 * x[0] * x[1], -x[0] * x[0]}
            });
  }

  /** r' = r (a + b r² + c r⁴) and θ' = 1 + r², whose orbits are circles. */
  public static Equations circles(double a, double b, double c) {
    return of(
        2,
        (t, x) -> {
          double s = x[0] * x[0] + x[1] * x[1];
          double g = a + b * s + c * s * s;
          return new double[] {g * x[0] - (1 + s) * x[1], g * x[1] + (1 + s) * x[0]};
        },
        (t, x) -> {
          double s = x[0] * x[0] + x[1] * x[1];
          double g = a + b * s + c * s * s;
          double p = 2 * ((b + 2 * c * s) * x[0] - x[1]);
          double q = 2 * ((b + 2 * c * s) * x[1] + x[0]);
          return new double[][] {
            {g + p * x[0], -1 - s + p * x[1]}, {1 + s + q * x[0], g + q * x[1]}
          };
        });
  }

  /** The unit circle at unit speed, attracting at rate 2, with r² as an algebraic unknown. */
  public static Equations constrainedCircle() {
    return of(
        3,
        false,
        new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}},
        (t, x) ->
            new double[] {
              (1 - x[2]) * x[0] - x[1], (1 - x[2]) * x[1] + x[0], x[0] * x[0] + x[1] * x[1] - x[2]
            },
        (t, x) ->
            new double[][] {{1 - x[2], -1, -x[0]}, {1, 1 - x[2], -x[1]}, {2 * x[0], 2 * x[1], -1}});
  }

  /** y'' + (a - 2 cos 2t) y = 0. */
  public static Equations mathieu(double a) {
    return of(
        2,
        true,
        new double[0][],
        (t, x) -> new double[] {x[1], (2 * Math.cos(2 * t) - a) * x[0]},
        (t, x) -> new double[][] {{0, 1}, {2 * Math.cos(2 * t) - a, 0}});
  }
}
