package org.floq.cli.internal.refine;

import java.util.Comparator;
import java.util.List;
import org.floq.runs.spi.model.Cells;

/** Compares grids. */
public final class Grids {
  static final Comparator<Cells> COARSE_FIRST =
      Comparator.comparingDouble((Cells cells) -> -spacing(cells)).thenComparingInt(Cells::nx);

  private Grids() {}

  /** Reads {@code 192x576} as it stands, and {@code 192} as nx in the proportions of a grid. */
  public static Cells parse(String text, Cells like) {
    Cells cells = Cells.parse(text);
    if (!text.strip().matches("\\d+")) {
      return cells;
    }
    long ny = Math.round((double) cells.nx() * like.ny() / like.nx());
    return new Cells(cells.nx(), (int) Math.min(Integer.MAX_VALUE, ny));
  }

  static double spacing(Cells cells) {
    return 1 / Math.sqrt((double) cells.nx() * cells.ny());
  }

  static Comparator<Cells> nearestTo(Cells target) {
    return Comparator.comparingDouble((Cells cells) -> distance(cells, target))
        .thenComparing(COARSE_FIRST.reversed());
  }

  /**
   * The most grids that share their proportions, and so lie on one curve of error against spacing.
   * Of two such sets, that with the finer grid.
   */
  static List<Cells> family(List<Cells> coarseFirst) {
    List<Cells> best = List.of();
    for (Cells shape : coarseFirst) {
      List<Cells> alike =
          coarseFirst.stream().filter(cells -> cells.equals(shape) || alike(cells, shape)).toList();
      best = alike.size() >= best.size() ? alike : best;
    }
    return best;
  }

  /** Whether one is a refinement of the other, but for rounding ny to whole cells. */
  private static boolean alike(Cells a, Cells b) {
    long cross = (long) a.nx() * b.ny() - (long) b.nx() * a.ny();
    return a.nx() != b.nx() && 2 * Math.abs(cross) < a.nx() + b.nx();
  }

  private static double distance(Cells a, Cells b) {
    return Math.hypot(Math.log((double) a.nx() / b.nx()), Math.log((double) a.ny() / b.ny()));
  }
}
