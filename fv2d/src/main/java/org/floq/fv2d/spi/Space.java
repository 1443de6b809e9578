package org.floq.fv2d.spi;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.floq.krylov.spi.Lazy;

/** What all operators on the same unknowns share, whatever the parameters and the domain's size. */
public final class Space {
  /** On narrower grids the vector kernels never win back the time that compiling them takes. */
  private static final int FEWEST_VECTORISED = 48;

  private static final Map<Unknowns, WeakReference<Space>> IN_USE = new WeakHashMap<>();

  private final Unknowns unknowns;
  private final Lazy<Assembler> assembler;
  private final ThreadLocal<Sweep> sweeps;

  /** The one space of these unknowns in use, so that patterns are analysed once. */
  public static synchronized Space of(Unknowns unknowns) {
    WeakReference<Space> known = IN_USE.get(unknowns);
    Space space = known == null ? null : known.get();
    if (space == null) {
      boolean narrow = unknowns.nx() < FEWEST_VECTORISED;
      space = new Space(unknowns, narrow ? new PlainKernels() : Kernels.best());
      // The entry lasts as long as its key, which must be the new space's own object.
      IN_USE.remove(unknowns);
      IN_USE.put(unknowns, new WeakReference<>(space));
    }
    return space;
  }

  Space(Unknowns unknowns, Kernels kernels) {
    this.unknowns = unknowns;
    assembler = new Lazy<>(() -> new Assembler(Stencil.pattern(unknowns)));
    sweeps = ThreadLocal.withInitial(() -> new Sweep(unknowns, kernels));
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public Assembler assembler() {
    return assembler.get();
  }

  Sweep sweep() {
    return sweeps.get();
  }
}
