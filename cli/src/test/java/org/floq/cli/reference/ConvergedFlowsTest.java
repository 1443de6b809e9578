package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.assertExponent;
import static org.floq.cli.reference.Results.assertHopf;
import static org.floq.cli.reference.Results.events;
import static org.floq.cli.reference.Results.leading;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs with --accuracy, against values that are converged in space; see docs/validation.md. */
@Tag("converged")
class ConvergedFlowsTest {
  /** No range here has so many Hopf points, so no orbits are followed. */
  private static final String STEADY = " --hopf 99";

  @TempDir private Path scratch;

  @Test
  @Tag("headline")
  void theCavityHasFourEvents() {
    List<JsonObject> events = list(run("cavity", "continue cavity.toml --accuracy 1e-3"), "events");
    assertEquals(
        List.of("hopf kept", "neimark-sacker kept", "neimark-sacker kept", "neimark-sacker broken"),
        events.stream()
            .map(e -> e.get("kind").getAsString() + " " + e.get("symmetry").getAsString())
            .toList());
    assertHolds(events.get(0), 2_108_077.6, 0.05, 1e-3);
    assertHolds(events.get(1), 2.4015e6, 50, 1e-3);
    assertHolds(events.get(2), 2.6545e6, 50, 1e-3);
    assertHolds(events.get(3), 6.304e6, 500, 1e-3);
    double[] values = {2.4015e6, 2.6545e6, 6.304e6};
    double[] periods = {4.60174, 4.56554, 4.64242};
    for (int k = 0; k < periods.length; k++) {
      assertEquals(values[k], number(events.get(k + 1), "value"), 2e-4 * values[k]);
      assertEquals(periods[k], number(events.get(k + 1), "period"), 2e-4 * periods[k]);
    }
  }

  @Test
  void theCavitysHopfPoint() {
    String study = "continue cavity.toml --accuracy 3e-7 --range=2.05e6:2.15e6" + STEADY;
    assertHopf(run("hopf", study), 2_108_077.6, 1.3424287);
  }

  @ParameterizedTest
  @CsvSource({"0.65, 2206414, 1.351635", "0.75, 2046026, 1.338627"})
  void theHopfPointAtOtherPrandtlNumbers(String prandtl, double rayleigh, double frequency) {
    String study = "continue cavity.toml --accuracy 1e-5 --range=2e6:2.22e6 --set Pr=" + prandtl;
    JsonObject hopf = events(run("hopf-" + prandtl, study + STEADY), "hopf").get(0);
    assertEquals(rayleigh, number(hopf, "value"), 2e-5 * rayleigh);
    assertEquals(frequency, number(hopf, "frequency"), 2e-5 * frequency);
  }

  @Test
  void theCurveOfHopfPointsInThePrandtlNumber() {
    JsonObject study =
        run("curve-start", "continue cavity.toml --accuracy 1e-5 --range=2.05e6:2.15e6" + STEADY);
    Path event = Results.file(folder("curve-start"), events(study, "hopf").get(0));
    List<JsonObject> curve =
        list(
            Results.run("track % --vary Pr --range=0.65:0.75 --out %", event, folder("curve")),
            "points");
    JsonObject last = curve.get(curve.size() - 1);
    assertEquals(2_206_414, number(curve.get(0), "parameters/Ra"), 2e-5 * 2_206_414);
    assertEquals(1.351635, number(curve.get(0), "frequency"), 2e-5 * 1.351635);
    assertEquals(2_046_026, number(last, "parameters/Ra"), 2e-5 * 2_046_026);
    assertEquals(1.338627, number(last, "frequency"), 2e-5 * 1.338627);
  }

  @Test
  void theCavitysSteadyEigenvalues() {
    JsonObject state = point("steady", "steady cavity.toml --set Ra=1e6 --accuracy 1e-6");
    assertEquals(-0.0478233, number(state, "eigenvalues/0/re"), 2e-6);
    assertEquals(-0.065163, number(state, "eigenvalues/1/re"), 2e-6);
    assertEquals(0.484065, Math.abs(number(state, "eigenvalues/1/im")), 2e-6);
  }

  @Test
  void theCavitysOrbitsBesideTheLastEvent() {
    String command = "orbit cavity.toml --accuracy 1e-4 --set Ra=";
    JsonObject orbit = point("6.30e6", command + "6.3e6");
    assertEquals(4.642281, number(orbit, "period"), 2e-6);
    assertExponent(orbit, -6.6e-6, 1e-6, 0.232621, 1e-6);
    List<Double> broken =
        list(orbit, "multipliers").stream()
            .filter(m -> m.get("symmetry").getAsString().equals("broken") && number(m, "im") >= 0)
            .map(m -> number(m, "modulus"))
            .toList();
    assertEquals(0.902488, broken.get(1), 5e-6);

    // On one mesh, the errors of the two orbits cancel.
    Path start = Results.file(folder("6.30e6"), orbit);
    String nearby = "continue examples/cavity.toml --range=6.3e6:6.32e6 --max-step 2e4 --from %";
    String mesh = " --degree 11 --grid 8 --no-report --out %";
    List<JsonObject> ends = list(Results.run(nearby + mesh, start, folder("slopes")), "points");
    JsonObject first = ends.get(0);
    JsonObject last = ends.get(ends.size() - 1);
    double period = number(last, "period") - number(first, "period");
    double growth = number(leading(last), "exponent/re") - number(leading(first), "exponent/re");
    assertEquals(3.593e-8, period / 2e4, 3e-3 * 3.593e-8);
    assertEquals(1.685e-9, growth / 2e4, 3e-3 * 1.685e-9);
  }

  @Test
  void theTallCavity() {
    String study = "continue tall-cavity.toml --accuracy 1e-4 --range=3e5:3.2e5" + STEADY;
    List<JsonObject> hopf = events(run("tall", study), "hopf");
    assertEquals(306_196, number(hopf.get(0), "value"), 1e-4 * 306_196);
    assertEquals(311_171, number(hopf.get(1), "value"), 1e-4 * 311_171);
    JsonObject orbit =
        point("tall-orbit", "orbit tall-cavity.toml --accuracy 1e-5 --multipliers 0");
    assertEquals(3.4115, number(orbit, "period"), 5e-5);
    assertEquals(0.265480, number(orbit, "measures/point1.theta.mean"), 5e-6);
    // The published range is 0.042740. Finite volumes, extrapolated in its square, give this too.
    assertEquals(0.04269, number(orbit, "measures/point1.theta.range"), 5e-6);
    assertEquals(4.57946, number(orbit, "measures/nusselt"), 5e-6);
  }

  @Test
  void theLidDrivenSquare() {
    JsonObject state = point("lid", "steady lid-driven.toml --accuracy 1e-5 --multipliers 0");
    assertEquals(-0.1189366, number(state, "measures/psi.min"), 1e-5 * 0.1189366);
    String study = "continue lid-driven.toml --accuracy 1e-3 --range=7900:8100 --max-step 100";
    JsonObject hopf = events(run("lid-hopf", study + STEADY), "hopf").get(0);
    assertEquals(8018, number(hopf, "value"), 3e-3 * 8018);
  }

  @Test
  void theSquareHeatedFromBelow() {
    JsonObject study = run("below", "continue heated-from-below.toml --accuracy 1e-6");
    assertHolds(events(study, "branch-point").get(0), 2585.02, 0.005, 1e-6);
  }

  /** The first two are extrapolated from finite volumes, whose last digit is uncertain. */
  @ParameterizedTest
  @CsvSource({"1e4, 2.24475, 1e-4", "1e5, 4.52164, 1e-5", "1e6, 8.8252, 5e-5"})
  void theAdiabaticSquaresNusseltNumbers(String rayleigh, double nusselt, double within) {
    String command = "steady adiabatic-square.toml --accuracy 1e-6 --multipliers 0 --set Ra=";
    JsonObject state = point("adiabatic-" + rayleigh, command + rayleigh);
    assertEquals(nusselt, number(state, "measures/nusselt"), within);
  }

  @Test
  void theAdiabaticSquaresHopfPoint() {
    String study = "continue adiabatic-square.toml --accuracy 1e-3 --range=1.8e8:1.85e8";
    JsonObject result = run("adiabatic-hopf", study + " --max-step 5e6" + STEADY);
    assertEquals(1.82e8, number(events(result, "hopf").get(0), "value"), 0.005e8);
  }

  /** The known values and their bars are extrapolated from finite volumes of up to 512×256. */
  @Test
  void aLowPrandtlNumber() {
    List<JsonObject> hopf =
        events(run("low-prandtl", "continue low-prandtl.toml --accuracy 1e-4" + STEADY), "hopf");
    assertHolds(hopf.get(0), 1689.09, 0.77, 1e-4);
    assertHolds(hopf.get(1), 1813.01, 0.39, 1e-4);
  }

  /** The event's bar meets the accuracy, and reaches the known value's own interval. */
  private static void assertHolds(JsonObject event, double known, double within, double accuracy) {
    double bar = number(event, "uncertainty");
    assertTrue(bar <= accuracy * known, event.toString());
    assertEquals(known, number(event, "value"), bar + within);
  }

  private JsonObject point(String name, String command) {
    return list(run(name, command), "points").get(0);
  }

  private JsonObject run(String name, String command) {
    return Results.run(command.replaceFirst(" ", " examples/") + " --out %", folder(name));
  }

  private Path folder(String name) {
    return Results.folder(scratch, "converged-" + name);
  }
}
