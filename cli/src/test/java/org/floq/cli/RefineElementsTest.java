package org.floq.cli;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code floq refine --degrees} and {@code floq refine --accuracy}. */
class RefineElementsTest {
  /** The onset of convection, converged in space, and half a unit of its last digit. */
  private static final double ONSET = 2585.02;

  private static final double ROUNDING = 0.005;

  private static final String HEATED =
      "continue examples/heated-from-below.toml --no-report --out % ";
  private static final String ELEMENTS = HEATED + "--grid 2 --degree 5 --range=2570:2600";

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void storeRuns() {
    Cli.run(ELEMENTS, shared.resolve("elements")).expect(0);
    Cli.run(HEATED + "--grid 10 --range=2400:2700", shared.resolve("cells")).expect(0);
    Cli.run("steady examples/heated-from-below.toml --grid 8 --out %", shared.resolve("steady"))
        .expect(0);
    Cli.run("steady examples/brusselator.ode --out %", shared.resolve("ode")).expect(0);
  }

  @Test
  void threeDegreesGiveABarThatHoldsThePublishedValue() throws IOException {
    copy(shared.resolve("elements"));
    String two = Cli.run("refine % --degrees 6", folder).expect(0).out();
    assertTrue(two.contains("needs three degrees"), two);
    assertFalse(event().has("uncertainty"));

    JsonObject json = Cli.run("refine % --degrees 7,6 --json", folder).json();
    assertEquals(List.of(5, 6, 7), degrees());
    assertEquals(event(), list(json, "events").get(0));
    assertEquals(7, number(event(), "degree"));
    assertEquals(ONSET, number(event(), "value"), number(event(), "uncertainty"));
    assertTrue(number(event(), "uncertainty") < number(event(), "degrees/0/value") - ONSET);
    assertEquals(Cli.result(shared.resolve("elements")).get("points"), json.get("points"));

    Map<Path, Long> files = Cli.stored(folder);
    String again = Cli.run("refine % --degrees 6,7", folder).expect(0).out();
    assertTrue(again.contains("Ra = 2585.032 +/- "), again);
    assertEquals(files, Cli.stored(folder));
  }

  @Test
  void aRefinedRunIsExtendedAtItsOwnDegree() throws IOException {
    Cli.run(ELEMENTS + " --switch 1 --max-points 7", folder).expect(0);
    Cli.run("refine % --degrees 6", folder).expect(0);
    JsonObject refined = event();
    JsonObject json =
        Cli.run(ELEMENTS.replace("2600", "2610") + " --switch 1 --json", folder).json();
    assertEquals(refined, event());
    assertEquals(2610, number(json, "points/-1/parameters/Ra"));
    assertTrue(number(json, "points/-1/measures/nusselt") > 1.005);
    assertTrue(list(json, "points").stream().allMatch(point -> number(point, "degree") == 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cells | --degrees 9 | --degrees is for spectral elements",
        "elements | --grids 12 | --grids is for finite volumes",
        "elements | --degrees 6,3 | --degrees must be from 4 to 24, not 3",
        "elements | --degrees 25 | --degrees must be from 4 to 24, not 25",
        "elements | --degrees 6.5 | --degrees",
        "elements | --degrees 6 --events hopf | It has 1 (branch-point at 2585",
        "elements | --accuracy 1e-12 | --accuracy 1e-12 is out of range",
        "cells | --accuracy 0.5 | --accuracy 0.5 is out of range",
        "cells | --accuracy NaN | --accuracy",
        "cells | --accuracy 1e-3 --grids 12 | --accuracy and --grids exclude each other",
        "elements | --accuracy 1e-3 --degrees 6 | --accuracy and --degrees exclude each other",
        "elements | --degrees 6 --grids 12 | --degrees and --grids exclude each other",
        "cells | --accuracy 1e-3 --events 1 | Leave out --events",
        "cells | --quiet | give --accuracy, --degrees or --grids",
        "steady | --accuracy 1e-3 | has no branch to refine",
        "ode | --accuracy 1e-3 | has no grid",
        "ode | --degrees 9 | has no grid"
      })
  void aBadRequestIsRefusedBeforeAnyWork(String name, String options, String message)
      throws IOException {
    Path run = shared.resolve(name);
    JsonObject before = Cli.result(run);
    String err = Cli.run("refine % " + options, run).expect(2).err();
    assertTrue(err.contains(message), err);
    assertEquals(before, Cli.result(run));
    assertFalse(Files.exists(run.resolve("accuracy")));
  }

  @ParameterizedTest
  @CsvSource({"'--degrees 6,24', degree 24 needs about", "--accuracy 1e-6, degree 8 needs about"})
  void tooLittleMemoryIsRefusedBeforeAnyWork(String options, String message) throws Exception {
    copy(shared.resolve("elements"));
    String err = runWithHeap("100m", "refine % " + options).expect(2).err();
    assertTrue(err.contains(message), err);
    assertFalse(event().has("degrees"));
    assertFalse(Files.exists(folder.resolve("accuracy")));
  }

  /** So few elements do not hold the flow's Hopf point at degree 4. */
  @Test
  @Tag("slow")
  void aDegreeWithoutTheEventCostsOnlyItself(@TempDir Path cases) throws IOException {
    String melt =
        """
        domain = { width = 4 }
        grid = { degree = 6, nx = 6, ny = 2 }
        parameters = { Ra = 1640, Pr = 0.015 }
        [walls]
        left = { temperature = 0.5 }
        right = { temperature = -0.5 }
        top = { temperature = "linear" }
        bottom = { temperature = "linear" }
        """;
    Path file = Files.writeString(cases.resolve("melt.toml"), melt);
    Cli.run("continue % --range=1640:1645 --multipliers 0 --no-report --out %", file, folder)
        .expect(0);
    String err = Cli.run("refine % --degrees 4,7", folder).expect(3).err();
    assertTrue(err.contains("At degree 4"), err);
    assertEquals(List.of(6, 7), degrees());
  }

  @Test
  @Tag("slow")
  void aGridsEventIsConfirmedAndKeepsItsOwnValue() throws IOException {
    copy(shared.resolve("cells"));
    Cli.run("report %", folder).expect(0);
    Map<Path, Long> files = Cli.stored(folder);
    double own = number(event(), "value");
    JsonObject json = Cli.run("refine % --accuracy 1e-2 --json", folder).json();
    assertEquals(
        ONSET, number(json, "events/0/value"), number(json, "events/0/uncertainty") + ROUNDING);
    assertEquals(own, number(json, "events/0/original/value"));
    assertTrue(Files.exists(folder.resolve(list(json, "events").get(0).get("file").getAsString())));

    assertEquals(files, Cli.stored(folder));
    assertEquals(own, number(event(), "value"));
    assertEquals("confirmed", event().get("finding").getAsString());
    assertEquals(number(json, "events/0/uncertainty"), number(event(), "converged/uncertainty"));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("confirmed"));

    Cli.run("refine % --accuracy 1e-8", folder).expect(0);
    assertTrue(number(event(), "converged/uncertainty") <= 1e-8 * ONSET);
    JsonObject refined = event();
    Cli.run("refine % --accuracy 1e-2", folder).expect(0);
    assertEquals(refined, event());
    Cli.run("refine % --grids 12", folder).expect(0);
    assertEquals(refined.get("converged"), event().get("converged"));
  }

  /** These elements put the onset at 2585.8, beyond the end of the range. */
  @Test
  @Tag("slow")
  void anEventThatTheMeshMissedIsListed() throws IOException {
    Cli.run(ELEMENTS.replace("2600", "2585.5"), folder).expect(0);
    String text = Cli.run("refine % --accuracy 1e-2", folder).expect(0).out();
    assertTrue(text.contains("The run missed the branch point at Ra = 2585.0"), text);
    JsonObject json = Cli.result(folder);
    assertEquals(List.of(), list(json, "events"));
    assertEquals(
        ONSET,
        number(json, "refinement/missed/0/value"),
        number(json, "refinement/missed/0/uncertainty") + ROUNDING);
  }

  /** The 16 x 16 grid has a Hopf point at a quarter of the cavity's first. */
  @Test
  @Tag("slow")
  void aSpuriousEventOfAFormatOneRunIsNamed() throws IOException {
    copy(Cli.ROOT.resolve("cli/src/test/resources/format-1/flow"));
    JsonObject json = Cli.run("refine % --accuracy 0.1 --json", folder).json();
    assertEquals(List.of(), list(json, "events"));
    assertEquals(List.of(event()), list(json, "unmatched"));
    assertEquals("spurious", event().get("finding").getAsString());
    String manifest = Files.readString(folder.resolve("run.json"));
    assertEquals(1, number(JsonParser.parseString(manifest), "format"));
  }

  @Test
  @Tag("slow")
  void anAccurateRunIsTightenedInPlaceAsFarAsTheMemoryAllows() throws Exception {
    Cli.run(HEATED + "--range=2570:2600 --accuracy 1e-2", folder).expect(0);
    int points = list(Cli.result(folder), "points").size();
    Outcome limited = runWithHeap("112m", "refine % --accuracy 1e-9").expect(3);
    assertTrue(limited.err().contains("of memory"), limited.err());
    assertEquals(ONSET, number(event(), "value"), number(event(), "uncertainty") + ROUNDING);
    assertEquals(points, list(Cli.result(folder), "points").size());

    JsonObject json = Cli.run("refine % --accuracy 1e-9 --json", folder).json();
    assertEquals("finished", json.get("status").getAsString());
    assertTrue(number(event(), "uncertainty") <= 1e-9 * ONSET);
    assertFalse(Files.exists(folder.resolve("accuracy")));

    int next = (int) number(event(), "degree") + 1;
    Cli.run("refine % --degrees " + next, folder).expect(0);
    assertEquals(next, number(event(), "degree"));
  }

  private Outcome runWithHeap(String heap, String command) throws Exception {
    return Cli.finish(Cli.start(Cli.java(heap, command, folder)));
  }

  private void copy(Path run) throws IOException {
    try (Stream<Path> files = Files.walk(run)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(run.relativize(file)));
      }
    }
  }

  private JsonObject event() throws IOException {
    return list(Cli.result(folder), "events").get(0);
  }

  private List<Integer> degrees() throws IOException {
    return list(event(), "degrees").stream().map(one -> one.get("degree").getAsInt()).toList();
  }
}
