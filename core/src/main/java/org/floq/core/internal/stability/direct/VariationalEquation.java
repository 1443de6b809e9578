package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.internal.mesh.AdaptiveMesh;
import org.floq.core.internal.spacetime.IntervalEquations;
import org.floq.core.internal.stability.direct.FrozenSpectrum.Rate;
import org.floq.core.internal.stability.direct.OrbitLinearisation.Span;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.time.ChebyshevLobatto;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.Vectors;

/**
 * The variational equation along an orbit, solved on steps short enough for its modes.
 *
 * <p>A mode of rate λ needs about |λ| T / 2 steps. Every mode that could bear on stability gets
 * them, and the others as far as the cost allows. Collocation damps those that are left, but by too
 * little; their exponents come from the trace and from the eigenvalues of the frozen Jacobian.
 *
 * <p>If every mode can be resolved, the steps collocate at Radau's points. Their order is 19
 * instead of 10, so they may be over twice as long. But they damp a very fast mode less than a
 * fairly fast one, which would mix up the modes that are left, so otherwise Chebyshev's points are
 * used.
 */
final class VariationalEquation {
  /** A mode whose frozen rate integrates to more than this is always resolved. */
  private static final double NEGLIGIBLE = -40;

  /** Beyond this |λ| h, collocation is further off than the frozen rate. */
  private static final double STIFF = 6;

  // Operations to spend: on the last mode, which the trace gives anyway; on modes that are
  // negligible; and on the others.
  private static final double FOR_THE_LAST = 4e7;
  private static final double FOR_THE_NEGLIGIBLE = 3e8;
  private static final double AT_MOST = 4e9;

  /** Up to these |λ| h, the error of one step is below 1e-10. */
  private static final double LONGEST_CHEBYSHEV = 1.7;

  private static final double LONGEST_RADAU = 4.2;

  private static final TimeElement RADAU = TimeElement.radau(AdaptiveMesh.DEGREE);

  /** Fejér's rule, on the odd points of the element. */
  private static final double[] FEJER = fejer(AdaptiveMesh.DEGREE / 2);

  private final OrbitLinearisation along;
  private final Sector sector;
  private final TimeElement element;
  private final IntervalEquations scheme;
  private final List<Span> spans;
  private final FrozenSpectrum frozen;

  /** The roughness of its maps above which a step is halved. */
  private final double roughest;

  /** For each mode, the integral of its frozen growth rate. */
  private final double[] decay;

  /** For each mode and span, |λ| h. */
  private final double[][] reach;

  private final List<TransitionStep> steps = new ArrayList<>();
  private final double[] unresolved;

  VariationalEquation(OrbitLinearisation along, double tolerance) {
    this.along = along;
    sector = along.orbit().equations().stateSector();
    spans = along.spans(100 * tolerance);
    frozen = new FrozenSpectrum(sector, spans.stream().map(span -> span.jacobians()[3]).toList());
    decay = new double[frozen.count()];
    reach = new double[frozen.count()][spans.size()];
    double stretch = Math.pow(tolerance / 1e-10, 1.0 / AdaptiveMesh.DEGREE);
    double longest = LONGEST_CHEBYSHEV * stretch;
    double longestRadau = LONGEST_RADAU * Math.sqrt(stretch);
    measureRates(longestRadau);

    int[] pieces = plan(longest);
    double[] stiff = beyond(STIFF, pieces);
    double[] strained = beyond(1.5 * longest, pieces);
    int[] forAll = new int[spans.size()];
    Arrays.fill(forAll, 1);
    for (double[] mode : reach) {
      Arrays.setAll(forAll, k -> Math.max(forAll[k], (int) Math.ceil(mode[k] / longestRadau)));
    }
    // Several unresolved modes are slow to tell apart, so it pays to take more steps and have none.
    boolean radau =
        rank() == sector.dimension() && total(forAll) <= (stiff.length > 1 ? 3 : 1) * total(pieces);
    element = radau ? RADAU : OrbitLinearisation.ELEMENT;
    scheme = new IntervalEquations(sector, element);
    // At the end of Radau's step the error is about 15 times the square of that within it.
    roughest = radau ? 0.2 * Math.sqrt(tolerance) : 10 * tolerance;
    unresolved =
        radau ? new double[0] : stiff.length == 0 && strained.length == 1 ? strained : stiff;
    solveAll(radau ? forAll : pieces, radau ? longestRadau : longest);
  }

  /** That of the {@link #steps}. */
  TimeElement element() {
    return element;
  }

  List<TransitionStep> steps() {
    return steps;
  }

  /** The number of multipliers. */
  int rank() {
    return frozen.count();
  }

  /** Estimates of ln |σ| for the modes too fast for the steps, from the most negative up. */
  double[] unresolved() {
    return unresolved;
  }

  /** Whether the cost left unresolved a mode that may grow. */
  boolean incomplete() {
    return Arrays.stream(unresolved).anyMatch(estimate -> estimate > NEGLIGIBLE);
  }

  /** The integral of the trace, the logarithm of the multipliers' product; NaN at higher index. */
  double traceIntegral() {
    if (!frozen.regular()) {
      return Double.NaN;
    }
    double[] weights = ChebyshevLobatto.integral(AdaptiveMesh.DEGREE);
    double sum = 0;
    for (Span span : spans) {
      for (int j = 0; j < weights.length; j++) {
        sum += along.duration(span) * weights[j] * frozen.trace(span.jacobians()[j]);
      }
    }
    return sum;
  }

  /** Fills in {@link #reach} and {@link #decay}, for steps up to the given |λ| h. */
  private void measureRates(double longest) {
    double[] bounds = new double[spans.size()];
    double enough = 0;
    for (int k = 0; k < bounds.length; k++) {
      Span span = spans.get(k);
      bounds[k] = along.duration(span) * frozen.bound(span.jacobians(), along.units());
      enough += Math.ceil(bounds[k] / longest);
    }
    if (enough <= 2.5 * bounds.length) {
      // The few steps that the bounds may waste cost less than the eigenvalues would.
      Arrays.fill(reach, bounds);
      return;
    }
    double[][] growth = new double[bounds.length][];
    // Where nothing is fast, the middle alone tells enough.
    IntervalEquations.forEach(
        sector, bounds.length, k -> growth[k] = measureSpan(k, bounds[k] < STIFF));
    for (double[] part : growth) {
      Vectors.add(1, part, decay);
    }
  }

  /**
   * Fills in the reach of each mode in a span, and returns the integrals of their rates over it.
   */
  private double[] measureSpan(int k, boolean calm) {
    Span span = spans.get(k);
    double duration = along.duration(span);
    double[] growth = new double[decay.length];
    double[] weights = calm ? new double[] {1} : FEJER;
    for (int j = 0; j < weights.length; j++) {
      Rate[] rates = frozen.rates(span.jacobians()[calm ? AdaptiveMesh.DEGREE / 2 : 2 * j + 1]);
      for (int mode = 0; mode < rates.length; mode++) {
        growth[mode] += duration * weights[j] * rates[mode].growth();
        reach[mode][k] = Math.max(reach[mode][k], duration * rates[mode].speed());
      }
    }
    return growth;
  }

  /** Into how many steps to cut each span, taking in one mode after another from the slowest. */
  private int[] plan(double longest) {
    double perStep = 4e4 + 0.8 * Math.pow(AdaptiveMesh.DEGREE * along.units().length, 3);
    int[] order =
        IntStream.range(0, decay.length)
            .boxed()
            .sorted(Comparator.comparingDouble(mode -> -decay[mode]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] pieces = new int[spans.size()];
    Arrays.fill(pieces, 1);
    double needed = pieces.length;
    for (int place = 0; place < order.length; place++) {
      double[] mode = reach[order[place]];
      int[] more = pieces.clone();
      Arrays.setAll(more, k -> Math.max(more[k], (int) Math.ceil(mode[k] / longest)));
      double count = total(more);
      boolean essential = place == 0 || decay[order[place]] > NEGLIGIBLE;
      double budget =
          essential ? AT_MOST : place == order.length - 1 ? FOR_THE_LAST : FOR_THE_NEGLIGIBLE;
      if (count > Math.max(budget / perStep, (essential ? 8 * pieces.length : 1.25 * needed))) {
        break;
      }
      pieces = more;
      needed = essential ? count : needed;
    }
    return pieces;
  }

  private static double total(int[] pieces) {
    return Arrays.stream(pieces).asDoubleStream().sum();
  }

  private void solveAll(int[] pieces, double longest) {
    List<List<TransitionStep>> parts = new ArrayList<>();
    spans.forEach(span -> parts.add(new ArrayList<>()));
    IntervalEquations.forEach(
        sector,
        spans.size(),
        k -> {
          // A start off the constraints, or with a stiff part, jumps: that is no sign of an error.
          boolean mild = rank() == sector.dimension();
          for (double[] mode : reach) {
            mild &= mode[k] <= longest * pieces[k];
          }
          for (int i = 0; i < pieces[k]; i++) {
            solve(along.part(spans.get(k), i, pieces[k]), mild ? 4 : 0, parts.get(k));
          }
        });
    parts.forEach(steps::addAll);
  }

  /** Adds a step, or up to some halvings its halves if the solution is not resolved. */
  private void solve(Span span, int halvings, List<TransitionStep> found) {
    double[][][] maps =
        scheme.transfer(
            along.jacobians(span, element), along.duration(span), along.units(), along.depth(span));
    if (halvings > 0 && OrbitLinearisation.roughness(maps, element) > roughest) {
      solve(along.part(span, 0, 2), halvings - 1, found);
      solve(along.part(span, 1, 2), halvings - 1, found);
    } else {
      found.add(new TransitionStep(along.start(span), along.length(span), maps, along.flow(span)));
    }
  }

  private double[] beyond(double limit, int[] pieces) {
    return IntStream.range(0, decay.length)
        .filter(
            i -> IntStream.range(0, pieces.length).anyMatch(k -> reach[i][k] > limit * pieces[k]))
        .mapToDouble(i -> decay[i])
        .sorted()
        .toArray();
  }

  private static double[] fejer(int n) {
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      weights[j] = 1.0 / n;
      for (int l = 1; l <= n / 2; l++) {
        weights[j] -= 2 * Math.cos(Math.PI * l * (2 * j + 1) / n) / (n * (4 * l * l - 1));
      }
    }
    return weights;
  }
}
