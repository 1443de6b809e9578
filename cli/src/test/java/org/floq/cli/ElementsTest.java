package org.floq.cli;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.report.spi.Report;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command on spectral elements, with a flow whose orbits a small mesh holds. */
class ElementsTest {
  private static final String MELT =
      """
      domain = { width = 4 }
      grid = { degree = 6, nx = 6, ny = 2 }
      parameters = { Ra = 1720, Pr = 0.015 }
      probes = { corner = [0.1, 0.9] }
      [walls]
      left = { temperature = 0.5 }
      right = { temperature = -0.5 }
      top = { temperature = "linear" }
      bottom = { temperature = "linear" }
      """;
  private static final String STUDY = "% --range=1620:1720 --no-report --quiet --out % ";
  private static final String SQUARE = "steady examples/adiabatic-square.toml --set Ra=1e4 ";

  @TempDir static Path shared;
  private static Path melt;
  private static Path study;
  private static JsonObject result;
  private static Path orbit;

  @TempDir Path folder;

  @BeforeAll
  static void runStudy() throws IOException {
    melt = Files.writeString(shared.resolve("melt.toml"), MELT);
    study = shared.resolve("study");
    result = Cli.run("continue " + STUDY + "--json", melt, study).json();
    orbit = study.resolve(last(result).get("file").getAsString());
  }

  /** The Nusselt number is the benchmark's. */
  @Test
  void aSteadyStateSaysWhatItsMeshIsWorth() throws IOException {
    String command = SQUARE + "--degree 8 --grid 3x4 --out %";
    String text = Cli.run(command, folder).expect(0).out();
    assertTrue(text.contains("3x4 of degree 8") && text.contains("spaceError"), text);
    JsonObject point = last(Cli.result(folder));
    assertEquals(2.2448, number(point, "measures/nusselt"), 2e-3);
    assertEquals("8 [3,4]", point.get("degree") + " " + point.get("elements"));
    JsonObject coarse = point(SQUARE + "--degree 5 --grid 3x4");
    assertTrue(number(point, "spaceError") > 0);
    assertTrue(number(point, "spaceError") < number(coarse, "spaceError") / 5);
    String table = Files.readString(folder.resolve("branch.csv"));
    assertTrue(
        table.contains(",degree,elements,spaceError,file,verdict\n") && table.contains(",8,3x4,"),
        table);

    // The folder's copy of the case describes the same run, and no other degree does.
    Cli.run("steady % --out %", folder.resolve("case.toml"), folder).expect(0);
    String refusal = Cli.run(command.replace("degree 8", "degree 7"), folder).expect(2).err();
    assertTrue(refusal.contains("grid.degree is 8 there and 7 here"), refusal);
  }

  @Test
  void finiteVolumesGainNoKeys() throws IOException {
    JsonObject point = point(SQUARE + "--grid 16 --out %", folder);
    assertFalse(point.has("degree") || point.has("elements") || point.has("spaceError"));
    assertFalse(Files.readString(folder.resolve("branch.csv")).contains("spaceError"));
    assertTrue(Files.readString(folder.resolve("run.json")).contains("\"format\": 1"));
    assertTrue(Files.readString(study.resolve("run.json")).contains("\"format\": 2"));
  }

  @Test
  void theChosenElementsSuitTheDomainAsItIsSet() {
    JsonObject point =
        point("steady examples/lid-driven.toml --degree 14 --set Re=1,height=2 --multipliers 0");
    assertEquals("[4,6]", point.get("elements").toString());
  }

  /** Converged in space, the Hopf point is at Ra 1689. */
  @Test
  void aStudyFindsTheHopfPointAndItsOrbits() {
    assertEquals(1689, number(result, "events/0/value"), 0.04 * 1689);
    assertEquals(6, number(result, "events/0/degree"));
    assertEquals("orbit", last(result).get("kind").getAsString());
    assertTrue(last(result).get("stable").getAsBoolean());
    assertTrue(list(result, "points").stream().allMatch(point -> number(point, "spaceError") > 0));
  }

  @ParameterizedTest
  @CsvSource({"fourier -n 6, 1e-4", "chebyshev -n 25, 1e-4", "fd -n 96, 1e-2"})
  void everyTimeSchemeGivesTheOrbit(String scheme, double within) {
    JsonObject point = point("orbit % --from % --multipliers 0 --scheme " + scheme, melt, orbit);
    for (String key : List.of("period", "measures/nusselt", "measures/corner.theta.mean")) {
      assertEquals(1, number(point, key) / number(last(result), key), within, key);
    }
    String range = "measures/corner.theta.range";
    assertEquals(1, number(point, range) / number(last(result), range), 20 * within);
  }

  @Test
  void floquetNeedsOnlyTheFile() {
    assertEquals(
        number(last(result), "multipliers/1/modulus"),
        number(point("floquet %", orbit), "multipliers/1/modulus"),
        1e-4);
  }

  @Test
  void aSimulationComesRoundAfterOnePeriod() throws IOException {
    double period = number(last(result), "period");
    Cli.run("simulate % --from % --out % --every 5 --time " + period, melt, orbit, folder)
        .expect(0);
    List<String> rows = Files.readAllLines(folder.resolve("series.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("psi.min");
    double[] psi =
        rows.stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",")[column]))
            .toArray();
    DoubleSummaryStatistics swing = Arrays.stream(psi).summaryStatistics();
    assertEquals(psi[0], psi[psi.length - 1], 0.02 * (swing.getMax() - swing.getMin()));
    assertTrue(last(Cli.result(folder)).has("spaceError"));
  }

  /** A short simulation shows the start itself, which Newton's method would have corrected. */
  @Test
  void aStartMovesBetweenCellsAndElements() {
    List<String> spaces = List.of("--grid 40", "--degree 8 --grid 3");
    for (int k = 0; k < 2; k++) {
      Path from = folder.resolve("from" + k);
      double nusselt =
          number(
              point(SQUARE + spaces.get(k) + " --multipliers 0 --out %", from), "measures/nusselt");
      String start = SQUARE + spaces.get(1 - k) + " --from %";
      Path file = from.resolve("steady/0-0000.h5");
      assertEquals(
          nusselt, number(point(start + " --multipliers 0", file), "measures/nusselt"), 0.01);
      JsonObject state = point(start.replace("steady", "simulate") + " --time 1e-3", file);
      assertEquals(nusselt, number(state, "measures/nusselt"), 0.02);
    }
  }

  @Test
  @Tag("slow")
  void anOrbitMovesToAnotherDegree() {
    JsonObject finer = point("orbit % --from % --degree 7 --multipliers 0", melt, orbit);
    assertEquals("7 [6,2]", finer.get("degree") + " " + finer.get("elements"));
    JsonObject afresh = point("orbit % --degree 7 --multipliers 0", melt);
    assertEquals(1, number(finer, "period") / number(afresh, "period"), 1e-4);
  }

  @Test
  void theJobsOfSlurmResumeEachOtherToTheSameResult() throws IOException {
    String options = STUDY + "--degree 6 ";
    Cli.run("slurm " + options, melt, folder).expect(0);
    assertTrue(Files.readString(folder.resolve("slurm/1-branch.sbatch")).contains("--degree=6"));
    Cli.run("continue " + options + "--multipliers 0", melt, folder).expect(0);
    Cli.run("slurm-task %", folder).expect(0);
    JsonObject staged = Cli.run("continue " + options + "--json", melt, folder).json();
    for (String key : List.of("events/0/value", "points/-1/period", "points/-1/spaceError")) {
      assertEquals(1, number(staged, key) / number(result, key), 1e-9, key);
    }
    assertEquals(
        number(last(result), "multipliers/1/modulus"),
        number(last(staged), "multipliers/1/modulus"),
        1e-4);
  }

  /** The steady state at the orbit's Ra is replaced by one on another mesh. */
  @Test
  void aRunMayMixMeshes() throws IOException {
    Path run = folder.resolve("run");
    try (Stream<Path> files = Files.walk(study)) {
      for (Path file : files.toList()) {
        Files.copy(file, run.resolve(study.relativize(file)));
      }
    }
    var mesh =
        new SpectralElements(7, List.of(0.0, 0.1, 0.4, 0.6, 0.9, 1.0), List.of(0.0, 0.5, 1.0));
    Path replaced;
    try (RunWriter writer = RunWriters.amend(run, Assertions::fail)) {
      PointSummary end =
          writer.results().points().stream()
              .filter(point -> !point.isOrbit())
              .reduce((first, second) -> second)
              .orElseThrow();
      Solution steady = Study.steadyFromRest(writer.model().on(mesh).smallest());
      assertEquals(end.parameters(), steady.equations().parameters());
      Point point =
          new Point(end.id(), steady, 0, steady.equations().measures(steady), null, null, null);
      writer.store(PointSummary.of(point), point);
      writer.flush();
      replaced = run.resolve(end.file());
    }
    assertTrue(Files.readString(run.resolve("branch.csv")).contains(",7,5x2,"));

    Cli.run("report % --frames 2", run).expect(0);
    String page = Files.readString(Report.page(run));
    assertTrue(page.contains("6 × 2 elements of degree 6, 5 × 2 elements of degree 7"));
    assertTrue(page.contains("spaceError") && Files.exists(run.resolve("figures/mode.svg")));
    Path fields =
        run.resolve("paraview")
            .resolve("orbits-" + orbit.getFileName().toString().replace(".h5", ""));
    for (String name : List.of("base.vtr", "orbit-0001.vtr", "mode-1.vtr")) {
      assertTrue(Files.exists(fields.resolve(name)), name);
    }
    Cli.run("report % --point %", run, replaced).expect(0);
    assertEquals(7, number(point("floquet % --multipliers 1", replaced), "degree"));
    assertEquals(6, number(point("steady % --from % --multipliers 0", melt, replaced), "degree"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "steady examples/cavity.toml --degree 3 | --degree must be from 4 to 24, not 3",
        "orbit examples/cavity.toml --degree 25 --grid 4 | --degree must be from 4 to 24, not 25",
        "continue examples/cavity.toml --degree 0 | --degree must be from 4 to 24, not 0",
        "simulate examples/cavity.toml --degree 7.5 | --degree",
        "slurm examples/cavity.toml --degree 8 --grid 0 | --grid counts elements",
        "steady examples/cavity.toml --degree 8 --grid 2x1025 | from 1 to 1024, not 1025",
        "steady examples/cavity.toml --degree 24 --grid 128 | --grid: 128x128 elements of degree 24",
        "orbit examples/cavity.toml --degree 8 --grid 300 | 300x300 elements of degree 8 needs about",
        "steady examples/lorenz.ode --degree 8 | has no grid. Leave out --degree."
      })
  void aBadMeshIsRefusedByName(String command, String message) {
    String err = Cli.run(command).expect(2).err();
    assertTrue(err.contains(message), err);
  }

  private static JsonObject point(String command, Path... paths) {
    return last(Cli.run(command + " --json --quiet", paths).json());
  }

  private static JsonObject last(JsonObject results) {
    List<JsonObject> points = list(results, "points");
    return points.get(points.size() - 1);
  }
}
