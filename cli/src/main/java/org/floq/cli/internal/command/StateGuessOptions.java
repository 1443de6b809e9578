package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.PointFile;
import org.floq.runs.spi.store.PointKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A first guess at a state. */
final class StateGuessOptions {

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

  /**
   * The model that the options name. A stored point in its place is the start too, and a start on a
   * curve of bifurcations brings the curve's two parameters with it.
   */
  Model model(ModelOptions options) {
    Model model = options.load();
    if (file == null && values.isEmpty() && StoredPoint.isNamed(options.file())) {
      file = options.file();
    }
    if (file == null) {
      return model;
    }
    try (PointFile stored = PointFile.open(file)) {
      if (stored.summary().curve() == null) {
        return model;
      }
    }
    return options.atCurvePoint(model, StoredPoint.read(file));
  }

  InitialCondition guess(Model model) {
    if (file != null && !values.isEmpty()) {
      throw new BadInputException("--start and --from both give a start. Leave one out.");
    }
    if (file != null) {
      return stored(file, model);
    }
    return values.isEmpty()
        ? new InitialCondition(
            model.smallest(), StartingGuess.NONE, model.equations().startTime(), Map.of())
        : typed(model);
  }

  private InitialCondition typed(Model model) {
    if (model.grid().isPresent()) {
      throw new BadInputException(
          "--start is for ODEs. A flow starts from a stored result: give --from FILE.h5.");
    }
    List<String> variables = model.variables();
    double[] state = model.equations().initialState().clone();
    Map<String, Double> given = new TreeMap<>();
    for (var value : OptionValues.assignments("--start", values).entrySet()) {
      String known = OptionValues.name("--start", value.getKey(), model, "variable", variables);
      state[variables.indexOf(known)] = value.getValue();
      given.put(known, value.getValue());
    }
    StringJoiner text = new StringJoiner(",");
    given.forEach((name, value) -> text.add(name + "=" + Spelling.exact(value)));
    StartingGuess start = new StartingGuess(state, 0, null);
    return new InitialCondition(
        model.equations(),
        start,
        model.equations().startTime(),
        Map.of("--start", text.toString()));
  }

  private static InitialCondition stored(Path file, Model model) {
    try (PointFile stored = PointFile.open(file)) {
      Model origin = stored.request().model().load();
      if (!origin.describeUnknowns().equalsIgnoreCase(model.describeUnknowns())) {
        throw new BadInputException(
            "--from: %s holds %s, but %s has %s. Give a result of the same kind of model."
                .formatted(
                    file,
                    Spelling.abridged(origin.describeUnknowns()),
                    model.source().name(),
                    Spelling.abridged(model.describeUnknowns())));
      }
      Solution solution = Study.startAt(stored.point(origin));
      Map<String, String> options =
          Map.of("--from", "the result " + PointFile.fingerprint(solution));
      if (stored.summary().kind() != PointKind.STATE) {
        return new InitialCondition(
            model.smallest(), new StartingGuess(null, 0, solution), 0, options);
      }
      Solution whole = solution.whole();
      double[] state = model.equations().interpolateState(whole.equations(), whole.slices());
      Equations form = model.smallestHolding(state);
      StartingGuess start = new StartingGuess(form.stateSector().restrict(state), 0, null);
      return new InitialCondition(form, start, stored.summary().time(), options);
    }
  }
}
