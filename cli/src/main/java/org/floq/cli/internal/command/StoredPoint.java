package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.PointFile;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointMesh;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunRequest;

/**
 * A point of a run folder, with its model and what that run was asked.
 *
 * @param model the run's model, at the point's parameter values
 */
record StoredPoint(Path file, RunRequest request, Model model, Point point, PointSummary summary) {
  /** Reads a steady state, an orbit or an event. */
  static StoredPoint read(Path file) {
    try (PointFile stored = PointFile.open(file)) {
      PointSummary summary = stored.summary();
      if (summary.kind() == PointKind.STATE) {
        throw new BadInputException(
            file
                + " is a simulated state, not an orbit. Find the orbit first, with 'floq orbit --from'.");
      }
      RunRequest request = stored.request();
      Model origin = request.model().load();
      Point point = stored.point(origin);
      return new StoredPoint(
          file, request, origin.with(point.solution().equations().parameters()), point, summary);
    }
  }

  /** Whether a path names such a file, and not a model. */
  static boolean isNamed(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".h5");
  }

  /** The model on the point's own mesh. */
  Model onItsMesh() {
    PointMesh mesh = summary.mesh();
    return mesh == null ? model : model.on(mesh.elements());
  }

  /** What tells a run on this point from one on another. */
  Map<String, String> options() {
    return Map.of("the stored result", PointFile.fingerprint(point.solution()));
  }

  Event requireEvent() {
    Event event = point.event();
    if (event == null) {
      throw new BadInputException(
          file + " holds no event. Name a file in a run's events folder, or a point of a curve.");
    }
    return event;
  }
}
