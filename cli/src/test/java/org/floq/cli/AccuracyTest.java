package org.floq.cli;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.floq.cli.Cli.Outcome;
import org.floq.report.spi.Report;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study to an accuracy, and the commands that use its folder. The case has no grid. */
@Tag("slow")
class AccuracyTest {
  private static final String HEATED_FROM_BELOW =
      """
      parameters = { Ra = 2000, Pr = 0.71 }
      walls.bottom.temperature = 0.5
      walls.top.temperature = -0.5
      """;
  private static final String STUDY = "% --range=2000:3000 --multipliers 2 --no-report --out % ";

  /** The published onset of convection, and half of its last digit. */
  private static final double ONSET = 2585.02;

  private static final double ROUNDING = 0.005;

  @TempDir static Path shared;
  private static Path below;
  private static Path study;
  private static String text;
  private static JsonObject result;
  private static JsonObject event;

  @TempDir Path folder;

  @BeforeAll
  static void runStudy() throws IOException {
    below = Files.writeString(shared.resolve("below.toml"), HEATED_FROM_BELOW);
    study = shared.resolve("study");
    text = Cli.run("continue " + STUDY, below, study).expect(0).out();
    result = Cli.result(study);
    event = list(result, "events").get(0);
  }

  @Test
  void theEventHasItsBarAndItsValuesByDegree() throws IOException {
    double bar = number(event, "uncertainty");
    assertTrue(bar > 0 && bar < 1e-3 * ONSET, event.toString());
    assertEquals(ONSET, number(event, "value"), bar + ROUNDING);
    assertTrue(list(event, "degrees").size() >= 3);
    assertEquals(number(event, "degree"), number(event, "degrees/-1/degree"));
    assertTrue(number(event, "degree") > number(result, "points/0/degree"));
    assertTrue(list(result, "points").stream().allMatch(point -> point.has("spaceError")));
    for (String part : List.of("uncertainty", "+/- ", "spaceError", "by degree")) {
      assertTrue(text.contains(part), text);
    }

    List<String> rows = Files.readAllLines(study.resolve("events.csv"));
    List<String> columns = List.of(rows.get(0).split(","));
    String[] cells = rows.get(1).split(",");
    assertEquals(bar, Double.parseDouble(cells[columns.indexOf("uncertainty")]));
    for (JsonObject one : list(event, "degrees")) {
      String cell = cells[columns.indexOf("value_" + one.get("degree"))];
      assertEquals(number(one, "value"), Double.parseDouble(cell));
    }
  }

  @Test
  void aRunResumesToTheSameEventAndGoesOnToAnotherAccuracy() throws IOException {
    Path run = copyOfStudy();
    Files.delete(run.resolve(event.get("file").getAsString()));
    List<JsonObject> points = list(result, "points");
    Files.delete(run.resolve(points.get(points.size() - 1).get("file").getAsString()));
    Map<Path, Long> kept = Cli.stored(run);
    JsonObject resumed = Cli.run("continue " + STUDY + "--accuracy 1e-3 --json", below, run).json();
    assertEquals(number(event, "value"), number(resumed, "events/0/value"), 1e-6);
    assertEquals(event.get("elements"), list(resumed, "events").get(0).get("elements"));
    assertEquals(list(result, "points").size(), list(resumed, "points").size());
    Path first = run.resolve("steady/0-0000.h5");
    assertEquals(kept.get(first), Cli.stored(run).get(first));

    JsonObject finer = Cli.run("continue " + STUDY + "--accuracy 1e-9 --json", below, run).json();
    assertTrue(number(finer, "events/0/uncertainty") < 1e-9 * ONSET);
    assertEquals(
        number(finer, "events/0/value"), number(event, "value"), number(event, "uncertainty"));
    assertEquals(kept.get(first), Cli.stored(run).get(first));

    for (String other : List.of("--degree 8", "--grid 16")) {
      String err = Cli.run("continue " + STUDY + other, below, run).expect(2).err();
      assertTrue(err.contains("holds a different run") && err.contains("accuracy"), err);
    }
  }

  @Test
  void theReportShowsAndExportsAnEventAtItsOwnDegree() throws IOException {
    Path run = copyOfStudy();
    String file = event.get("file").getAsString();
    Cli.run("report % --point " + file, run).expect(0);
    String page = Files.readString(Report.page(run));
    for (String part : List.of("uncertainty", "Events by degree", "spaceError")) {
      assertTrue(page.contains(part), part);
    }
    String fields = "paraview/" + file.replace('/', '-').replace(".h5", "/");
    for (String name :
        List.of(
            "figures/degrees.svg",
            "figures/event-1.svg",
            fields + "base.vtr",
            fields + "mode-1.vtr")) {
      assertTrue(Files.exists(run.resolve(name)), name);
    }
  }

  /** At degree 8 the onset is at 2585.01872, just outside the range; the flow's own is inside. */
  @Test
  void anEventThatTheBranchJustMissesIsFound() {
    String command = "continue % --range=2580:2585.01871 --max-step 3 --no-report --json --out %";
    Outcome outcome = Cli.run(command, below, folder);
    assertTrue(outcome.err().contains("a growth rate has the wrong sign"), outcome.err());
    assertEquals(ONSET, number(outcome.json(), "events/0/value"), ROUNDING);
  }

  @Test
  void anEventsFileStandsAlone() {
    Path file = study.resolve(event.get("file").getAsString());
    JsonObject examined = Cli.run("floquet % --multipliers 1 --json", file).json();
    assertEquals(number(event, "degree"), number(examined, "points/0/degree"));
    assertEquals(0, number(examined, "points/0/eigenvalues/0/re"), 1e-7);
    for (String space : List.of("", " --grid 12", " --degree 6 --grid 2")) {
      JsonObject state =
          Cli.run("steady % --from % --multipliers 0 --json" + space, below, file).json();
      assertEquals(1, number(state, "points/0/measures/nusselt"), 1e-6, space);
    }
  }

  @Test
  void theJobsOfSlurmGiveTheSameEvent() throws IOException {
    Path run = folder.resolve("run");
    String err = Cli.run("slurm " + STUDY, below, run).expect(0).err();
    assertTrue(err.contains("The jobs are sized for"), err);
    Cli.run("continue " + STUDY.replace("--multipliers 2", "--multipliers 0"), below, run)
        .expect(0);
    Cli.run("slurm-task % --multipliers 2", run).expect(0);
    JsonObject staged = Cli.run("continue " + STUDY + "--json", below, run).json();
    assertEquals(number(event, "value"), number(staged, "events/0/value"), 1e-6);
    assertEquals(1, number(staged, "events/0/uncertainty") / number(event, "uncertainty"), 0.1);
  }

  @Test
  void theSummaryOfASweepHasTheBars() throws IOException {
    copyOfStudy(folder.resolve("Pr=0.71"));
    Cli.run("slurm-summary % --sweep Pr=0.71", folder).expect(0);
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("uncertainty");
    assertEquals(number(event, "uncertainty"), Double.parseDouble(rows.get(1).split(",")[column]));
  }

  /** The Hopf point is at Ra 1688.9106. There is no second one, so no orbits are followed. */
  @Test
  void tooLittleMemoryEndsWithTheBestValuesAndTheirBars() throws IOException, InterruptedException {
    String command =
        "continue examples/low-prandtl.toml --accuracy 1e-9 --range=1600:1800 --hopf 2 --multipliers 2 --no-report --quiet --out %";
    Outcome outcome =
        Cli.finish(new ProcessBuilder(Cli.java("300m", command, folder)).start()).expect(3);
    assertTrue(outcome.err().contains("The accuracy of 1e-9 was not reached"), outcome.err());
    assertTrue(outcome.err().contains("FLOQ_MEMORY") && outcome.out().contains("+/- "));

    JsonObject best = Cli.result(folder);
    assertEquals("failed", best.get("status").getAsString());
    double bar = number(best, "events/0/uncertainty");
    assertTrue(bar < 5);
    assertEquals(1688.9106, number(best, "events/0/value"), bar);
    assertEquals(1800, number(best, "points/-1/parameters/Ra"));
    assertEquals(list(best, "points").size() + 1, Cli.stored(folder).size());
  }

  private Path copyOfStudy() throws IOException {
    return copyOfStudy(folder.resolve("run"));
  }

  private static Path copyOfStudy(Path run) throws IOException {
    try (Stream<Path> files = Files.walk(study)) {
      for (Path file : files.toList()) {
        Files.copy(file, run.resolve(study.relativize(file)));
      }
    }
    return run;
  }
}
