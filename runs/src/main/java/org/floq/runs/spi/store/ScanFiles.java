package org.floq.runs.spi.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.study.Point;

/**
 * Growth rates at single wavenumbers, which the tasks of a job array leave for the job that puts
 * each point's scan together. Each has a file of its own, so the tasks need no agreement.
 *
 * @param run the run folder
 */
public record ScanFiles(Path run) {
  private static final String FOLDER = "scans";

  /** Keeps the sample at a place in the scan. */
  public void write(Point point, int place, GrowthSample sample) {
    Path file = run.resolve(FOLDER).resolve(prefix(point) + place + ".json");
    StoreException.writing(file, () -> Files.createDirectories(run.resolve(FOLDER)));
    JsonFile.write(
        file,
        FormatVersion.of(true),
        new Json()
            .put("solution", PointFile.fingerprint(point.solution()))
            .put("wavenumber", sample.wavenumber())
            .put("growth", sample.growth())
            .put("frequency", sample.frequency())
            .put("residual", sample.residual())
            .object());
  }

  /** Those that are intact and of this very solution. */
  public List<GrowthSample> read(Point point) {
    Path folder = run.resolve(FOLDER);
    List<GrowthSample> samples = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return samples;
    }
    String fingerprint = PointFile.fingerprint(point.solution());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, prefix(point) + "*.json")) {
      files.forEach(file -> sample(file, fingerprint).ifPresent(samples::add));
    } catch (IOException e) {
      throw StoreException.unreadable(folder, e);
    }
    return samples;
  }

  private static Optional<GrowthSample> sample(Path file, String fingerprint) {
    try {
      return Optional.of(JsonFile.read(file))
          .filter(json -> json.get("solution").getAsString().equals(fingerprint))
          .map(
              json ->
                  new GrowthSample(
                      json.get("wavenumber").getAsDouble(),
                      json.get("growth").getAsDouble(),
                      json.get("frequency").getAsDouble(),
                      json.get("residual").getAsDouble(),
                      false));
    } catch (DamagedFileException computedAgain) {
      return Optional.empty();
    }
  }

  private static String prefix(Point point) {
    return point.id().branch() + "-" + point.id().step() + "-";
  }
}
