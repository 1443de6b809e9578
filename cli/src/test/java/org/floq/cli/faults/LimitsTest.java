package org.floq.cli.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.cavity.FlowCase;
import org.floq.cli.Cli;
import org.floq.core.BranchSolver;
import org.floq.core.DynamicalSystem;
import org.floq.core.Guess;
import org.floq.core.InputException;
import org.floq.core.OdeModel;
import org.floq.core.OrbitSolver;
import org.floq.core.TimeScheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Residuals that are not small, and sizes and ranges that cannot be served. */
class LimitsTest extends InlineModels {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "steady examples/cavity.toml --grid 8 --set width=1e-15",
        "steady examples/cavity.toml --grid 2 --degree 4 --set width=1e-15",
        "steady examples/lid-driven.toml --grid 8 --set height=1e-15"
      })
  void aFlowThatRoundingSwampsIsAnError(String command) {
    assertSays("not small", Cli.run(command).expect(3).err());
  }

  @Test
  void creepingFlowIsStillSolved() {
    String command =
        "steady examples/lid-driven.toml --grid 16 --set Re=1e-9 --multipliers 0 --json";
    assertEquals(-0.1, Cli.number(Cli.run(command).json(), "points/0/measures/psi.min"), 3e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x'=1e12-x;y'=1+y^2;init x=1e12,y=2",
        "x'=1+1e12*abs(x-1);init x=2",
        "x'=1e-3+sqrt(abs(x-1));init x=2"
      })
  void aShortStepOfNewtonsIsNoRoot(String model) {
    run("steady %", model).expect(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x'=1e20*(1-x);y'=2-y^2;init x=1,y=1",
        "x'=1e20*(2-x^2);y'=1e-20*(2-y^2);init x=1,y=1",
        "x'=1e18-x;y'=2-y^2;init x=1e18,y=2",
        "x'=1e12*(1.000001234-exp(x));y'=2-y^2;init x=1,y=1"
      })
  void aLargeEquationOrUnknownHidesNoOther(String model) {
    double y = Cli.number(run("steady % --json", model).json(), "points/0/measures/y");
    assertEquals(Math.sqrt(2), y, 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          orbit examples/van-der-pol.ode --scheme fourier -n 100000 | Use at most
          orbit examples/van-der-pol.ode --scheme chebyshev -n 20000 | Use at most
          continue examples/cavity.toml --range=1e-15:1e15 | only up to 1e12
          continue examples/lid-driven.toml --range=1e15:100 | only up to 1e7
          continue examples/cavity.toml --vary Pr --range=1:1e-15 | only up to 1e12
          continue examples/cavity.toml --grid 8 --vary width --range=1:1e15 | only up to 1e6
          """)
  void whatCannotBeServedIsRefusedWithTheLimit(String command, String limit) {
    Path out = folder.resolve("run");
    assertSays(limit, Cli.run(command + " --out %", out).expect(2).err());
    assertFalse(Files.exists(out));
  }

  @Test
  void theLibraryHasTheSameLimits() {
    DynamicalSystem flow =
        FlowCase.read(Cli.ROOT.resolve("examples/cavity.toml")).withGrid(8, 8).system();
    assertThrows(
        InputException.class, () -> BranchSolver.of(flow, "Ra", 1, 1e15).fromSteadyState());
    OdeModel ode = OdeModel.read(Cli.ROOT.resolve("examples/van-der-pol.ode"));
    Guess guess = Guess.settlingFrom(new double[] {2, 0});
    assertThrows(
        InputException.class, () -> OrbitSolver.of(ode, TimeScheme.fourier(100_000)).solve(guess));
  }
}
