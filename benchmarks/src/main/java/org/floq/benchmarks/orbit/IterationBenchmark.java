package org.floq.benchmarks.orbit;

import java.util.concurrent.TimeUnit;
import org.floq.benchmarks.Cavity;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.WorkCounters;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.lu.SparseAnalysis;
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

/** The parts of a GMRES iteration, and the whole, for the Newton step from Ra 5e6 to 5.1e6. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseSerialGC",
      "-XX:+UseTransparentHugePages",
      "-Xms3g"
    })
@SuppressWarnings("NullAway.Init")
public class IterationBenchmark {
  private static final double TOLERANCE = 1e-5;

  @Param("128")
  public int grid;

  @Param("FOURIER")
  public SchemeFamily scheme;

  @Param("14")
  public int resolution;

  private LinearSystem system;
  private double[] residual;
  private double[] image;
  private long factorBytes;

  @Setup
  public void setUp() {
    Solution orbit =
        Resampling.to(
            TimeLayout.of(scheme, resolution, CollocationPoints.LAST), Cavity.orbit(grid, 5e6, 14));
    Solution guess = orbit.mapped(orbit.equations().with("Ra", 5.1e6), x -> x);
    Corrector corrector = Corrector.of(guess, PhaseConstraint.INTEGRAL);
    double[] unknowns = UnknownSpace.around(guess).pack(guess);
    residual = corrector.residual(unknowns);
    image = new double[residual.length];
    system = corrector.linearise(unknowns, 0);
    factorBytes =
        Float.BYTES
            * guess.layout().slices()
            * SparseAnalysis.of(guess.equations().stateSector().pattern()).factorEntries();
  }

  @Benchmark
  public void jacobianProduct() {
    system.matrix().apply(residual, image);
  }

  @Benchmark
  public void preconditioner() {
    system.inverse().apply(residual, image);
  }

  /**
   * A whole solve. The bytes are the least that a mean iteration must read: each factor entry once,
   * the basis twice, the orbit, and one vector each for the preconditioner and the product.
   */
  @Benchmark
  public double[] solve(Counts counts) {
    long before = WorkCounters.GMRES_ITERATIONS.sum();
    double[] step = system.solve(residual, TOLERANCE);
    counts.iterations = WorkCounters.GMRES_ITERATIONS.sum() - before;
    counts.bytes =
        factorBytes + (Float.BYTES * (counts.iterations + 1) + 3L * Double.BYTES) * step.length;
    return step;
  }
}
