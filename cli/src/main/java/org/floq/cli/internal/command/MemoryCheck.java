package org.floq.cli.internal.command;

import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.Spelling;

/** Refuses a flow that is too large for the heap, before anything of its size is allocated. */
final class MemoryCheck {
  static final String REMEDY =
      "Use a smaller --grid or -n, or give floq more with FLOQ_MEMORY or a larger job.";

  private static final String ELEMENT_REMEDY =
      "Use a smaller --grid, --degree or -n, or give floq more with FLOQ_MEMORY or a larger job.";

  private static final String ACCURACY_REMEDY =
      "That is only where --accuracy starts. Give floq more with FLOQ_MEMORY or a larger job, or use --degree and a smaller --grid.";

  private MemoryCheck() {}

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
          "%s needs about %s of memory, and floq has %s. %s"
              .formatted(subject, size(needed), size(heap()), remedy(model)));
    }
  }

  private static String remedy(Model model) {
    if (model.accuracy().isPresent()) {
      return ACCURACY_REMEDY;
    }
    return model.elements().isPresent() ? ELEMENT_REMEDY : REMEDY;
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
