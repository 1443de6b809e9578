package org.floq.cli.curves;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Rayleigh's layer between slippery plates, so narrow that its rolls can only lie across the span.
 */
@Tag("slow")
class FlowCurvesTest {
  private static final double LEAST_RAYLEIGH = 27 * Math.pow(Math.PI, 4) / 4;
  private static final double CRITICAL_WAVENUMBER = Math.PI / Math.sqrt(2);

  @TempDir private static Path scratch;

  @BeforeAll
  static void findTheOnset() throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("layer.toml"),
            """
        [domain]
        x = [0, 0.3]
        y = [0, "h"]
        [grid]
        nx = 1
        ny = 2
        degree = 8
        [parameters]
        Ra = 650
        Pr = 1
        h = 1
        [walls]
        left = { type = "slip", temperature = "adiabatic" }
        right = { type = "slip", temperature = "adiabatic" }
        bottom = { type = "slip", temperature = 1 }
        top = { type = "slip", temperature = 0 }
        """);
    Path out = scratch.resolve("onset");
    JsonObject study =
        Cli.run(
                "continue % --vary Ra --range=650:660 --spanwise 1.5:3.5 --json --no-report --out %",
                file, out)
            .json();
    Files.copy(
        out.resolve(Cli.list(study, "events").get(0).get("file").getAsString()),
        scratch.resolve("event.h5"));
  }

  @Test
  void theWavenumberGivesTheNeutralCurve() {
    Path out = scratch.resolve("neutral");
    JsonObject curve =
        Cli.run(
                "track % --vary wavenumber --range=1.5:3 --json --out %",
                scratch.resolve("event.h5"), out)
            .json();
    List<JsonObject> points = Cli.list(curve, "points");
    assertTrue(points.size() > 4);
    for (JsonObject point : points) {
      double squared = Math.pow(number(point, "parameters/wavenumber"), 2);
      assertEquals(
          Math.pow(Math.PI * Math.PI + squared, 3) / squared, number(point, "parameters/Ra"), 1e-4);
    }
    assertTrue(Files.exists(out.resolve("figures/map.svg")));
  }

  @Test
  void theWavenumberStaysCriticalAsTheDepthChanges() {
    List<JsonObject> points =
        CurveRuns.track(
                scratch.resolve("event.h5"), "--vary h --range=1:1.1", scratch.resolve("depth"))
            .points();
    assertEquals(1.1, number(points.get(points.size() - 1), "parameters/h"));
    for (JsonObject point : points) {
      double depth = number(point, "parameters/h");
      assertEquals(LEAST_RAYLEIGH / Math.pow(depth, 3), number(point, "parameters/Ra"), 1e-3);
      assertEquals(CRITICAL_WAVENUMBER / depth, number(point, "wavenumber"), 2e-3);
    }
  }
}
