package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps, pulses, infinite slopes and impasses, and flows that start at an unstable rest. */
class IntegrationTest extends InlineModels {
  private static final String HEATED = "simulate examples/heated-from-below.toml --set Ra=3000 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2 | 0.632120558829 | step-in-state.ode
          2 | 0.632120558829 | step-in-time.ode
          2 | 0.384701628 | root-at-zero.ode
          3 | 0.384701628 | d'=heav(t-1)*(1-d);r'=d^0.5/(1+d^0.5)-r
          2 | 0.632120558829 | r'=1;g'=heav(r-1000001)-g;init r=1e6
          2e6 | 0.632120558829 | g'=heav(t-1999999)-g
          2 | 1 | g'=1e9*(heav(t-1)-g)
          2 | 1 | x'=y-x;0=y^3+y-2*heav(t-1);solv y=0
          2 | -1 | x'=-1;0=y^3-x;solv y=1;init x=1
          10 | 45 | x'=flr(t)
          3 | 0 | x'=-heav(x);init x=1
          3 | 0 | x'=-sqrt(max(x,0));init x=1
          2 | 0.666666666667 | x'=sqrt(max(t-1,0))
          1 | 0.909090909091 | x'=1;y'=x^0.1
          20 | 0.201010126777 | x'=y;y'=-sign(x);init x=1
          100 | 1 | x'=1000*heav(t-50.3)*heav(50.301-t)
          100 --step 0.5 | 1 | x'=1000*heav(t-50.3)*heav(50.301-t)
          100 | 1 | x'=if(abs(t-50.3)<1e-6)then(5e5)else(0)
          20 | 4 | x'=1000*(mod(t,7)<0.001);init x=1
          10 | 2 | x'=heav(sin(t)-0.999999)/(2*acos(0.999999))
          100 | 1 | x'=exp(-((t-37.1)/0.001)^2)/0.001/sqrt(pi)
          100 | 1 | r'=1;x'=exp(-((r-37.1)/0.001)^2)/0.001/sqrt(pi)
          100 | 1 | x'=500*(tanh(1e5*(t-37.1))-tanh(1e5*(t-37.101)))
          100 | 1 | r'=1-r/100;x'=if(abs(r-20)<1e-4)then(4000)else(0)
          100 | 1 | table p % 10001 0 100 (abs(t-50.3)<0.005);x'=100*p(t)
          """)
  void theLastVariableEndsAtItsExactValue(String time, double exact, String model) {
    String csv = run("simulate % --time " + time, model).expect(0).out();
    double[] row = lastRow(csv);
    assertEquals(exact, row[row.length - 1], 2e-7);
    assertTrue(csv.lines().count() < 5000);
  }

  /** The second ends at the fold of the cubic, at t = 3/2 - ln 2, and must not change its sheet. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1.2 --every 2 | 1 | impasse.ode
          5 | 0.80685282 | x'=-y;0=x-y^3/3+y;solv y=2;init x=0.666666666667
          1000 | 1 | impasse.ode
          1.2 --step 0.07 | 1 | impasse.ode
          5 | 1 | x'=1;0=x^2+y^2-1;solv y=1
          """)
  void anImpasseEndsTheSeries(String time, double end, String model) {
    Cli.Outcome outcome = run("simulate % --time " + time, model).expect(3);
    assertSays(String.format(Locale.ROOT, "time %.6g, at an impasse", end), outcome.err());
    double[] row = lastRow(outcome.out());
    assertTrue(row[0] <= end && row[2] > 0, Arrays.toString(row));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x'=1/(1-t)", "x'=-0.5/x;init x=1", "x'=x^2;init x=1"})
  void aSingularityIsNotTakenForAJump(String model) {
    assertSays("time 1.00000", run("simulate % --time 3", model).expect(3).err());
  }

  @Test
  void aMotionThatSlidesAlongAJumpIsStopped() {
    String message = run("simulate % --time 3", "x'=heav(1-x)-0.5*x").expect(3).err();
    assertSays("time 1.38629 the motion is caught on a jump", message);
  }

  /** On elements the rest is not exact, and its rounding errors become convection by time 1000. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"--grid 16, 10000", "--grid 2 --degree 6, 500"})
  void aFlowLeavesAnUnstableRest(String mesh, int rest) {
    String command = HEATED + mesh + " --every 5000 --time ";
    assertEquals(1.18, lastRow(Cli.run(command + 10000).expect(0).out())[1], 0.02);
    String undisturbed = command + rest + " --disturbance 0";
    assertEquals(1, lastRow(Cli.run(undisturbed).expect(0).out())[1], 1e-12);
  }

  @Test
  void theDisturbanceHasASizeAndASeed() {
    String command = HEATED + "--grid 8 --time 0.1 --every 1";
    String usual = Cli.run(command).expect(0).out();
    assertEquals(usual, Cli.run(command + " --disturbance 1e-6 --seed 1").out());
    assertNotEquals(usual, Cli.run(command + " --seed 2").expect(0).out());
    double larger = lastRow(Cli.run(command + " --disturbance 1e-4").out())[2];
    assertEquals(100, larger / lastRow(usual)[2], 1);
    assertSays("from 0 to 1", Cli.run(command + " --disturbance -1").expect(2).err());
    assertSays("for flows", run("simulate % --time 1 --seed 1", "x'=1").expect(2).err());
  }

  @Tag("slow")
  @Test
  void chaosIsToldFromQuasiPeriodicMotion() {
    String chaos = run("orbit %", "x'=-y-z;y'=x+0.2*y;z'=0.2+z*(x-5.7);init x=1").expect(3).err();
    assertSays("chaotic, since nearby motions part with a Lyapunov exponent of about 0.0", chaos);
    assertFalse(chaos.contains("quasi-periodic"), chaos);
    String circles =
        "a=1-x^2-y^2;b=1-u^2-v^2;x'=a*x-y;y'=a*y+x;u'=b*u-sqrt(2)*v;v'=b*v+sqrt(2)*u;init x=1,u=1";
    String torus = run("orbit %", circles).expect(3).err();
    assertSays("quasi-periodic", torus);
    assertFalse(torus.contains("chao"), torus);
  }

  private static double[] lastRow(String csv) {
    List<String> rows = csv.lines().toList();
    return Arrays.stream(rows.get(rows.size() - 1).split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
