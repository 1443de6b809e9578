package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.floq.cli.Cli;
import org.floq.core.spi.study.Bracket;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What refinement makes of an event that has only a bracket. The flows that are cheap enough for a
 * test have none, so a stored event is given one.
 */
class BracketRefinementTest {
  private static final String HEATED =
      "continue examples/heated-from-below.toml --no-report --out % ";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void itIsNotExtrapolatedButTheOtherEventsAre() throws IOException {
    Cli.run(HEATED + "--grid 8 --range=2000:7000", folder).expect(0);
    bracketFirstEvent();
    Cli.Outcome outcome = Cli.run("refine % --grids 10", folder).expect(0);
    assertTrue(outcome.err().contains("has only a bracket"), outcome.err());
    assertOnlyBracketed(events().get(0));
    assertTrue(events().get(1).has("extrapolated"));
  }

  @Test
  void aRequestForItAloneIsRefused() throws IOException {
    Cli.run(HEATED + "--grid 2 --degree 5 --range=2570:2600", folder).expect(0);
    bracketFirstEvent();
    String err = Cli.run("refine % --degrees 6,7", folder).expect(2).err();
    assertTrue(err.contains("has only a bracket"), err);
    assertOnlyBracketed(events().get(0));
  }

  @Test
  @Tag("slow")
  void anAccurateRunListsItWithoutAnErrorBar() throws IOException {
    String command = HEATED + "--range=2570:2600 --accuracy 1e-2";
    Cli.run(command, folder).expect(0);
    bracketFirstEvent();
    for (String again : List.of(command.replace("2600", "2610"), "refine % --accuracy 1e-3")) {
      Cli.Outcome outcome = Cli.run(again, folder).expect(0);
      assertTrue(outcome.err().contains("has only a bracket"), outcome.err());
      assertTrue(outcome.out().contains("bracket"), outcome.out());
      assertOnlyBracketed(events().get(0));
    }
  }

  @Test
  @Tag("slow")
  void aStudyOfTheFlowLocatesIt() throws IOException {
    Cli.run(HEATED + "--grid 10 --range=2400:2700", folder).expect(0);
    bracketFirstEvent();
    JsonObject json = Cli.run("refine % --accuracy 1e-2 --json", folder).json();
    assertEquals(
        2585.02, number(json, "events/0/value"), number(json, "events/0/uncertainty") + 0.005);
    assertEquals("confirmed", events().get(0).get("finding").getAsString());
    assertTrue(events().get(0).has("bracket"));
  }

  private void bracketFirstEvent() {
    try (RunWriter run = RunWriters.amend(folder, ignored -> {})) {
      PointSummary first = run.results().events().get(0);
      Point point = run.recall(first.id()).orElseThrow();
      Event old = Objects.requireNonNull(point.event());
      Bracket bracket = new Bracket(old.value() - 1, old.value() + 2);
      Point bracketed =
          point.withEvent(
              new Event(
                  old.kind(),
                  old.parameter(),
                  old.value(),
                  old.period(),
                  old.mode(),
                  old.siblings(),
                  Double.NaN,
                  null,
                  bracket,
                  null,
                  null));
      run.store(PointSummary.of(bracketed), bracketed);
      run.flush();
    }
  }

  private List<JsonObject> events() throws IOException {
    return Cli.list(Cli.result(folder), "events");
  }

  private static void assertOnlyBracketed(JsonObject event) {
    assertTrue(event.has("bracket"), event.toString());
    assertFalse(event.has("uncertainty"), event.toString());
  }
}
