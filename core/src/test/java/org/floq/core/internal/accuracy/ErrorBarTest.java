package org.floq.core.internal.accuracy;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.floq.core.spi.study.DegreeValue;
import org.junit.jupiter.api.Test;

class ErrorBarTest {
  @Property(tries = 100, seed = "3")
  void aGeometricErrorLiesInsideATightBar(
      @ForAll @DoubleRange(min = 0.15, max = 0.6) double rate, @ForAll boolean alternates) {
    double ratio = alternates ? -rate : rate;
    List<DegreeValue> values =
        IntStream.range(0, 4)
            .mapToObj(k -> new DegreeValue(8 + k, 5 + Math.pow(ratio, k), Math.pow(rate, k)))
            .toList();
    double error = Math.pow(rate, 3);
    for (double bar : List.of(ErrorBar.of(values), ErrorBar.ofEvent(values))) {
      assertTrue(bar >= error && bar <= 10 * error, bar + " for " + error);
    }
  }

  @Test
  void twoDegreesThatAgreeByLuckDoNotShrinkTheBar() {
    List<DegreeValue> values =
        List.of(
            new DegreeValue(8, 1, 1), new DegreeValue(9, 0.1, 0.4), new DegreeValue(10, 0.1, 0.16));
    assertTrue(ErrorBar.of(values) > 0.1 && ErrorBar.ofEvent(values) > 0.1);
    assertTrue(Double.isNaN(ErrorBar.of(values.subList(1, 3))));
  }

  @Test
  void barsThatStopFallingHaveStalled() {
    assertTrue(ErrorBar.stalled(List.of(1.0, 0.9, 0.8, 0.9, 0.7, 0.6)));
    assertFalse(ErrorBar.stalled(List.of(1.0, 0.9, 0.8, 0.9, 0.7, 0.4)));
    assertFalse(ErrorBar.stalled(List.of(1.0, 1.0, 1.0)));
  }
}
