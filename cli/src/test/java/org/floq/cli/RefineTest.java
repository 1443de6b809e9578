package org.floq.cli;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefineTest {
  private static final String ONSET =
      "continue examples/heated-from-below.toml --range=2400:2700 --no-report --out % --grid ";

  @TempDir Path folder;
  @TempDir Path other;

  @Test
  void theOnsetOfConvectionExtrapolatesToThePublishedValue() throws IOException {
    Cli.run(ONSET + 12, folder).expect(0);
    Outcome two = Cli.run("refine % --grids 16", folder).expect(0);
    assertTrue(two.out().contains("too few"), two.out());
    assertFalse(event().has("order"));
    Map<Path, Long> kept = Cli.stored(folder.resolve("grids/16x16"));

    JsonObject json = Cli.run("refine % --grids 32,24,16 --json", folder).json();
    assertEquals(kept, Cli.stored(folder.resolve("grids/16x16")));
    assertEquals(List.of(12, 16, 24, 32), sizes());
    assertEquals(
        2585.02, number(json, "events/0/extrapolated"), number(json, "events/0/uncertainty"));
    assertTrue(
        number(json, "events/0/uncertainty") < 2585.02 - number(json, "events/0/grids/-1/value"));
    assertEquals(2, number(json, "events/0/order"), 0.2);
    assertTrue(event().get("asymptotic").getAsBoolean());

    JsonObject direct = Cli.run(ONSET + "16 --json", other).json();
    assertEquals(number(direct, "events/0/value"), number(json, "events/0/grids/1/value"), 1e-3);
    assertEquals(json.get("events"), Cli.run(ONSET + "12 --json", folder).json().get("events"));
  }

  /** Newton's method is singular at a branch point, which the search must step around. */
  @Test
  void aBranchPointIsFoundOnACoarserGridToo() throws IOException {
    Cli.run("continue examples/heated-from-below.toml --grid 16 --no-report --out %", folder)
        .expect(0);
    JsonObject json = Cli.run("refine % --grids 12 --json", folder).expect(0).json();
    JsonObject direct = Cli.run(ONSET + "12 --json", other).json();
    assertEquals(number(direct, "events/0/value"), number(json, "events/0/grids/0/value"), 1e-3);
  }

  @Test
  void aDamagedEventIsNamedAndLocatedAgain() throws IOException {
    Cli.run(ONSET + 10, folder).expect(0);
    Cli.run("refine % --grids 12", folder).expect(0);
    JsonObject before = event();
    Path file = folder.resolve(Cli.list(before, "grids").get(1).get("file").getAsString());
    Files.writeString(file, "cut short");
    Outcome again = Cli.run("refine % --grids 12", folder).expect(0);
    assertTrue(again.err().contains(file + " is damaged"), again.err());
    assertEquals(before, event());
  }

  @Test
  @Tag("slow")
  void aGridWithoutTheEventCostsOnlyItself() throws IOException {
    String hopf = "continue examples/cavity.toml --grid 32 --range=1.75e6:1.78e6 --multipliers 0";
    Cli.run(hopf + " --no-report --out %", folder).expect(0);
    Outcome outcome = Cli.run("refine % --grids 8,34", folder).expect(3);
    assertTrue(outcome.err().contains("On 8x8"), outcome.err());
    assertEquals(List.of(32, 34), sizes());
  }

  @Test
  void badRequestsAreRefusedBeforeAnyWork() {
    Cli.run(ONSET + 10, folder).expect(0);
    Map.of(
            "--grids 12,fine", "'fine' is not a grid",
            "--grids 12,1", "cells",
            "--grids 12,4000", "of memory",
            "--grids 12 --events hopf", "It has 1 (branch-point at 25",
            "--events 1", "--grids")
        .forEach((options, message) -> assertRefused("refine % " + options, folder, message));
    assertFalse(Files.exists(folder.resolve("grids")));
    assertRefused("refine % --grids 12", other, "not a run folder");
    Cli.run("steady examples/brusselator.ode --out %", other).expect(0);
    assertRefused("refine % --grids 12", other, "has no grid");
  }

  @Test
  @Tag("slow")
  void aTimeLimitKeepsTheGridsThatAreDone() throws IOException, InterruptedException {
    Cli.run(ONSET + 10, folder).expect(0);
    Cli.run("refine % --grids 12", folder).expect(0);
    List<String> line = Cli.java("4g", "refine % --grids 400 --time-limit 3s", folder);
    Cli.finish(Cli.start(line)).expect(75);
    Cli.run("refine % --grids 14", folder).expect(0);
    assertEquals(List.of(10, 12, 14), sizes());
  }

  private static void assertRefused(String command, Path path, String message) {
    String err = Cli.run(command, path).expect(2).err();
    assertTrue(err.contains(message), err);
  }

  private JsonObject event() throws IOException {
    return Cli.list(Cli.result(folder), "events").get(0);
  }

  private List<Integer> sizes() throws IOException {
    return Cli.list(event(), "grids").stream().map(grid -> grid.get("nx").getAsInt()).toList();
  }
}
