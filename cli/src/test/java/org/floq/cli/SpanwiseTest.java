package org.floq.cli;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The option --spanwise from the command line, on a mesh that is too coarse for its numbers. */
class SpanwiseTest {
  private static final String LID =
      "examples/lid-driven.toml --degree 6 --grid 3 --set Re=100 --quiet";

  @TempDir private Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "nan", "1e999", "5:5", "8:2", "0:3", "1:", "1:2:3", "1e-9"})
  void badWavenumbersAreRefused(String value) {
    assertRefused("steady " + LID + " --spanwise=" + value, "--spanwise");
  }

  @Test
  void onlySpectralElementsHaveASpan() {
    assertRefused("steady examples/lorenz.ode --spanwise 1", "system of ODEs");
    assertRefused("continue examples/cavity.toml --grid 32 --spanwise 1", "--degree");
  }

  @Test
  void aStoredPointKeepsItsWavenumber() throws IOException {
    Path folder = scratch.resolve("run");
    String command = "steady " + LID + " --json --out % --spanwise ";
    JsonObject point = list(Cli.run(command + "4", folder).json(), "points").get(0);
    assertEquals("spanwise", point.get("perturbations").getAsString());
    list(point, "eigenvalues").forEach(value -> assertEquals(4, number(value, "wavenumber")));
    assertEquals(point, list(Cli.run(command + "4", folder).json(), "points").get(0));
    assertTrue(
        Cli.run(command + "5", folder)
            .expect(2)
            .err()
            .contains("--spanwise is 4 there and 5 here"));

    Path file = folder.resolve(point.get("file").getAsString());
    JsonObject again = Cli.run("floquet % --spanwise 4 --json", file).json();
    assertEquals(
        number(point, "eigenvalues/0/re"), number(again, "points/0/eigenvalues/0/re"), 1e-10);
    assertFalse(Cli.run("floquet % --json", file).expect(0).out().contains("wavenumber"));
  }

  @Test
  @Tag("slow")
  void aRangeSaysWhenItsEndIsLeastStable() throws IOException {
    Path folder = scratch.resolve("run");
    Cli.Outcome outcome = Cli.run("steady " + LID + " --spanwise 12:20 --out %", folder).expect(0);
    assertTrue(outcome.out().contains("spanwise: stable"), outcome.out());
    assertTrue(outcome.err().contains("12, is an end of the range"), outcome.err());
    List<String> rows = Files.readAllLines(folder.resolve("growth.csv"));
    assertTrue(rows.get(0).endsWith("wavenumber,growth,frequency,modulus,residual,peak,file"));
    assertTrue(rows.get(1).contains(",12.0,") && rows.get(1).contains(",true,"), rows.get(1));

    Cli.run("report % --quiet", folder).expect(0);
    assertTrue(Files.exists(folder.resolve("figures/spanwise-steady.svg")));
    String mode =
        Files.readString(
            folder.resolve("paraview/steady-0-0000/mode-1.vtr"), StandardCharsets.ISO_8859_1);
    assertTrue(mode.contains(" 0 24\">"), "the mode has planes along the span");
  }

  private static void assertRefused(String command, String cause) {
    String message = Cli.run(command).expect(2).err();
    assertTrue(message.contains(cause), message);
  }
}
