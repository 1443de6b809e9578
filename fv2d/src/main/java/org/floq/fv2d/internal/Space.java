package org.floq.fv2d.internal;

/** What all operators on the same unknowns share, whatever the parameters and the domain's size. */
public final class Space {
  /** On narrower grids the vector kernels never win back the time that compiling them takes. */
  private static final int FEWEST_VECTORISED = 48;

  private final Unknowns unknowns;
  private final Lazy<Assembler> assembler;
  private final ThreadLocal<Sweep> sweeps;

  public Space(Unknowns unknowns) {
    this(unknowns, unknowns.nx() < FEWEST_VECTORISED ? new PlainKernels() : Kernels.best());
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
