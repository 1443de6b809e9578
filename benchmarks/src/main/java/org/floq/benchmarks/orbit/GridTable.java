package org.floq.benchmarks.orbit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.floq.benchmarks.Jmh;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Prints how the time and memory of an orbit grow with the grid; arguments pick the grids. */
public final class GridTable {
  private GridTable() {}

  public static void main(String[] arguments) throws RunnerException {
    System.out.println(
        "| Grid | Unknowns N | Seconds | Exponent | Iterations | MB | Bytes / (N log2 N) |");
    System.out.println("|---|---|---|---|---|---|---|");
    double lastUnknowns = 0;
    double lastSeconds = 0;
    for (String cells :
        arguments.length > 0 ? List.of(arguments) : List.of("64", "128", "256", "400")) {
      int grid = Integer.parseInt(cells);
      RunResult result = Jmh.run(GridBenchmark.class, "orbit", Map.of("grid", grid));
      double unknowns = Math.pow(grid, 2) + Math.pow(grid - 1, 2);
      double seconds = result.getPrimaryResult().getScore();
      double bytes = Jmh.counter(result, "bytes");
      double exponent = Math.log(seconds / lastSeconds) / Math.log(unknowns / lastUnknowns);
      System.out.printf(
          Locale.ROOT,
          "| %dx%d | %.0f | %.2f | %s | %.0f | %.0f | %.0f |%n",
          grid,
          grid,
          unknowns,
          seconds,
          lastSeconds == 0 ? "" : String.format(Locale.ROOT, "%.2f", exponent),
          Jmh.counter(result, "iterations"),
          bytes / 1e6,
          bytes / (unknowns * Math.log(unknowns) / Math.log(2)));
      lastUnknowns = unknowns;
      lastSeconds = seconds;
    }
  }
}
