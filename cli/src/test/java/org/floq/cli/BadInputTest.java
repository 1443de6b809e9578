package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          steady nowhere.toml | nowhere.toml: no such file
          steady examples/ | is not a model
          stedy examples/cavity.toml | Did you mean 'steady'?
          steady | Missing required parameter
          steady examples/cavity.toml --gird 64 | Did you mean '--grid'?
          steady examples/cavity.toml --set Rayleigh=1e6 | Did you mean 'Ra'?
          steady examples/cavity.toml --set Ra=0 | above 0
          steady examples/cavity.toml --set Ra=NaN | not a finite number
          steady examples/cavity.toml --set Ra | NAME=VALUE
          steady examples/cavity.toml --grid 3 | too small
          steady examples/cavity.toml --grid 64y | 128x384
          steady examples/cavity.toml --grid 8000 | GB of memory
          steady examples/cavity.toml --start x=1 | --from
          steady examples/cavity.toml --threads 0 | --threads must be
          steady examples/mathieu.ode | forced
          orbit examples/mathieu.ode --period 3 | does not repeat
          orbit examples/lorenz.ode --grid 64 | has no grid
          orbit examples/lorenz.ode --set roh=3 | Did you mean 'rho'?
          orbit examples/lorenz.ode --start w=1 | no variable 'w'
          orbit examples/lorenz.ode --scheme chebychev | Did you mean 'chebyshev'?
          orbit examples/lorenz.ode -n 20 | needs a --scheme
          orbit examples/lorenz.ode --period -1 | above 0
          orbit examples/lorenz.ode --multipliers -1 | --multipliers must be
          orbit examples/lorenz.ode --from examples/lorenz.ode | not one of floq's HDF5 files
          floquet nowhere.h5 | no such file
          simulate examples/cavity.toml | --time
          continue examples/lorenz.ode --range=1:2 --out % | --vary with one of rho, s, beta
          continue examples/lorenz.ode --vary rho --out % | --range=A:B
          continue examples/cavity.toml --vary Pr --out % | --range=A:B
          continue examples/cavity.toml --range=-1:5 --out % | --range: Ra must be
          continue examples/cavity.toml --range=2e6:2e6 --out % | starts where it ends
          continue examples/cavity.toml --at 8e6 --out % | outside the range
          continue examples/cavity.toml --hopf 0 --out % | --hopf must be
          continue examples/cavity.toml --grid 4096 --out % | GB of memory
          continue examples/cavity.toml --time-limit soon --out % | not a length of time
          """)
  void givesOneLineAndLeavesNothing(String command, String words) {
    Outcome outcome = Cli.run(command, folder.resolve("run")).expect(2);
    assertTrue(outcome.err().contains(words), outcome.err());
    assertEquals(1, outcome.err().lines().count(), outcome.err());
    assertEquals("", outcome.out());
    assertFalse(Files.exists(folder.resolve("run")));
  }

  @Test
  void aFileCannotBeARunFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("taken"), "mine");
    Cli.run("steady examples/lorenz.ode --out %", file).expect(2);
    assertEquals("mine", Files.readString(file));
  }

  @Test
  void noOrbitIsAFailureAndNotAResult() {
    Outcome outcome = Cli.run("orbit examples/brusselator.ode --set B=1 --json").expect(3);
    assertEquals("", outcome.out());
    assertFalse(outcome.err().contains("\tat "), outcome.err());
  }
}
