package org.floq.cavity.spi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.floq.core.spi.input.NameMatcher;

/** The keys of each table of a case file. */
final class CaseKeys {
  static final List<String> TOP =
      List.of(
          "scaling",
          "domain",
          "grid",
          "parameters",
          "walls",
          "probes",
          "continuation",
          "blocks",
          "forcing");
  static final List<String> DOMAIN = List.of("width", "height", "x", "y");
  static final List<String> GRID = List.of("nx", "ny", "stretching", "degree", "x", "y");
  static final List<String> PARAMETERS = List.of("Ra", "Gr", "Ri", "Pr", "Re");
  static final List<String> WALLS = List.of("left", "right", "bottom", "top");
  static final List<String> WALL =
      List.of("temperature", "velocity", "type", "u", "v", "heat_flux", "from", "to");
  static final List<String> BLOCK = List.of("x", "y", "name", "type", "temperature", "heat_flux");
  static final List<String> FORCING = List.of("x", "y", "gravity", "tilt", "period");
  static final List<String> CONTINUATION = List.of("parameter", "range", "at", "hopf");

  private CaseKeys() {}

  /** A constant's name in case files. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Where a key belongs that was found in the wrong table. */
  static Optional<String> home(String key) {
    return home(key, List.of("scaling"), "at the top of the file, before the first [table]")
        .or(() -> home(key, DOMAIN, "under [domain]"))
        .or(() -> home(key, GRID, "under [grid]"))
        .or(() -> home(key, PARAMETERS, "under [parameters]"))
        .or(() -> home(key, WALLS, "under [walls]"))
        .or(() -> home(key, WALL, "to one wall, as in left = { temperature = 1, velocity = 0 }"))
        .or(() -> home(key, FORCING, "under [forcing]"))
        .or(() -> home(key, CONTINUATION, "under [continuation]"));
  }

  private static Optional<String> home(String key, List<String> keys, String place) {
    return NameMatcher.match(key, keys).map(known -> "'" + known + "' belongs " + place + ".");
  }
}
