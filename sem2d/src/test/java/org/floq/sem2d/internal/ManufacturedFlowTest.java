package org.floq.sem2d.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Stretching;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.spi.SpectralElements;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

/** Forces the equations so that chosen fields solve them, and measures the error. */
class ManufacturedFlowTest {
  private static final double WIDTH = 1.3;
  private static final double HEIGHT = 0.8;
  private static final Coefficients COEFFICIENTS = new Coefficients(0.05, 0.07, 0.9);
  private static final DSFactory VARIABLES = new DSFactory(2, 3);

  private record Errors(double velocity, double theta, double estimate) {}

  @Test
  void convergesExponentiallyInTheDegree() {
    double previous = 1;
    for (int degree = 5; degree <= 13; degree += 2) {
      Errors errors =
          errors(new SpectralElements(degree, List.of(0.0, 0.4, 1.0), List.of(0.0, 0.7, 1.0)));
      double error = Math.max(errors.velocity(), errors.theta());
      assertTrue(error < previous / 15, degree + ": " + errors);
      assertTrue(
          errors.estimate() > error && errors.estimate() < 30 * error, degree + ": " + errors);
      previous = error;
    }
    assertEquals(0, previous, 1e-8);
  }

  /** The velocity and θ hold all polynomials of degree p − 1, so their errors are of order p. */
  @Test
  void convergesAtItsOrderInTheElementSize() {
    for (int degree = 4; degree <= 5; degree++) {
      Errors coarse = errors(SpectralElements.of(degree, 6, 6, Stretching.UNIFORM));
      Errors fine = errors(SpectralElements.of(degree, 12, 12, Stretching.UNIFORM));
      assertEquals(degree, Math.log(coarse.velocity() / fine.velocity()) / Math.log(2), 0.25);
      assertEquals(degree, Math.log(coarse.theta() / fine.theta()) / Math.log(2), 0.25);
    }
  }

  private static Errors errors(SpectralElements mesh) {
    ElementFlow flow = Flows.of(new FlowProblem(WIDTH, HEIGHT, Flows.SIDE_HEATED, true), mesh);
    FieldSpace psi = flow.unknowns(Parity.NONE).space(0);
    double[] x = Vectors.scaled(WIDTH, psi.x().points());
    double[] y = Vectors.scaled(HEIGHT, psi.y().points());
    double[][] exact = new double[5][x.length * y.length];
    for (int k = 0; k < exact[0].length; k++) {
      double[] values = exact(x[k % x.length], y[k / x.length]);
      for (int i = 0; i < values.length; i++) {
        exact[i][k] = values[i];
      }
    }
    double[] momentum =
        Vectors.sum(WIDTH, psi.moments(exact[0], 0, 1), -HEIGHT, psi.moments(exact[1], 1, 0));
    double[] heat =
        Vectors.scaled(WIDTH * HEIGHT, flow.unknowns(Parity.NONE).space(1).moments(exact[2], 0, 0));
    double[] target = DoubleStream.concat(Arrays.stream(momentum), Arrays.stream(heat)).toArray();
    double[] scales = ((ElementOperators) flow.operators(Parity.NONE)).rowScales();
    Arrays.setAll(target, k -> target[k] * scales[k]);
    ElementView view =
        (ElementView) flow.viewState(Parity.NONE, Flows.solve(flow, COEFFICIENTS, target));
    return new Errors(
        relativeError(psi, exact[3], view.psi().sample(x, y, 0, 1)),
        relativeError(psi, exact[4], view.theta().sample(x, y)),
        view.spaceError());
  }

  private static double relativeError(FieldSpace space, double[] exact, double[] found) {
    double[] x = space.x().weights();
    double[] y = space.y().weights();
    double error = 0;
    double size = 0;
    for (int k = 0; k < exact.length; k++) {
      error += x[k % x.length] * y[k / x.length] * Math.pow(found[k] - exact[k], 2);
      size += x[k % x.length] * y[k / x.length] * exact[k] * exact[k];
    }
    return Math.sqrt(error / size);
  }

  /** The rates of u and v without the pressure, the rate of θ, and then u and θ. */
  private static double[] exact(double atX, double atY) {
    DerivativeStructure x = VARIABLES.variable(0, atX).multiply(Math.PI / WIDTH);
    DerivativeStructure y = VARIABLES.variable(1, atY).multiply(Math.PI / HEIGHT);
    DerivativeStructure psi =
        x.sin().multiply(y.sin()).pow(2).multiply(x.multiply(0.3).exp()).multiply(0.05);
    DerivativeStructure theta =
        x.cos().multiply(0.5).add(x.multiply(2).sin().multiply(y.cos()).multiply(0.3));
    double u = d(psi, 0, 1);
    double v = -d(psi, 1, 0);
    double viscosity = COEFFICIENTS.viscosity();
    return new double[] {
      viscosity * (d(psi, 2, 1) + d(psi, 0, 3)) - u * d(psi, 1, 1) - v * d(psi, 0, 2),
      COEFFICIENTS.buoyancy() * theta.getValue()
          - viscosity * (d(psi, 3, 0) + d(psi, 1, 2))
          + u * d(psi, 2, 0)
          + v * d(psi, 1, 1),
      COEFFICIENTS.diffusivity() * (d(theta, 2, 0) + d(theta, 0, 2))
          - u * d(theta, 1, 0)
          - v * d(theta, 0, 1),
      u,
      theta.getValue()
    };
  }

  private static double d(DerivativeStructure function, int orderX, int orderY) {
    return function.getPartialDerivative(orderX, orderY);
  }
}
