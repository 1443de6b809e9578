package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.cli.Cli;
import org.floq.core.BifurcationDiagram;
import org.floq.core.BranchSolver;
import org.floq.core.OdeModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every turn of a branch, and every change in its count of unstable modes, has one event. */
class LostEventsTest extends OrbitRuns {
  /** Orbits with p = r⁴ − r², which turn at p = −1/4. */
  private static final String[] FOLD_OF_ORBITS = {
    "par p=0", "g=p+(u^2+v^2)-(u^2+v^2)^2", "u'=g*u-v", "v'=g*v+u", "z'=(u^2+v^2-0.501)*z"
  };

  /** A pair that jumps across the axis at p = 0.3. */
  private static final String[] JUMP = {
    "par p=0", "g=if(p>0.3)then(1)else(-1)", "u'=g*u-v-u^3", "v'=g*v+u-v^3"
  };

  @Test
  void aFoldIsPartedFromTheBranchPointBesideIt() {
    JsonObject result =
        follow("--vary gain --range=0.4:1.2 --max-points 54", input("close-pair.ode"));
    assertValues(result, 1, "fold", 1e-8, 0.5837656414, 0.819386474, 0.780606618, 0.790663594);
    assertValues(
        result, 1, "branch-point", 1e-7, 0.5860882343, 0.819324301, 0.780608364, 0.79066358);
  }

  @Test
  void twoFoldsWithinOneStepAreBothFound() {
    JsonObject result = follow("--range=-1:1.3", model("par p=0", "x'=p+3e-4*x-x^3", "init x=-1"));
    assertValues(result, 0, "fold", 1e-12, 2e-6, -2e-6);
  }

  /** The branch p = x² crosses the branch x = 0.002 just beside its fold. */
  @Test
  void aFoldBesideACrossingIsNoPitchfork() {
    JsonObject result =
        follow("--range=1:-1", model("par p=0", "x'=(p-x^2)*(x-0.002)", "init x=1"));
    assertValues(result, 0, "fold", 1e-10, 0);
    assertValues(result, 0, "branch-point", 1e-10, 4e-6);
  }

  @Test
  void aSlowModeDoesNotHideTheVertexOfAPitchfork() {
    JsonObject result =
        follow("--range=1:-1", model("par p=0", "x'=p*x-x^3", "y'=-1e-7*y", "init x=1"));
    assertValues(result, 0, "branch-point", 1e-10, 0);
    assertValues(result, 0, "fold", 0);
  }

  @Test
  void aFoldNeedsNoMultipliersAndTheyCanBeAddedLater() {
    Path model = model(FOLD_OF_ORBITS);
    JsonObject bare = follow("--range=-1:0.2 --multipliers 0", model);
    assertValues(bare, 1, "fold", 1e-9, -0.25);
    JsonObject full = follow("--range=-1:0.2", model);
    assertValues(full, 1, "fold", 1e-9, -0.25);
    assertValues(full, 1, "branch-point", 1e-9, 0.501 * 0.501 - 0.501);
  }

  @Test
  void anEventThatCannotBePinnedIsListedAndStoredWithItsBracket() throws IOException {
    Path model = model(JUMP);
    String table = Cli.run("continue % --range=0:1 --out %", model, run()).expect(0).out();
    assertTrue(table.contains("bracket"), table);
    assertTrue(Files.readString(run().resolve("report.html")).contains("bracket"));
    // A longer range reads the event from its file.
    JsonObject result = follow("--range=0:1.1", model);
    assertValues(result, 0, "hopf", 1e-3, 0.3);
    assertBracketed(Cli.list(result, "events").get(0), 0.3, 1e-3);
  }

  /** At the second fold v has its maximum, and x is a million times smaller. */
  @Test
  @Tag("slow")
  void aFoldIsPassedWhereOnlyATinyVariableMoves() {
    Path model =
        model(
            "par p=-1",
            "s = x/1e-3",
            "v' = 1e3*(1 - (s - 0.03)^2) - v",
            "x' = 1e-3*(p + 0.0027*s - s^3)",
            "init x=-0.001");
    assertValues(follow("--range=-1:1", model), 0, "fold", 1e-10, 5.4e-5, -5.4e-5);
  }

  @Test
  void theLibraryWarnsOfABracket() {
    BifurcationDiagram diagram =
        BranchSolver.of(OdeModel.read(model(JUMP)), "p", 0, 1).fromSteadyState();
    assertEquals(0.3, diagram.branches().get(0).bifurcations().get(0).value(), 1e-3);
    assertTrue(
        diagram.warnings().get(0).contains("bracket p = 0.29"), diagram.warnings().toString());
  }

  @Test
  @Tag("slow")
  void theSearchOfALargeSystemSaysWhereItStopsAndStillFindsFolds() {
    Path model =
        model(
            "par p=0",
            "x'=p+0.75*x-x^3",
            "u'=(x+1.12)*u-v+u^3",
            "v'=(x+1.12)*v+u+v^3",
            "w[1..200]'=-[j]*w[j]",
            "init x=-1.2");
    JsonObject result = follow("--range=-0.6:0.6 --multipliers 0", model);
    assertValues(result, 0, "fold", 1e-9, 0.25, -0.25);
    assertEnds(result, 0, "the search for changes of stability stopped before p = ");
  }

  @Test
  void aLoopEndsWhereItJoinsItsMirrorImage() {
    Path model = model("par p=0", "x'=x*(1-p^2-x^2)", "y'=(x^2-0.75)*y-y^3");
    JsonObject result = follow("--range=-2:2 --switch 1", model);
    assertValues(result, 1, "branch-point", 1e-9, -0.5, 0.5, 1);
    assertEnds(result, 1, "closed on itself");
    assertEquals(2, Cli.list(result, "branches").size());
  }

  @Test
  void aLoopWhoseHalvesDifferIsWalkedAllRound() {
    Path model = model("par p=0", "x'=x*(1-p^2-x^2)", "y'=(x-0.8)*(x+0.6)*y-y^3");
    JsonObject result = follow("--range=-2:2 --switch 1", model);
    double[] sorted = Arrays.stream(values(result, 1, "branch-point")).sorted().toArray();
    assertArrayEquals(new double[] {-1, -0.8, -0.6, 0.6, 0.8, 1}, sorted, 1e-9);
  }

  /** With the symmetry of a square, x = ±√p leave along the axes and x = y = ±√(p/3) between. */
  @Test
  void bothKindsOfBranchLeaveADoubleEigenvalue() {
    Path model = model("par p=0", "x'=x*(p-x^2-2*y^2)", "y'=y*(p-y^2-2*x^2)");
    JsonObject result = follow("--range=-1:3 --switch 1", model);
    double[] sizes =
        lastPoints(result).stream()
            .mapToDouble(
                point ->
                    Math.pow(number(point, "measures/x"), 2)
                        + Math.pow(number(point, "measures/y"), 2))
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {0, 2, 3}, sizes, 1e-9);
  }

  /** Orbits on which both swing are a surface, with any lag between the two, and are left out. */
  @Test
  void oneOfTwoUncoupledOscillatorsSwingsAlone() {
    Path model =
        model(
            "par p=0",
            "x[1..2]'=(p-x[j]^2-y[j]^2)*x[j]-y[j]",
            "y[1..2]'=(p-x[j]^2-y[j]^2)*y[j]+x[j]");
    assertEquals(1, number(follow("--range=-1:1", model), "points/-1/measures/amplitude"), 1e-8);
  }

  @Test
  @Tag("slow")
  void branchesLeaveTheDoubleMultiplierOfARing() {
    JsonObject result =
        follow("--vary c --range=1.5:0.4 --period 6.28 --switch 1", input("ring.ode"));
    assertEquals(3, lastPoints(result).size());
    assertEquals(5.0956, number(lastPoints(result).get(1), "period"), 1e-4);
  }

  @Test
  @Tag("slow")
  void aCanardsFoldIsFoundBesideAPeriodDoublingThatHasABracket() {
    JsonObject result = follow("--range=0:0.8", input("canard.ode"));
    assertValues(result, 1, "fold", 1e-5, 0.41244, 0.40366);
    assertValues(result, 1, "period-doubling", 1e-5, 0.33128, 0.41244, 0.40366, 0.40449);
  }

  @Test
  @Tag("slow")
  void foldsPileUpAtASaddleFocusLoop() {
    JsonObject result = follow("--vary mu --range=0.1:3", input("spiral.ode"));
    double[] folds = values(result, 1, "fold");
    assertTrue(folds.length > 10);
    assertEquals(1.606204, folds[folds.length - 1], 1e-6);
    assertValues(result, 1, "branch-point", 0);
  }

  @Test
  @Tag("slow")
  void everyHopfPointOfAChainIsListed() {
    JsonObject longer = follow("--vary mu --range=0:0.026 --multipliers 0", input("chain-120.ode"));
    assertValues(longer, 0, "hopf", 1e-10, hopfPoints(122));
  }

  @Test
  @Tag("slow")
  void soAreThoseOfAChainThatIsSolvedDirectly() {
    JsonObject shorter = follow("--vary mu --range=0:0.1 --hopf 4", input("chain-60.ode"));
    assertValues(shorter, 0, "hopf", 1e-10, hopfPoints(62));
  }

  @Test
  @Tag("slow")
  void aClosedBranchOfAFlowListsItsEventsOnce() {
    JsonObject result = follow("--grid 24 --range=100:600 --switch 1", input("four-lids.toml"));
    assertValues(result, 1, "fold", 1e-4, 540.1621);
    assertValues(result, 1, "branch-point", 1e-4, 467.13125, 403.04574);
  }

  @Test
  @Tag("slow")
  void aSlotHasBothItsFolds() {
    JsonObject result = follow("--range=2.85e9:2.95e9 --hopf 99", input("slot.toml"));
    assertValues(result, 0, "fold", 1e3, 2.9290226e9, 2.8954889e9);
  }

  @Test
  @Tag("slow")
  void aFoldOfTheRollsIsNotHiddenByTheHopfPointBesideIt() {
    JsonObject result = follow("--range=2000:6e4 --switch 1 --hopf 99", input("rolls.toml"));
    assertValues(result, 3, "fold", 0.01, 46720.33);
  }

  @Test
  @Tag("slow")
  void theRollsTurnAtAFoldBeyondWhichTheirOrbitsHaveNoAmplitude() {
    String command =
        "continue % --from % --range=4e4:5e4 --hopf all --max-points 10 --multipliers 0 --json --no-report --out %";
    JsonObject result = Cli.run(command, input("rolls.toml"), input("two-rolls.h5"), run()).json();
    assertValues(result, 0, "fold", 0.01, 46720.33);
    for (JsonObject point : Cli.list(result, "points")) {
      if (number(point, "parameters/Ra") > 46720.33) {
        assertFalse(point.getAsJsonObject("measures").has("amplitude"));
      } else {
        assertTrue(number(point, "measures/amplitude") < 0.05);
      }
    }
  }

  @Test
  @Tag("slow")
  void aBranchOfTheRollsEndsWhereItsPeriodGrowsWithoutEnd() {
    String command =
        "continue % --from % --range=38000:6e4 --multipliers 0 --json --no-report --out %";
    JsonObject result =
        Cli.run(command, input("rolls.toml"), input("long-period.h5"), run()).json();
    assertEnds(result, 0, "its period blew up");
    assertEquals(38663.8, number(result, "points/-1/parameters/Ra"), 0.2);
  }

  private static double[] hopfPoints(int length) {
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(k -> 4 * Math.pow(Math.sin(k * Math.PI / length), 2))
        .toArray();
  }

  private static List<JsonObject> lastPoints(JsonObject result) {
    List<JsonObject> points = Cli.list(result, "points");
    return IntStream.range(0, points.size())
        .filter(
            k ->
                k + 1 == points.size()
                    || number(points.get(k), "branch") != number(points.get(k + 1), "branch"))
        .mapToObj(points::get)
        .toList();
  }

  private static double[] values(JsonObject result, int branch, String kind) {
    return Cli.list(result, "events").stream()
        .filter(
            event ->
                number(event, "branch") == branch && event.get("kind").getAsString().equals(kind))
        .mapToDouble(event -> number(event, "value"))
        .toArray();
  }

  private static void assertValues(
      JsonObject result, int branch, String kind, double tolerance, double... exact) {
    assertArrayEquals(
        exact, values(result, branch, kind), tolerance, result.get("events").toString());
  }

  private static void assertBracketed(JsonObject event, double exact, double width) {
    double low = number(event, "bracket/0");
    double high = number(event, "bracket/1");
    assertTrue(low <= exact && exact <= high && high - low < width, event.toString());
  }

  private static void assertEnds(JsonObject result, int index, String words) {
    String end = Cli.list(result, "branches").get(index).get("end").getAsString();
    assertTrue(end.contains(words), end);
  }
}
