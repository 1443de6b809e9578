package org.floq.core.spi.study;

import org.floq.core.spi.model.CriticalityKind;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.jspecify.annotations.Nullable;

/**
 * A change of stability, or a turn of the branch.
 *
 * @param period that of the orbit; at a Hopf point that of the orbits born there; else 0
 * @param mode the critical mode
 * @param siblings how many events the same step has, this one included
 * @param slope d growth / d parameter, or NaN. It is stored only on spectral elements
 * @param history the event's values at several degrees, if it has been refined in the degree
 * @param bracket where it lies, if it could not be located. The value, the solution and the mode
 *     are then those of a point in the bracket
 * @param criticality null if it has none, or that cannot be told
 * @param curve null unless the event is a point of a curve in two parameters
 */
public record Event(
    EventKind kind,
    String parameter,
    double value,
    double period,
    Mode mode,
    int siblings,
    double slope,
    @Nullable DegreeHistory history,
    @Nullable Bracket bracket,
    @Nullable CriticalityKind criticality,
    @Nullable CurveMark curve) {
  /** An event that has been located. */
  public Event(
      EventKind kind,
      String parameter,
      double value,
      double period,
      Mode mode,
      int siblings,
      double slope,
      @Nullable DegreeHistory history) {
    this(kind, parameter, value, period, mode, siblings, slope, history, null, null, null);
  }

  /** An event on one mesh. */
  public Event(
      EventKind kind, String parameter, double value, double period, Mode mode, int siblings) {
    this(kind, parameter, value, period, mode, siblings, Double.NaN, null);
  }

  public Event withMode(Mode other) {
    return new Event(
        kind,
        parameter,
        value,
        period,
        other,
        siblings,
        slope,
        history,
        bracket,
        criticality,
        curve);
  }

  public Event withCriticality(@Nullable CriticalityKind other) {
    return new Event(
        kind, parameter, value, period, mode, siblings, slope, history, bracket, other, curve);
  }

  public Event withCurve(@Nullable CurveMark other) {
    return new Event(
        kind,
        parameter,
        value,
        period,
        mode,
        siblings,
        slope,
        history,
        bracket,
        criticality,
        other);
  }

  /** Whether this is an ordinary point of a curve, which results list among the points. */
  public boolean isCurvePoint() {
    return curve != null && curve.special() == null;
  }

  public Event withHistory(DegreeHistory other) {
    return new Event(
        kind, parameter, value, period, mode, siblings, slope, other, bracket, criticality, curve);
  }

  /** The half-width in the parameter within which the flow's own event lies, or NaN. */
  public double uncertainty() {
    return history == null ? Double.NaN : history.uncertainty();
  }

  /** The bracket as tables show it; empty for an event that has been located. */
  public String bracketText() {
    return bracket == null ? "" : bracket.text();
  }

  /** Whether the critical mode varies along the span, so that no plane branch is born here. */
  public boolean isSpanwise() {
    return mode.sector().isSpanwise();
  }

  /** What a sentence calls it, such as "hopf point" or "branch point". */
  public String noun() {
    return (isSpanwise() ? "spanwise " : "") + kind.label().replace("-point", "") + " point";
  }
}
