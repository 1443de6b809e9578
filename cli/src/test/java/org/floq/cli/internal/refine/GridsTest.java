package org.floq.cli.internal.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.floq.runs.spi.model.Cells;
import org.junit.jupiter.api.Test;

class GridsTest {
  @Test
  void oneNumberKeepsTheProportions() {
    assertEquals(new Cells(192, 576), Grids.parse("192", new Cells(64, 192)));
    assertEquals(new Cells(17, 27), Grids.parse(" 17", new Cells(32, 50)));
    assertEquals(new Cells(192, 192), Grids.parse("192x192", new Cells(64, 192)));
  }

  @Test
  void onlyGridsOfOneShapeAreExtrapolatedTogether() {
    assertEquals(grids("17x27 32x50 48x75"), Grids.family(grids("17x27 32x50 48x75 64x64")));
    assertEquals(grids("32x64 48x96"), Grids.family(grids("16 24 32x64 48x96")));
    assertEquals(grids("32x33"), Grids.family(grids("32 32x33")));
  }

  private static List<Cells> grids(String text) {
    return Arrays.stream(text.split(" ")).map(Cells::parse).toList();
  }
}
