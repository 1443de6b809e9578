package org.floq.core.spi.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Other meshes for a system on spectral elements. Each keeps the system's form and parameters. */
public interface SpaceRefinement {
  int degree();

  /** The system on the same elements; empty if there is no such degree. */
  Optional<Equations> withDegree(int degree);

  /**
   * The system on elements of this degree that resolve some steady states and their modes evenly,
   * and well enough to follow branches. The elements shrink towards each singular corner, the
   * further the smaller the accuracy.
   */
  Equations adaptedTo(Map<Solution, List<Mode>> states, double accuracy);

  /** Whether the flow has corners at which a rising degree gains only a power of itself. */
  default boolean cornered() {
    return false;
  }

  /** An estimate of the relative error of one of the system's modes. */
  double modeError(Mode mode);

  /**
   * The size below which a measure counts as zero, so that its error is not taken relative to it.
   */
  double negligible(String measure, Map<String, Double> measures);

  /** About how many entries the sparse LU factors of the Jacobian have. */
  double factorEntries();

  /** The entries of the elements' own Jacobians, on the part of the domain that is solved for. */
  double elementEntries();
}
