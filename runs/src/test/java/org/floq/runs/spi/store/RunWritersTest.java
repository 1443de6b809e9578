package org.floq.runs.spi.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.model.SpaceRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunWritersTest {
  private static final Model MODEL = Samples.cavity(8, 8, Map.of());
  private static final RunRequest REQUEST = Samples.request(MODEL, 3, 2.0);
  private static final PointId EVENT = new PointId(1, 1, 1);
  private static final List<PointId> IDS =
      List.of(new PointId(1, 0, 0), EVENT, new PointId(1, 1, 0));

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  @BeforeEach
  void finishARun() {
    try (RunWriter writer = start(REQUEST)) {
      writer.begin(true);
      for (PointId id : IDS) {
        Point point = Samples.point(MODEL.smallest(), id, TimeLayout.fourier(1), id.step());
        writer.store(PointSummary.of(point), point);
      }
      writer.end(RunStatus.FINISHED);
    }
  }

  @Test
  void aFinishedRunStaysFinishedAndUnchanged() throws IOException {
    String before = Files.readString(folder.resolve("result.json"));
    Files.delete(folder.resolve("result.json"));
    Files.writeString(folder.resolve("orbits/.floq-1.tmp"), "half");
    try (RunWriter writer = start(REQUEST)) {
      assertTrue(writer.finished());
      writer.flush();
    }
    assertEquals(before, Files.readString(folder.resolve("result.json")));
    assertFalse(Files.exists(folder.resolve("orbits/.floq-1.tmp")));
    assertEquals(List.of(), warnings);
  }

  @Test
  void aLongerRangeIsTakenUpAndOtherChangesAreNamed() {
    try (RunWriter writer = start(Samples.request(MODEL, 5, 2.0, 3.0, 4.0))) {
      assertFalse(writer.finished());
    }
    assertRefused(Samples.request(MODEL, 2.5, 2.0), "--range is 1:3 there and 1:2.5 here");
    assertRefused(Samples.request(MODEL, 5, 1.5), "--at is 2 there and 1.5 here");
    assertRefused(REQUEST.withMultipliers(9), "--multipliers is 6 there and 9 here");
    assertRefused(
        Samples.request(Samples.cavity(8, 10, Map.of()), 3, 2.0), "grid.ny is 8 there and 10 here");
    assertRefused(
        Samples.request(Samples.cavity(8, 8, Map.of("pr", 7.0)), 3, 2.0),
        "Pr is 0.71 there and 7 here");
  }

  @Test
  void theCaseAsRunIsTheSameCase() {
    Model changed = Samples.cavity(9, 12, Map.of("Ra", 1234.5));
    Model copy =
        new ModelSource("case.toml", changed.textAsRun(), SpaceRequest.NONE, Map.of()).load();
    assertEquals(changed.identity(), copy.identity());
    try (RunWriter writer =
        start(
            Samples.request(
                Model.read(folder.resolve("case.toml"), SpaceRequest.NONE, Map.of()), 3, 2.0))) {
      assertTrue(writer.finished());
    }
  }

  @Test
  void aDamagedManifestIsRecoveredFromThePoints() throws IOException {
    Path manifest = folder.resolve("run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"to\":3.0", "\"to\":2.0"));
    RunFolder run = RunFolder.open(folder, warnings::add);
    assertEquals(REQUEST, run.request());
    assertEquals(IDS, run.results().summaries().stream().map(PointSummary::id).toList());
    assertTrue(warnings.get(0).contains("run.json is damaged"), warnings.toString());
  }

  @Test
  void aBranchKeepsItsNumberEvenWithoutTheManifest() throws IOException {
    try (RunWriter writer = start(REQUEST)) {
      assertEquals(2, writer.branchNumber(EVENT, 1, 1), "1 is taken");
      assertEquals(3, writer.branchNumber(EVENT, -1, 2));
      Point point = Samples.point(MODEL.smallest(), new PointId(3, 0, 0), TimeLayout.STEADY, 0);
      writer.store(PointSummary.of(point), point);
    }
    assertEquals(EVENT, RunFolder.open(folder, warnings::add).origin(2).orElseThrow());
    Files.delete(folder.resolve("run.json"));
    try (RunWriter writer = start(REQUEST)) {
      assertEquals(3, writer.branchNumber(EVENT, -1, 7));
    }
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    for (String name : List.of("run.json", "result.json")) {
      String text = Files.readString(folder.resolve(name));
      Files.writeString(folder.resolve(name), text.replace("\"format\": 1", "\"format\": 3"));
      assertRefused(REQUEST, name + " has format 3");
      Files.writeString(folder.resolve(name), text);
    }
  }

  @Test
  void notesOnEventsOutlastARerun() throws IOException {
    try (RunWriter writer = RunWriters.amend(folder, warnings::add)) {
      writer.annotate(EVENT, JsonParser.parseString("{'order': 2.01}").getAsJsonObject());
      writer.annotate(EVENT, JsonParser.parseString("{'uncertainty': 5e-7}").getAsJsonObject());
    }
    try (RunWriter writer = start(Samples.request(MODEL, 4, 2.0))) {
      writer.begin(true);
      writer.end(RunStatus.FINISHED);
    }
    JsonObject result =
        JsonParser.parseString(Files.readString(folder.resolve("result.json"))).getAsJsonObject();
    JsonObject event = result.getAsJsonArray("events").get(0).getAsJsonObject();
    assertEquals(2.01, event.get("order").getAsDouble());
    assertEquals(5e-7, event.get("uncertainty").getAsDouble());
  }

  @Test
  void spectraAreAddedUnderASharedLockThatKeepsRunsOut() {
    RunFolder run = RunFolder.open(folder, warnings::add);
    try (FolderLock shared = run.share()) {
      assertTrue(shared.enforced());
      run.replace(
          run.point(EVENT)
              .orElseThrow()
              .withSpectrum(run.point(IDS.get(0)).orElseThrow().spectrum()));
      assertRefused(REQUEST, "in use by another floq process");
    }
    assertNotNull(run.point(EVENT).orElseThrow().spectrum());
  }

  @Test
  void otherPeoplesFilesAreNotOverwritten(@TempDir Path other) throws IOException {
    Files.writeString(other.resolve("branch.csv"), "mine");
    assertThrows(
        BadInputException.class, () -> RunWriters.start(other, REQUEST, MODEL, warnings::add));
    assertEquals("mine", Files.readString(other.resolve("branch.csv")));
  }

  private RunWriter start(RunRequest request) {
    return RunWriters.start(folder, request, request.model().load(), warnings::add);
  }

  private void assertRefused(RunRequest request, String words) {
    String message = assertThrows(BadInputException.class, () -> start(request)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
