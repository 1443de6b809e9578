package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run on finite volumes that are too coarse says so, once. */
class ResolutionWarningTest {
  private static final String WARNING = "The grid does not resolve this flow";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steady examples/cavity.toml --grid 32 --set Ra=2e6 --multipliers 0",
        "steady examples/low-prandtl.toml --grid 96 --set Ra=1700 --multipliers 0",
        "simulate examples/cavity.toml --grid 32 --set Ra=2e6 --time 20"
      })
  void aCoarseGridGetsOneWarningThatNamesTheRemedy(String command) {
    List<String> warnings = warnings(Cli.run(command + " --quiet"));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).matches(".* about [0-9.]+%.*missed.*--accuracy 1e-3.*"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steady examples/cavity.toml --grid 32 --set Ra=1e4 --multipliers 0",
        "steady examples/heated-from-below.toml --grid 16 --multipliers 0",
        "simulate examples/cavity.toml --grid 32 --set Ra=1e4 --time 20",
        "steady examples/lorenz.ode"
      })
  void aResolvedRunGetsNone(String command) {
    assertEquals("", Cli.run(command + " --quiet").expect(0).err());
  }

  /** The branch starts at its worst point, which the longer range reads back from the folder. */
  @Test
  void aBranchIsJudgedByItsWorstPointAndKeepsTheWarning(@TempDir Path folder) throws IOException {
    String command =
        "continue examples/cavity.toml --grid 32 --multipliers 0 --no-report --out % --range ";
    List<String> first = warnings(Cli.run(command + "1e6:1e5", folder));
    assertEquals(1, first.size());
    assertEquals(first, warnings(Cli.run(command + "1e6:1e4", folder)));
    assertEquals(first, warnings(Cli.run(command + "1e6:1e4", folder)));
    assertTrue(Cli.result(folder).get("warnings").toString().contains(WARNING));
  }

  @Test
  void theWarningStaysOutOfTheSeries() {
    Outcome run = Cli.run("simulate examples/cavity.toml --grid 16 --set Ra=1e6 --time 10");
    assertEquals(1, warnings(run).size());
    assertFalse(run.out().contains(WARNING));
  }

  private static List<String> warnings(Outcome run) {
    return run.expect(0).err().lines().filter(line -> line.contains(WARNING)).toList();
  }
}
