package org.floq.benchmarks.orbit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.floq.benchmarks.Jmh;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Prints the time of a GMRES iteration on 128×128 beside the time that its memory traffic alone
 * would take. Arguments such as {@code FOURIER:14} pick the rows.
 */
public final class IterationTable {
  private static final List<String> ROWS =
      List.of(
          "FOURIER:7", "FOURIER:14", "FOURIER:28", "CHEBYSHEV:25", "CHEBYSHEV:50", "CHEBYSHEV:100");

  private IterationTable() {}

  public static void main(String[] arguments) throws RunnerException {
    double bytesPerMs =
        BandwidthBenchmark.BYTES
            / Jmh.run(BandwidthBenchmark.class, "read", Map.of()).getPrimaryResult().getScore();
    System.out.printf(Locale.ROOT, "Read bandwidth: %.1f GB/s%n", bytesPerMs / 1e6);
    System.out.println(
        "| Scheme | Iterations | ms each | ms per slice | MB each | Share of the bandwidth |");
    System.out.println("|---|---|---|---|---|---|");
    for (String row : arguments.length > 0 ? List.of(arguments) : ROWS) {
      String[] parts = row.split(":");
      int n = Integer.parseInt(parts[1]);
      RunResult result =
          Jmh.run(IterationBenchmark.class, "solve", Map.of("scheme", parts[0], "resolution", n));
      double iterations = Jmh.counter(result, "iterations");
      double each = result.getPrimaryResult().getScore() / iterations;
      double bytes = Jmh.counter(result, "bytes");
      boolean fourier = parts[0].equals("FOURIER");
      System.out.printf(
          Locale.ROOT,
          "| %s %d | %.0f | %.1f | %.2f | %.0f | %.0f%% |%n",
          fourier ? "N_F" : "N_C",
          n,
          iterations,
          each,
          each / (fourier ? 2 * n + 1 : n),
          bytes / 1e6,
          100 * bytes / bytesPerMs / each);
    }
  }
}
