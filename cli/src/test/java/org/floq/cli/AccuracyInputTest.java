package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.ModelSource;
import org.floq.runs.spi.model.SpaceRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What --accuracy and a case without a grid accept and refuse, before any mesh is chosen. */
class AccuracyInputTest {
  private static final String LID = "parameters.Re = 10\nwalls.top.velocity = 1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "continue examples/cavity.toml --accuracy 0 | --accuracy 0 is out of range",
        "steady examples/cavity.toml --accuracy=-1e-3 | --accuracy -0.001 is out of range",
        "orbit examples/cavity.toml --accuracy 1e-12 | Use a relative error from 1e-9 to 0.1",
        "slurm examples/cavity.toml --accuracy 0.5 | --accuracy 0.5 is out of range",
        "continue examples/cavity.toml --accuracy NaN | '--accuracy': 'NaN' is not a finite number",
        "continue examples/cavity.toml --accuracy 1e-3 --grid 8 | either it or --grid",
        "steady examples/cavity.toml --accuracy 1e-3 --degree 8 | either it or --degree",
        "simulate examples/cavity.toml --accuracy 1e-3 --time 1 | a simulation has no error bar",
        "slurm examples/cavity.toml --accuracy 1e-3 --mem 400M | the study needs at least",
        "steady examples/lorenz.ode --accuracy 1e-3 | has no grid. Leave out --accuracy."
      })
  void aBadRequestIsRefusedByName(String command, String message) {
    Path run = folder.resolve("run");
    String err = Cli.run(command + " --out %", run).expect(2).err();
    assertTrue(err.contains(message), err);
    assertFalse(Files.exists(run));
  }

  @Test
  void aCaseWithoutAGridTakesCellsOrElementsFromTheOptions() throws IOException {
    Path lid = Files.writeString(folder.resolve("lid.toml"), LID);
    String command = "steady % --multipliers 0 --json ";
    JsonObject cells = Cli.run(command + "--grid 16", lid).json();
    JsonObject elements = Cli.run(command + "--degree 6 --grid 4", lid).json();
    assertFalse(Cli.list(cells, "points").get(0).has("degree"));
    assertEquals(6, Cli.number(elements, "points/0/degree"));
    String psi = "points/0/measures/psi.min";
    assertEquals(Cli.number(elements, psi), Cli.number(cells, psi), 5e-3);
  }

  @Test
  void aSimulationWithoutAGridSaysThatItHasNoBound() throws IOException {
    Path lid = Files.writeString(folder.resolve("lid.toml"), LID);
    String err = Cli.run("simulate % --time 0.01 --step 0.005", lid).expect(0).err();
    assertTrue(err.contains("8x8 elements of degree 8, with no bound"), err);
  }

  @Test
  void jobsWithAGivenMemoryNeedNoMesh() throws IOException {
    String command = "slurm examples/cavity.toml --accuracy 1e-4 --mem 8G --out %";
    assertFalse(Cli.run(command, folder).expect(0).err().contains("Choosing"));
    for (String stage : List.of("1-branch", "3-result")) {
      String script = Files.readString(folder.resolve("slurm/" + stage + ".sbatch"));
      assertTrue(script.contains("--accuracy=1e-4") && script.contains("--mem=8192M"), script);
    }
  }

  @ParameterizedTest
  @CsvSource({"cavity, 8, 8", "cavity, 13, 5", "lid-driven, 10, 4"})
  void theLadderAndTheCheckBeforeARunExpectTheSameMemory(String name, int degree, int elements)
      throws IOException {
    String text = Files.readString(Cli.ROOT.resolve("examples/" + name + ".toml"));
    SpaceRequest space =
        SpaceRequest.NONE.withDegree(degree).withGrid(new GridSize(elements, elements));
    Model model = new ModelSource(name + ".toml", text, space, Map.of()).load();
    for (boolean orbits : new boolean[] {false, true}) {
      long checked = model.memoryNeeded(SolverSettings.DEFAULT, orbits);
      long climbed = AccuracyGoal.memoryNeeded(model.smallest(), SolverSettings.DEFAULT, orbits);
      assertEquals(checked, climbed, 1e-3 * checked);
    }
  }

  @Test
  void aUsersTableOfEventsIsNotOverwritten() throws IOException {
    Path table = Files.writeString(folder.resolve("events.csv"), "mine");
    String err =
        Cli.run("continue examples/cavity.toml --accuracy 1e-3 --out %", folder).expect(2).err();
    assertTrue(err.contains("events.csv belongs to no run"), err);
    assertEquals("mine", Files.readString(table));
  }
}
