package org.floq.cli.internal.refine;

import java.util.Comparator;
import java.util.List;
import org.floq.runs.spi.model.GridSize;

/** Compares grids. */
public final class GridComparison {
  static final Comparator<GridSize> COARSE_FIRST =
      Comparator.comparingDouble((GridSize cells) -> -spacing(cells))
          .thenComparingInt(GridSize::nx);

  private GridComparison() {}

  /** Reads {@code 192x576} as it stands, and {@code 192} as nx in the proportions of a grid. */
  public static GridSize parse(String text, GridSize like) {
    GridSize cells = GridSize.parse(text);
    if (!text.strip().matches("\\d+")) {
      return cells;
    }
    long ny = Math.round((double) cells.nx() * like.ny() / like.nx());
    return new GridSize(cells.nx(), (int) Math.min(Integer.MAX_VALUE, ny));
  }

  static double spacing(GridSize cells) {
    return 1 / Math.sqrt((double) cells.nx() * cells.ny());
  }

  static Comparator<GridSize> nearestTo(GridSize target) {
    return Comparator.comparingDouble((GridSize cells) -> distance(cells, target))
        .thenComparing(COARSE_FIRST.reversed());
  }

  /**
   * The most grids that share their proportions, and so lie on one curve of error against spacing.
   * Of two such sets, that with the finer grid.
   */
  static List<GridSize> family(List<GridSize> coarseFirst) {
    List<GridSize> best = List.of();
    for (GridSize shape : coarseFirst) {
      List<GridSize> alike =
          coarseFirst.stream().filter(cells -> cells.equals(shape) || alike(cells, shape)).toList();
      best = alike.size() >= best.size() ? alike : best;
    }
    return best;
  }

  /** Whether one is a refinement of the other, but for rounding ny to whole cells. */
  private static boolean alike(GridSize a, GridSize b) {
    long cross = (long) a.nx() * b.ny() - (long) b.nx() * a.ny();
    return a.nx() != b.nx() && 2 * Math.abs(cross) < a.nx() + b.nx();
  }

  private static double distance(GridSize a, GridSize b) {
    return Math.hypot(Math.log((double) a.nx() / b.nx()), Math.log((double) a.ny() / b.ny()));
  }
}
