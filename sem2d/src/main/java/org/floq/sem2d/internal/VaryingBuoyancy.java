package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.CompactMatrix;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;

/**
 * The buoyancy of one class at one time, where gravity differs from place to place. Sum
 * factorisation takes only constant factors, so this term has a matrix of its own.
 */
final class VaryingBuoyancy {
  private final ElementFlow flow;
  private final Conditions conditions;
  private final Parity parity;
  private final Lazy<double[]> values;
  private final Lazy<CompactMatrix> compact;

  VaryingBuoyancy(ElementFlow flow, ClassOperators shared, FlowForms forms, Conditions conditions) {
    this.flow = flow;
    this.conditions = conditions;
    parity = shared.unknowns().parity();
    values =
        new Lazy<>(
            () ->
                shared.scaleRows(
                    shared
                        .assembler()
                        .assemble(
                            List.of(forms.buoyancy(0, 1), forms.buoyancy(1, 1)),
                            conditions.upAtPoints())));
    compact =
        new Lazy<>(
            () -> CompactMatrix.nonzeros(shared.unknowns().pattern().pattern(), values.get()));
  }

  /** One component of any flow's buoyancy at all Gauss points, from θ there. */
  static double[] force(
      Coefficients coefficients, Conditions conditions, int axis, double[] theta) {
    double[] up = conditions.upAtPoints()[axis];
    double[] force = new double[theta.length];
    Arrays.setAll(force, k -> coefficients.buoyancy() * up[k] * theta[k]);
    return force;
  }

  /** The integrals of a state's buoyancy, by node of ψ. */
  double[] integrals(Coefficients coefficients, double[] state) {
    ElementField theta = flow.field(Field.THETA, flow.stateAtNodes(parity, conditions, state)[1]);
    double[] atPoints =
        theta.sample(
            Vectors.scaled(theta.width(), theta.space().x().points()),
            Vectors.scaled(theta.height(), theta.space().y().points()));
    return conditions.curlIntegrals(
        force(coefficients, conditions, 0, atPoints), force(coefficients, conditions, 1, atPoints));
  }

  void addMatrix(Coefficients coefficients, double[] jacobian) {
    Vectors.add(coefficients.buoyancy(), values.get(), jacobian);
  }

  void addProduct(Coefficients coefficients, double[] in, double[] out) {
    double[] product = new double[out.length];
    compact.get().pattern().multiply(compact.get().values(), in, product);
    Vectors.add(coefficients.buoyancy(), product, out);
  }
}
