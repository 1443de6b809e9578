package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.Stretching;
import org.floq.fv2d.spi.FiniteVolumes;

/** Reads the {@code [grid]} table of a case file. No other class chooses the discretisation. */
final class GridReader {
  private GridReader() {}

  /** {@code missing} makes the error for a key that the table lacks. */
  static FlowDiscretisation read(CaseTable grid, Function<String, BadInputException> missing) {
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
