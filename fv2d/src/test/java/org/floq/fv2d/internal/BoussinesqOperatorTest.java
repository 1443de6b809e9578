package org.floq.fv2d.internal;

import static org.floq.flow.spi.Parity.EVEN;
import static org.floq.flow.spi.Parity.NONE;
import static org.floq.flow.spi.Parity.ODD;
import static org.floq.fv2d.internal.RandomFlow.image;
import static org.floq.fv2d.internal.RandomFlow.largest;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.flow.spi.Parity;
import org.floq.krylov.LinearOperator;

class BoussinesqOperatorTest {
  /** f is quadratic, so a central difference is exact at any step. */
  @Property(tries = 60, seed = "1")
  void productIsTheDerivativeOfTheResidual(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, false);
    BoussinesqOperator operator = flow.operator(NONE);
    double[] state = flow.vector(NONE);
    double[] direction = flow.vector(NONE);
    double[] ahead = image(operator::evaluate, sum(state, 0.5, direction));
    double[] behind = image(operator::evaluate, sum(state, -0.5, direction));
    assertClose(
        sum(ahead, -1, behind), image(operator.linearise(flow.unknowns(NONE), state), direction));
  }

  @Property(tries = 60, seed = "2")
  void assembledMatricesActLikeTheProducts(@ForAll long seed, @ForAll Parity symmetry) {
    RandomFlow flow = RandomFlow.of(seed, symmetry != NONE);
    Parity ofState = symmetry == NONE ? NONE : EVEN;
    BoussinesqOperator operator = flow.operator(symmetry);
    ColouringAssembler assembler = operator.workspace().assembler();
    for (LinearOperator product :
        products(operator, flow.unknowns(ofState), flow.vector(ofState))) {
      double[] values = assembler.assemble(product);
      double[] direction = flow.vector(symmetry);
      assertClose(
          image(product, direction),
          image((in, out) -> assembler.pattern().multiply(values, in, out), direction));
    }
  }

  @Property(tries = 20, seed = "3")
  void patternHoldsNothingButTheJacobian(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, false);
    BoussinesqOperator operator = flow.operator(NONE);
    LinearOperator product = operator.linearise(flow.unknowns(NONE), flow.vector(NONE));
    assertTrue(
        Arrays.stream(operator.workspace().assembler().assemble(product)).allMatch(a -> a != 0));
  }

  @Property(tries = 60, seed = "4")
  void halfDomainAgreesWithTheWhole(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, true);
    assertTrue(flow.geometry().walls().centroSymmetric());
    GridUnknowns kept = flow.unknowns(EVEN);
    double[] state = flow.vector(EVEN);
    BoussinesqOperator whole = flow.operator(NONE);
    assertClose(
        image(whole::evaluate, kept.expand(state)),
        kept.expand(image(flow.operator(EVEN)::evaluate, state)));
    List<LinearOperator> expected = products(whole, flow.unknowns(NONE), kept.expand(state));
    for (Parity symmetry : List.of(EVEN, ODD)) {
      GridUnknowns half = flow.unknowns(symmetry);
      List<LinearOperator> actual = products(flow.operator(symmetry), kept, state);
      double[] direction = flow.vector(symmetry);
      for (int k = 0; k < actual.size(); k++) {
        assertClose(
            image(expected.get(k), half.expand(direction)),
            half.expand(image(actual.get(k), direction)));
      }
    }
  }

  @Property(tries = 40, seed = "5")
  void theTwoClassesSplitEveryVector(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, true);
    GridUnknowns kept = flow.unknowns(EVEN);
    GridUnknowns broken = flow.unknowns(ODD);
    double[] whole = flow.vector(NONE);
    double[] part = broken.restrict(whole);
    assertEquals(whole.length, kept.dimension() + broken.dimension());
    assertClose(whole, sum(kept.expand(kept.restrict(whole)), 1, broken.expand(part)));
    assertArrayEquals(part, broken.restrict(broken.expand(part)));
  }

  @Property(tries = 30, seed = "6")
  void vectorKernelsEqualPlainOnesInEveryBit(@ForAll long seed, @ForAll boolean half) {
    assertInstanceOf(VectorKernels.class, StencilKernels.best());
    RandomFlow flow = RandomFlow.of(seed, half);
    GridUnknowns unknowns = flow.unknowns(half ? EVEN : NONE);
    BoussinesqOperator plain =
        new BoussinesqOperator(
            flow.geometry(),
            flow.coefficients(),
            new OperatorWorkspace(unknowns, new PlainKernels()));
    BoussinesqOperator vector =
        new BoussinesqOperator(
            flow.geometry(),
            flow.coefficients(),
            new OperatorWorkspace(unknowns, StencilKernels.best()));
    double[] state = flow.vector(unknowns.symmetry());
    double[] direction = flow.vector(unknowns.symmetry());
    double[] rubbish = new double[state.length];
    Arrays.fill(rubbish, Double.NaN);
    image(vector::evaluate, rubbish);
    assertArrayEquals(image(plain::evaluate, state), image(vector::evaluate, state));
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(
          image(products(plain, unknowns, state).get(k), direction),
          image(products(vector, unknowns, state).get(k), direction));
    }
  }

  @Property(tries = 3, seed = "7")
  void threadsShareOneOperator(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, false);
    LinearOperator product = flow.operator(NONE).linearise(flow.unknowns(NONE), flow.vector(NONE));
    List<double[]> inputs = IntStream.range(0, 200).mapToObj(k -> flow.vector(NONE)).toList();
    assertArrayEquals(
        inputs.stream().map(in -> image(product, in)).toArray(),
        inputs.parallelStream().map(in -> image(product, in)).toArray());
  }

  private static List<LinearOperator> products(
      BoussinesqOperator operator, GridUnknowns of, double[] state) {
    return List.of(operator.linearise(of, state), operator::applyMass, operator::applyDiffusion);
  }

  private static double[] sum(double[] first, double factor, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(k -> first[k] + factor * second[k])
        .toArray();
  }

  /** Entry by entry, since rows near the walls are far larger than the others. */
  private static void assertClose(double[] expected, double[] actual) {
    double rounding = 1e-14 * largest(expected);
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k], actual[k], rounding + 1e-11 * Math.abs(expected[k]));
    }
  }
}
