package org.floq.benchmarks.lu;

import java.io.IOException;
import java.util.Locale;
import org.floq.benchmarks.umfpack.Allocator;
import org.floq.benchmarks.umfpack.UmfpackLibrary;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints floq's times for one shifted block beside UMFPACK's, with the ratios. Optional arguments
 * pick the rows: {@code whole} or {@code half}, and then {@code factor} or {@code solve}.
 */
public final class LuTable {
  private LuTable() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    if (!Allocator.tuned()) {
      System.exit(Allocator.runTuned(LuTable.class, arguments));
    }
    System.out.println(
        UmfpackLibrary.available() ? "Both on " + UmfpackLibrary.blas() : UmfpackLibrary.ABSENT);
    System.out.println("| 128x128 domain | Step | floq, ms | UMFPACK, ms | Ratio |");
    System.out.println("|---|---|---|---|---|");
    for (String domain : chosen(arguments, 0, "whole", "half")) {
      for (String step : chosen(arguments, 1, "factor", "solve")) {
        Result<?> floq = measure(FloqBlock.class, step, domain);
        String peer = "- | -";
        if (UmfpackLibrary.available()) {
          Result<?> umfpack = measure(UmfpackBlock.class, step, domain);
          peer =
              String.format(
                  Locale.ROOT, "%s | %.1f", show(umfpack), umfpack.getScore() / floq.getScore());
        }
        System.out.printf("| %s | %s | %s | %s |%n", domain, step, show(floq), peer);
      }
    }
  }

  private static String[] chosen(String[] arguments, int place, String... all) {
    return place < arguments.length ? new String[] {arguments[place]} : all;
  }

  private static Result<?> measure(Class<?> side, String step, String domain)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(side.getName() + "." + step)
                .param("domain", domain)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult();
  }

  /** The mean of JMH's iterations and their standard deviation. */
  private static String show(Result<?> result) {
    return String.format(
        Locale.ROOT,
        "%.2f +- %.2f",
        result.getScore(),
        result.getStatistics().getStandardDeviation());
  }
}
