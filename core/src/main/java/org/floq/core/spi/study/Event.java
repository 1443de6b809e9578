package org.floq.core.spi.study;

import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.jspecify.annotations.Nullable;

/**
 * A located change of stability.
 *
 * @param period that of the orbit; at a Hopf point that of the orbits born there; else 0
 * @param mode the critical mode
 * @param siblings how many events the same step has, this one included
 * @param slope d growth / d parameter, or NaN. It is stored only on spectral elements
 * @param history the event's values at several degrees, if it has been refined in the degree
 */
public record Event(
    EventKind kind,
    String parameter,
    double value,
    double period,
    Mode mode,
    int siblings,
    double slope,
    @Nullable DegreeHistory history) {
  /** An event on one mesh. */
  public Event(
      EventKind kind, String parameter, double value, double period, Mode mode, int siblings) {
    this(kind, parameter, value, period, mode, siblings, Double.NaN, null);
  }

  public Event withMode(Mode other) {
    return new Event(kind, parameter, value, period, other, siblings, slope, history);
  }

  public Event withHistory(DegreeHistory other) {
    return new Event(kind, parameter, value, period, mode, siblings, slope, other);
  }

  /** The half-width in the parameter within which the flow's own event lies, or NaN. */
  public double uncertainty() {
    return history == null ? Double.NaN : history.uncertainty();
  }

  /** What a sentence calls it, such as "hopf point" or "branch point". */
  public String noun() {
    return kind.label().replace("-point", "") + " point";
  }
}
