package org.floq.cavity.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.fv2d.spi.Stretching;

/** Reads case files. Whatever is wrong raises one error with the file, line, cause and remedy. */
public final class CaseReader {
  /** The longest case file. */
  public static final int MOST_BYTES = 64 * 1024;

  private final String file;
  private final Table root;

  private CaseReader(String text, String file) {
    this.file = file;
    root = TomlText.parse(text, file).only(Keys.TOP);
  }

  public static CaseDefinition read(Path file) {
    return parse(TextFile.read(file, MOST_BYTES), file.toString());
  }

  /** Reads a case from its text; messages name {@code file}. */
  public static CaseDefinition parse(String text, String file) {
    return new CaseReader(text, file).definition();
  }

  private CaseDefinition definition() {
    Table grid = root.table("grid", Keys.GRID);
    Table domain = root.table("domain", Keys.DOMAIN);
    Map<String, Double> parameters = physics();
    boolean thermal = parameters.containsKey("Ra");
    double width = domain.get("width").map(value -> parameter("width", value)).orElse(1.0);
    double height = domain.get("height").map(value -> parameter("height", value)).orElse(1.0);
    parameters.put("width", width);
    parameters.put("height", height);
    Value nx = grid.get("nx").orElseThrow(() -> missing("grid", "nx", "nx = 64"));
    Value ny = grid.get("ny").orElseThrow(() -> missing("grid", "ny", "ny = 64"));
    long across = nx.integer();
    long up = ny.integer();
    boolean acrossFits = Limits.checkGrid(across, Limits.FEWEST_CELLS).isEmpty();
    (acrossFits ? ny : nx).require(Limits.checkGrid(across, up));
    return new CaseDefinition(
        (int) across,
        (int) up,
        grid.get("stretching").map(CaseReader::stretching).orElse(Stretching.COSINE),
        scaling(thermal),
        parameters,
        WallReader.read(root.table("walls", Keys.WALLS), thermal, cause -> error("walls", cause)),
        probes(width, height),
        continuation(List.copyOf(parameters.keySet())));
  }

  private Map<String, Double> physics() {
    Table table = root.table("parameters", Keys.PARAMETERS);
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : Keys.PARAMETERS) {
      table.get(name).ifPresent(value -> values.put(name, parameter(name, value)));
    }
    String choices = "Give Ra and Pr for a heated flow, or Re alone for one without temperature.";
    Optional<Value> reynolds = table.get("Re");
    if (values.isEmpty()) {
      throw error("parameters", "the case has no [parameters]. " + choices);
    } else if (reynolds.isPresent() && values.size() > 1) {
      String other = values.containsKey("Ra") ? "Ra" : "Pr";
      throw reynolds.get().error("Re cannot go with " + other + ". " + choices);
    } else if (reynolds.isEmpty() && values.size() == 1) {
      throw values.containsKey("Ra")
          ? missing("parameters", "Pr", "Pr = 0.71")
          : missing("parameters", "Ra", "Ra = 1e6");
    }
    return values;
  }

  private static double parameter(String name, Value value) {
    value.require(Limits.checkParameter(name, value.number()));
    return value.number();
  }

  private static Stretching stretching(Value value) {
    List<String> words = Arrays.stream(Stretching.values()).map(CaseDefinition::word).toList();
    return Stretching.valueOf(value.choice(words).toUpperCase(Locale.ROOT));
  }

  private Scaling scaling(boolean thermal) {
    Optional<Value> value = root.get("scaling");
    if (value.isEmpty()) {
      return thermal ? Scaling.DIFFUSIVE : Scaling.REYNOLDS;
    }
    if (!thermal) {
      throw value.get().error("a flow with Re has no choice of scaling. Remove this line.");
    }
    String word = value.get().choice(List.of(Scaling.DIFFUSIVE.word(), Scaling.FREE_FALL.word()));
    return word.equals(Scaling.DIFFUSIVE.word()) ? Scaling.DIFFUSIVE : Scaling.FREE_FALL;
  }

  private List<Probe> probes(double width, double height) {
    List<Probe> probes = new ArrayList<>();
    for (Value value : root.get("probes").map(Value::table).orElse(Table.EMPTY).entries()) {
      if (value.members().size() != 2) {
        Optional<String> home = Keys.home(value.key());
        throw home.isPresent() && value.members().size() == 1
            ? value.error("a probe must be a point [x, y]. " + home.get())
            : value.mustBe("a point [x, y]");
      }
      if (value.key().isBlank() || !Value.excerpt(value.key()).equals(value.key())) {
        throw value.error("a probe's name must be one line of 1 to 60 characters. Rename it.");
      }
      double x = value.members().get(0).number();
      double y = value.members().get(1).number();
      if (x < 0 || x > width || y < 0 || y > height) {
        throw value.error(
            "probe '%s' lies outside the domain. Keep x within 0 to %s, and y within 0 to %s."
                .formatted(value.key(), Limits.show(width), Limits.show(height)));
      }
      if (probes.size() == Limits.MOST_PROBES) {
        throw value.error("too many probes. Keep at most " + Limits.MOST_PROBES + ".");
      }
      probes.add(new Probe(value.key(), x, y));
    }
    return probes;
  }

  private ContinuationDefaults continuation(List<String> parameters) {
    Table table = root.table("continuation", Keys.CONTINUATION);
    Optional<String> parameter = table.get("parameter").map(value -> value.choice(parameters));
    String name = parameter.orElse(parameters.get(0));
    List<Double> range = table.get("range").map(value -> range(name, value)).orElse(List.of());
    List<Double> at = table.get("at").map(value -> values(name, value)).orElse(List.of());
    OptionalInt hopf = table.get("hopf").map(CaseReader::hopf).orElse(OptionalInt.empty());
    return new ContinuationDefaults(parameter, range, at, hopf);
  }

  private static List<Double> range(String name, Value value) {
    if (value.members().size() != 2) {
      throw value.mustBe("two numbers [from, to]");
    }
    List<Double> ends = values(name, value);
    if (ends.get(0).equals(ends.get(1))) {
      throw value.error("the range starts where it ends. Give two different values.");
    }
    return ends;
  }

  private static List<Double> values(String name, Value list) {
    return list.members().stream().map(member -> parameter(name, member)).toList();
  }

  private static OptionalInt hopf(Value value) {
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
