package org.floq.core;

import java.util.Objects;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.study.Point;
import org.floq.krylov.ConvergenceException;

/** Finds periodic orbits of one system at its parameter values. */
public final class OrbitSolver {
  private final Equations equations;
  private final TimeScheme scheme;

  private OrbitSolver(Equations equations, TimeScheme scheme) {
    this.equations = equations;
    this.scheme = scheme;
  }

  /** A solver that chooses the scheme and its resolution. */
  public static OrbitSolver of(DynamicalSystem system) {
    return of(system, TimeScheme.automatic());
  }

  /** A solver that uses one scheme for the orbits and their multipliers. */
  public static OrbitSolver of(DynamicalSystem system, TimeScheme scheme) {
    return new OrbitSolver(UserField.equations(system), Objects.requireNonNull(scheme));
  }

  /**
   * The orbit that a guess leads to; never a steady state, unless the system is forced.
   *
   * @throws ConvergenceException saying what was found instead, and what to try
   */
  public Orbit solve(Guess guess) {
    Cost reading = Cost.reading();
    Point point =
        InputErrors.toUser(
            () ->
                Study.orbit(
                    guess.withAngles(equations),
                    guess.in(equations),
                    null,
                    scheme.settings(0),
                    new InMemoryJournal()));
    return new Orbit(new Provenance(point, scheme, 0), Cost.since(reading));
  }
}
