package org.floq.cli;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command from end to end. Values without a source are independently computed. */
class CommandsTest {
  @TempDir Path folder;

  @Test
  void steadyGivesTheCavitysFlowAndStartsAnotherGrid() {
    JsonObject json =
        Cli.run(
                "steady examples/cavity.toml --grid 32 --set ra=1.8e6 --multipliers 1 --json --out %",
                folder)
            .json();
    assertEquals(7.854580602, number(json, "points/0/measures/nusselt"), 1e-8);
    assertEquals(0.004297270, number(json, "points/0/eigenvalues/1/re"), 1e-8);
    assertEquals(-1.882106454, number(json, "points/0/eigenvalues/1/im"), 1e-8);
    assertFalse(Cli.list(json, "points").get(0).get("stable").getAsBoolean());

    String other = "steady examples/cavity.toml --grid 21x24 --set Ra=1.5e6 --multipliers 0 --json";
    assertEquals(
        number(Cli.run(other).json(), "points/0/measures/nusselt"),
        number(
            Cli.run(other + " --from %", folder.resolve("steady/0-0000.h5")).json(),
            "points/0/measures/nusselt"),
        1e-9);
  }

  @Test
  void floquetExaminesAStoredOrbitInAnyScheme() {
    Cli.run("orbit examples/brusselator.ode --set B=2.5 --multipliers 0 --out %", folder).expect(0);
    Path file = folder.resolve("orbits/1-0000.h5");
    JsonObject own = Cli.run("floquet % --json", file).json();
    JsonObject other = Cli.run("floquet % --scheme chebyshev -n 70 --json", file).json();
    assertEquals(2.5, number(other, "points/0/parameters/B"));
    assertEquals(70, number(other, "points/0/resolution"));
    assertEquals(1, number(own, "points/0/multipliers/0/modulus"), 1e-8);
    assertEquals(
        number(own, "points/0/multipliers/1/re"), number(other, "points/0/multipliers/1/re"), 1e-6);

    JsonObject far =
        Cli.run("orbit examples/brusselator.ode --set B=2.6 --from % --json", file).json();
    JsonObject direct = Cli.run("orbit examples/brusselator.ode --set B=2.6 --json").json();
    assertEquals(number(direct, "points/0/period"), number(far, "points/0/period"), 1e-8);
    assertTrue(
        Cli.run("orbit examples/lorenz.ode --from %", file)
            .expect(2)
            .err()
            .contains("variables x, y"));
  }

  @Test
  void continueLocatesLangfordsTorusAndTellsPeople() throws IOException {
    String command =
        "continue examples/langford.ode --vary lambda --range=1.99:2.01 --at 1.995 --period 25 --no-report --out %";
    String text = Cli.run(command, folder).expect(0).out();
    JsonObject json = Cli.result(folder);
    assertEquals(1, Cli.list(json, "events").size());
    assertEquals(2, number(json, "events/0/value"), 1e-8);
    assertEquals(Math.sqrt(1.2), number(json, "events/0/frequency"), 1e-7);
    assertTrue(
        text.contains("Multipliers at lambda = 1.995") && text.contains("neimark-sacker"), text);
    assertEquals(
        Cli.list(json, "points").size() + 1,
        Files.readAllLines(folder.resolve("branch.csv")).size());
    assertEquals(1, Cli.list(json, "branches").size());
  }

  @Test
  void simulateFollowsAnExactSolutionAndGoesOnFromItsEnd() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("forced.ode"), "x' = cos(t)\naux twice = 2*x\n@ total=2\n");
    List<String> rows =
        Cli.run("simulate % --step 0.01 --every 0.5", model).expect(0).out().lines().toList();
    assertEquals("t,x,twice", rows.get(0));
    assertEquals(6, rows.size());
    for (int k = 0; k < 5; k++) {
      assertEquals(2 * Math.sin(0.5 * k), Double.parseDouble(rows.get(k + 1).split(",")[2]), 1e-8);
    }
    Path run = folder.resolve("run");
    Cli.run("simulate % --out %", model, run).expect(0);
    JsonObject later =
        Cli.run("simulate % --time 3 --from % --json", model, run.resolve("states/0-0000.h5"))
            .json();
    assertEquals(5, number(later, "points/0/time"));
    assertEquals(Math.sin(5), number(later, "points/0/measures/x"), 1e-7);

    String series = Files.readString(run.resolve("series.csv"));
    Files.delete(run.resolve("series.csv"));
    Cli.run("simulate % --out %", model, run).expect(0);
    assertEquals(series, Files.readString(run.resolve("series.csv")));
  }

  @Test
  void aSimulatedFlowComesToItsSteadyState() {
    String flow = " examples/cavity.toml --grid 12 --set Ra=1e4 --json";
    assertEquals(
        number(Cli.run("steady" + flow).json(), "points/0/measures/nusselt"),
        number(
            Cli.run("simulate" + flow + " --time 200 --every 50").json(),
            "points/0/measures/nusselt"),
        1e-8);
  }

  @Test
  void doctorHelpAndVersionAnswer() {
    assertTrue(Cli.run("doctor --json").json().get("ARPACK").getAsString().contains("native"));
    assertTrue(Cli.run("--version").expect(0).out().matches("floq \\d+\\.\\d+\\S*\\s+"));
    assertTrue(Cli.run("continue --help").expect(0).out().contains("--time-limit"));
  }
}
