package org.floq.cli.internal.refine;

import java.util.Comparator;
import java.util.List;
import org.floq.runs.spi.model.GridSize;

/** Orders grids by their spacing, and groups them by their proportions. */
final class GridComparison {
  static final Comparator<GridSize> COARSE_FIRST =
      Comparator.comparingDouble((GridSize grid) -> -spacing(grid)).thenComparingInt(GridSize::nx);

  private GridComparison() {}

  /** Reads {@code 192x576} as it stands, and {@code 192} as nx in the proportions of a grid. */
  static GridSize parse(String text, GridSize like) {
    GridSize grid = GridSize.parse(text);
    if (!text.strip().matches("\\d+")) {
      return grid;
    }
    long ny = Math.round((double) grid.nx() * like.ny() / like.nx());
    return new GridSize(grid.nx(), (int) Math.min(Integer.MAX_VALUE, ny));
  }

  static double spacing(GridSize grid) {
    return 1 / Math.sqrt((double) grid.nx() * grid.ny());
  }

  static Comparator<GridSize> nearestTo(GridSize target) {
    return Comparator.comparingDouble((GridSize grid) -> distance(grid, target))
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
          coarseFirst.stream().filter(grid -> grid.equals(shape) || alike(grid, shape)).toList();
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
