package org.floq.core.internal.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.floq.core.internal.adjoint.NormalForm;
import org.floq.core.internal.branch.Attempt;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.SecantMethod;
import org.floq.core.internal.continuation.ContinuationPoint;
import org.floq.core.internal.solve.SurfaceSpace;
import org.floq.core.internal.stability.modes.Modes;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.CurveMark;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the special points between two points of a curve, each as the root of a function along it.
 */
final class SpecialPoints {
  /** How often a step is halved, in which several other modes cross. */
  private static final int BISECTIONS = 4;

  /** The cosines of a Neimark-Sacker angle at the resonances 1:1 to 1:4. */
  private static final double[] RESONANCES = {1, -1, -0.5, 0};

  /** A tangent whose part along the first parameter is below this does not show its sign. */
  private static final double FLAT = 1e-7;

  /** The error along the curve of an extremum whose tangents are noisy. */
  private static final double ROUGH = 1e-5;

  private final CurveProblem problem;
  private final ExaminedCurvePoint start;
  private final ExaminedCurvePoint end;
  private final CurveCoordinates coordinates;
  private final SurfaceSpace space;
  private final double[] origin;
  private final double[] chord;
  private final NavigableMap<Double, ExaminedCurvePoint> known = new TreeMap<>();
  private final List<SpecialPoint> found = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * One that has been located.
   *
   * @param position from 0 to 1 within the step
   * @param kind null for an extremum of the first parameter
   * @param ends whether the curve ends here
   */
  record SpecialPoint(
      double position,
      ExaminedCurvePoint point,
      @Nullable CodimensionTwo kind,
      String detail,
      boolean ends) {}

  SpecialPoints(CurveProblem problem, ExaminedCurvePoint start, ExaminedCurvePoint end) {
    this.problem = problem;
    this.start = start;
    this.end = end;
    coordinates = new CurveCoordinates(problem, end.at());
    space = coordinates.space();
    origin = coordinates.of(start.point());
    chord = Vectors.sum(1, coordinates.of(end.point()), -1, origin);
    known.put(0.0, start);
    known.put(1.0, end);
  }

  /** In order, up to one at which the curve ends. */
  List<SpecialPoint> all() {
    resonances();
    // Beyond the end of a curve of pairs, the two real modes are no bifurcation.
    double last =
        found.stream()
            .filter(SpecialPoint::ends)
            .mapToDouble(point -> point.position() - 1e-3 * point.position())
            .min()
            .orElse(1);
    Optional<ExaminedCurvePoint> before = last == 1 ? Optional.of(end) : Attempt.of(() -> at(last));
    if (before.isPresent()) {
      otherModes(0, last, BISECTIONS);
      generalisedHopf(last);
      turn(last);
    }
    double limit = last == 1 ? 2 : last / (1 - 2e-3);
    return found.stream()
        .filter(point -> point.position() <= limit)
        .sorted(Comparator.comparingDouble(SpecialPoint::position))
        .toList();
  }

  /** What was seen, but could not be located. */
  List<String> warnings() {
    return warnings;
  }

  private void resonances() {
    if (problem.kind() == EventKind.HOPF) {
      root(point -> point.point().critical().separation(), 0, 1, 0)
          .ifPresent(s -> add(s, CodimensionTwo.BOGDANOV_TAKENS, "", true));
    }
    for (int k = 0; problem.kind() == EventKind.NEIMARK_SACKER && k < RESONANCES.length; k++) {
      double cosine = RESONANCES[k];
      String ratio = "1:" + (k + 1);
      ToDoubleFunction<ExaminedCurvePoint> miss =
          point -> point.point().critical().separation() - cosine;
      boolean real = Math.abs(cosine) == 1;
      (real ? root(miss, 0, 1, 0) : locate(miss, 0, 1, "resonance " + ratio))
          .ifPresent(s -> add(s, CodimensionTwo.RESONANCE, ratio, real && !touches(miss, s)));
    }
    if (problem.kind() == EventKind.NEIMARK_SACKER
        && isSmall()
        && found.stream().noneMatch(point -> point.detail().matches("1:[12]"))) {
      passage();
    }
  }

  /**
   * A pair that nothing couples, as under a symmetry of rotation, passes through 1 or −1 and stays
   * a pair. The cosine of its angle only touches ±1 there, but the sine of the mode's own turn in a
   * period changes its sign. It also jumps where another harmonic takes the lead, which is no root.
   */
  private void passage() {
    double cosine = start.point().critical().separation();
    if (cosine * end.point().critical().separation() < 0.5) {
      return;
    }
    ToDoubleFunction<ExaminedCurvePoint> sine =
        point ->
            Math.abs(point.point().critical().separation()) >= 1
                ? 0
                : Math.sin(point.point().mode().frequency() * point.point().solution().period());
    Attempt.of(() -> root(sine, 0, 1, 0))
        .orElse(OptionalDouble.empty())
        .ifPresent(s -> add(s, CodimensionTwo.RESONANCE, cosine > 0 ? "1:1" : "1:2", false));
  }

  /**
   * Whether a step ends on a double root, near which a function is of second order in the distance.
   */
  private boolean touches(ToDoubleFunction<ExaminedCurvePoint> function, double root) {
    double first = Math.abs(function.applyAsDouble(start));
    return root == 1
        && Attempt.of(() -> Math.abs(function.applyAsDouble(at(0.99))) < 1e-3 * first)
            .orElse(false);
  }

  private boolean isSmall() {
    return SolverStrategy.of(start.point().solution()).findsAllModes();
  }

  /**
   * Where the count of unstable modes changes, the one with the rank between the two counts
   * crosses.
   */
  private void otherModes(double from, double to, int depth) {
    int first = at(from).unstable();
    int last = at(to).unstable();
    if (first < 0 || last < 0 || first == last) {
      return;
    }
    int rank = Math.min(first, last);
    Mode crossing = at(first > last ? from : to).others().orElseThrow().modes().get(rank);
    if (Math.abs(first - last) > crossing.multiplicity()
        && depth > 0
        && Attempt.of(() -> at((from + to) / 2)).isPresent()) {
      otherModes(from, (from + to) / 2, depth - 1);
      otherModes((from + to) / 2, to, depth - 1);
      return;
    }
    // A mode that is 0 to rounding at one end crosses just there.
    OptionalDouble root =
        locate(
            point -> point.others().orElseThrow().growth(rank),
            from,
            to,
            "crossing of another mode");
    double position = root.orElse(first > last ? to : from);
    OtherModes there = at(position).others().orElseThrow();
    boolean touches = Math.abs(there.growth(rank)) < 1e-4 * crossing.growth();
    if (root.isPresent() || touches) {
      interaction(position, there.modes().get(rank));
    }
  }

  private void interaction(double position, Mode other) {
    CurvePoint point = at(position).point();
    EventKind own = problem.kind();
    EventKind second =
        Crossing.of(new ContinuationPoint<>(point.solution(), new double[0], 0), other, false)
            .kind();
    boolean alike =
        other.sector().equals(point.mode().sector())
            && second == (own == EventKind.FOLD ? EventKind.BRANCH_POINT : own)
            && !other.pair();
    if (point.solution().isOrbit() && alike) {
      add(
          position,
          CodimensionTwo.RESONANCE,
          own == EventKind.PERIOD_DOUBLING ? "1:2" : "1:1",
          false);
    } else if (alike && meets(position, other)) {
      add(position, CodimensionTwo.BOGDANOV_TAKENS, "", false);
    } else if (own == EventKind.HOPF || second == EventKind.HOPF) {
      add(
          position,
          own == second ? CodimensionTwo.DOUBLE_HOPF : CodimensionTwo.ZERO_HOPF,
          "",
          false);
    } else {
      add(position, CodimensionTwo.MODE_INTERACTION, second.label(), false);
    }
  }

  /** Whether a second zero eigenvalue shares the first one's eigenvector. */
  private boolean meets(double position, Mode other) {
    Mode critical = at(position).others().orElseThrow().critical();
    double[] weights = at(position).point().solution().equations().sector(other.sector()).weights();
    return critical == null
        || other.vector().length == 0
        || Modes.overlap(critical.vector(), other.vector(), weights) > 0.999;
  }

  /** The coefficient also changes its sign through a pole, where a real eigenvalue crosses. */
  private void generalisedHopf(double to) {
    boolean pole = found.stream().anyMatch(point -> point.kind() == CodimensionTwo.ZERO_HOPF);
    if (problem.kind() != EventKind.HOPF || pole) {
      return;
    }
    Optional<NormalForm.CubicCoefficient> first = start.cubic();
    Optional<NormalForm.CubicCoefficient> last = at(to).cubic();
    if (first.isEmpty() || last.isEmpty() || first.get().criticality().isEmpty()) {
      return;
    }
    if (last.get().criticality().isEmpty()) {
      boolean zero = Math.abs(last.get().value()) < 1e-6 * Math.abs(first.get().value());
      if (zero) {
        add(to, CodimensionTwo.GENERALISED_HOPF, "", false);
      }
      return;
    }
    locate(SpecialPoints::cubicValue, 0, to, "change of criticality")
        .ifPresent(s -> add(s, CodimensionTwo.GENERALISED_HOPF, "", false));
  }

  static double cubicValue(ExaminedCurvePoint point) {
    return point
        .cubic()
        .orElseThrow(() -> new ConvergenceException("the normal form is singular"))
        .value();
  }

  /**
   * A fold's curve stops and goes back in both parameters at a cusp. Any curve may turn in the
   * first.
   */
  private void turn(double to) {
    double[] first = heading(start);
    double[] last = heading(at(to));
    double second = end.point().second();
    boolean atEndOfRange = second == problem.plan().from() || second == problem.plan().to();
    if (problem.kind() == EventKind.FOLD
        && atEndOfRange
        && Vectors.norm(last) < 1e-3 * Vectors.norm(first)) {
      add(to, CodimensionTwo.CUSP, "", false);
      return;
    }
    if (problem.kind() == EventKind.FOLD && Vectors.dot(first, last) < 0) {
      OptionalDouble root = locate(point -> Vectors.dot(first, heading(point)), 0, to, "cusp");
      if (root.isPresent()
          && Vectors.norm(heading(at(root.getAsDouble())))
              < 1e-2 * Math.max(Vectors.norm(first), Vectors.norm(last))) {
        add(root.getAsDouble(), CodimensionTwo.CUSP, "", false);
        return;
      }
    }
    boolean costly = start.point().solution().isOrbit() && !isSmall();
    if (!costly && Math.min(Math.abs(first[0]), Math.abs(last[0])) > FLAT) {
      extremum(to, first[0] < 0 ? CurveMark.MINIMUM : CurveMark.MAXIMUM);
    }
  }

  /** The tangent comes from differences, so its root is sought as finely as their noise allows. */
  private void extremum(double to, String which) {
    ToDoubleFunction<ExaminedCurvePoint> slope = point -> heading(point)[0];
    Attempt.of(() -> root(slope, 0, to, isSmall() ? 1e-8 : ROUGH))
        .or(() -> Attempt.of(() -> root(slope, 0, to, ROUGH)))
        .orElse(OptionalDouble.empty())
        .stream()
        .filter(s -> found.stream().noneMatch(point -> Math.abs(point.position() - s) < 1e-3))
        .forEach(s -> add(s, null, which, false));
  }

  /** The tangent's parts along the two parameters. */
  private double[] heading(ExaminedCurvePoint point) {
    double[] tangent = point.at().tangent();
    return new double[] {
      tangent[tangent.length - 2] / space.inner().parameterScale(),
      tangent[tangent.length - 1] / space.secondScale()
    };
  }

  private void add(double position, @Nullable CodimensionTwo kind, String detail, boolean ends) {
    found.add(new SpecialPoint(position, at(position), kind, detail, ends));
  }

  private OptionalDouble locate(
      ToDoubleFunction<ExaminedCurvePoint> function, double from, double to, String what) {
    try {
      return root(function, from, to, 0);
    } catch (ConvergenceException e) {
      String message =
          "A %s lies between %s and %s, but could not be located: %s."
              .formatted(
                  what,
                  problem.describe(at(from).point()),
                  problem.describe(at(to).point()),
                  e.getMessage());

      warnings.add(message);
      return OptionalDouble.empty();
    }
  }

  /**
   * Empty if the function keeps its sign. A root at a point counts for the step that ends there.
   */
  private OptionalDouble root(
      ToDoubleFunction<ExaminedCurvePoint> function, double from, double to, double least) {
    double first = function.applyAsDouble(at(from));
    double last = function.applyAsDouble(at(to));
    double tolerance =
        Math.max(least, CurveTolerances.of(problem, end.point().solution()).special())
            / space.norm(chord);
    double noise = Math.min(1e-3, tolerance) * Math.abs(last - first);
    if (Math.abs(first) <= noise || (first * last > 0 && Math.abs(last) > noise)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Math.abs(last) <= noise
            ? to
            : new SecantMethod(from, first, to, last)
                .within(from, to, last > first)
                .find(s -> function.applyAsDouble(at(s)), tolerance, 1));
  }

  /**
   * The point in the plane across the chord at a position, from the cubic between its nearest
   * neighbours.
   */
  private ExaminedCurvePoint at(double position) {
    ExaminedCurvePoint point = known.get(position);
    if (point != null) {
      return point;
    }
    Map.Entry<Double, ExaminedCurvePoint> below =
        Objects.requireNonNull(known.floorEntry(position));
    Map.Entry<Double, ExaminedCurvePoint> above =
        Objects.requireNonNull(known.ceilingEntry(position));
    double length = above.getKey() - below.getKey();
    double s = (position - below.getKey()) / length;
    double[] from = coordinates.of(below.getValue().point());
    double[] change = Vectors.sum(1, coordinates.of(above.getValue().point()), -1, from);
    double[] guess = Vectors.sum(1, from, s, change);
    Vectors.add(s * (1 - s) * (1 - s), bend(below.getValue(), change, length), guess);
    Vectors.add(-s * s * (1 - s), bend(above.getValue(), change, length), guess);
    CurveCoordinates local =
        new CurveCoordinates(problem, (s < 0.5 ? below : above).getValue().at());
    point =
        new ExaminedCurvePoint(
            problem,
            local.solve(
                local.space().converted(space.layout(), guess),
                local.space().converted(space.layout(), chord)));
    known.put(position, point);
    return point;
  }

  private double[] bend(ExaminedCurvePoint point, double[] change, double length) {
    double[] tangent = coordinates.tangentOf(point.at());
    return Vectors.sum(
        length * space.dot(chord, chord) / space.dot(tangent, chord), tangent, -1, change);
  }
}
