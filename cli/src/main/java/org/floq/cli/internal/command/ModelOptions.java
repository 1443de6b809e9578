package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.SpaceRequest;
import org.floq.sem2d.spi.SpectralElements;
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
      description = "Cells, in place of the case's: 64, 128x384. With a degree, elements.")
  private @Nullable GridSize grid;

  @Option(
      names = "--degree",
      paramLabel = "P",
      description =
          "Spectral elements of this degree, from "
              + SpectralElements.LOWEST_DEGREE
              + " to "
              + SpectralElements.HIGHEST_DEGREE
              + ". Without --grid, floq chooses how many.")
  private @Nullable Integer degree;

  @Option(
      names = "--accuracy",
      paramLabel = "E",
      description =
          "Let floq choose spectral elements, so that results are within this relative error of the flow's own.")
  private @Nullable Double accuracy;

  Model load() {
    SpaceRequest space =
        new SpaceRequest(
            Optional.ofNullable(grid),
            degree == null ? OptionalInt.empty() : OptionalInt.of(degree),
            accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(accuracy));
    return Model.read(file, space, OptionValues.assignments("--set", changes));
  }
}
