package org.floq.core.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.floq.core.spi.Extrapolation.Verdict;
import org.junit.jupiter.api.Test;

class RichardsonTest {
  private static final double LIMIT = 100;

  /** Three to five spacings from 1 down, with ratios from 1.2 to 2.5. */
  @Provide
  Arbitrary<List<Double>> spacings() {
    return Arbitraries.doubles()
        .between(1.2, 2.5)
        .list()
        .ofMinSize(2)
        .ofMaxSize(4)
        .map(
            ratios -> {
              List<Double> spacings = new ArrayList<>(List.of(1.0));
              ratios.forEach(ratio -> spacings.add(spacings.get(spacings.size() - 1) / ratio));
              return spacings;
            });
  }

  @Property(seed = "1", tries = 500)
  void onePowerGivesItsOrderAndLimit(
      @ForAll("spacings") List<Double> spacings,
      @ForAll @DoubleRange(min = 0.6, max = 2.4) double order) {
    Extrapolation estimate = estimate(spacings, h -> 3 * Math.pow(h, order), 0);
    assertEquals(order, estimate.order(), 1e-8);
    assertEquals(LIMIT, estimate.value(), 1e-8);
  }

  /** On the coarsest grid, the higher terms together may be as large as the leading one. */
  @Property(seed = "2", tries = 3000)
  void theLimitOfASeriesIsWithinTheUncertainty(
      @ForAll("spacings") List<Double> spacings,
      @ForAll @DoubleRange(min = -0.4, max = 0.4) double third,
      @ForAll @DoubleRange(min = -0.5, max = 0.5) double fourth,
      @ForAll @DoubleRange(min = -0.1, max = 0.1) double sixth) {
    assertCovers(
        estimate(spacings, h -> h * h * (1 + h * (third + h * (fourth + h * h * sixth))), 1e-12));
  }

  @Property(seed = "3", tries = 3000)
  void soIsThatOfASingularProblem(
      @ForAll("spacings") List<Double> spacings,
      @ForAll @DoubleRange(min = 1, max = 2) double order,
      @ForAll @DoubleRange(min = 0, max = 2) double second) {
    assertCovers(estimate(spacings, h -> Math.pow(h, order) + second * h * h, 1e-12));
  }

  @Property(seed = "4", tries = 3000)
  void andThatOfNoisyValues(
      @ForAll("spacings") List<Double> spacings,
      @ForAll @DoubleRange(min = -6, max = 1) double decades,
      @ForAll long seed) {
    double noise = Math.pow(10, decades);
    Random random = new Random(seed);
    assertCovers(estimate(spacings, h -> h * h + noise * (2 * random.nextDouble() - 1), noise));
  }

  @Test
  void fineGridsGiveAnUncertaintyFarBelowTheErrorOfTheFinest() {
    List<Double> spacings = List.of(1.0, 2 / 3.0, 0.5, 1 / 3.0);
    Extrapolation estimate = estimate(spacings, h -> h * h * (1 + 0.02 * h * h), 0);
    assertEquals(Verdict.ASYMPTOTIC, estimate.verdict());
    assertTrue(estimate.uncertainty() < 0.11 / 9, estimate.toString());
  }

  @Test
  void twoGridsAssumeTheFormalOrderAndSaySo() {
    Extrapolation hopf =
        Richardson.of(List.of(new GridValue(2, 2_084_845, 0), new GridValue(1, 2_103_418, 0)));
    assertEquals(Verdict.TOO_FEW, hopf.verdict());
    assertEquals(2_109_609, hopf.value(), 1e-6);
    assertEquals(2.108e6, hopf.value(), hopf.uncertainty());
    assertTrue(Double.isNaN(hopf.order()));
  }

  @Test
  void anOrderOfTwoByLuckIsNotAsymptotic() {
    assertEquals(Verdict.ASYMPTOTIC, halving(16, 4, 1).verdict());
    assertEquals(Verdict.UNSETTLED, halving(15, 16, 4, 1).verdict());
    assertEquals(Verdict.UNSETTLED, halving(64, 8, 1).verdict());
  }

  @Test
  void aSteadyLowerOrderIsAsymptotic() {
    assertFalse(halving(4, 2, 1).verdict().asymptotic());
    assertEquals(Verdict.ASYMPTOTIC, halving(8, 4, 2, 1).verdict());
  }

  @Test
  void valuesThatOscillateOrDivergeShowNoOrder() {
    for (Extrapolation estimate : List.of(halving(1, 3, 2), halving(1, 2, 4), halving(1, 3, 3))) {
      assertEquals(Verdict.ERRATIC, estimate.verdict());
      assertTrue(Double.isNaN(estimate.order()));
      assertTrue(estimate.uncertainty() >= 2, estimate.toString());
    }
  }

  @Test
  void equalValuesAreTheLimit() {
    Extrapolation estimate = halving(5, 5, 5);
    assertEquals(Verdict.UNCHANGED, estimate.verdict());
    assertEquals(5, estimate.value());
  }

  private static Extrapolation halving(double... values) {
    List<GridValue> samples = new ArrayList<>();
    for (double value : values) {
      samples.add(new GridValue(Math.pow(2, -samples.size()), value, 0));
    }
    return Richardson.of(samples);
  }

  private static Extrapolation estimate(
      List<Double> spacings, DoubleUnaryOperator error, double noise) {
    return Richardson.of(
        spacings.stream()
            .map(h -> new GridValue(h, LIMIT + error.applyAsDouble(h), noise))
            .toList());
  }

  private static void assertCovers(Extrapolation estimate) {
    assertEquals(LIMIT, estimate.value(), estimate.uncertainty(), estimate.toString());
  }
}
