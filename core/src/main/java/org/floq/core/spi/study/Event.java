package org.floq.core.spi.study;

import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;

/**
 * A located change of stability.
 *
 * @param period that of the orbit; at a Hopf point that of the orbits born there; else 0
 * @param mode the critical mode
 * @param siblings how many events the same step has, this one included
 */
public record Event(
    EventKind kind, String parameter, double value, double period, Mode mode, int siblings) {
  /** What a sentence calls it, such as "hopf point" or "branch point". */
  public String noun() {
    return kind.label().replace("-point", "") + " point";
  }
}
