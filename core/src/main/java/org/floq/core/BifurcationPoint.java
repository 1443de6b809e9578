package org.floq.core;

import java.util.Optional;
import org.floq.core.spi.study.Event;

/**
 * A located change of stability.
 *
 * @param value that of the parameter that was varied
 * @param frequency the angular frequency that carries most of the critical mode
 * @param solution the steady state or orbit there
 */
public record BifurcationPoint(
    Bifurcation kind, double value, double frequency, InvariantSet solution) {
  /**
   * That of a Hopf point, a period doubling or a Neimark-Sacker point, from its normal form. It is
   * empty for other kinds, and where it cannot be told, as at a degenerate or resonant point.
   */
  public Optional<Criticality> criticality() {
    return Optional.ofNullable(Provenance.of(solution).point().event())
        .map(Event::criticality)
        .map(known -> Criticality.valueOf(known.name()));
  }
}
