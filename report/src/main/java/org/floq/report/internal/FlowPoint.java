package org.floq.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.Fields;
import org.floq.cavity.spi.FlowEquations;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointMesh;
import org.floq.runs.spi.store.PointSummary;
import org.floq.sem2d.spi.SpectralElements;
import org.jspecify.annotations.Nullable;

/** A stored point of a flow, as vectors of the whole domain and the fields that they stand for. */
public final class FlowPoint {
  private final ReportSubject subject;
  private final Point point;
  private final Solution solution;
  private final DoubleFunction<double[]> path;
  private final FieldSampler sampler;
  private @Nullable BaseFlow base;

  /**
   * The flow about which an orbit oscillates.
   *
   * @param steady false if no steady flow was found, and the state is the orbit's mean
   */
  public record BaseFlow(double[] state, boolean steady) {}

  /** A mode at time 0, as vectors of the whole domain. */
  public record ModeShape(double[] real, double[] imaginary) {}

  public FlowPoint(ReportSubject subject, Point point) {
    this.subject = subject;
    this.point = point;
    solution = point.solution();
    path = solution.path();
    sampler = new FieldSampler(((FlowEquations) solution.equations()).definition());
  }

  public Point point() {
    return point;
  }

  public Solution solution() {
    return solution;
  }

  public FieldSampler sampler() {
    return sampler;
  }

  /** The state at a fraction of the period. */
  public double[] state(double phase) {
    return whole(path.apply(phase));
  }

  /** The mean over the period. */
  public double[] mean() {
    double[] slices = solution.slices();
    double[] mean = Vectors.sum(1, slices, -1, TimeAverage.of(solution).oscillation(slices));
    return whole(Arrays.copyOf(mean, solution.equations().dimension()));
  }

  /** The state itself, or the steady flow at an orbit's parameters. */
  public BaseFlow base() {
    if (base == null) {
      base = solution.isOrbit() ? findBase() : new BaseFlow(state(0), true);
    }
    return base;
  }

  /** An event's critical mode; or the modes by falling growth, without the neutral one. */
  public List<Mode> modes() {
    Event event = point.event();
    Spectrum spectrum = point.reported();
    List<Mode> modes =
        event != null ? List.of(event.mode()) : spectrum != null ? spectrum.modes() : List.of();
    return modes.stream().filter(mode -> !mode.neutral() && mode.vector().length > 0).toList();
  }

  /**
   * A plane mode with the phase and size that make its temperature, or else its streamfunction,
   * real and equal to 1 where it is largest.
   */
  public ModeShape shape(Mode mode) {
    Sector sector = solution.equations().sector(mode.sector());
    int n = sector.dimension();
    double[] re = sector.expand(Arrays.copyOfRange(mode.vector(), 0, n));
    double[] im = sector.expand(Arrays.copyOfRange(mode.vector(), n, 2 * n));
    Fields real = sampler.ofPerturbation(re);
    Fields imaginary = sampler.ofPerturbation(im);
    double[] peak = peak(real.streamfunction(), imaginary.streamfunction());
    if (real.temperature().isPresent()) {
      double[] heat = peak(real.temperature().get(), imaginary.temperature().orElseThrow());
      // A mode can leave the temperature alone, as in a fluid that is all at one temperature.
      peak = Math.hypot(heat[0], heat[1]) > 1e-8 * Math.hypot(peak[0], peak[1]) ? heat : peak;
    }
    double square = peak[0] * peak[0] + peak[1] * peak[1];
    double a = peak[0] / square;
    double b = -peak[1] / square;
    return new ModeShape(Vectors.sum(a, re, -b, im), Vectors.sum(a, im, b, re));
  }

  /** The entry of largest modulus; of two that mirror each other, the first. */
  static double[] peak(double[] re, double[] im) {
    int best = 0;
    for (int k = 0; k < re.length; k++) {
      if (re[k] * re[k] + im[k] * im[k]
          > (1 + 1e-9) * (re[best] * re[best] + im[best] * im[best])) {
        best = k;
      }
    }
    return new double[] {re[best], im[best]};
  }

  private BaseFlow findBase() {
    Equations equations = solution.equations();
    if (equations.forced()) {
      return new BaseFlow(mean(), false);
    }
    for (PointSummary other : subject.results().summaries()) {
      if (other.kind() == PointKind.STEADY
          && other.id().branch() == 0
          && other.parameters().equals(equations.parameters())
          && onOwnMesh(other)) {
        Optional<Point> stored = subject.run().point(other.id());
        if (stored.isPresent()) {
          return new BaseFlow(stored.get().solution().whole().slices(), true);
        }
      }
    }
    try {
      double[] guess = equations.stateSector().restrict(mean());
      return new BaseFlow(
          whole(subject.steadySolver().apply(Solution.steady(equations, guess)).slices()), true);
    } catch (ConvergenceException none) {
      return new BaseFlow(mean(), false);
    }
  }

  /** Whether another point's vectors mean the same as this one's. A run may mix meshes. */
  private boolean onOwnMesh(PointSummary other) {
    Optional<SpectralElements> own = ((FlowEquations) solution.equations()).definition().elements();
    return own.equals(Optional.ofNullable(other.mesh()).map(PointMesh::elements));
  }

  private double[] whole(double[] state) {
    return solution.equations().stateSector().expand(state);
  }
}
