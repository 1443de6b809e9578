package org.floq.benchmarks.lu;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The numeric factorisation and the solve of one complex block, on one thread. Each call takes the
 * next block, so that factors come from memory, as they do in the preconditioner.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseSerialGC",
      "-XX:+UseTransparentHugePages",
      "-Xms2g"
    })
public abstract class BlockBenchmark {
  @Param("128")
  public int grid;

  @Param({"whole", "half"})
  public String domain = "whole";

  private int calls;

  @Setup
  public void setUp() {
    prepare(ShiftedBlocks.of(grid, domain.equals("whole")));
  }

  @Benchmark
  public void factor() {
    factorBlock(calls++ % ShiftedBlocks.COUNT);
  }

  @Benchmark
  public void solve() {
    solveBlock(calls++ % ShiftedBlocks.COUNT);
  }

  /** Analyses, factors and checks every block. */
  abstract void prepare(ShiftedBlocks blocks);

  abstract void factorBlock(int block);

  abstract void solveBlock(int block);
}
