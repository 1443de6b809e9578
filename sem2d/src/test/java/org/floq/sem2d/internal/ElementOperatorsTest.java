package org.floq.sem2d.internal;

import static org.floq.sem2d.internal.Flows.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Parity;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Test;

class ElementOperatorsTest {
  private static final Coefficients COEFFICIENTS = new Coefficients(0.03, 0.05, 1.3);

  @Property(tries = 25, seed = "11")
  void theJacobianAgreesWithDifferencesAndWithItsMatrix(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ElementFlow flow = Flows.random(random, false);

    FlowOperators operators = flow.operators(Parity.NONE);
    double[] state = Vectors.random(operators.dimension(), random);
    double[] move = Vectors.random(operators.dimension(), random);
    double[] difference =
        Vectors.sum(
            0.5,
            rate(operators, Vectors.sum(1, state, 1, move)),
            -0.5,
            rate(operators, Vectors.sum(1, state, -1, move)));
    assertClose(difference, apply(operators.linearise(COEFFICIENTS, state), move), 1e-12);
    assertClose(difference, times(operators, jacobian(operators, state), move), 1e-12);
    assertClose(apply(operators::applyMass, move), times(operators, operators.mass(), move), 1e-12);
  }

  @Property(tries = 25, seed = "11")
  void aSymmetryClassIsPartOfTheWhole(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ElementFlow flow = Flows.random(random, true);

    FlowOperators whole = flow.operators(Parity.NONE);
    FlowOperators even = flow.operators(Parity.EVEN);
    assertEquals(whole.dimension(), even.dimension() + flow.operators(Parity.ODD).dimension());
    double[] state = Vectors.random(even.dimension(), random);
    assertClose(rate(whole, even.expand(state)), even.expand(rate(even, state)), 1e-12);
    for (FlowOperators half : List.of(even, flow.operators(Parity.ODD))) {
      double[] move = Vectors.random(half.dimension(), random);
      double[] expanded = half.expand(move);
      assertClose(move, half.restrict(expanded), 0);
      double[] expected = apply(whole.linearise(COEFFICIENTS, even.expand(state)), expanded);
      assertClose(expected, half.expand(apply(half.linearise(COEFFICIENTS, state), move)), 1e-12);
      assertClose(expected, half.expand(times(half, jacobian(half, state), move)), 1e-12);
      assertClose(
          apply(whole::applyMass, expanded), half.expand(times(half, half.mass(), move)), 1e-12);
      assertEquals(1, squaredSize(half, move) / squaredSize(whole, expanded), 1e-12);
    }
  }

  @Property(tries = 25, seed = "11")
  void theSplitStepSolvesItsEquation(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ElementFlow flow = Flows.random(random, true);

    FlowOperators operators = flow.operators(Parity.values()[random.nextInt(3)]);
    int n = operators.dimension();
    FlowOperators ofState =
        operators == flow.operators(Parity.ODD) ? flow.operators(Parity.EVEN) : operators;
    double[] state = Vectors.random(ofState.dimension(), random);
    double[] y = Vectors.random(n, random);
    double[] slope = Vectors.scaled(100, Vectors.random(n, random));
    double[] forcing = Vectors.random(n, random);
    SplitJacobian split = operators.splitJacobian(COEFFICIENTS).orElseThrow();
    float[][] packed = new float[4][split.length()];
    split.pack(y, 0, packed[0], 0);
    split.pack(slope, 0, packed[1], 0);
    split.packEquations(forcing, 0, packed[2], 0);
    split
        .factor(40)
        .get()
        .correct(
            split.packState(0, state),
            packed[0],
            packed[1],
            packed[2],
            0,
            packed[3],
            (from, to) -> {});
    double[] x = new double[n];
    split.unpack(packed[3], 0, x, 0);
    double[] right = Vectors.sum(1, apply(operators.linearise(COEFFICIENTS, state), y), 1, forcing);
    Vectors.add(-1, apply(operators::applyMass, slope), right);
    double[] implicit = Vectors.sum(40, operators.mass(), -1, operators.diffusion(COEFFICIENTS));
    assertClose(right, times(operators, implicit, x), 2e-5);
  }

  /** The energy that diffusion takes from a smooth field sets that mode's growth rate. */
  @Test
  void singlePrecisionDampsASmoothModeAtItsTrueRate() {
    ElementFlow flow =
        Flows.of(new FlowProblem(1, 1, Flows.SIDE_HEATED, true), SpectralElements.of(12, 8, 8));
    FlowOperators operators = flow.operators(Parity.NONE);
    Coefficients coefficients = new Coefficients(1e-3, 1e-3, 0);
    double[] implicit = Vectors.sum(1, operators.mass(), -1, operators.diffusion(coefficients));
    Factors exact = SparseAnalysis.of(operators.pattern()).factorReal(implicit, Precision.DOUBLE);
    double[] y = Vectors.random(operators.dimension(), new SplittableRandom(1));
    for (int smoothing = 0; smoothing < 60; smoothing++) {
      exact.solve(apply(operators::applyMass, y), 0, y, 0);
    }
    double[] rest = flow.restState();
    double[] expected = apply(operators.linearise(coefficients, rest), y);
    exact.solve(expected, 0, expected, 0);

    SplitJacobian split = operators.splitJacobian(coefficients).orElseThrow();
    float[][] packed = new float[3][split.length()];
    split.pack(y, 0, packed[0], 0);
    split
        .factor(1)
        .get()
        .correct(
            split.packState(0, rest), packed[0], packed[1], null, 0, packed[2], (from, to) -> {});
    double[] x = new double[y.length];
    split.unpack(packed[2], 0, x, 0);
    assertEquals(Vectors.dot(y, expected), Vectors.dot(y, x), 1e-6 * Vectors.dot(y, y));
  }

  @Property(tries = 25, seed = "11")
  void plainLoopsGiveTheSameProduct(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ElementFlow flow = Flows.random(random, false);

    Unknowns unknowns = flow.unknowns(Parity.NONE);
    WeakForm form =
        FlowForms.CLOSED
            .withoutConvection(COEFFICIENTS, new double[] {0, 1})
            .plus(1, FlowForms.CLOSED.convection())
            .within(unknowns);
    double[] x = Vectors.random(unknowns.dimension(), random);
    List<double[]> results = new ArrayList<>();
    for (LaneKernels<double[]> kernels : List.of(new PlainLanes(), new DoubleLanes())) {
      ElementBlocks<double[]> blocks = new ElementBlocks<>(unknowns, kernels);
      ElementProduct<double[]>.Sweep sweep = new ElementProduct<>(blocks, 1, 2).new Sweep();
      double[] in = blocks.ofNodes(unknowns.atNodes(x));
      double[] out = new double[in.length];
      for (int batch = 0; batch < blocks.batches(); batch++) {
        sweep.add(form, batch, in, in, out);
      }
      results.add(new double[x.length]);
      blocks.scatter(out, results.get(results.size() - 1));
    }
    assertClose(results.get(0), results.get(1), 1e-13);
  }

  @Test
  void convectionConservesEnergy() {
    SpectralElements mesh = SpectralElements.of(7, 3, 2);
    ElementFlow flow = Flows.of(new FlowProblem(1, 2, Flows.SIDE_HEATED.homogeneous(), true), mesh);
    ElementOperators operators = (ElementOperators) flow.operators(Parity.NONE);
    double[] state = Vectors.random(operators.dimension(), new SplittableRandom(1));
    double[] rate = new double[state.length];
    operators.evaluate(new Coefficients(0, 0, 0), state, rate);
    Arrays.setAll(rate, k -> rate[k] / operators.rowScales()[k]);
    assertEquals(0, Vectors.dot(state, rate), 1e-14 * Vectors.norm(state) * Vectors.norm(rate));
    assertTrue(
        mesh.discretise(flow.problem().inUnitSquare()).operators(Parity.NONE).pattern()
            == operators.pattern());
  }

  private static double squaredSize(FlowOperators operators, double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(k -> operators.weights()[k] * x[k] * x[k])
        .sum();
  }

  private static double[] rate(FlowOperators operators, double[] state) {
    return apply((in, out) -> operators.evaluate(COEFFICIENTS, in, out), state);
  }

  private static double[] jacobian(FlowOperators operators, double[] state) {
    double[] values = new double[operators.pattern().entries()];
    operators.jacobian(COEFFICIENTS, state, values);
    return values;
  }

  private static double[] times(FlowOperators operators, double[] values, double[] x) {
    return apply((in, out) -> operators.pattern().multiply(values, in, out), x);
  }

  private static double[] apply(LinearOperator operator, double[] in) {
    double[] out = new double[in.length];
    operator.apply(in, out);
    return out;
  }
}
