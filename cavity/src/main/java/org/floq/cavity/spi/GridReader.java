package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.Stretching;
import org.floq.fv2d.spi.FiniteVolumes;

/** Reads the {@code [grid]} table of a case file. */
final class GridReader {
  private GridReader() {}

  /** {@code missing} makes the error for a key that the table lacks. */
  static FlowDiscretisation read(
      CaseTable grid, double width, double height, Function<String, BadInputException> missing) {
    Optional<CaseValue> degree = grid.get("degree");
    return degree.isPresent()
        ? elementKeys(grid).mesh(degree(degree.get()), width, height)
        : finiteVolumes(grid, missing);
  }

  static ElementKeys elementKeys(CaseTable grid) {
    Optional<Integer> degree = grid.get("degree").map(GridReader::degree);
    if (degree.isEmpty()) {
      return ElementKeys.NONE;
    }
    Optional<CaseValue> nx = grid.get("nx");
    Optional<CaseValue> ny = grid.get("ny");
    if (nx.isPresent() != ny.isPresent()) {
      throw nx.or(() -> ny)
          .orElseThrow()
          .error(
              "grid.%s is missing. Give both nx and ny, or neither for floq to choose the elements."
                  .formatted(nx.isPresent() ? "ny" : "nx"));
    }
    int across = nx.map(value -> count("grid.nx", value)).orElse(0);
    int up = ny.map(value -> count("grid.ny", value)).orElse(0);
    if (ny.isPresent()) {
      ny.get().require(CaseLimits.checkElements("grid.nx and grid.ny", degree.get(), across, up));
    }
    return new ElementKeys(across, up, grid.get("stretching").map(GridReader::stretching), 0);
  }

  static int degree(CaseValue value) {
    value.require(CaseLimits.checkDegree("grid.degree", value.integer()));
    return (int) value.integer();
  }

  private static int count(String key, CaseValue value) {
    value.require(CaseLimits.checkElementCount(key, value.integer()));
    return (int) value.integer();
  }

  private static FiniteVolumes finiteVolumes(
      CaseTable grid, Function<String, BadInputException> missing) {
    CaseValue nx = grid.get("nx").orElseThrow(() -> missing.apply("nx"));
    CaseValue ny = grid.get("ny").orElseThrow(() -> missing.apply("ny"));
    long across = nx.integer();
    long up = ny.integer();
    boolean acrossFits = CaseLimits.checkGrid(across, CaseLimits.FEWEST_CELLS).isEmpty();
    (acrossFits ? ny : nx).require(CaseLimits.checkGrid(across, up));
    Stretching stretching =
        grid.get("stretching").map(GridReader::stretching).orElse(Stretching.COSINE);
    return new FiniteVolumes((int) across, (int) up, stretching);
  }

  private static Stretching stretching(CaseValue value) {
    List<String> words = Arrays.stream(Stretching.values()).map(CaseKeys::word).toList();
    return Stretching.valueOf(value.choice(words).toUpperCase(Locale.ROOT));
  }
}
