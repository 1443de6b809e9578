package org.floq.cli.internal.command;

import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;
import org.floq.sem2d.spi.SpectralElements;

/** Refuses a flow that is too large for the heap, before anything of its size is allocated. */
final class MemoryCheck {
  static final String REMEDY = "Use a smaller --grid or -n, or more memory.";

  /** The fewest elements each way from which a mesh is chosen for an accuracy. */
  private static final int FEWEST_ELEMENTS = 3;

  private static final double THINNING = 0.85;

  private MemoryCheck() {}

  /**
   * The model, if it fits. Where floq chooses the mesh, the choice starts from fewer elements if it
   * must, so that a small heap still gives values with their bars.
   */
  static Model fitted(Model model, SolverSettings settings, boolean orbits) {
    Model start = model;
    while (start.accuracy().isPresent() && start.memoryNeeded(settings, orbits) > heap()) {
      GridSize size = start.grid().orElseThrow();
      if (Math.max(size.nx(), size.ny()) <= FEWEST_ELEMENTS) {
        break;
      }
      int degree = start.elements().orElseThrow().degree();
      start = start.on(SpectralElements.of(degree, thinned(size.nx()), thinned(size.ny())));
    }
    require(start, settings, orbits);
    return start;
  }

  private static int thinned(int elements) {
    return Math.max(FEWEST_ELEMENTS, (int) (THINNING * elements));
  }

  static void require(Model model, SolverSettings settings, boolean orbits) {
    long needed = model.memoryNeeded(settings, orbits);
    if (needed > heap()) {
      String subject =
          model.source().name()
              + " on "
              + model.grid().orElseThrow()
              + model
                  .elements()
                  .map(mesh -> " elements of degree " + mesh.degree())
                  .orElse(" cells");
      throw new BadInputException(
          "%s needs about %s of memory, and floq has %s. %s %s"
              .formatted(
                  subject,
                  size(needed),
                  size(heap()),
                  remedy(model),
                  MemoryLimit.current().remedy()));
    }
    if (orbits && settings.resolution() > 0) {
      Study.check(model.smallest(), settings);
    }
  }

  private static String remedy(Model model) {
    if (model.accuracy().isPresent()) {
      return "Use --degree and --grid in place of --accuracy, or more memory.";
    }
    return model.elements().isPresent()
        ? "Use a smaller --grid, --degree or -n, or more memory."
        : REMEDY;
  }

  static long heap() {
    return Runtime.getRuntime().maxMemory();
  }

  static String size(long bytes) {
    return bytes < 1L << 30
        ? (bytes >> 20) + " MB"
        : Spelling.digits((double) bytes / (1L << 30), 3) + " GB";
  }
}
