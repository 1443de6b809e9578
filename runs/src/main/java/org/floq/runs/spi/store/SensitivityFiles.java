package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AdjointMode;
import org.floq.core.spi.study.Sensitivities;

/** The JSON and the files of {@code floq sensitivity}. */
public final class SensitivityFiles {
  public static final String ADJOINT = "adjoint.h5";
  public static final String PHASE_RESPONSE = "phase-response.csv";

  /** The phase response has a row for each of these equal steps, and for the end of the period. */
  private static final int STEPS = 400;

  private SensitivityFiles() {}

  public static JsonObject json(Sensitivities found) {
    Json json = new Json();
    for (var part :
        List.of(
            Map.entry("period", found.period()),
            Map.entry("growth", found.growth()),
            Map.entry("frequency", found.frequency()),
            Map.entry("value", found.value()))) {
      json.putIf(!part.getValue().isEmpty(), part.getKey(), new Json().putAll(part.getValue()));
    }
    AdjointMode shapes = found.shapes();
    return json.put("residual", shapes == null ? null : shapes.residual()).object();
  }

  /** Writes the adjoint mode and the phase response, where there are such. */
  public static void write(Path folder, Solution solution, Sensitivities found) {
    AdjointMode shapes = found.shapes();
    if (shapes != null) {
      writeAdjoint(folder.resolve(ADJOINT), solution, shapes);
    }
    DoubleFunction<double[]> response = found.phaseResponse();
    if (response != null) {
      Table<Integer> table = new Table<>(IntStream.rangeClosed(0, STEPS).boxed().toList());
      List<double[]> rows =
          IntStream.rangeClosed(0, STEPS)
              .mapToObj(k -> response.apply((double) k / STEPS))
              .toList();
      table.column("t", k -> Csv.number(solution.period() * k / STEPS));
      List<String> variables = solution.equations().variables();
      for (int i = 0; i < variables.size(); i++) {
        int column = i;
        table.column(Csv.text(variables.get(i)), k -> Csv.number(rows.get(k)[column]));
      }
      AtomicFile.write(folder.resolve(PHASE_RESPONSE), table.csv());
    }
  }

  private static void writeAdjoint(Path path, Solution solution, AdjointMode shapes) {
    Mode mode = shapes.mode();
    Sector sector = solution.equations().sector(mode.sector());
    AtomicFile.write(
        path,
        file -> {
          try (WritableHdfFile root = HdfFile.write(file)) {
            root.putAttribute("exponent", new double[] {mode.growth(), mode.rotation()});
            root.putAttribute("wavenumber", mode.wavenumber());
            root.putAttribute("residual", shapes.residual());
            root.putDataset("direct", whole(shapes.direct(), sector));
            root.putDataset("adjoint", whole(shapes.adjoint(), sector));
          }
        });
  }

  private static double[][][] whole(List<double[]> phases, Sector sector) {
    return phases.stream()
        .map(vector -> PointWriter.expand(vector, vector.length, sector))
        .toArray(double[][][]::new);
  }
}
