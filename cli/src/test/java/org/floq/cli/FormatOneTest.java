package org.floq.cli;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.result.ResultJson;
import org.floq.runs.spi.store.RunFolder;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that the first floq stored. They are never to be made again: users have ones like them. */
class FormatOneTest {
  private static final Path RUNS = Cli.ROOT.resolve("cli/src/test/resources/format-1");

  @ParameterizedTest
  @ValueSource(strings = {"flow", "ode"})
  void aStoredRunOpensWhole(String name) throws IOException {
    RunFolder run = RunFolder.open(RUNS.resolve(name), Assertions::fail);
    assertHolds(Cli.result(run.path()), JsonParser.parseString(ResultJson.text(run.results())));
    assertEquals(5, run.ids().size());
    for (PointId id : run.ids()) {
      Point point = run.point(id).orElseThrow();
      Solution solution = point.solution();
      assertEquals(solution.slices().length + 2, point.heading().tangent().length);
      var mode = id.event() > 0 ? point.event().mode() : point.spectrum().modes().get(0);
      assertTrue(Arrays.stream(mode.vector()).anyMatch(value -> value != 0));
      if (!solution.isOrbit()) {
        double[] rate = new double[solution.slices().length];
        solution.equations().evaluate(0, solution.slices(), rate);
        assertTrue(
            Arrays.stream(rate).allMatch(value -> Math.abs(value) < 1e-10), "still a solution");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "ode"})
  void aStoredOrbitGivesItsMultipliersAgain(String name) throws IOException {
    JsonObject again =
        Cli.run("floquet % --multipliers 2 --json", RUNS.resolve(name + "/orbits/1-0001.h5"))
            .json();
    assertEquals(
        number(Cli.result(RUNS.resolve(name)), "points/-1/multipliers/1/modulus"),
        number(again, "points/0/multipliers/1/modulus"),
        1e-5);
  }

  /** Needs Debian's python3-h5py, or a Python with h5py in the property {@code floq.python}. */
  @Tag("slow")
  @Test
  void h5pyReadsOldAndNewRuns(@TempDir Path folder) throws Exception {
    Path flow = folder.resolve("flow");
    Path ode = folder.resolve("ode");
    Cli.run("steady examples/lid-driven.toml --grid 9x12 --set Re=50 --out %", flow).expect(0);
    Cli.run("orbit examples/van-der-pol.ode --scheme fd -n 50 --out %", ode).expect(0);
    String python = System.getProperty("floq.python", "/usr/bin/python3");
    String script = Cli.ROOT.resolve("cli/src/test/scripts/read_run.py").toString();
    Cli.finish(
            Cli.start(
                List.of(
                    python,
                    script,
                    RUNS + "/flow",
                    RUNS + "/ode",
                    flow.toString(),
                    ode.toString())))
        .expect(0);
  }

  /** All that the old JSON says, the new one says too; it may say more. */
  private static void assertHolds(JsonElement old, JsonElement now) {
    if (old.isJsonObject()) {
      old.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> assertHolds(value, now.getAsJsonObject().get(key)));
    } else if (old.isJsonArray()) {
      assertEquals(old.getAsJsonArray().size(), now.getAsJsonArray().size());
      for (int k = 0; k < old.getAsJsonArray().size(); k++) {
        assertHolds(old.getAsJsonArray().get(k), now.getAsJsonArray().get(k));
      }
    } else if (old.getAsJsonPrimitive().isNumber()) {
      assertEquals(old.getAsDouble(), now.getAsDouble(), 4 * Math.ulp(old.getAsDouble()));
    } else {
      assertEquals(old, now);
    }
  }
}
