package org.floq.cli.internal.slurm;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that the jobs run, one after another. */
class StagesTest {
  private static final String LANGFORD =
      "examples/langford.ode --vary lambda --range=1.99:2.01 --period 25 --no-report --out % ";

  @TempDir Path folder;
  @TempDir Path local;

  @Test
  void theStagesGiveTheResultOfOneRun() throws IOException {
    Cli.run("continue " + LANGFORD, local).expect(0);
    Cli.run("slurm " + LANGFORD, folder).expect(0);
    Cli.run("continue " + LANGFORD + "--multipliers 0", folder).expect(0);
    for (int task = 0; task < 3; task++) {
      Cli.run("slurm-task % --tasks 3 --task " + task, folder).expect(0);
    }
    Map<Path, Long> examined = Cli.stored(folder);
    Cli.run("slurm-task %", folder).expect(0);
    assertEquals(
        2,
        number(Cli.run("continue " + LANGFORD + "--json", folder).json(), "events/0/value"),
        1e-8);
    assertTrue(
        Cli.stored(folder).entrySet().containsAll(examined.entrySet()), "a point was redone");
    assertEquals(Cli.result(local), Cli.result(folder));

    String err = Cli.run("slurm " + LANGFORD + "--scheme fd", folder).expect(2).err();
    assertTrue(err.contains("holds a different run"), err);
  }

  @Test
  @Tag("slow")
  void steadyStatesGainTheEigenvaluesThatTheFirstJobLeftOut() throws IOException {
    String study =
        "continue examples/heated-from-below.toml --grid 16 --range=2000:2020 --no-report --out % --multipliers ";
    Cli.run(study + 0, folder).expect(0);
    Cli.run("slurm-task % --multipliers 12", folder).expect(0);
    Cli.run(study + 12, folder).expect(0);
    assertTrue(Cli.list(Cli.list(Cli.result(folder), "points").get(0), "eigenvalues").size() >= 12);
  }

  @Test
  @Tag("slow")
  void moreTasksThanPointsShareTheWavenumbers() throws IOException {
    String study =
        "continue examples/lid-driven.toml --degree 6 --grid 3 --range=100:101 --max-step 1 --spanwise 3:9 --no-report --out % ";
    Cli.run(study, local).expect(0);
    Cli.run("slurm" + study.substring("continue".length()), folder).expect(0);
    Cli.run(study + "--multipliers 0", folder).expect(0);
    for (int task = 0; task < 50; task++) {
      Cli.run("slurm-task % --tasks 50 --task " + task, folder).expect(0);
    }
    try (Stream<Path> samples = Files.list(folder.resolve("scans"))) {
      assertEquals(4 * Cli.stored(folder).size(), samples.count());
    }
    Cli.run(study, folder).expect(0);
    // One process samples only the peak at a point close to a stable one, where the tasks scan all.
    List<String> alone = Files.readAllLines(local.resolve("growth.csv"));
    List<String> shared = Files.readAllLines(folder.resolve("growth.csv"));
    assertEquals(alone, shared.stream().filter(alone::contains).toList());
    assertEquals(1 + 5 * Cli.stored(folder).size(), shared.size());
  }

  @Test
  void theSummaryShowsEveryStudyHoweverFarItGot() throws IOException {
    Path model =
        Files.writeString(
            local.resolve("m.ode"),
            "par a=0,b=0\nx'=(b-a)*x-y-x*(x^2+y^2)\ny'=x+(b-a)*y-y*(x^2+y^2)\n");
    String study = "continue % --vary b --range=0:1 --no-report --out % --set ";
    Cli.run(study + "a=0.5", model, folder.resolve("a=0.5")).expect(0);
    Cli.run(study + "a=2 --multipliers 0", model, folder.resolve("a=2")).expect(0);
    Cli.run("slurm-summary % --sweep a=0.5", folder).expect(0);

    String err = Cli.run("slurm-summary % --sweep a=0.5,2,3", folder).expect(3).err();
    assertTrue(err.contains("not finished: a=2, a=3."), err);
    JsonElement json = JsonParser.parseString(Files.readString(folder.resolve("sweep.json")));
    assertEquals(0.5, number(json, "studies/0/events/0/value"), 1e-8);
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    assertTrue(rows.get(1).startsWith("0.5,finished,hopf,0,b,0."), rows.get(1));
    assertEquals(List.of("2.0,stopped,,,,,,", "3.0,failed,,,,,,"), rows.subList(2, 4));
  }
}
