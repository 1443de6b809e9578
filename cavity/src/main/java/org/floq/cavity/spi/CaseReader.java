package org.floq.cavity.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Walls;
import org.floq.sem2d.spi.SpectralElements;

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
    ParameterReader reader = new ParameterReader(root, cause -> error("parameters", cause));
    Map<String, Double> parameters = reader.read();
    boolean thermal = parameters.containsKey("Pr");
    boolean mixed = thermal && parameters.containsKey("Re");
    boolean plain = !mixed && !GeneralReader.needed(root);
    for (String length : List.of("width", "height")) {
      Optional<CaseValue> value = domain.get(length);
      if (domain.get(length.equals("width") ? "x" : "y").isEmpty()
          && (plain || value.map(CaseValue::isNumber).orElse(true))) {
        parameters.put(length, value.map(given -> parameter(length, given)).orElse(1.0));
      }
    }
    if (!plain) {
      GeneralCase flow = new GeneralReader(root, List.copyOf(parameters.keySet()), thermal).read();
      reader.requireUsed(flow::uses);
      return general(flow, parameters, scaling(thermal, mixed));
    }
    reader.requireUsed(name -> false);
    double width = parameters.getOrDefault("width", 1.0);
    double height = parameters.getOrDefault("height", 1.0);
    boolean automatic = root.get("grid").isEmpty();
    return new CaseDefinition(
        automatic
            ? ElementChoice.mesh(ElementChoice.SURVEY_DEGREE, width, height)
            : GridReader.read(grid, width, height, key -> missing("grid", key, key + " = 64")),
        automatic
            ? ElementKeys.automatic(ElementKeys.USUAL_ACCURACY)
            : GridReader.elementKeys(grid),
        scaling(thermal, false),
        parameters,
        WallReader.read(
            root.table("walls", CaseKeys.WALLS), thermal, cause -> error("walls", cause)),
        Optional.empty(),
        probes(new FlowProblem(width, height, Walls.PLAIN, thermal).domain()),
        continuation(List.copyOf(parameters.keySet())));
  }

  /** It is on elements. A grid of cells is passed over, and listed edges have the usual degree. */
  private CaseDefinition general(
      GeneralCase read, Map<String, Double> parameters, FlowScaling scaling) {
    boolean thermal = scaling != FlowScaling.REYNOLDS;
    DomainChecks.require(read, parameters);
    GeneralCase flow = read.withMirror(DomainChecks.mirror(read, parameters, thermal));
    FlowDomain domain = flow.domain(parameters);
    if (thermal && domain.boundaries().stream().noneMatch(Boundary::heated)) {
      throw error(
          "walls",
          "no wall has a fixed temperature, so nothing determines the fluid's. Give a side or a block one.");
    }
    CaseTable grid = root.table("grid", CaseKeys.GRID);
    boolean listed = grid.get("x").or(() -> grid.get("y")).isPresent();
    Optional<Integer> degree = grid.get("degree").map(GridReader::degree);
    ElementKeys keys =
        degree.isPresent() || listed
            ? GridReader.elementKeys(grid)
            : ElementKeys.automatic(ElementKeys.USUAL_ACCURACY);
    if (keys.stretching().isPresent()) {
      throw grid.get("stretching")
          .orElseThrow()
          .error(
              "grid.stretching is for a plain box. Remove it, or list the edges as grid.x and grid.y.");
    }
    int chosen = degree.orElse(ElementChoice.SURVEY_DEGREE);
    return new CaseDefinition(
            SpectralElements.of(chosen, 1, 1),
            keys,
            scaling,
            parameters,
            Walls.PLAIN,
            Optional.of(flow),
            probes(domain),
            continuation(List.copyOf(parameters.keySet())))
        .onElements(keys, chosen);
  }

  private static double parameter(String name, CaseValue value) {
    value.require(CaseLimits.checkSigned(name, value.number()));
    return value.number();
  }

  private FlowScaling scaling(boolean thermal, boolean mixed) {
    Optional<CaseValue> value = root.get("scaling");
    if (value.isEmpty()) {
      return mixed ? FlowScaling.MIXED : thermal ? FlowScaling.DIFFUSIVE : FlowScaling.REYNOLDS;
    }
    if (!thermal || mixed) {
      throw value.get().error("a flow with Re has no choice of scaling. Remove this line.");
    }
    String word =
        value.get().choice(List.of(FlowScaling.DIFFUSIVE.word(), FlowScaling.FREE_FALL.word()));
    return word.equals(FlowScaling.DIFFUSIVE.word())
        ? FlowScaling.DIFFUSIVE
        : FlowScaling.FREE_FALL;
  }

  private List<ProbePoint> probes(FlowDomain domain) {
    List<Double> across = domain.x().lines();
    List<Double> up = domain.y().lines();
    double[] box = {across.get(0), across.get(across.size() - 1), up.get(0), up.get(up.size() - 1)};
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
      if (x < box[0] || x > box[1] || y < box[2] || y > box[3]) {
        throw value.error(
            "probe '%s' lies outside the domain. Keep x within %s to %s, and y within %s to %s."
                .formatted(
                    value.key(),
                    CaseLimits.show(box[0]),
                    CaseLimits.show(box[1]),
                    CaseLimits.show(box[2]),
                    CaseLimits.show(box[3])));
      }
      if (!domain.holds(x, y)) {
        throw value.error(
            "probe '" + value.key() + "' lies inside a block. Move it into the fluid.");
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
