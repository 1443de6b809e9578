package org.floq.benchmarks;

import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs single benchmarks for the tables. */
public final class Jmh {
  private Jmh() {}

  /** The results of one benchmark method with the given parameters. */
  public static RunResult run(Class<?> benchmark, String method, Map<String, Object> parameters)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName() + "." + method + "$")
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    return new Runner(options.build()).runSingle();
  }

  /** The mean of a count that a benchmark reports beside its time. */
  public static double counter(RunResult result, String name) {
    Result<?> counter = Objects.requireNonNull(result.getSecondaryResults().get(name));
    return counter.getStatistics().getMean();
  }
}
