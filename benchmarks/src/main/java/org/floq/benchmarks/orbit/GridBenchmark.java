package org.floq.benchmarks.orbit;

import java.util.concurrent.TimeUnit;
import org.floq.benchmarks.Cavity;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.Newton;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.WorkCounters;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The orbit at Ra 5e6 with 14 harmonics, to 1e-10, from that with 4 harmonics on the same grid. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseSerialGC",
      "-XX:MarkSweepDeadRatio=0",
      "-XX:+UseTransparentHugePages",
      "-XX:MaxRAMPercentage=80",
      "-Xms4g",
      "-Xmn256m"
    })
@SuppressWarnings("NullAway.Init")
public class GridBenchmark {
  @Param({"64", "128", "256", "400"})
  public int grid;

  private Solution guess;

  /** Holds the solver, with its factors and Krylov basis, to be weighed after the timed part. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Scales {
    public long iterations;
    private @Nullable Corrector solver;
    private long idle;

    @Setup(Level.Iteration)
    public void empty() {
      solver = null;
      idle = Counts.liveBytes();
    }

    public long bytes() {
      return solver == null ? 0 : Counts.liveBytes() - idle;
    }
  }

  @Setup
  public void setUp() {
    Solution warm = Resampling.to(TimeLayout.fourier(14), Cavity.orbit(64, 5e6, 4));
    for (int run = 0; run < 3; run++) {
      Corrector.of(warm, PhaseConstraint.INTEGRAL).solve(Newton.global(1e-10));
    }
    guess = Resampling.to(TimeLayout.fourier(14), Cavity.orbit(grid, 5e6, 4));
  }

  @Benchmark
  public Solution orbit(Scales scales) {
    long before = WorkCounters.GMRES_ITERATIONS.sum();
    Corrector solver = Corrector.of(guess, PhaseConstraint.INTEGRAL);
    Solution orbit = solver.solve(Newton.global(1e-10));
    scales.iterations = WorkCounters.GMRES_ITERATIONS.sum() - before;
    scales.solver = solver;
    return orbit;
  }
}
