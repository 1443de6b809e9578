package org.floq.core.internal.branch;

import java.util.Optional;
import org.floq.core.internal.continuation.StepLimits;
import org.floq.core.internal.mesh.ComponentScales;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.strategy.SolverStrategy;

/**
 * A turn of a branch that is sharp only because the metric hides a small variable beside a large
 * one. Where the large one has an extremum, the branch seems to run back along itself. With each
 * variable in a unit of its own size, the same turn is gentle.
 */
final class Hairpin {
  /** A direction is hidden if it is this many times longer in the variables' own units. */
  private static final double HIDDEN = 30;

  private Hairpin() {}

  /** The space in the variables' own units, if the given one hides how a tangent changes them. */
  static Optional<UnknownSpace> opened(UnknownSpace space, double[] tangent) {
    if (!SolverStrategy.of(space.origin()).fitsScales()) {
      return Optional.empty();
    }
    return Optional.of(space.inUnits(ComponentScales.magnitudes(space.origin())))
        .filter(own -> own.norm(tangent) > HIDDEN * space.norm(tangent));
  }

  /** Whether a step with these tangents has cut across a hairpin, rather than followed it. */
  static boolean cut(UnknownSpace space, double[] leaving, double[] arriving, StepLimits limits) {
    return opened(space, leaving).filter(own -> sharp(own, leaving, arriving, limits)).isPresent();
  }

  /** The space for a step with these tangents: the given one, unless they enclose a hairpin. */
  static UnknownSpace spaceFor(
      UnknownSpace space, double[] leaving, double[] arriving, StepLimits limits) {
    if (!sharp(space, leaving, arriving, limits)) {
      return space;
    }
    return opened(space, leaving)
        .filter(own -> !sharp(own, leaving, arriving, limits))
        .orElse(space);
  }

  private static boolean sharp(UnknownSpace space, double[] a, double[] b, StepLimits limits) {
    return space.dot(a, b) < Math.cos(limits.sharpest()) * space.norm(a) * space.norm(b);
  }
}
