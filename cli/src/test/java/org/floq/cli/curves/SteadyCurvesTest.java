package org.floq.cli.curves;

import static org.floq.cli.Cli.number;
import static org.floq.cli.curves.CurveRuns.OSCILLATOR;
import static org.floq.cli.curves.CurveRuns.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;
import org.floq.cli.curves.CurveRuns.TrackedCurve;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Curves of steady states' bifurcations, in normal forms whose special points are known exactly.
 */
@Tag("slow")
class SteadyCurvesTest {
  private static final double EXACT = 1e-9;
  private static final String RANGE = "end of the range";
  private static final String CUSP = "par a=-1,b=1.3;x'=a-0.1+(b-0.3)*x-x^3;init x=-1.3";

  private CurveRuns runs;

  @BeforeEach
  void useAFolder(@TempDir Path folder) {
    runs = new CurveRuns(folder);
  }

  @Test
  void aBogdanovTakensPointEndsTheHopfCurveAndLiesOnTheFolds() {
    List<Path> events =
        runs.events(
            "par a=0,b=-0.7;x'=y;y'=a-0.1+(b-0.3)*x+x^2-x*y;init x=-0.09", "--vary a --range=0:4");
    TrackedCurve hopf =
        runs.track(events.get(0), "--vary b --range=-1:1")
            .follows("hopf", EXACT, b -> 0.1)
            .passes("bogdanov-takens", EXACT, 0.1, 0.3)
            .ends(RANGE, "bogdanov-takens");
    hopf.points()
        .forEach(
            point ->
                assertEquals(
                    Math.sqrt(0.3 - number(point, "parameters/b")),
                    number(point, "frequency"),
                    EXACT));
    JsonObject end = Cli.list(hopf.json(), "events").get(0);
    assertFalse(end.has("period"), "the frequency is 0 there");
    Outcome refused =
        Cli.run(
            "track % --vary b --range=-1:1 --out %",
            hopf.folder().resolve(end.get("file").getAsString()), runs.fresh());
    assertSays("Name an ordinary point", refused.expect(2).err());
    runs.track(events.get(1), "--vary b --range=-1:1")
        .follows("fold", EXACT, b -> 0.1 + (b - 0.3) * (b - 0.3) / 4)
        .passes("bogdanov-takens", EXACT, 0.1, 0.3)
        .ends(RANGE, RANGE);
  }

  @Test
  void theFoldsGoBackAtACuspEvenAtTheEndOfTheRange() {
    Path fold = runs.event(CUSP, "--vary a --range=-1:1");
    TrackedCurve curve =
        runs.track(fold, "--vary b --range=-1:1.5").passes("cusp", EXACT, 0.1, 0.3);
    double half = 2 * Math.pow(0.4, 1.5);
    assertArrayEquals(
        new double[] {0.1 - half, 0.1 + half}, curve.at("b", 1.5, "parameters/a"), EXACT);
    runs.track(fold, "--vary b --range=0.3:1.3").passes("cusp", EXACT, 0.1, 0.3);
  }

  @Test
  void aZeroHopfPointLiesOnBothCurves() {
    List<Path> events =
        runs.events(
            "par a=-1,b=0.8;z'=a-0.1+z^2+x^2+y^2;init z=-1;g=b-0.3+z" + OSCILLATOR,
            "--vary a --range=-1:1 --max-points 60");
    runs.track(events.get(0), "--vary b --range=0:1")
        .follows("hopf", EXACT, b -> 0.1 - (b - 0.3) * (b - 0.3))
        .passes("zero-hopf", EXACT, 0.1, 0.3);
    runs.track(events.get(1), "--vary b --range=0:1")
        .follows("fold", EXACT, b -> 0.1)
        .passes("zero-hopf", EXACT, 0.1, 0.3);
  }

  @Test
  void beyondADoubleHopfPointAnotherModeIsTheFirstToCross() {
    Path hopf =
        runs.event(
            "par a=-1,b=0;h=a+b-0.39-u^2-v^2;u'=h*u-1.7*v;v'=1.7*u+h*v;g=a-b^2-x^2-y^2"
                + OSCILLATOR,
            "--vary a --range=-0.1:2 --max-points 6");
    TrackedCurve curve =
        runs.track(hopf, "--vary b --range=-1.5:0.5")
            .follows("hopf", EXACT, b -> b * b)
            .passes("double-hopf, double-hopf", EXACT, 1.69, -1.3, 0.09, 0.3);
    for (JsonObject point : curve.points()) {
      double b = number(point, "parameters/b");
      assertEquals(b > -1.3 && b < 0.3, point.get("firstToCross").getAsBoolean());
    }
    assertSays("Another mode is unstable already", curve.json().get("warnings").toString());
    runs.track(hopf, "--vary b --range=0:0.5 --at 0.3").passes("double-hopf", EXACT, 0.09, 0.3);
  }

  @Test
  void aLoopIsFollowedOnceRound() {
    Path hopf =
        runs.event(
            "par a=-1,b=0.2;g=1-a^2-b^2-x^2-y^2" + OSCILLATOR,
            "--vary a --range=-1:0 --max-points 4");
    TrackedCurve curve =
        runs.track(hopf, "--vary b --range=-2:2 --at 0.6").passes("", 0).ends("is closed");
    curve
        .points()
        .forEach(
            point ->
                assertEquals(
                    1,
                    Math.hypot(number(point, "parameters/a"), number(point, "parameters/b")),
                    EXACT));
    assertArrayEquals(new double[] {-0.8, 0.8}, curve.at("b", 0.6, "parameters/a"), EXACT);
    assertArrayEquals(
        new double[] {0, 0},
        curve.points().stream()
            .filter(point -> point.has("extremum"))
            .mapToDouble(point -> number(point, "parameters/b"))
            .toArray(),
        1e-7);
  }

  @Test
  void aPitchforkIsFollowedWhileItsSymmetryHolds() {
    Path pitchfork =
        runs.event("par a=0,b=0.5,c=0;x'=(a-b^2)*x-x^3+c;y'=-y+x^2+b", "--vary a --range=0:0.5");
    runs.track(pitchfork, "--vary b --range=0.1:1")
        .follows("branch-point", EXACT, b -> b * b)
        .passes("", 0)
        .ends(RANGE, RANGE);
    Path turn =
        runs.event(
            "par a=0.5,b=0.5;x'=(a-b^2)*x-x^3;y'=-y+x^2+a*b;init x=0.5", "--vary a --range=0.5:0");
    runs.track(turn, "--vary b --range=0:1 --max-points 4")
        .follows("branch-point", EXACT, b -> b * b);
    Outcome broken =
        Cli.run("track % --vary c --range=-1:1 --no-report --out %", pitchfork, runs.fresh());
    assertSays("breaks the symmetry", broken.expect(3).err());
  }

  @Test
  void lorenzsHopfPointsAreSubcriticalAndTheBrusselatorsSupercritical() {
    Path lorenz =
        runs.event(
            "par a=24,b=10;x'=b*(y-x);y'=a*x-y-x*z;z'=x*y-8*z/3;init x=7.8,y=7.8,z=23",
            "--vary a --range=24:28 --max-points 12");
    assertAll(
        "subcritical",
        runs.track(lorenz, "--vary b --range=8:12 --max-points 6")
            .follows("hopf", 1e-8, b -> b * (b + 17.0 / 3) / (b - 11.0 / 3)));
    Path brusselator =
        runs.event(
            "par a=1.9,b=1;x'=b+x^2*y-(a+1)*x;y'=a*x-x^2*y;init x=1,y=1.9",
            "--vary a --range=1.9:3 --max-points 8");
    assertAll(
        "supercritical",
        runs.track(brusselator, "--vary b --range=0.5:2 --max-points 6")
            .follows("hopf", EXACT, b -> 1 + b * b));
  }

  private static void assertAll(String criticality, TrackedCurve curve) {
    curve
        .points()
        .forEach(point -> assertEquals(criticality, point.get("criticality").getAsString()));
  }
}
