package org.floq.cli.curves;

import static org.floq.cli.Cli.number;
import static org.floq.cli.curves.CurveRuns.BAUTIN;
import static org.floq.cli.curves.CurveRuns.CIRCLE;
import static org.floq.cli.curves.CurveRuns.OSCILLATOR;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.floq.cli.curves.CurveRuns.TrackedCurve;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Curves of orbits' bifurcations, against exact and published values. */
@Tag("slow")
class OrbitCurvesTest {
  private static final double EXACT = 1e-8;
  private static final String ON_CIRCLE = " --period 6.28";

  /** Mathieu's characteristic values a₁ and b₂ at q = 1, from SciPy. */
  private static final double A1 = 1.85910807;

  private static final double B2 = 3.91702477;

  private CurveRuns runs;

  @BeforeEach
  void useAFolder(@TempDir Path folder) {
    runs = new CurveRuns(folder);
  }

  /**
   * The values are AUTO-07p's. The generalised Hopf point is a root of Kuznetsov's formula for the
   * first Lyapunov coefficient, computed to 40 digits.
   */
  @Test
  void theEnzymesCurvesMeetAtAGeneralisedHopfPoint() {
    List<Path> events =
        runs.events(
            "par a=3,b=110;r=s*c/(1+s+0.1*s^2);s'=b-s-a*r;c'=0.2*(500-c)-a*r;init s=45,c=178",
            "--vary a --range=2:6");
    TrackedCurve hopf =
        runs.track(events.get(0), "--vary b --range=100:115 --at 105,108")
            .passes("generalised-hopf", 1e-7, 5.67905671895, 106.74597729992);
    assertEquals(1.83220579, hopf.at("b", 100, "parameters/a")[0], 1e-7);
    assertArrayEquals(
        new double[] {2.34680325, 5.88643778}, hopf.at("b", 105, "parameters/a"), 1e-7);
    assertEquals(5.41117498, hopf.at("b", 108, "parameters/a")[1], 1e-7);
    TrackedCurve folds =
        runs.track(events.get(2), "--vary b --range=105:115 --at 112")
            .passes("generalised-hopf", 1e-7, 5.67905671895, 106.74597729992)
            .ends("end of the range", "generalised-hopf");
    assertEquals(2.08933746, folds.at("b", 105, "parameters/a")[0], 1e-7);
    assertEquals(12.3605497, folds.at("b", 105, "period")[0], 1e-6);
    assertEquals(2.75968746, folds.at("b", 110, "parameters/a")[0], 1e-7);
    assertEquals(3.33530887, folds.at("b", 112, "parameters/a")[0], 1e-7);
    assertEquals(8.55899475, folds.at("b", 112, "period")[0], 1e-6);
  }

  @Test
  void foldsOfOrbitsEndAtAGeneralisedHopfPoint() {
    Path fold = runs.events(BAUTIN, "--vary a --range=0.8:1.01").get(1);
    runs.track(fold, "--vary b --range=0:1")
        .follows("fold", EXACT, b -> b * b - (b - 0.3) * (b - 0.3) / 4)
        .passes("generalised-hopf", EXACT, 0.09, 0.3);
  }

  @Test
  void foldsOfOrbitsHaveCusps() {
    Path fold =
        runs.event(
            CIRCLE + "par a=0,b=1;w'=a-0.1+(b-0.3)*w-w^3;init w=-0.9",
            "--vary a --range=0:0.5" + ON_CIRCLE);
    runs.track(fold, "--vary b --range=0:1").passes("cusp", EXACT, 0.1, 0.3);
  }

  /** The pair's frequency is √(0.3 − b). */
  @Test
  void aResonanceOneToOneEndsTheToriAndLiesOnTheFolds() {
    List<Path> events =
        runs.events(
            CIRCLE + "par a=0.09,b=0.1;u'=v;v'=a-0.1+(b-0.3)*u+u^2-u*v;init u=-0.04",
            "--vary a --range=0.09:0.2" + ON_CIRCLE);
    TrackedCurve tori =
        runs.track(events.get(0), "--vary b --range=0.1:1")
            .follows("neimark-sacker", EXACT, b -> 0.1)
            .passes(
                "resonance 1:3, resonance 1:4, resonance 1:1",
                EXACT,
                0.1,
                0.3 - 1.0 / 9,
                0.1,
                0.3 - 1.0 / 16,
                0.1,
                0.3);
    assertEquals(0, number(tori.json(), "events/-1/frequency"));
    runs.track(events.get(1), "--vary b --range=0.1:0.5")
        .follows("fold", EXACT, b -> 0.1 + (b - 0.3) * (b - 0.3) / 4)
        .passes("resonance 1:1", EXACT, 0.1, 0.3);
  }

  @Test
  void aPairThatNothingCouplesPassesThroughItsResonances() {
    Path torus =
        runs.event(
            CIRCLE + "par a=0,b=0.2;g=a-b^2-u^2-v^2;u'=g*u-b*v;v'=b*u+g*v",
            "--vary a --range=0:0.1" + ON_CIRCLE);
    TrackedCurve curve =
        runs.track(torus, "--vary b --range=0.2:0.6")
            .follows("neimark-sacker", EXACT, b -> b * b)
            .passes(
                "resonance 1:4, resonance 1:3, resonance 1:2",
                EXACT,
                1.0 / 16,
                0.25,
                1.0 / 9,
                1.0 / 3,
                0.25,
                0.5)
            .ends("end of the range", "end of the range");
    curve
        .points()
        .forEach(
            point ->
                assertEquals(number(point, "parameters/b"), number(point, "frequency"), EXACT));
    runs.track(torus, "--set b=0.49 --vary b --range=0.49:1 --at 0.5 --max-points 4")
        .passes("resonance 1:2", EXACT, 0.25, 0.5)
        .ends("end of the range", "limit of 4 points");
  }

  /**
   * With the damping a = 0, the multipliers lie on the unit circle between two of Mathieu's
   * tongues.
   */
  @Test
  void toriAndPeriodDoublingsMeetAtAResonanceOneToTwo() {
    String model = "par a=0.1,b=2.5;y'=v;v'=-a*v-v^3-(b-2*cos(2*t))*y";
    TrackedCurve tori =
        runs.track(runs.event(model, "--vary a --range=0.1:-0.1"), "--vary b --range=1:5")
            .follows("neimark-sacker", EXACT, b -> 0)
            .ends("resonance 1:2", "resonance 1:1");
    assertEquals(A1, number(tori.json(), "events/0/parameters/b"), EXACT);
    assertEquals(B2, number(tori.json(), "events/-1/parameters/b"), EXACT);
    runs.track(runs.event(model, "--vary b --range=2:1.7"), "--vary a --range=-0.1:0.2")
        .passes("resonance 1:2", EXACT, 0, A1);
  }

  /** The values are b₁ and a₁, from SciPy's {@code mathieu_b} and {@code mathieu_a}. */
  @Test
  void theEdgesOfMathieusFirstTongueAreItsCharacteristicValues() {
    List<Path> edges =
        runs.events("par a=1,q=1;y'=v;v'=-(a-2*q*cos(2*t))*y", "--vary a --range=-0.3:2.5");
    double[] q = {0, 1, 2, 5};
    double[][] values = {
      {1, -0.11024882, -1.39067650, -5.79008060}, {1, A1, 2.37919988, 1.85818754}
    };
    for (int edge = 0; edge < 2; edge++) {
      TrackedCurve curve = runs.track(edges.get(edge), "--vary q --range=0:5 --at 2").passes("", 0);
      for (int k = 0; k < q.length; k++) {
        // The two edges cross at q = 0, where the test function has a double root.
        assertEquals(
            values[edge][k], curve.at("q", q[k], "parameters/a")[0], k == 0 ? 1e-7 : EXACT);
      }
    }
  }

  @Test
  void periodDoublingsAgreeWithASeparateStudy() {
    String model = "par a=1.2,b=1;x'=y;y'=z;z'=-a*z-b*y-x+x^2";
    TrackedCurve curve =
        runs.track(
            runs.events(model, "--vary a --range=1.2:0.6").get(1),
            "--vary b --range=0.9:2 --max-points 8");
    assertEquals(0.63030201, curve.at("b", 1, "parameters/a")[0], EXACT);
    JsonObject study =
        Cli.run(
                "continue % --set b=0.9 --vary a --range=1.2:0.7 --json --no-report --out %",
                runs.model(model), runs.fresh())
            .json();
    assertEquals(number(study, "events/1/value"), curve.at("b", 0.9, "parameters/a")[0], EXACT);
    assertEquals(number(study, "events/1/period"), curve.at("b", 0.9, "period")[0], 1e-7);
  }

  @Test
  void anOrbitsSymmetryBreakingIsFollowedUntilItShrinks() {
    Path breaking =
        runs.event(
            "par a=0,b=0.5;init x=0.7;w'=(a-(x^2+y^2)^2+x)*w-w^3;g=b-x^2-y^2" + OSCILLATOR,
            "--vary a --range=0:0.5" + ON_CIRCLE);
    runs.track(breaking, "--vary b --range=-1:0.6")
        .follows("branch-point", EXACT, b -> b * b)
        .ends("shrink to a steady state", "end of the range");
  }
}
