package org.floq.fv2d.internal;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.floq.krylov.spi.Lazy;

/** What all operators on the same unknowns share, whatever the parameters and the domain's size. */
final class OperatorWorkspace {
  /** On narrower grids the vector kernels never win back the time that compiling them takes. */
  private static final int FEWEST_VECTORISED = 48;

  private static final Map<GridUnknowns, WeakReference<OperatorWorkspace>> IN_USE =
      new WeakHashMap<>();

  private final GridUnknowns unknowns;
  private final Lazy<ColouringAssembler> assembler;
  private final ThreadLocal<RowSweep> sweeps;

  /** There is one workspace for equal unknowns, so that their pattern is analysed only once. */
  static synchronized OperatorWorkspace of(GridUnknowns unknowns) {
    WeakReference<OperatorWorkspace> known = IN_USE.get(unknowns);
    OperatorWorkspace workspace = known == null ? null : known.get();
    if (workspace == null) {
      boolean narrow = unknowns.nx() < FEWEST_VECTORISED;
      workspace =
          new OperatorWorkspace(unknowns, narrow ? new PlainKernels() : StencilKernels.best());
      // The entry lasts as long as its key, which must be the new workspace's own object.
      IN_USE.remove(unknowns);
      IN_USE.put(unknowns, new WeakReference<>(workspace));
    }
    return workspace;
  }

  OperatorWorkspace(GridUnknowns unknowns, StencilKernels kernels) {
    this.unknowns = unknowns;
    assembler = new Lazy<>(() -> new ColouringAssembler(JacobianPattern.pattern(unknowns)));
    sweeps = ThreadLocal.withInitial(() -> new RowSweep(unknowns, kernels));
  }

  GridUnknowns unknowns() {
    return unknowns;
  }

  ColouringAssembler assembler() {
    return assembler.get();
  }

  RowSweep sweep() {
    return sweeps.get();
  }
}
