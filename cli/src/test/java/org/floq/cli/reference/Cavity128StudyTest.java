package org.floq.cli.reference;

import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.assertExponent;
import static org.floq.cli.reference.Results.assertHopf;
import static org.floq.cli.reference.Results.events;
import static org.floq.cli.reference.Results.orbitAt;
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

/**
 * The whole study on 128×128: the tables of Gesla et al., and independently computed values where
 * theirs are coarse.
 */
@Tag("grid128")
@Tag("study128")
class Cavity128StudyTest {
  private static JsonObject study;

  @BeforeAll
  static void runTheStudy(@TempDir Path scratch) {
    study = run("continue examples/cavity.toml --out %", Results.folder(scratch, 128));
  }

  @Test
  void thresholds() {
    assertHopf(study, 2_103_418, 1.3397276);
    assertEquals(6.081e6, number(events(study, "neimark-sacker").get(0), "value"), 1e-3 * 6.081e6);
  }

  @ParameterizedTest
  @CsvSource({
    "5.0e6, 4.607005, -3.1447e-3, 0.232784",
    "5.5e6, 4.633360, -1.3554e-3, 0.232408",
    "6.0e6, 4.657526, -1.493e-4, 0.232012",
    "6.5e6, 4.678792, 5.983e-4, 0.231691",
    "7.0e6, 4.696952, 9.848e-4, 0.231452"
  })
  void stabilityTable(double rayleigh, double period, double re, double im) {
    JsonObject orbit = orbitAt(study, rayleigh);
    assertEquals(period, number(orbit, "period"), 2e-5);
    assertExponent(orbit, re, 5e-6, im, 5e-6);
    assertEquals(re < 0, orbit.get("stable").getAsBoolean());
  }
}
