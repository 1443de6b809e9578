package org.floq.benchmarks.shooting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShootingTest {
  private static Prepared prepared;

  @BeforeAll
  static void prepare(@TempDir Path folder) throws IOException {
    prepared = Prepared.cached(Task.SMALL, folder.resolve("prepared.bin"));
  }

  @Test
  void shootingFindsTheIndependentlyComputedOrbitAndAgreesWithFloq() {
    Answer found =
        ShootingTable.shooting(Task.SMALL, prepared.known(), Tuning.forGrid(32)).answer();
    assertEquals(3.178434447, found.period(), 1e-6);
    assertArrayEquals(
        new double[] {1, 0.9721495, 0.8948950, 0.8473728, 0.8277905},
        found.multipliers().stream().mapToDouble(SectorMultiplier::modulus).toArray(),
        1e-5);
    assertTrue(found.meets(prepared.exact()), found + " against " + prepared.exact());
  }

  @Test
  void aWrongPeriodOrAMissedMultiplierFailsTheCheck() {
    Answer exact = prepared.exact();
    List<SectorMultiplier> all = exact.multipliers();
    assertFalse(new Answer(exact.period() + 2e-6, all).meets(exact));
    assertFalse(new Answer(exact.period(), all.subList(0, all.size() - 1)).meets(exact));
  }
}
