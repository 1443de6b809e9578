package org.floq.fv2d.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.floq.flow.spi.Stretching;

class GridFunctionTest {
  @Property(tries = 50, seed = "1")
  void quinticsAreExactUpToTheWalls(
      @ForAll Stretching stretching,
      @ForAll @DoubleRange(max = 1) double x,
      @ForAll @DoubleRange(max = 1) double y) {
    GridFunction surface = surface(stretching, 11, (a, b) -> Math.pow(a, 5) * Math.pow(b - 0.3, 4));
    assertEquals(Math.pow(x, 5) * Math.pow(y - 0.3, 4), surface.at(x, y, 0, 0), 1e-12);
    assertEquals(20 * Math.pow(x, 4) * Math.pow(y - 0.3, 3), surface.at(x, y, 1, 1), 1e-9);
    assertEquals(20 * Math.pow(x, 3) * Math.pow(y - 0.3, 4), surface.at(x, y, 2, 0), 1e-9);
  }

  @Property(tries = 50, seed = "2")
  void peakIsFoundBetweenTheNodes(
      @ForAll Stretching stretching,
      @ForAll @DoubleRange(min = 0.2, max = 0.8) double x,
      @ForAll @DoubleRange(min = 0.2, max = 0.8) double y) {
    GridFunction surface =
        surface(stretching, 32, (a, b) -> -Math.cos(2 * (a - x) + b - y) * Math.cos(2 * (b - y)));
    assertEquals(1, surface.peak(-1), 1e-7);
  }

  private static GridFunction surface(
      Stretching stretching, int cells, DoubleBinaryOperator function) {
    double[] x = new GridAxis(cells, 1, stretching).centres();
    double[] y = new GridAxis(cells + 3, 1, stretching).centres();
    double[] values = new double[x.length * y.length];
    Arrays.setAll(values, k -> function.applyAsDouble(x[k % cells], y[k / cells]));
    return new GridFunction(x, y, values);
  }
}
