package org.floq.sem2d.internal;

import static org.floq.sem2d.internal.Flows.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FastDiagonalisationTest {
  /** The smallest element is as small as the grading towards a singular corner ever makes it. */
  @ParameterizedTest
  @CsvSource({"1e-4, 500, EVEN", "1e-4, 500, NONE", "1, 0.01, ODD", "1, 0.01, NONE"})
  void agreesWithTheSparseFactorsOnASteeplyGradedMesh(
      double viscosity, double shift, Parity parity) {
    List<Double> edges = List.of(0.0, 2e-4, 5e-3, 0.1, 0.5, 0.9, 1 - 5e-3, 1 - 2e-4, 1.0);
    FlowOperators operators =
        Flows.of(
                new FlowProblem(2, 1, Flows.SIDE_HEATED, true),
                new SpectralElements(9, edges, edges))
            .operators(parity);
    Coefficients coefficients = new Coefficients(viscosity, 2 * viscosity, 1);
    double[] right = new double[operators.dimension()];
    operators.applyMass(Vectors.random(right.length, new SplittableRandom(1)), right);

    SplitJacobian split = operators.splitJacobian(coefficients).orElseThrow();
    float[][] packed = new float[2][split.length()];
    split.packEquations(right, 0, packed[0], 0);
    split.factor(shift).get().solve(packed[0], packed[1]);
    double[] solution = new double[right.length];
    split.unpack(packed[1], 0, solution, 0);

    double[] matrix = Vectors.sum(shift, operators.mass(), -1, operators.diffusion(coefficients));
    SparseAnalysis.of(operators.pattern())
        .factorReal(matrix, Precision.DOUBLE)
        .solve(right, 0, right, 0);
    assertClose(right, solution, 2e-5);
  }
}
