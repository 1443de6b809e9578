package org.floq.flow.spi;

import java.util.Map;
import java.util.Optional;

/** A method of discretising flows, with its resolution. An immutable value that holds no arrays. */
public interface FlowDiscretisation {
  /** The number of cells across. */
  int nx();

  /** The number of cells up. */
  int ny();

  /** The same method on another number of cells. */
  FlowDiscretisation withCells(int nx, int ny);

  /** A cheaper version whose solutions are good first guesses for this one, if there is any. */
  Optional<FlowDiscretisation> coarser();

  /** The settings, under their keys in a case file's grid table. */
  Map<String, String> description();

  /** About how many entries the sparse LU factors of a Jacobian with so many unknowns have. */
  double factorEntries(double unknowns);

  /**
   * The problem's discrete form. Neither this call nor asking the result for dimensions allocates
   * anything of the grid's size, so that a caller can first check that the memory suffices.
   */
  DiscreteFlow discretise(FlowProblem problem);
}
