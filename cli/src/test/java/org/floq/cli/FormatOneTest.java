package org.floq.cli;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.store.ResultJson;
import org.floq.runs.spi.store.RunFolder;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that the first floq stored. They are never to be made again: users have ones like them. */
class FormatOneTest {
  private static final Path RUNS = Cli.ROOT.resolve("cli/src/test/resources/format-1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"flow, 5", "ode, 5", "switched, 7"})
  void aStoredRunOpensWhole(String name, int files) throws IOException {
    RunFolder run = RunFolder.open(RUNS.resolve(name), Assertions::fail);
    assertHolds(Cli.result(run.path()), JsonParser.parseString(ResultJson.text(run.results())));
    assertEquals(files, run.ids().size());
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

  @ParameterizedTest
  @CsvSource({
    "flow, Hopf, orbit-animation",
    "ode, Hopf, portrait",
    "switched, period doubling, portrait"
  })
  void aStoredRunGivesItsReport(String name, String event, String figure) throws IOException {
    Path run = copy(name);
    Cli.run("report % --frames 2", run).expect(0);
    assertTrue(Files.readString(run.resolve("report.html")).contains("<td>" + event + "</td>"));
    assertTrue(Files.readString(run.resolve("figures/diagram.svg")).contains("stable"));
    assertTrue(Files.exists(run.resolve("figures/" + figure + ".svg")));
    assertEquals(
        name.equals("flow"), Files.exists(run.resolve("paraview/orbits-1-0001/orbit.pvd")));
  }

  /** The steady state is (1, B), with growth rate B/2 - 1, and the mean of x on an orbit is 1. */
  @Test
  void aStoredOdeRunIsExtended() throws IOException {
    List<JsonObject> added = extend("ode", "--range=1.999:2.4 --max-points 4");
    assertEquals(List.of(0, 0, 1, 1), branches(added));
    for (JsonObject point : added.subList(0, 2)) {
      double b = number(point, "parameters/B");
      assertEquals(b, number(point, "measures/y"), 1e-10);
      assertEquals(b / 2 - 1, number(point, "eigenvalues/0/re"), 1e-10);
    }
    for (JsonObject point : added.subList(2, 4)) {
      assertEquals(1, number(point, "measures/x.mean"), 1e-8);
      // To first order, the orbit attracts twice as fast as the steady state repels.
      double distance = number(point, "parameters/B") - 2;
      assertEquals(-distance, number(point, "multipliers/1/exponent/re"), 0.01 * distance);
    }
  }

  /** The circle has the exponent mu. The doubled orbit has -2 mu, and u reaches the root of mu. */
  @Test
  void aStoredSwitchedBranchIsExtended() throws IOException {
    List<JsonObject> added =
        extend("switched", "--range=-0.0005:0.06 --period 6.28 --switch 1 --max-points 5");
    assertEquals(List.of(1, 1, 2, 2), branches(added));
    for (JsonObject point : added.subList(0, 2)) {
      assertEquals(2 * Math.PI, number(point, "period"), 1e-8);
      assertEquals(
          number(point, "parameters/mu"), number(point, "multipliers/0/exponent/re"), 1e-8);
    }
    for (JsonObject point : added.subList(2, 4)) {
      double mu = number(point, "parameters/mu");
      assertEquals(4 * Math.PI, number(point, "period"), 1e-8);
      assertEquals(Math.sqrt(mu), number(point, "measures/u.max"), 1e-7);
      assertEquals(-2 * mu, number(point, "multipliers/1/exponent/re"), 1e-8);
    }
  }

  /** Each new point is compared with a solve of its own, from the stored point before it. */
  @Test
  void aStoredFlowRunIsExtended() throws IOException {
    String scheme = " --scheme fourier -n 2";
    List<JsonObject> added =
        extend("flow", "--grid 16 --range=567500:610000 --max-points 3 --multipliers 2" + scheme);
    assertEquals(List.of(0, 1), branches(added));
    for (JsonObject point : added) {
      boolean orbit = point.has("period");
      JsonObject alone =
          Cli.run(
                  (orbit ? "orbit %" + scheme : "steady %")
                      + " --from % --multipliers 0 --json --set Ra="
                      + number(point, "parameters/Ra"),
                  RUNS.resolve("flow/case.toml"),
                  RUNS.resolve(orbit ? "flow/orbits/1-0001.h5" : "flow/steady/0-0001.h5"))
              .json();
      for (String key : List.of("measures/nusselt", "measures/amplitude")) {
        assertEquals(number(alone, "points/0/" + key), number(point, key), 1e-7, key);
      }
    }
    // Near a Hopf point the exponent grows as the square of the amplitude, as in the stored orbit.
    double expected =
        exponentPerSquaredAmplitude(Cli.list(Cli.result(RUNS.resolve("flow")), "points").get(3));
    assertEquals(expected, exponentPerSquaredAmplitude(added.get(1)), 0.02 * Math.abs(expected));
  }

  /** Needs Debian's python3-h5py, or a Python with h5py in the property {@code floq.python}. */
  @Tag("slow")
  @Test
  void h5pyReadsOldAndNewRuns() throws Exception {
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
                    RUNS + "/switched",
                    flow.toString(),
                    ode.toString())))
        .expect(0);
  }

  private Path copy(String name) throws IOException {
    try (Stream<Path> files = Files.walk(RUNS.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(RUNS.relativize(file)));
      }
    }
    return folder.resolve(name);
  }

  /** Resumes a copy of a run, checks that all it held is kept, and returns the new points. */
  private List<JsonObject> extend(String name, String options) throws IOException {
    Path run = copy(name);
    JsonObject before = Cli.result(run);
    Set<Path> files = Cli.stored(run).keySet();
    ModelSource model = RunFolder.open(run, Assertions::fail).request().model();
    Path source = Files.writeString(folder.resolve(model.name()), model.text());

    Cli.run("continue % " + options + " --out %", source, run).expect(0);

    for (Path file : files) {
      assertEquals(
          -1, Files.mismatch(RUNS.resolve(folder.relativize(file)), file), file + " changed");
    }
    JsonObject after = Cli.result(run);
    assertHolds(before.get("events"), after.get("events"));
    Map<JsonElement, JsonObject> points = new LinkedHashMap<>();
    Cli.list(after, "points").forEach(point -> points.put(point.get("file"), point));
    Cli.list(before, "points").forEach(old -> assertHolds(old, points.remove(old.get("file"))));
    assertTrue(Files.exists(run.resolve("report.html")));
    return List.copyOf(points.values());
  }

  private static double exponentPerSquaredAmplitude(JsonObject orbit) {
    return number(orbit, "multipliers/1/exponent/re")
        / Math.pow(number(orbit, "measures/amplitude"), 2);
  }

  private static List<Integer> branches(List<JsonObject> points) {
    return points.stream().map(point -> point.get("branch").getAsInt()).toList();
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
