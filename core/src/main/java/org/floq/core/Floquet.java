package org.floq.core;

import java.util.List;
import java.util.Optional;
import org.floq.core.spi.model.Mode;

/**
 * The multipliers of an orbit, in the scheme in which it was sought. They are computed when they
 * are first asked for, and kept with the orbit.
 */
public final class Floquet {
  private final Orbit orbit;

  private Floquet(Orbit orbit) {
    this.orbit = orbit;
  }

  /** The analysis of an orbit. */
  public static Floquet of(Orbit orbit) {
    return new Floquet(orbit);
  }

  /**
   * The first {@code count} multipliers by falling modulus, and one more to complete a pair; all,
   * if the system has fewer.
   */
  public List<Multiplier> leading(int count) {
    return orbit.spectrum().leading(count, this::multiplier);
  }

  /** Why the multipliers are not to be trusted, if so, as when the neutral one is far from 1. */
  public Optional<String> warning() {
    return Optional.ofNullable(orbit.spectrum().atLeast(1).warning());
  }

  /** What the latest computation of them took; nothing if they came with a branch. */
  public Cost cost() {
    return orbit.spectrum().cost();
  }

  private Multiplier multiplier(Mode mode, int sign) {
    double modulus = Math.exp(mode.growth() * orbit.period());
    double angle = sign * mode.rotation() * orbit.period();
    return new Multiplier(
        new Complex(modulus * Math.cos(angle), mode.pair() ? modulus * Math.sin(angle) : 0),
        new Complex(mode.growth(), sign * mode.rotation()),
        mode.frequency(),
        mode.neutral(),
        Symmetry.valueOf(mode.symmetry().name()),
        mode.residual());
  }
}
