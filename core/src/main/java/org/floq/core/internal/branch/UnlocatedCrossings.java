package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.study.Bracket;

/** The crossings that the counts at two points call for, beyond those that have been located. */
public final class UnlocatedCrossings {
  private UnlocatedCrossings() {}

  /** One crossing for each mode that is not accounted for, at the point where it is unstable. */
  public static List<Crossing> between(
      ExaminedPoint start, ExaminedPoint end, List<Crossing> located, Bracket bracket) {
    List<Crossing> missing = new ArrayList<>();
    boolean turns =
        start.point().slope() * end.point().slope() < 0
            && located.stream().noneMatch(known -> known.kind() == EventKind.FOLD);
    for (SectorId sector : start.sectors()) {
      List<Mode> known = modes(located, sector);
      boolean folds = turns && sector.holdsStates();
      for (Crossing crossing : inSector(start, end, sector, known)) {
        boolean fold = folds && crossing.kind() == EventKind.BRANCH_POINT;
        folds &= !fold;
        missing.add(Crossing.of(crossing.point(), crossing.mode(), fold).within(bracket));
      }
    }
    return missing;
  }

  private static List<Crossing> inSector(
      ExaminedPoint start, ExaminedPoint end, SectorId sector, List<Mode> known) {
    List<Crossing> missing = new ArrayList<>();
    // A pair that splits into two real modes, or is formed of them, keeps these parities.
    for (CrossingType type : List.of(CrossingType.PLUS, CrossingType.MINUS)) {
      int change = start.change(end, sector, type);
      if ((change + known.stream().filter(mode -> CrossingType.of(mode) == type).count()) % 2
          != 0) {
        missing.add(real(change > 0 ? end : start, sector, type));
      }
    }
    ExaminedPoint unstable = end.count(sector) > start.count(sector) ? end : start;
    int rank = unstable.count(sector) - 1;
    for (int left = unexplained(start, end, sector, known) - missing.size(); left > 0; ) {
      Mode mode = Objects.requireNonNull(unstable.ranked(sector, rank));
      missing.add(Crossing.of(unstable.point(), mode, false));
      rank -= mode.multiplicity();
      left -= mode.multiplicity();
    }
    for (ModeExchange exchange : ModeExchange.between(start, end, sector)) {
      CrossingType type = CrossingType.of(exchange.after());
      long wanted =
          ModeExchange.between(start, end, sector).stream()
              .filter(other -> CrossingType.of(other.after()) == type)
              .count();
      long listed =
          Stream.concat(known.stream(), missing.stream().map(Crossing::mode))
              .filter(mode -> CrossingType.of(mode) == type)
              .count();
      if (listed < wanted) {
        missing.add(Crossing.of(end.point(), exchange.after(), false));
      }
    }
    return missing;
  }

  /** The crossing of a point's least unstable mode of a real type, or of one like its tangent. */
  static Crossing real(ExaminedPoint at, SectorId sector, CrossingType type) {
    Mode mode =
        at.unstable(sector).stream()
            .filter(candidate -> CrossingType.of(candidate) == type)
            .min(Comparator.comparingDouble(Mode::growth))
            .orElseGet(() -> TurnLocator.foldAt(at.point()).mode());
    return Crossing.of(at.point(), mode, false);
  }

  private static int unexplained(
      ExaminedPoint start, ExaminedPoint end, SectorId sector, List<Mode> known) {
    int change =
        2 * start.change(end, sector, CrossingType.COMPLEX)
            + start.change(end, sector, CrossingType.PLUS)
            + start.change(end, sector, CrossingType.MINUS);
    int net = Math.min(Math.abs(change), Math.abs(end.count(sector) - start.count(sector)));
    return net - known.stream().mapToInt(Mode::multiplicity).sum();
  }

  private static List<Mode> modes(List<Crossing> crossings, SectorId sector) {
    return crossings.stream()
        .map(Crossing::mode)
        .filter(mode -> mode.sector().equals(sector))
        .toList();
  }
}
