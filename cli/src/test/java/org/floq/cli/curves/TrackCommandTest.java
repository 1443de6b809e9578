package org.floq.cli.curves;

import static org.floq.cli.Cli.number;
import static org.floq.cli.curves.CurveRuns.BAUTIN;
import static org.floq.cli.curves.CurveRuns.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.floq.cli.Cli;
import org.floq.cli.curves.CurveRuns.TrackedCurve;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The command's results, refusals, run folder, jobs and report, on the Hopf points of Bautin's
 * normal form.
 */
class TrackCommandTest {
  private static final String RANGE = "--vary b --range=0.2:1.1";

  private static CurveRuns runs;
  private static Path hopf;
  private static Path fold;
  private static TrackedCurve curve;

  @BeforeAll
  static void followTheHopfPoints(@TempDir Path folder) {
    runs = new CurveRuns(folder);
    List<Path> events = runs.events(BAUTIN, "--vary a --range=0.85:1.01");
    hopf = events.get(0);
    fold = events.get(1);
    curve = runs.track(hopf, RANGE);
  }

  @Test
  void theCriticalityChangesAtAGeneralisedHopfPoint() {
    curve.follows("hopf", 1e-10, b -> b * b).passes("generalised-hopf", 1e-9, 0.09, 0.3);
    for (JsonObject point : curve.points()) {
      assertEquals(2 * Math.PI, number(point, "period"), 1e-10);
      assertEquals(1, number(point, "frequency"), 1e-10);
      assertEquals(
          number(point, "parameters/b") < 0.3 ? "supercritical" : "subcritical",
          point.get("criticality").getAsString());
    }
    assertEquals(0.2, number(curve.json(), "points/0/parameters/b"));
    assertEquals(1.1, number(curve.json(), "points/-1/parameters/b"));
  }

  @Test
  void whatCannotBeFollowedIsRefused() {
    Path run = hopf.getParent().getParent();
    assertRefused("holds no event", run.resolve("steady/0-0000.h5"), RANGE);
    assertRefused("holds no event", runs.model(BAUTIN), RANGE);
    assertRefused("'c'", hopf, "--vary c --range=0:1");
    assertRefused("the event's own parameter", hopf, "--vary a --range=0:2");
    assertRefused("outside the range", hopf, "--vary b --range=2:3");
    assertRefused("Give --vary with one of b", hopf, "--range=0:2");
    assertSays(
        "holds a curve", Cli.run("refine % --accuracy 1e-3", curve.folder()).expect(2).err());
    String again = "track % " + RANGE + " --out %";
    assertSays("different run", Cli.run(again, fold, curve.folder()).expect(2).err());
    assertSays(
        "--multipliers", Cli.run(again + " --multipliers 0", hopf, curve.folder()).expect(2).err());
  }

  @Test
  @Tag("slow")
  void aKilledRunGoesOnFromItsLastPoint() throws Exception {
    Path out = runs.fresh();
    String fine = "--vary b --range=0.2:1 --max-step 0.01";
    Process process =
        Cli.start(Cli.java("200m", "track % " + fine + " --quiet --no-report --out %", hopf, out));
    try {
      while (process.isAlive() && Cli.stored(out).size() < 4) {
        Thread.sleep(5);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    Map<Path, Long> before = Cli.stored(out);
    TrackedCurve resumed =
        CurveRuns.track(hopf, fine, out)
            .follows("hopf", 1e-10, b -> b * b)
            .passes("generalised-hopf", 1e-9, 0.09, 0.3);
    assertTrue(
        before.size() >= 4 && before.size() < resumed.points().size(), "it was killed on its way");
    assertTrue(Cli.stored(out).entrySet().containsAll(before.entrySet()), "a point was redone");
    assertEquals(runs.track(hopf, fine).points().size(), resumed.points().size());
  }

  @Test
  void aWiderRangeExtendsBothHalves() {
    Path out = runs.track(hopf, "--vary b --range=0.6:1.05").passes("", 0).folder();
    Map<Path, Long> before = Cli.stored(out);
    TrackedCurve wider =
        CurveRuns.track(hopf, RANGE, out)
            .follows("hopf", 1e-10, b -> b * b)
            .passes("generalised-hopf", 1e-9, 0.09, 0.3)
            .ends("b = 0.2", "b = 1.1");
    assertTrue(Cli.stored(out).entrySet().containsAll(before.entrySet()), "a point was redone");
    double[] values =
        wider.points().stream().mapToDouble(point -> number(point, "parameters/b")).toArray();
    assertArrayEquals(DoubleStream.of(values).distinct().sorted().toArray(), values);
  }

  @Test
  @Tag("slow")
  void aStudyStartsFromAPointOfACurve() {
    JsonObject study =
        Cli.run(
                "continue % --vary a --range=0:0.1 --json --no-report --out %",
                first(curve), runs.fresh())
            .json();
    assertEquals(0.04, number(study, "events/0/value"), 1e-9);
    assertEquals(0.2, number(study, "points/-1/parameters/b"));
    assertEquals(
        "orbit",
        Cli.list(study, "points")
            .get(Cli.list(study, "points").size() - 1)
            .get("kind")
            .getAsString());
    Path orbit = first(runs.track(fold, "--vary b --range=0.8:1"));
    JsonObject orbits =
        Cli.run(
                "continue % --vary a --range=0.5:0.7 --json --no-report --out %",
                orbit, runs.fresh())
            .json();
    assertEquals(0.8, number(orbits, "points/-1/parameters/b"));
    assertTrue(
        Cli.list(orbits, "points").stream().filter(point -> point.has("period")).count() > 5);
  }

  @Test
  void oneSlurmJobFollowsTheCurveFromACopyOfItsEvent() throws IOException {
    Path out = runs.fresh();
    Cli.run("slurm % " + RANGE + " --no-report --out %", hopf, out).expect(0);
    Path scripts = out.resolve("slurm");
    assertArrayEquals(
        new String[] {"3-result.sbatch"},
        scripts.toFile().list((parent, name) -> name.endsWith(".sbatch")));
    String script = Files.readString(scripts.resolve("3-result.sbatch")).replace("\\\n", "");
    String command =
        script.substring(script.indexOf("track ./event.h5")).lines().findFirst().orElseThrow();
    Cli.run(
            command
                .replace("./event.h5", "%")
                .replace("--out=\"$run\"", "--out %")
                .replaceAll(" +", " "),
            scripts.resolve("event.h5"),
            out)
        .expect(0);
    assertEquals(Cli.result(curve.folder()), Cli.result(out));
  }

  @Test
  @Tag("slow")
  void theReportDrawsTheMapAndListsThePoints() throws IOException {
    Path folds = runs.track(fold, "--vary b --range=0:1").folder();
    Cli.run("report % --with %", curve.folder(), folds).expect(0);
    String map = Files.readString(curve.folder().resolve("figures/map.svg"));
    List.of(">Hopf<", ">fold of orbits<", ">GH<").forEach(label -> assertSays(label, map));
    String page = Files.readString(curve.folder().resolve("report.html"));
    List.of(
            "floq track EVENT.h5 " + RANGE + "<",
            "Special points",
            "Ends of the curve",
            "Points of the curve",
            "subcritical")
        .forEach(words -> assertSays(words, page));
    assertFalse(page.contains("<caption>Branches"));
    Path study = hopf.getParent().getParent();
    assertSays("floq track", Cli.run("report % --with %", curve.folder(), study).expect(2).err());
    Cli.run("report %", study).expect(0);
    assertSays("<td>subcritical</td>", Files.readString(study.resolve("report.html")));
  }

  private static Path first(TrackedCurve curve) {
    return curve.folder().resolve(curve.points().get(0).get("file").getAsString());
  }

  private static void assertRefused(String words, Path file, String arguments) {
    Path out = runs.fresh();
    assertSays(words, Cli.run("track % " + arguments + " --out %", file, out).expect(2).err());
    assertFalse(Files.exists(out));
  }
}
