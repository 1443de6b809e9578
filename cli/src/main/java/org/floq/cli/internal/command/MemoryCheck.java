package org.floq.cli.internal.command;

import org.floq.cli.internal.console.TextTable;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.MemoryModel;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.FlowModel;
import org.floq.runs.spi.model.Model;

/** Refuses a flow that is too large for the heap, before anything of its size is allocated. */
public final class MemoryCheck {
  static final String REMEDY =
      "Use a smaller --grid or -n, or give floq more with FLOQ_MEMORY or a larger job.";

  private MemoryCheck() {}

  /** The bytes of heap that a flow needs; 0 for an ODE, for which there is no cost model. */
  public static long needed(Model model, SolverSettings settings, boolean orbits) {
    if (!(model instanceof FlowModel flow)) {
      return 0;
    }
    double n =
        Math.max(2, flow.definition().dimension() / (flow.definition().symmetric() ? 2.0 : 1));
    return MemoryModel.bytes(n, flow.definition().factorEntries(n), settings, orbits);
  }

  public static void require(Model model, SolverSettings settings, boolean orbits) {
    long needed = needed(model, settings, orbits);
    if (needed > heap() && model instanceof FlowModel flow) {
      throw new BadInputException(
          model.source().name()
              + " on "
              + flow.definition().nx()
              + "x"
              + flow.definition().ny()
              + " cells needs about "
              + size(needed)
              + " of memory, and floq has "
              + size(heap())
              + ". "
              + REMEDY);
    }
  }

  static long heap() {
    return Runtime.getRuntime().maxMemory();
  }

  static String size(long bytes) {
    return bytes < 1L << 30
        ? (bytes >> 20) + " MB"
        : TextTable.digits((double) bytes / (1L << 30), 3) + " GB";
  }
}
