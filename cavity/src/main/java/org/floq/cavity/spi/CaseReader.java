package org.floq.cavity.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;

/** Reads case files. Whatever is wrong raises one error with the file, line, cause and remedy. */
public final class CaseReader {
  /** The longest case file. */
  public static final int MOST_BYTES = 64 * 1024;

  private final String file;
  private final CaseTable root;

  private CaseReader(String text, String file) {
    this.file = file;
    root = TomlText.parse(text, file).only(CaseKeys.TOP);
  }

  public static CaseDefinition read(Path file) {
    return parse(TextFile.read(file, MOST_BYTES), file.toString());
  }

  /** Reads a case from its text; messages name {@code file}. */
  public static CaseDefinition parse(String text, String file) {
    return new CaseReader(text, file).definition();
  }

  private CaseDefinition definition() {
    CaseTable grid = root.table("grid", CaseKeys.GRID);
    CaseTable domain = root.table("domain", CaseKeys.DOMAIN);
    Map<String, Double> parameters = physics();
    boolean thermal = parameters.containsKey("Pr");
    double width = domain.get("width").map(value -> parameter("width", value)).orElse(1.0);
    double height = domain.get("height").map(value -> parameter("height", value)).orElse(1.0);
    parameters.put("width", width);
    parameters.put("height", height);
    boolean automatic = root.get("grid").isEmpty();
    return new CaseDefinition(
        automatic
            ? ElementChoice.mesh(ElementChoice.SURVEY_DEGREE, width, height)
            : GridReader.read(grid, width, height, key -> missing("grid", key, key + " = 64")),
        automatic
            ? ElementKeys.automatic(ElementKeys.USUAL_ACCURACY)
            : GridReader.elementKeys(grid),
        scaling(thermal),
        parameters,
        WallReader.read(
            root.table("walls", CaseKeys.WALLS), thermal, cause -> error("walls", cause)),
        probes(width, height),
        continuation(List.copyOf(parameters.keySet())));
  }

  private Map<String, Double> physics() {
    CaseTable table = root.table("parameters", CaseKeys.PARAMETERS);
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : CaseKeys.PARAMETERS) {
      table.get(name).ifPresent(value -> values.put(name, parameter(name, value)));
    }
    String choices =
        "Give Pr with Ra or Gr for a heated flow, or Re alone for one without temperature.";
    Optional<CaseValue> reynolds = table.get("Re");
    if (values.isEmpty()) {
      throw error("parameters", "the case has no [parameters]. " + choices);
    } else if (reynolds.isPresent() && values.size() > 1) {
      String other = values.keySet().iterator().next();
      throw reynolds.get().error("Re cannot go with " + other + ". " + choices);
    } else if (values.containsKey("Ra") && values.containsKey("Gr")) {
      throw table
          .get("Gr")
          .orElseThrow()
          .error("Gr cannot go with Ra, which is Gr times Pr. Give one of them.");
    } else if (reynolds.isEmpty() && values.size() == 1) {
      throw !values.containsKey("Pr")
          ? missing("parameters", "Pr", "Pr = 0.71")
          : missing("parameters", "Ra", "Ra = 1e6");
    }
    return values;
  }

  private static double parameter(String name, CaseValue value) {
    value.require(CaseLimits.checkParameter(name, value.number()));
    return value.number();
  }

  private FlowScaling scaling(boolean thermal) {
    Optional<CaseValue> value = root.get("scaling");
    if (value.isEmpty()) {
      return thermal ? FlowScaling.DIFFUSIVE : FlowScaling.REYNOLDS;
    }
    if (!thermal) {
      throw value.get().error("a flow with Re has no choice of scaling. Remove this line.");
    }
    String word =
        value.get().choice(List.of(FlowScaling.DIFFUSIVE.word(), FlowScaling.FREE_FALL.word()));
    return word.equals(FlowScaling.DIFFUSIVE.word())
        ? FlowScaling.DIFFUSIVE
        : FlowScaling.FREE_FALL;
  }

  private List<ProbePoint> probes(double width, double height) {
    List<ProbePoint> probes = new ArrayList<>();
    for (CaseValue value :
        root.get("probes").map(CaseValue::table).orElse(CaseTable.EMPTY).entries()) {
      if (value.members().size() != 2) {
        Optional<String> home = CaseKeys.home(value.key());
        throw home.isPresent() && value.members().size() == 1
            ? value.error("a probe must be a point [x, y]. " + home.get())
            : value.mustBe("a point [x, y]");
      }
      if (value.key().isBlank() || !CaseValue.excerpt(value.key()).equals(value.key())) {
        throw value.error("a probe's name must be one line of 1 to 60 characters. Rename it.");
      }
      double x = value.members().get(0).number();
      double y = value.members().get(1).number();
      if (x < 0 || x > width || y < 0 || y > height) {
        throw value.error(
            "probe '%s' lies outside the domain. Keep x within 0 to %s, and y within 0 to %s."
                .formatted(value.key(), CaseLimits.show(width), CaseLimits.show(height)));
      }
      if (probes.size() == CaseLimits.MOST_PROBES) {
        throw value.error("too many probes. Keep at most " + CaseLimits.MOST_PROBES + ".");
      }
      probes.add(new ProbePoint(value.key(), x, y));
    }
    return probes;
  }

  private ContinuationDefaults continuation(List<String> parameters) {
    CaseTable table = root.table("continuation", CaseKeys.CONTINUATION);
    Optional<String> parameter = table.get("parameter").map(value -> value.choice(parameters));
    String name = parameter.orElse(parameters.get(0));
    List<Double> range = table.get("range").map(value -> range(name, value)).orElse(List.of());
    List<Double> at = table.get("at").map(value -> values(name, value)).orElse(List.of());
    OptionalInt hopf = table.get("hopf").map(CaseReader::hopf).orElse(OptionalInt.empty());
    return new ContinuationDefaults(parameter, range, at, hopf);
  }

  private static List<Double> range(String name, CaseValue value) {
    if (value.members().size() != 2) {
      throw value.mustBe("two numbers [from, to]");
    }
    List<Double> ends = values(name, value);
    if (ends.get(0).equals(ends.get(1))) {
      throw value.error("the range starts where it ends. Give two different values.");
    }
    return ends;
  }

  private static List<Double> values(String name, CaseValue list) {
    return list.members().stream().map(member -> parameter(name, member)).toList();
  }

  private static OptionalInt hopf(CaseValue value) {
    if (value.is("all")) {
      return OptionalInt.of(ContinuationDefaults.ALL);
    }
    if (!value.isNumber() || value.integer() < 1 || value.integer() > Integer.MAX_VALUE) {
      throw value.mustBe("a whole number from 1 up, or \"all\"");
    }
    return OptionalInt.of((int) value.integer());
  }

  private BadInputException missing(String table, String key, String example) {
    return error(
        table,
        "%s.%s is missing. Add a line like %s under [%s].".formatted(table, key, example, table));
  }

  /** An error at the table's line, if the file has the table. */
  private BadInputException error(String table, String causeAndRemedy) {
    return root.get(table)
        .map(value -> value.error(causeAndRemedy))
        .orElseGet(() -> new BadInputException(file + ": " + causeAndRemedy));
  }
}
