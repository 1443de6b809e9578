package org.floq.benchmarks.orbit;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.floq.benchmarks.Jmh;
import org.floq.benchmarks.umfpack.Allocator;
import org.floq.benchmarks.umfpack.UmfpackLibrary;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Prints floq's Newton step beside a direct solve of the assembled Jacobian by UMFPACK. */
public final class NewtonStepTable {
  private NewtonStepTable() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    if (!Allocator.tuned()) {
      System.exit(Allocator.runTuned(NewtonStepTable.class, arguments));
    }
    System.out.println(
        UmfpackLibrary.available() ? "Both on " + UmfpackLibrary.blas() : UmfpackLibrary.ABSENT);
    System.out.println("| 64x64 domain | floq | UMFPACK | Time ratio | Memory ratio |");
    System.out.println("|---|---|---|---|---|");
    for (String domain : arguments.length > 0 ? List.of(arguments) : List.of("whole", "half")) {
      RunResult floq = Jmh.run(NewtonStepBenchmark.class, "floq", Map.of("domain", domain));
      String peer = "- | - | -";
      if (UmfpackLibrary.available()) {
        RunResult umfpack = Jmh.run(NewtonStepBenchmark.class, "umfpack", Map.of("domain", domain));
        peer =
            String.format(
                Locale.ROOT,
                "%s | %.0f | %.0f",
                show(umfpack),
                umfpack.getPrimaryResult().getScore() / floq.getPrimaryResult().getScore(),
                Jmh.counter(umfpack, "bytes") / Jmh.counter(floq, "bytes"));
      }
      System.out.printf("| %s | %s | %s |%n", domain, show(floq), peer);
    }
  }

  private static String show(RunResult result) {
    return String.format(
        Locale.ROOT,
        "%.2f s, %.0f MB",
        result.getPrimaryResult().getScore() / 1e3,
        Jmh.counter(result, "bytes") / 1e6);
  }
}
