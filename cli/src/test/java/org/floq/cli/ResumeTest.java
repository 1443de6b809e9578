package org.floq.cli;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli.Outcome;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunStatus;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  private static final String STUDY =
      "continue examples/brusselator.ode --vary B --no-report --out % ";
  private static final String SHORT = STUDY + "--range=1.5:3 --at 2.5";

  @TempDir static Path unbroken;
  @TempDir Path folder;

  @BeforeAll
  static void runUnbroken() {
    Cli.run(SHORT, unbroken).expect(0);
  }

  @Test
  void aFinishedRunIsPrintedAgainAndNotTouched() throws IOException {
    Map<Path, Long> before = Cli.stored(unbroken);
    Outcome again = Cli.run(SHORT + " --json", unbroken).expect(0);
    assertEquals(Files.readString(unbroken.resolve("result.json")), again.out());
    assertEquals(before, Cli.stored(unbroken));
  }

  @Test
  void damagedFilesAreNamedAndRecomputed() throws IOException {
    Cli.run(SHORT, folder).expect(0);
    Path cut = folder.resolve("steady/0-0001.h5");
    Path flipped = folder.resolve("orbits/1-0002.h5");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 900));
    byte[] bytes = Files.readAllBytes(flipped);
    bytes[bytes.length / 2] ^= 4;
    Files.write(flipped, bytes);
    Map<Path, Long> intact = Cli.stored(folder);
    intact.keySet().removeAll(List.of(cut, flipped));

    String warnings = Cli.run(SHORT + " --quiet", folder).expect(0).err();
    assertTrue(
        warnings.contains(cut + " is damaged") && warnings.contains(flipped + " is damaged"),
        warnings);
    assertEquals(Cli.result(unbroken), Cli.result(folder));
    assertTrue(Cli.stored(folder).entrySet().containsAll(intact.entrySet()));
  }

  @Test
  void aLongerRangeKeepsThePointsAndGoesOn() {
    Cli.run(SHORT, folder).expect(0);
    Map<Path, Long> before = Cli.stored(folder);
    JsonObject longer = Cli.run(STUDY + "--range=1.5:4 --at 2.5,3.5 --json", folder).json();
    assertTrue(Cli.stored(folder).entrySet().containsAll(before.entrySet()));
    assertEquals(4, number(longer, "points/-1/parameters/B"));
    assertEquals(9.04369396, number(longer, "points/-1/period"), 1e-8, "independently computed");
    assertTrue(
        Cli.list(longer, "points").stream()
            .anyMatch(point -> number(point, "parameters/B") == 3.5));
  }

  @Test
  void multipliersAreFilledInLater() throws IOException {
    JsonObject bare = Cli.run(SHORT + " --multipliers 0 --json", folder).json();
    assertTrue(Cli.list(bare, "points").stream().noneMatch(point -> point.has("stable")));
    Cli.run(SHORT, folder).expect(0);
    assertEquals(Cli.result(unbroken), Cli.result(folder));
  }

  @Test
  void aSimulationGoesOnFromItsStoredState() throws IOException {
    Path model = Files.writeString(folder.resolve("ramp.ode"), "x' = 1\n");
    Path run = folder.resolve("run");
    String command = "simulate % --time 4 --step 1 --out %";
    Cli.run(command, model, run).expect(0);
    // As if killed after storing time 2, with a state that no fresh start would reach.
    try (RunWriter writer = RunWriters.amend(run, Assertions::fail)) {
      Solution state = Solution.steady(writer.model().equations(), new double[] {10});
      Point point = new Point(new PointId(0, 0, 0), state, 0, Map.of(), null, null, null);
      writer.store(PointSummary.of(point, PointKind.STATE, 2), point);
      writer.end(RunStatus.RUNNING);
    }
    Files.delete(run.resolve("series.csv"));
    Files.writeString(run.resolve("series.partial.csv"), "t,x\n0.0,0\n1.0,1\n2.0,10\n3.0,1");
    Cli.run(command, model, run).expect(0);
    assertEquals(
        List.of(0L, 1L, 10L, 11L, 12L),
        Files.readAllLines(run.resolve("series.csv")).stream()
            .skip(1)
            .map(row -> Math.round(Double.parseDouble(row.split(",")[1])))
            .toList());
  }

  @Test
  void aDifferentModelIsRefusedByItsLine() throws IOException {
    String text = Files.readString(Cli.ROOT.resolve("examples/brusselator.ode"));
    Path model = Files.writeString(folder.resolve("b.ode"), "# Only a comment is new.\n" + text);
    String command = SHORT.replace("examples/brusselator.ode", "%");
    Cli.run(command, model, unbroken).expect(0);
    Files.writeString(model, text.replaceFirst("(?m)^y' *=", "y' = 0.125 +"));
    String refusal = Cli.run(command, model, unbroken).expect(2).err();
    assertTrue(refusal.contains("y' is") && refusal.contains("0.125"), refusal);
  }
}
