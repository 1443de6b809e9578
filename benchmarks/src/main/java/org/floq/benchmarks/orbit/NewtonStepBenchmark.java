package org.floq.benchmarks.orbit;

import java.util.concurrent.TimeUnit;
import org.floq.benchmarks.Cavity;
import org.floq.benchmarks.umfpack.Umfpack;
import org.floq.core.internal.solve.Border;
import org.floq.core.internal.solve.Corrector;
import org.floq.core.internal.solve.LinearSystem;
import org.floq.core.internal.solve.UnknownSpace;
import org.floq.core.internal.spacetime.SpaceTimeMatrix;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.WorkCounters;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The first Newton step from Ra 5e6 to 5.1e6 on 64×64 with 7 harmonics, on one thread. Ordering and
 * analysis are done once beforehand on both sides, and UMFPACK is not charged for the assembly.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
      "-XX:+UseSerialGC",
      "-XX:MarkSweepDeadRatio=0",
      "-XX:+UseTransparentHugePages",
      "-Xms2g"
    })
@SuppressWarnings("NullAway.Init")
public class NewtonStepBenchmark {
  /** The tightest that floq's Newton method ever asks of a linear solve. */
  private static final double TOLERANCE = 1e-6;

  /** The guess, on the whole domain or on the half that its symmetry leaves. */
  @State(Scope.Thread)
  public static class Step {
    @Param({"whole", "half"})
    public String domain;

    private Solution guess;
    private double[] unknowns;
    private long bytes;

    @Setup
    public void setUp() {
      Solution orbit = Cavity.orbit(64, 5e6, 7);
      Solution half = orbit.mapped(orbit.equations().with("Ra", 5.1e6), x -> x);
      guess = domain.equals("whole") ? half.whole() : half;
      unknowns = UnknownSpace.around(guess).pack(guess);
      Workers.setThreads(1);
      long before = Counts.liveBytes();
      LinearSystem system = corrector().linearise(unknowns, 0);
      double[] residual = corrector().residual(unknowns);
      double[] step = system.solve(residual, TOLERANCE);
      bytes = Counts.liveBytes() - before;
      check(system, step, residual);
    }

    Corrector corrector() {
      return Corrector.of(guess, PhaseConstraint.INTEGRAL);
    }
  }

  /** The assembled Jacobian, analysed by UMFPACK. */
  @State(Scope.Thread)
  public static class Assembled {
    private Umfpack matrix;
    private double[] residual;
    private double[] solution;
    private LinearSystem system;

    @Setup
    public void setUp(Step step) {
      Corrector corrector = step.corrector();
      Border border = corrector.border(step.guess);
      SpaceTimeMatrix.Matrix jacobian =
          new SpaceTimeMatrix(step.guess, step.guess.equations().stateSector())
              .bordered(border.columns(), border.rows());
      matrix = Umfpack.real(jacobian.pattern(), jacobian.values());
      residual = corrector.residual(step.unknowns);
      system = corrector.linearise(step.unknowns, 0);
    }

    @TearDown
    public void tearDown() {
      check(system, solution, residual);
      matrix.close();
    }
  }

  @Benchmark
  @Warmup(iterations = 8)
  @Measurement(iterations = 8)
  public double[] floq(Step step, Counts counts) {
    long before = WorkCounters.GMRES_ITERATIONS.sum();
    Corrector corrector = step.corrector();
    double[] update =
        corrector.linearise(step.unknowns, 0).solve(corrector.residual(step.unknowns), TOLERANCE);
    counts.iterations = WorkCounters.GMRES_ITERATIONS.sum() - before;
    counts.bytes = step.bytes;
    return update;
  }

  /** The warm-up leaves UMFPACK its memory, so that page faults are not counted. */
  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 1)
  public void umfpack(Assembled assembled, Counts counts) {
    assembled.matrix.factor();
    assembled.solution = assembled.matrix.solve(assembled.residual);
    counts.bytes = assembled.matrix.peakBytes();
  }

  private static void check(LinearSystem system, double[] step, double[] residual) {
    double[] image = new double[step.length];
    system.matrix().apply(step, image);
    double left = Vectors.norm(Vectors.sum(1, image, -1, residual)) / Vectors.norm(residual);
    if (!(left <= 2 * TOLERANCE)) {
      throw new IllegalStateException("The step leaves the relative residual " + left);
    }
  }
}
