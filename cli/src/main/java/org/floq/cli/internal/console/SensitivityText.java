package org.floq.cli.internal.console;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.floq.core.spi.study.AdjointMode;
import org.floq.core.spi.study.Sensitivities;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.Table;
import org.jspecify.annotations.Nullable;

/** The derivatives of a point's results, as people read them. */
public final class SensitivityText {
  private static final int DIGITS = 7;

  private SensitivityText() {}

  /** The point, and then a row for each parameter if there are any derivatives yet. */
  public static String of(Results results, @Nullable Sensitivities found) {
    if (found == null) {
      return PointText.of(results);
    }
    Set<String> names = new LinkedHashSet<>();
    Stream.of(found.period(), found.growth(), found.value())
        .forEach(part -> names.addAll(part.keySet()));
    Table<String> table = new Table<>(List.copyOf(names)).column("parameter", name -> name);
    column(table, "period", found.period());
    column(table, "growth", found.growth());
    column(table, "frequency", found.frequency());
    column(table, "threshold", found.value());
    AdjointMode shapes = found.shapes();
    String mode =
        shapes == null
            ? ""
            : " (the mode with the growth rate %s and the frequency %s; its adjoint's residual is %s)"
                .formatted(
                    digits(shapes.mode().growth(), 6),
                    digits(shapes.mode().frequency(), 6),
                    digits(shapes.residual(), 2));
    return PointText.points(results)
        + (names.isEmpty()
            ? "No parameter has a derivative.\n"
            : "Derivatives" + mode + "\n" + table)
        + "\n"
        + PointText.cost(results.cost());
  }

  private static void column(Table<String> table, String heading, Map<String, Double> values) {
    table.column(
        heading, values::containsKey, name -> digits(values.getOrDefault(name, 0.0), DIGITS));
  }
}
