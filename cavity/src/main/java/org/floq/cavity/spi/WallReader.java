package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Wall.Heating;
import org.floq.flow.spi.Walls;
import org.tomlj.TomlTable;

/** Reads the {@code [walls]} table of a case file. */
final class WallReader {
  private WallReader() {}

  /** {@code error} makes the error for a fault of the table as a whole. */
  static Walls read(CaseTable table, boolean thermal, Function<String, BadInputException> error) {
    Walls walls =
        new Walls(
            wall(keys(table, Side.LEFT), thermal),
            wall(keys(table, Side.RIGHT), thermal),
            wall(keys(table, Side.BOTTOM), thermal),
            wall(keys(table, Side.TOP), thermal));
    for (Side side : Side.values()) {
      if (walls.at(side).heating() == Heating.LINEAR
          && !(walls.at(side.start()).fixed() && walls.at(side.end()).fixed())) {
        String cause =
            "\"linear\" runs between the temperatures of the %s and %s walls. Give both a number."
                .formatted(CaseKeys.word(side.start()), CaseKeys.word(side.end()));
        throw keys(table, side).get("temperature").orElseThrow().error(cause);
      }
    }
    if (thermal && Arrays.stream(Side.values()).map(walls::at).noneMatch(Wall::fixed)) {
      throw error.apply(
          "no wall has a fixed temperature, so nothing determines the fluid's. Under [walls] add"
              + " a line like left = { temperature = 0.5 }, or give Re in place of Ra and Pr.");
    }
    return walls;
  }

  private static CaseTable keys(CaseTable walls, Side side) {
    String name = CaseKeys.word(side);
    Optional<CaseValue> wall = walls.get(name);
    if (wall.isPresent() && !(wall.get().content() instanceof TomlTable)) {
      throw wall.get().mustBe("like { temperature = 0.5 } or { velocity = 1 }");
    }
    return walls.table(name, CaseKeys.WALL);
  }

  private static Wall wall(CaseTable keys, boolean thermal) {
    double velocity = keys.get("velocity").map(WallReader::bounded).orElse(0.0);
    CaseValue temperature = keys.get("temperature").orElse(null);
    if (temperature == null || temperature.is("adiabatic")) {
      return new Wall(Heating.ADIABATIC, 0, velocity);
    }
    if (!thermal) {
      throw temperature.error(
          "a flow with Re has no temperature. Remove it, or give Ra and Pr in place of Re.");
    }
    if (temperature.is("linear")) {
      return new Wall(Heating.LINEAR, 0, velocity);
    }
    if (!temperature.isNumber()) {
      throw temperature.notAmong(
          "a number, \"adiabatic\" or \"linear\"", List.of("adiabatic", "linear"));
    }
    return new Wall(Heating.FIXED, bounded(temperature), velocity);
  }

  private static double bounded(CaseValue value) {
    if (Math.abs(value.number()) > CaseLimits.LARGEST) {
      throw value.mustBe("at most " + CaseLimits.show(CaseLimits.LARGEST) + " in size");
    }
    return value.number();
  }
}
