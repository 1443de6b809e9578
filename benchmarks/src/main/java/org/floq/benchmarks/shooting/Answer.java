package org.floq.benchmarks.shooting;

import java.util.List;
import java.util.Objects;
import org.floq.core.spi.study.Point;

/** What both sides must find: the period, and the leading multipliers over all sectors. */
record Answer(double period, List<SectorMultiplier> multipliers) {
  static final int MULTIPLIERS = 6;
  static final double PERIOD_TOLERANCE = 1e-6;
  static final double MULTIPLIER_TOLERANCE = 1e-5;

  /** Of a point that has its spectrum. */
  static Answer of(Point point) {
    double period = point.solution().period();
    List<SectorMultiplier> all =
        Objects.requireNonNull(point.spectrum()).modes().stream()
            .map(mode -> SectorMultiplier.of(mode, period))
            .toList();
    return new Answer(period, SectorMultiplier.leading(all, MULTIPLIERS));
  }

  double periodError(Answer exact) {
    return Math.abs(period - exact.period);
  }

  /** The furthest that an exact multiplier lies from all found, so a missed one shows. */
  double multiplierError(Answer exact) {
    return exact.multipliers.stream().mapToDouble(m -> m.distance(multipliers)).max().orElseThrow();
  }

  boolean meets(Answer exact) {
    return periodError(exact) <= PERIOD_TOLERANCE && multiplierError(exact) <= MULTIPLIER_TOLERANCE;
  }
}
