package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;
import org.floq.runs.spi.model.FlowModel;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Models;
import org.floq.runs.spi.result.PointKind;
import org.floq.runs.spi.result.Spelling;
import org.floq.runs.spi.store.Checksum;
import org.floq.runs.spi.store.PointFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A first guess at a state. */
public final class StateGuessOptions {
  /** A simulated state whose asymmetry is below this share of its size counts as symmetric. */
  private static final double ASYMMETRY = 1e-10;

  @Option(
      names = "--start",
      paramLabel = "x=1,y=2",
      split = ",",
      hideParamSyntax = true,
      description = "A starting point of an ODE; other variables keep the file's values.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "FILE.h5",
      description = "Start from a stored result of any scheme, grid or parameter value.")
  private @Nullable Path file;

  public InitialCondition guess(Model model) {
    if (file != null && !values.isEmpty()) {
      throw new BadInputException("--start and --from both give a start. Leave one out.");
    }
    if (file != null) {
      return stored(file, model);
    }
    return values.isEmpty()
        ? new InitialCondition(model.smallest(), StartingGuess.NONE, 0, Map.of())
        : typed(model);
  }

  private InitialCondition typed(Model model) {
    if (model instanceof FlowModel) {
      throw new BadInputException(
          "--start is for ODEs. A flow starts from a stored result: give --from FILE.h5.");
    }
    List<String> variables = model.variables();
    double[] state = model.equations().initialState().clone();
    Map<String, Double> given = new TreeMap<>();
    OptionValues.assignments("--start", values)
        .forEach(
            (name, value) -> {
              String known =
                  NameMatcher.match(name, variables)
                      .orElseThrow(
                          () ->
                              new BadInputException(
                                  "--start: "
                                      + model.source().name()
                                      + " has no variable '"
                                      + name
                                      + "'. "
                                      + NameMatcher.suggestion(name, variables)));
              state[variables.indexOf(known)] = value;
              given.put(known, value);
            });
    StringJoiner text = new StringJoiner(",");
    given.forEach((name, value) -> text.add(name + "=" + Spelling.exact(value)));
    return new InitialCondition(
        model.equations(),
        new StartingGuess(state, 0, null),
        0,
        Map.of("--start", text.toString()));
  }

  private static InitialCondition stored(Path file, Model model) {
    try (PointFile stored = PointFile.open(file)) {
      Model origin = Models.load(stored.request().model());
      if (!unknowns(origin).equalsIgnoreCase(unknowns(model))) {
        throw new BadInputException(
            "--from: "
                + file
                + " holds "
                + abridged(unknowns(origin))
                + ", but "
                + model.source().name()
                + " has "
                + abridged(unknowns(model))
                + ". Give a result of the same kind of model.");
      }
      Solution solution = stored.point(origin).solution();
      Map<String, String> options =
          Map.of("--from", "the result " + Checksum.of(solution.slices()));
      if (stored.summary().kind() != PointKind.STATE) {
        return new InitialCondition(
            model.smallest(), new StartingGuess(null, 0, solution), 0, options);
      }
      Solution whole = solution.whole();
      double[] state = model.equations().interpolate(whole.equations(), whole.slices());
      Equations form =
          isSymmetric(state, model.smallest().stateSector()) ? model.smallest() : model.equations();
      return new InitialCondition(
          form,
          new StartingGuess(form.stateSector().restrict(state), 0, null),
          stored.summary().time(),
          options);
    }
  }

  private static boolean isSymmetric(double[] state, Sector sector) {
    double[] part = sector.expand(sector.restrict(state));
    double size = 0;
    double rest = 0;
    for (int i = 0; i < state.length; i++) {
      size = Math.max(size, Math.abs(state[i]));
      rest = Math.max(rest, Math.abs(state[i] - part[i]));
    }
    return rest <= ASYMMETRY * size;
  }

  private static String unknowns(Model model) {
    return model instanceof FlowModel flow
        ? "a flow " + (flow.definition().thermal() ? "with" : "without") + " temperature"
        : "the variables " + String.join(", ", model.variables());
  }

  private static String abridged(String text) {
    return text.length() <= 80 ? text : text.substring(0, 80) + "...";
  }
}
