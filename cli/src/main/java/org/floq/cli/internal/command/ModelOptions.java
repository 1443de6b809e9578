package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model, and the changes to it. */
final class ModelOptions {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A flow case (.toml) or an XPPAUT model (.ode).")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      split = ",",
      hideParamSyntax = true,
      description = "A parameter's value, in place of the file's; repeatable.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--grid",
      paramLabel = "N|NXxNY",
      description = "Cells, in place of the case's: 64, 128x384.")
  private @Nullable GridSize grid;

  Model load() {
    return Model.read(file, grid, OptionValues.assignments("--set", changes));
  }
}
