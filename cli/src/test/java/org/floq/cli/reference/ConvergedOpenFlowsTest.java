package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.events;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published values of open flows in docs/validation.md. */
@Tag("converged")
class ConvergedOpenFlowsTest {
  @TempDir private Path scratch;

  @Test
  void theChannelHasOrszagsEigenvalue() {
    JsonObject state = list(run("steady examples/channel.toml --accuracy 1e-6"), "points").get(0);
    assertEquals(0.00373967, number(state, "eigenvalues/0/re"), 1e-6);
    assertEquals(0.23752649, Math.abs(number(state, "eigenvalues/0/im")), 1e-6);
  }

  /** The sine and the cosine of a periodic direction cross together. */
  @ParameterizedTest
  @CsvSource({"layer, 1707.762, 5e-4", "kolmogorov, 9.9669, 5e-5"})
  void aPeriodicFlowHasItsOnset(String example, double onset, double within) {
    JsonObject study = run("continue examples/" + example + ".toml --accuracy 1e-6");
    List<JsonObject> events = events(study, "branch-point");
    assertEquals(2, events.size());
    events.forEach(event -> assertEquals(onset, number(event, "value"), within));
  }

  /** The published values run from 4114 to 4140. */
  @Test
  void theOpenCavitysHopfPoint() {
    JsonObject study = run("continue examples/open-cavity.toml --range=4100:4160 --hopf 99");
    JsonObject hopf = events(study, "hopf").get(0);
    assertEquals(4127, number(hopf, "value"), 13);
    assertEquals(7.5, number(hopf, "frequency"), 0.05);
  }

  @Test
  void falseModesOfACoarseMeshGiveNoVerdict() {
    JsonObject study = run("steady examples/step.toml --spanwise 0.9 --degree 7 --multipliers 2");
    assertEquals("undecided", list(study, "points").get(0).get("verdict").getAsString());
  }

  /** Semtex's values carry the error of its test's mesh, so they are compared on that mesh. */
  @Test
  void theOscillatingFloorHasSemtexsMultipliersOnItsMesh() throws IOException {
    Path file = scratch.resolve("floor.toml");
    Files.writeString(
        file,
        Files.readString(Cli.ROOT.resolve("examples/oscillating-floor.toml"))
            + """
        [grid]
        x = [-1, -0.99, -0.95, -0.85, -0.6, -0.3, 0, 0.3, 0.6, 0.85, 0.95, 0.99, 1]
        y = [0, 0.01, 0.05, 0.1, 0.2, 0.4, 0.65, 0.875, 0.97, 1]
        """);
    JsonObject orbit =
        Results.point(
            "orbit % --spanwise 8.5 --degree 7 --multipliers 4 --out %",
            file, scratch.resolve("run"));
    assertMultiplier(orbit, 0, 0.9986, 1.5276);
    assertMultiplier(orbit, 2, 0.9331, 1.3783);
  }

  /** The known values are those of degrees 10 and 11, on two meshes. */
  @Test
  void theOscillatingFloorsUsualMeshGivesItsConvergedMultipliers() {
    String command =
        "orbit examples/oscillating-floor.toml --spanwise 8.5 --degree 8 --multipliers 4";
    JsonObject orbit = list(run(command), "points").get(0);
    assertMultiplier(orbit, 0, 0.9942, 1.5331);
    assertMultiplier(orbit, 2, 0.9280, 1.3812);
  }

  @Test
  void theChannelsNeutralCurveHasOrszagsLeastReynoldsNumberAndIsSubcritical() {
    JsonObject onset =
        run("continue examples/channel.toml --set k=1.02 --vary Re --range=5700:5800 --hopf 99");
    Path event = Results.file(scratch.resolve("run"), events(onset, "hopf").get(0));
    JsonObject curve =
        Results.run(
            "track % --vary k --range=1.01:1.03 --accuracy 1e-5 --out %",
            event, scratch.resolve("curve"));
    JsonObject least =
        Collections.min(
            list(curve, "points"),
            Comparator.comparingDouble(point -> number(point, "parameters/Re")));
    assertEquals(5772.22, number(least, "parameters/Re"), 0.05);
    assertEquals(1.02056, number(least, "parameters/k"), 5e-5);
    assertEquals("subcritical", least.get("criticality").getAsString());
  }

  private static void assertMultiplier(JsonObject orbit, int index, double modulus, double angle) {
    JsonObject found = list(orbit, "multipliers").get(index);
    double re = number(found, "re") - modulus * Math.cos(angle);
    double im = Math.abs(number(found, "im")) - modulus * Math.sin(angle);
    assertEquals(0, Math.hypot(re, im), 3e-3, found.toString());
  }

  private JsonObject run(String command) {
    return Results.run(command + " --out %", scratch.resolve("run"));
  }
}
