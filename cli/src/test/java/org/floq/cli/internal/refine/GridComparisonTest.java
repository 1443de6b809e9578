package org.floq.cli.internal.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.floq.runs.spi.model.GridSize;
import org.junit.jupiter.api.Test;

class GridComparisonTest {
  @Test
  void oneNumberKeepsTheProportions() {
    assertEquals(new GridSize(192, 576), GridComparison.parse("192", new GridSize(64, 192)));
    assertEquals(new GridSize(17, 27), GridComparison.parse(" 17", new GridSize(32, 50)));
    assertEquals(new GridSize(192, 192), GridComparison.parse("192x192", new GridSize(64, 192)));
  }

  @Test
  void onlyGridsOfOneShapeAreExtrapolatedTogether() {
    assertEquals(
        grids("17x27 32x50 48x75"), GridComparison.family(grids("17x27 32x50 48x75 64x64")));
    assertEquals(grids("32x64 48x96"), GridComparison.family(grids("16 24 32x64 48x96")));
    assertEquals(grids("32x33"), GridComparison.family(grids("32 32x33")));
  }

  private static List<GridSize> grids(String text) {
    return Arrays.stream(text.split(" ")).map(GridSize::parse).toList();
  }
}
