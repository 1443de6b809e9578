package org.floq.fv2d.spi;

import static org.floq.core.spi.model.SymmetryClass.BROKEN;
import static org.floq.core.spi.model.SymmetryClass.KEPT;
import static org.floq.core.spi.model.SymmetryClass.NONE;
import static org.floq.fv2d.spi.RandomFlow.image;
import static org.floq.fv2d.spi.RandomFlow.largest;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.krylov.LinearOperator;

class BoussinesqTest {
  /** f is quadratic, so a central difference is exact at any step. */
  @Property(tries = 60, seed = "1")
  void productIsTheDerivativeOfTheResidual(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, false);
    Boussinesq operator = flow.operator(NONE);
    double[] state = flow.vector(NONE);
    double[] direction = flow.vector(NONE);
    double[] ahead = image(operator::evaluate, sum(state, 0.5, direction));
    double[] behind = image(operator::evaluate, sum(state, -0.5, direction));
    assertClose(
        sum(ahead, -1, behind), image(operator.linearise(flow.unknowns(NONE), state), direction));
  }

  @Property(tries = 60, seed = "2")
  void assembledMatricesActLikeTheProducts(@ForAll long seed, @ForAll SymmetryClass symmetry) {
    RandomFlow flow = RandomFlow.of(seed, symmetry != NONE);
    SymmetryClass ofState = symmetry == NONE ? NONE : KEPT;
    Boussinesq operator = flow.operator(symmetry);
    Assembler assembler = operator.space().assembler();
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
    Boussinesq operator = flow.operator(NONE);
    LinearOperator product = operator.linearise(flow.unknowns(NONE), flow.vector(NONE));
    assertTrue(Arrays.stream(operator.space().assembler().assemble(product)).allMatch(a -> a != 0));
  }

  @Property(tries = 60, seed = "4")
  void halfDomainAgreesWithTheWhole(@ForAll long seed) {
    RandomFlow flow = RandomFlow.of(seed, true);
    assertTrue(flow.geometry().walls().centroSymmetric());
    Unknowns kept = flow.unknowns(KEPT);
    double[] state = flow.vector(KEPT);
    Boussinesq whole = flow.operator(NONE);
    assertClose(
        image(whole::evaluate, kept.expand(state)),
        kept.expand(image(flow.operator(KEPT)::evaluate, state)));
    List<LinearOperator> expected = products(whole, flow.unknowns(NONE), kept.expand(state));
    for (SymmetryClass symmetry : List.of(KEPT, BROKEN)) {
      Unknowns half = flow.unknowns(symmetry);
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
    Unknowns kept = flow.unknowns(KEPT);
    Unknowns broken = flow.unknowns(BROKEN);
    double[] whole = flow.vector(NONE);
    double[] part = broken.restrict(whole);
    assertEquals(whole.length, kept.dimension() + broken.dimension());
    assertClose(whole, sum(kept.expand(kept.restrict(whole)), 1, broken.expand(part)));
    assertArrayEquals(part, broken.restrict(broken.expand(part)));
  }

  @Property(tries = 30, seed = "6")
  void vectorKernelsEqualPlainOnesInEveryBit(@ForAll long seed, @ForAll boolean half) {
    assertInstanceOf(VectorKernels.class, Kernels.best());
    RandomFlow flow = RandomFlow.of(seed, half);
    Unknowns unknowns = flow.unknowns(half ? KEPT : NONE);
    Boussinesq plain =
        new Boussinesq(
            flow.geometry(), flow.coefficients(), new Space(unknowns, new PlainKernels()));
    Boussinesq vector =
        new Boussinesq(flow.geometry(), flow.coefficients(), new Space(unknowns, Kernels.best()));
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

  private static List<LinearOperator> products(Boussinesq operator, Unknowns of, double[] state) {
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
