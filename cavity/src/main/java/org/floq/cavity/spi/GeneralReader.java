package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.floq.cavity.spi.GeneralCase.Extent;
import org.floq.cavity.spi.GeneralCase.SolidBlock;
import org.floq.cavity.spi.GeneralCase.Surface;
import org.floq.cavity.spi.GeneralCase.SurfaceType;
import org.floq.core.spi.input.NameMatcher;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Side;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads the domain, the sides, the blocks and the forcing of a case that is no plain box. */
final class GeneralReader {
  private static final int MOST_BLOCKS = 20;
  private static final int MOST_PARTS = 20;
  private static final List<String> HEATINGS = List.of("adiabatic", "linear");

  private final CaseTable root;
  private final List<String> parameters;
  private final boolean thermal;
  private final List<CaseFormula> formulas = new ArrayList<>();

  GeneralReader(CaseTable root, List<String> parameters, boolean thermal) {
    this.root = root;
    this.parameters = parameters;
    this.thermal = thermal;
  }

  /** Whether a case has anything that a closed box with uniform walls lacks. */
  static boolean needed(CaseTable root) {
    CaseTable domain = root.table("domain", CaseKeys.DOMAIN);
    CaseTable grid = root.table("grid", CaseKeys.GRID);
    return Stream.of(
                root.get("blocks"),
                root.get("forcing"),
                domain.get("x"),
                domain.get("y"),
                grid.get("x"),
                grid.get("y"))
            .anyMatch(Optional::isPresent)
        || domain.entries().stream().anyMatch(GeneralReader::isFormula)
        || root.table("walls", CaseKeys.WALLS).entries().stream()
            .anyMatch(GeneralReader::beyondPlain);
  }

  GeneralCase read() {
    Map<Side, List<Surface>> sides = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      sides.put(side, parts(root.table("walls", CaseKeys.WALLS).get(CaseKeys.word(side))));
    }
    Map<String, CaseFormula> forcing = new LinkedHashMap<>();
    CaseTable table = root.table("forcing", CaseKeys.FORCING);
    for (String key : CaseKeys.FORCING) {
      String allowed = key.equals("period") ? "" : "x, y, t";
      table.get(key).ifPresent(value -> forcing.put(key, formula(value, allowed)));
    }
    Stream.of("gravity", "tilt")
        .flatMap(key -> table.get(key).stream())
        .forEach(this::requireThermal);
    Extent x = axis("x", "width");
    Extent y = axis("y", "height");
    List<SolidBlock> blocks = blocks();
    requirePeriod(table.get("period"));
    return new GeneralCase(
        x, y, sides, blocks, forcing, List.copyOf(formulas), description(), Mirror.NONE);
  }

  private static boolean beyondPlain(CaseValue side) {
    if (!(side.content() instanceof TomlTable)) {
      return side.content() instanceof TomlArray
          && side.members().stream().anyMatch(part -> part.content() instanceof TomlTable);
    }
    for (CaseValue entry : side.table().only(CaseKeys.WALL).entries()) {
      String key = NameMatcher.match(entry.key(), CaseKeys.WALL).orElseThrow();
      boolean plain =
          switch (key) {
            case "type" -> entry.is("wall");
            case "velocity" -> !isFormula(entry);
            case "temperature" -> !isFormula(entry) || nearHeating(entry);
            default -> false;
          };
      if (!plain) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFormula(CaseValue value) {
    return value.content() instanceof String && !value.isNumber();
  }

  /** Whether it is one of the words for a temperature, or a misspelling of one. */
  private static boolean nearHeating(CaseValue value) {
    return value.content() instanceof String text
        && HEATINGS.stream()
            .anyMatch(
                word -> NameMatcher.distance(text.strip().toLowerCase(Locale.ROOT), word) <= 2);
  }

  private Extent axis(String key, String length) {
    CaseTable domain = root.table("domain", CaseKeys.DOMAIN);
    List<CaseFormula> edges =
        root
            .table("grid", CaseKeys.GRID)
            .get(key)
            .map(CaseValue::members)
            .orElse(List.of())
            .stream()
            .map(edge -> formula(edge, ""))
            .toList();
    Optional<CaseValue> range = domain.get(key);
    if (range.isEmpty()) {
      return new Extent(
          length,
          Optional.empty(),
          domain.get(length).filter(v -> !v.isNumber()).map(v -> formula(v, "")),
          edges);
    }
    if (domain.get(length).isPresent()) {
      throw range
          .get()
          .error("domain.%s cannot go with domain.%s. Give one of them.".formatted(key, length));
    }
    Extent ends = range(range.get());
    return new Extent(length, ends.from(), ends.to(), edges);
  }

  private Extent range(CaseValue value) {
    if (value.members().size() != 2) {
      throw value.mustBe("two numbers or formulas [from, to]");
    }
    return new Extent(
        value.path(),
        Optional.of(formula(value.members().get(0), "")),
        Optional.of(formula(value.members().get(1), "")),
        List.of());
  }

  private List<Surface> parts(Optional<CaseValue> side) {
    if (side.isEmpty()) {
      return List.of(new Surface(Optional.empty(), SurfaceType.WALL, Map.of(), false));
    }
    List<CaseValue> parts = side.get().members();
    if (parts.isEmpty() || parts.size() > MOST_PARTS) {
      throw side.get().mustBe("a table, or a list of up to " + MOST_PARTS + " tables");
    }
    List<Surface> surfaces =
        parts.stream().map(part -> surface(part, CaseKeys.WALL, SurfaceType.values())).toList();
    if (surfaces.stream()
        .anyMatch(
            s -> s.type() == SurfaceType.PERIODIC && (parts.size() > 1 || !s.values().isEmpty()))) {
      throw side.get()
          .error(side.get().path() + " is periodic, so it can have no parts and no other keys.");
    }
    return surfaces;
  }

  private Surface surface(CaseValue value, List<String> keys, SurfaceType... types) {
    if (!(value.content() instanceof TomlTable)) {
      throw value.mustBe("like { temperature = 0.5 } or { type = \"slip\" }");
    }
    CaseTable table = value.table().only(keys);
    List<String> words = Arrays.stream(types).map(CaseKeys::word).toList();
    SurfaceType type =
        SurfaceType.valueOf(
            table.get("type").map(v -> v.choice(words)).orElse("wall").toUpperCase(Locale.ROOT));
    Map<String, CaseFormula> values = new LinkedHashMap<>();
    for (String key : List.of("from", "to", "u", "v", "velocity", "temperature", "heat_flux")) {
      table
          .get(key)
          .filter(entry -> !key.equals("temperature") || !isHeatingWord(entry, keys))
          .ifPresent(entry -> values.put(key, condition(entry, key, type)));
    }
    Optional<CaseValue> temperature = table.get("temperature");
    if (temperature.isPresent() && values.containsKey("heat_flux")) {
      throw temperature
          .get()
          .error(value.path() + " has a temperature and a heat_flux. Give one of them.");
    }
    if (type == SurfaceType.INFLOW && !values.containsKey("u") && !values.containsKey("v")) {
      throw value.error(
          value.path() + " is an inflow without a velocity. Add u or v, as in u = 1.");
    }
    if (type == SurfaceType.INFLOW && thermal && temperature.isEmpty()) {
      throw value.error(
          value.path() + " is an inflow without a temperature. Add that of the fluid that enters.");
    }
    boolean linear = temperature.filter(word -> word.is("linear")).isPresent();
    temperature.filter(word -> linear).ifPresent(this::requireThermal);
    return new Surface(Optional.of(value), type, values, linear);
  }

  private boolean isHeatingWord(CaseValue entry, List<String> keys) {
    List<String> words = keys.equals(CaseKeys.WALL) ? HEATINGS : List.of("adiabatic");
    boolean word = words.stream().anyMatch(entry::is);
    if (!word && nearHeating(entry) && parameters.stream().noneMatch(entry::is)) {
      throw entry.notAmong(
          "a number, a formula or \"" + String.join("\" or \"", words) + "\"", words);
    }
    return word;
  }

  private CaseFormula condition(CaseValue entry, String key, SurfaceType type) {
    if (key.length() == 1 && type != SurfaceType.INFLOW) {
      throw entry.error(
          entry.path()
              + " is for an inflow. Add type = \"inflow\", or give a wall's velocity along itself.");
    }
    if (key.equals("velocity") && type != SurfaceType.WALL) {
      throw entry.error(
          entry.path()
              + " is a wall's speed along itself. Remove it, or give an inflow's u and v.");
    }
    if (key.equals("temperature") || key.equals("heat_flux")) {
      requireThermal(entry);
    }
    return formula(entry, key.equals("from") || key.equals("to") ? "" : "x, y, t");
  }

  private List<SolidBlock> blocks() {
    List<SolidBlock> blocks = new ArrayList<>();
    for (CaseValue member : root.get("blocks").map(CaseValue::members).orElse(List.of())) {
      if (blocks.size() == MOST_BLOCKS) {
        throw member.error("too many blocks. Keep at most " + MOST_BLOCKS + ".");
      }
      if (!(member.content() instanceof TomlTable)) {
        throw member.mustBe("tables, each under a line [[blocks]]");
      }
      Surface surface = surface(member, CaseKeys.BLOCK, SurfaceType.WALL, SurfaceType.SLIP);
      CaseTable table = member.table();
      List<Extent> extents = new ArrayList<>();
      for (String key : List.of("x", "y")) {
        String missing = "blocks.%s is missing. Add a line like %s = [0, 1].".formatted(key, key);
        extents.add(range(table.get(key).orElseThrow(() -> member.error(missing))));
      }
      String name = table.get("name").map(value -> blockName(value, blocks)).orElse("");
      blocks.add(
          new SolidBlock(
              table.get("x").orElseThrow(), name, extents.get(0), extents.get(1), surface));
    }
    return blocks;
  }

  private static String blockName(CaseValue value, List<SolidBlock> earlier) {
    if (!(value.content() instanceof String name) || !name.matches("[\\p{L}\\p{N}_-]{1,60}")) {
      throw value.mustBe("one word of up to 60 letters, digits, _ and -");
    }
    if (earlier.stream().anyMatch(block -> block.name().equalsIgnoreCase(name))) {
      throw value.error("blocks.name '" + name + "' is taken by an earlier block. Rename one.");
    }
    return name;
  }

  private void requireThermal(CaseValue value) {
    if (!thermal) {
      throw value.error(
          value.path()
              + " needs a flow with a temperature. Remove it, or add Pr and one of Ra, Gr and Ri.");
    }
  }

  private void requirePeriod(Optional<CaseValue> period) {
    Optional<CaseValue> timed =
        formulas.stream().filter(f -> f.uses("t")).map(CaseFormula::source).findFirst();
    if (timed.isPresent() && period.isEmpty()) {
      throw timed
          .get()
          .error(
              timed.get().path()
                  + " depends on t, and forcing.period is missing. Add it under [forcing].");
    }
    if (timed.isEmpty() && period.isPresent()) {
      throw period.get().error("forcing.period is given, but no formula depends on t. Remove it.");
    }
  }

  private CaseFormula formula(CaseValue value, String allowed) {
    CaseFormula formula = CaseFormula.read(value, parameters, allowed);
    formulas.add(formula);
    return formula;
  }

  private Map<String, String> description() {
    Map<String, String> keys = new LinkedHashMap<>();
    Map<String, List<String>> tables =
        Map.of(
            "domain",
            CaseKeys.DOMAIN,
            "grid",
            List.of("x", "y"),
            "walls",
            CaseKeys.WALLS,
            "forcing",
            CaseKeys.FORCING);
    for (String table : List.of("domain", "grid", "walls", "forcing")) {
      for (String key : tables.getOrDefault(table, List.of())) {
        // A plain width or height is a parameter, and is listed with those.
        root.get(table)
            .flatMap(value -> value.table().get(key))
            .filter(value -> !(table.equals("domain") && value.isNumber()))
            .ifPresent(value -> keys.put(table + "." + key, toml(value)));
      }
    }
    root.get("blocks").ifPresent(blocks -> keys.put("blocks", toml(blocks)));
    return keys;
  }

  /** A value that has been read, in a spelling without spaces or the letter case of formulas. */
  private static String toml(CaseValue value) {
    if (value.content() instanceof TomlArray) {
      return value.members().stream()
          .map(GeneralReader::toml)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value.content() instanceof TomlTable) {
      return value.table().entries().stream()
          .map(entry -> entry.key().toLowerCase(Locale.ROOT) + " = " + toml(entry))
          .sorted()
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    if (value.key().equalsIgnoreCase("name")) {
      return "\"" + value.content() + "\"";
    }
    return value.isNumber()
        ? CaseLimits.show(value.number())
        : '"'
            + value
                .content()
                .toString()
                .replaceAll("[\\s\\u00a0]", "")
                .replace('\u2212', '-')
                .toLowerCase(Locale.ROOT)
            + '"';
  }
}
