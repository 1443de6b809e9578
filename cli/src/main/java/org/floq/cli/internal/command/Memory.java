package org.floq.cli.internal.command;

import org.floq.cli.internal.console.Table;
import org.floq.cli.internal.model.FlowModel;
import org.floq.cli.internal.model.Model;
import org.floq.core.InputException;
import org.floq.core.internal.study.Footprint;
import org.floq.core.internal.study.Settings;

/** Refuses a flow that is too large for the heap, before anything of its size is allocated. */
public final class Memory {
  static final String REMEDY =
      "Use a smaller --grid or -n, or give floq more with FLOQ_MEMORY or a larger job.";

  private Memory() {}

  /** The bytes of heap that a flow needs; 0 for an ODE, for which there is no cost model. */
  public static long needed(Model model, Settings settings, boolean orbits) {
    return model instanceof FlowModel flow
        ? Footprint.bytes(
            flow.definition().unknowns().dimension(),
            flow.definition().symmetric(),
            settings,
            orbits)
        : 0;
  }

  public static void require(Model model, Settings settings, boolean orbits) {
    long needed = needed(model, settings, orbits);
    if (needed > heap() && model instanceof FlowModel flow) {
      throw new InputException(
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
        : Table.digits((double) bytes / (1L << 30), 3) + " GB";
  }
}
