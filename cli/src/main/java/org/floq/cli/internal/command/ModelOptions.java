package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.floq.core.spi.input.BadInputException;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.ModelSource;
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
      description =
          "A flow case (.toml), an XPPAUT model (.ode), or the model of a stored point (.h5).")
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

  Path file() {
    return file;
  }

  /** The model of a file. That of a stored point has the point's parameter values. */
  Model load() {
    return StoredPoint.isNamed(file)
        ? changed(StoredPoint.read(file))
        : Model.read(file, space(), OptionValues.assignments("--set", changes));
  }

  /** A stored point's model, with these options' changes. */
  Model changed(StoredPoint stored) {
    ModelSource source = stored.model().source();
    Model model =
        space().equals(SpaceRequest.NONE) ? stored.model() : source.withSpace(space()).load();
    if (!source.isFlow() && !space().equals(SpaceRequest.NONE)) {
      throw new BadInputException(
          source.name()
              + " is a system of ODEs and has no grid. Leave out --grid, --degree and --accuracy.");
    }
    Map<String, Double> values = new LinkedHashMap<>();
    OptionValues.assignments("--set", changes)
        .forEach(
            (name, value) ->
                values.put(
                    OptionValues.name(
                        "--set", name, model, "parameter", model.parameters().keySet()),
                    value));
    return model.with(values);
  }

  /** A model at the parameter values of a point of a curve, except for those that are set here. */
  Model atCurvePoint(Model model, StoredPoint stored) {
    Set<String> set = OptionValues.assignments("--set", changes).keySet();
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name :
        List.of(
            stored.requireEvent().parameter(),
            Objects.requireNonNull(stored.request().plan()).parameter())) {
      if (model.parameters().containsKey(name) && set.stream().noneMatch(name::equalsIgnoreCase)) {
        values.put(name, stored.summary().parameter(name));
      }
    }
    return model.with(values);
  }

  private SpaceRequest space() {
    return new SpaceRequest(
        Optional.ofNullable(grid),
        degree == null ? OptionalInt.empty() : OptionalInt.of(degree),
        accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(accuracy));
  }
}
