package org.floq.cli.internal.refine;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;

/** The events of a run on other grids. Each grid has a run folder of its own, within the run's. */
record GridRuns(RunWriter run) {
  private static final String FOLDER = "grids";

  static String name(GridSize grid) {
    return FOLDER + "/" + grid;
  }

  Model model(GridSize grid) {
    return run.request().model().withGrid(grid).load();
  }

  /** The grids that have a folder. */
  List<GridSize> grids() {
    String[] names =
        run.path()
            .resolve(FOLDER)
            .toFile()
            .list((parent, name) -> new File(parent, name).isDirectory());
    return Stream.of(names == null ? new String[0] : names)
        .filter(name -> name.matches("[1-9]\\d{0,8}x[1-9]\\d{0,8}"))
        .map(GridSize::parse)
        .toList();
  }

  /** The intact events on a grid; {@code warn} is told of the others. */
  List<PointSummary> events(GridSize grid, Consumer<String> warn) {
    try (RunWriter folder = open(grid, warn)) {
      return folder.results().events();
    }
  }

  Optional<Point> point(GridSize grid, PointId id) {
    try (RunWriter folder = open(grid, ignored -> {})) {
      return folder.recall(id);
    }
  }

  /** Refuses a folder that another study has left, as any run folder does. */
  RunWriter open(GridSize grid, Consumer<String> warn) {
    Model model = model(grid);
    RunRequest own = run.request().withMultipliers(0);
    RunRequest request =
        new RunRequest("refine", model.source(), own.settings(), null, own.options());
    return RunWriters.start(run.path().resolve(name(grid)), request, model, warn);
  }
}
