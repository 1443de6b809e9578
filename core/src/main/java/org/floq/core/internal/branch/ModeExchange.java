package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;

/**
 * One mode, at both ends of a step in which it crosses while another crosses the other way. The
 * number of unstable modes does not show that, so the modes are known by their shapes.
 */
record ModeExchange(Mode before, Mode after) {
  /** The least cosine between the two shapes of one mode. */
  private static final double ALIKE = 0.9;

  /** Any other mode's cosine must fall short of 1 by this many times as much. */
  private static final double DISTINCT = 10;

  /** The modes of a class that cross between two points; none, unless they cross both ways. */
  static List<ModeExchange> between(ExaminedPoint start, ExaminedPoint end, SectorId sector) {
    if (start.count(sector) == 0 || end.count(sector) == 0) {
      return List.of();
    }
    List<ModeExchange> losing = new ArrayList<>();
    for (Mode mode : start.unstable(sector)) {
      stableMatch(mode, start, end).ifPresent(after -> losing.add(new ModeExchange(mode, after)));
    }
    List<ModeExchange> all = new ArrayList<>(losing);
    for (Mode mode : end.unstable(sector)) {
      stableMatch(mode, end, start).ifPresent(before -> all.add(new ModeExchange(before, mode)));
    }
    return losing.isEmpty() || all.size() == losing.size() ? List.of() : all;
  }

  /** What an unstable mode is at the other point, if that is beyond doubt and stable. */
  private static Optional<Mode> stableMatch(Mode mode, ExaminedPoint here, ExaminedPoint there) {
    return there
        .mostAlike(mode)
        .filter(match -> !match.grows() && CrossingType.of(match) == CrossingType.of(mode))
        .filter(match -> matchesUniquely(mode, match, there) && matchesUniquely(match, mode, here));
  }

  private static boolean matchesUniquely(Mode mode, Mode match, ExaminedPoint other) {
    double cosine = other.overlap(mode, match);
    double bound = 1 - DISTINCT * Math.max(1 - cosine, 1e-6);
    return cosine > ALIKE
        && other.modes(mode.sector()).filter(rival -> other.overlap(mode, rival) > bound).count()
            == 1;
  }
}
