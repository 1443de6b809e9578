package org.floq.benchmarks.orbit;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time in which all threads together read a gigabyte, with OpenBLAS's own dot product. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseSerialGC", "-XX:+UseTransparentHugePages", "-Xms3g"})
public class BandwidthBenchmark {
  static final long BYTES = 1L << 30;
  private static final int PARTS = 64;

  private final float[][] parts = new float[PARTS][(int) (BYTES / PARTS / Float.BYTES)];
  private final float[] sums = new float[PARTS / 2];

  @Setup
  public void setUp() {
    Arrays.stream(parts).forEach(part -> Arrays.fill(part, 1));
  }

  @Benchmark
  public float[] read() {
    Workers.forEach(
        sums.length,
        p -> sums[p] = Natives.blas().sdot(parts[0].length, parts[2 * p], 1, parts[2 * p + 1], 1));
    return sums;
  }
}
