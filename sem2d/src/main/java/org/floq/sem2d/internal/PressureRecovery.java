package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Side;
import org.floq.krylov.spi.Vectors;

/**
 * Recovers the pressure, in θ's polynomials. The acceleration is orthogonal to every gradient, so
 * (∇q, ∇p) = (∇q, β θ e_y − u·∇u) + ν ∮ ω ∂q/∂s, anticlockwise round the walls.
 */
final class PressureRecovery {
  private final FieldSpace space;
  private final double width;
  private final double height;
  private final PoissonProblem poisson;

  /** For a space without fixed nodes. */
  PressureRecovery(FieldSpace space, double width, double height) {
    this.space = space;
    this.width = width;
    this.height = height;
    poisson = new PoissonProblem(space, width, height);
  }

  /** The pressure of a state, with mean 0. */
  ElementField of(ElementView view, Coefficients coefficients) {
    double[] x = Vectors.scaled(width, space.x().points());
    double[] y = Vectors.scaled(height, space.y().points());
    ElementField psi = view.psi();
    double[] psiX = psi.sample(x, y, 1, 0);
    double[] psiY = psi.sample(x, y, 0, 1);
    double[] psiXx = psi.sample(x, y, 2, 0);
    double[] psiXy = psi.sample(x, y, 1, 1);
    double[] psiYy = psi.sample(x, y, 0, 2);
    double[] forceX = new double[psiX.length];
    double[] forceY = Vectors.scaled(coefficients.buoyancy(), view.theta().sample(x, y));
    for (int k = 0; k < forceX.length; k++) {
      forceX[k] = psiX[k] * psiYy[k] - psiY[k] * psiXy[k];
      forceY[k] += psiY[k] * psiXx[k] - psiX[k] * psiXy[k];
    }
    double[] pressure =
        Vectors.sum(height, space.moments(forceX, 1, 0), width, space.moments(forceY, 0, 1));
    for (Side side : Side.values()) {
      addShear(view, side, coefficients.viscosity(), pressure);
    }
    poisson.solve(pressure, 0);
    double[] lengthsX = space.x().lengths();
    double[] lengthsY = space.y().lengths();
    double mean =
        IntStream.range(0, pressure.length)
            .mapToDouble(
                k -> pressure[k] * lengthsX[k % lengthsX.length] * lengthsY[k / lengthsX.length])
            .sum();
    Arrays.setAll(pressure, k -> pressure[k] - mean);
    return new ElementField(space, width, height, pressure);
  }

  private void addShear(ElementView view, Side side, double viscosity, double[] integrals) {
    boolean first = side == Side.LEFT || side == Side.BOTTOM;
    AxisSpace along = side.vertical() ? space.y() : space.x();
    double[] vorticity =
        side.vertical()
            ? view.vorticity(
                new double[] {first ? 0 : width}, Vectors.scaled(height, along.points()))
            : view.vorticity(
                Vectors.scaled(width, along.points()), new double[] {first ? 0 : height});
    double[][] column =
        Arrays.stream(vorticity).mapToObj(w -> new double[] {w}).toArray(double[][]::new);
    double[] moments = along.moments(column, 1)[0];
    double factor = side == Side.BOTTOM || side == Side.RIGHT ? viscosity : -viscosity;
    int layer = first ? 0 : (side.vertical() ? space.x() : space.y()).nodes() - 1;
    for (int k = 0; k < moments.length; k++) {
      integrals[side.vertical() ? space.node(layer, k) : space.node(k, layer)] +=
          factor * moments[k];
    }
  }
}
