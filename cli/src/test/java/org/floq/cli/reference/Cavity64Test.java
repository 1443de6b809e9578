package org.floq.cli.reference;

import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.assertExponent;
import static org.floq.cli.reference.Results.assertHopf;
import static org.floq.cli.reference.Results.assertModuli;
import static org.floq.cli.reference.Results.events;
import static org.floq.cli.reference.Results.file;
import static org.floq.cli.reference.Results.orbitAt;
import static org.floq.cli.reference.Results.point;
import static org.floq.cli.reference.Results.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Independently computed values on 64×64. */
@Tag("grid64")
class Cavity64Test {
  private static JsonObject study;
  private static Path stored;

  @BeforeAll
  static void runTheStudy(@TempDir Path scratch) {
    Path folder = Results.folder(scratch, 64);
    study = run("continue examples/cavity.toml --grid 64 --out %", folder);
    stored = file(folder, orbitAt(study, 5e6));
  }

  @Test
  void thresholds() {
    assertHopf(study, 2_084_845, 1.3316941);
    assertEquals(
        4.7885e6, number(events(study, "neimark-sacker").get(0), "value"), 1e-3 * 4.7885e6);
  }

  @ParameterizedTest
  @CsvSource({"4, 4.66715890", "7, 4.66885272", "14, 4.66884015"})
  void periods(int harmonics, double period) {
    assertEquals(
        period,
        number(
            point("floquet % --scheme fourier --multipliers 0 -n " + harmonics, stored), "period"),
        2e-7);
  }

  @Test
  void multipliers() {
    JsonObject hill = point("floquet % --scheme fourier -n 14 --multipliers 8", stored);
    assertExponent(hill, 1.21920e-3, 2e-6, 0.2274490, 2e-6);
    assertExponent(orbitAt(study, 5e6), 1.21920e-3, 2e-6, 0.2274490, 2e-6);
    assertModuli(
        hill,
        3e-4,
        "1.00571 pair broken",
        "1 positive kept",
        "0.97109 pair kept",
        "0.96825 negative kept",
        "0.91744 pair broken");
  }
}
