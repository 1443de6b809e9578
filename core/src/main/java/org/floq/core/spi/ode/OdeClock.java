package org.floq.core.spi.ode;

import org.floq.formula.spi.CompiledModel;
import org.floq.formula.spi.Forcing;
import org.jspecify.annotations.Nullable;

/** The time at which a model's formulas are evaluated: as given, or past their steps. */
final class OdeClock {
  /** An onset this near a whole number of periods counts as on it. */
  private static final double ROUNDING = 1e-9;

  private final CompiledModel model;
  private final double[] parameters;
  private final boolean longTerm;
  private final int varied;
  private volatile @Nullable Forcing forcing;

  private OdeClock(CompiledModel model, double[] parameters, boolean longTerm, int varied) {
    this.model = model;
    this.parameters = parameters;
    this.longTerm = longTerm;
    this.varied = varied;
  }

  /** The clock that leaves time as it is. */
  static OdeClock of(CompiledModel model, double[] parameters) {
    return new OdeClock(model, parameters, false, -1);
  }

  /** The clock of the long-term form, given the index of the varied parameter or -1. */
  OdeClock longTerm(int parameter) {
    return new OdeClock(model, parameters, true, parameter);
  }

  OdeClock with(double[] values) {
    return new OdeClock(model, values, longTerm, varied);
  }

  boolean isLongTerm() {
    return longTerm;
  }

  Forcing forcing() {
    Forcing known = forcing;
    if (known == null) {
      known = model.forced() ? model.timeDependence().at(parameters, varied) : Forcing.NONE;
      forcing = known;
    }
    return known;
  }

  /** Whether the rows depend on this clock's time. */
  boolean forced() {
    return forcing().lasts() || (!longTerm && forcing().hasOnset());
  }

  /** Their period in this clock's time, or 0. */
  double period() {
    return forcing().period() > 0 && (longTerm || !forcing().hasOnset()) ? forcing().period() : 0;
  }

  /** The formulas' t at a time of this clock. It is past the onset even for a negative time. */
  double formulaTime(double time) {
    if (!longTerm || !forcing().hasOnset()) {
      return time;
    }
    double period = period();
    if (period > 0) {
      double cycles = Math.floor(forcing().onset() / period + ROUNDING) + 1;
      return time + period * (cycles - Math.min(0, Math.floor(time / period)));
    }
    return forced() ? time : 2 * forcing().onset() + 1 + Math.max(0, time);
  }

  /** The first t, from a start and the onset on, that stands for time 0 of the long-term form. */
  double handover(double start) {
    double earliest = Math.max(start, forcing().onset());
    double period = period();
    return period > 0 ? period * Math.ceil(earliest / period) : forced() ? start : earliest;
  }
}
