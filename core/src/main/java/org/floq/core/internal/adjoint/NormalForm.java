package org.floq.core.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.OrbitFamily;
import org.floq.core.internal.spacetime.FloquetOperator;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.CriticalityKind;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.time.TimeBasis;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.hipparchus.complex.Complex;

/**
 * The cubic coefficient c of dA/dt = λ A + c A |A|² at a Hopf point, a Neimark-Sacker point or a
 * period doubling. With x = x₀ + (A q + A² h₂₀ + c.c.) + |A|² h₁₁, and an orbit's phase faster by α
 * |A|²,
 *
 * <pre>
 * L(2λ) h₂₀ = −B(q, q) / 2,
 * L(0) h₁₁ − α M dx₀/dt = −B(q, q̄),
 * L(λ) h₂₁ − c M q = α M dq/dt − B(q, h₁₁) − B(q̄, h₂₀) − C(q, q, q̄) / 2.</pre>
 *
 * At a period doubling A is real: there is no h₂₀, and the weights of B(q, q̄) and C are 1/2 and
 * 1/6. This is the periodic normalisation of Kuznetsov, Govaerts, Doedel and Dhooge (2005).
 */
public final class NormalForm {
  /** That of a large orbit's solves. Only a sign is wanted. */
  private static final double TOLERANCE = 2e-3;

  /** What such solves, and a mode from one passage, leave of error in c. */
  private static final double ROUGH_ERROR = 0.03;

  /** Differences of f err by this many times more than rounding does. */
  private static final double OF_DIFFERENCES = 1e3;

  /** An orbit's mesh, which resolves the mode but not its square, errs by this many times more. */
  private static final double OF_THE_MESH = 1e2;

  /** Within so many radians of a strong resonance, further terms count as much as c. */
  private static final double RESONANT = 1e-2;

  private final Eigenfunction mode;
  private final Solution solution;
  private final Sector states;
  private final boolean doubling;
  private final List<MultilinearForms> forms;
  private final double[][][] q;

  /**
   * The real part of c, for a mode of unit size.
   *
   * @param error an estimate of its error
   */
  public record CubicCoefficient(double value, double error) {
    public Optional<CriticalityKind> criticality() {
      return Optional.of(value < 0 ? CriticalityKind.SUPERCRITICAL : CriticalityKind.SUBCRITICAL)
          .filter(known -> Math.abs(value) > error);
    }
  }

  private NormalForm(Eigenfunction mode, boolean doubling) {
    this.mode = mode;
    this.doubling = doubling;
    solution = mode.solution();
    states = solution.equations().stateSector();
    FloquetOperator operator = mode.operator();
    Equations whole = solution.equations().whole();
    forms =
        IntStream.range(0, operator.phases().length)
            .mapToObj(
                j ->
                    new MultilinearForms(whole, operator.time(j), states.expand(operator.state(j))))
            .toList();
    q = expanded(operator, mode.v());
  }

  /** The coefficient at a bifurcation, if it has one that floq can compute. */
  public static Optional<CubicCoefficient> of(EventKind kind, Solution at, Mode critical) {
    if (!applies(kind, at, critical)) {
      return Optional.empty();
    }
    try {
      Eigenfunction mode =
          Eigenfunction.of(Eigenfunction.inSuitedScheme(at), critical, TOLERANCE, false);
      return mode.multiple()
          ? Optional.empty()
          : Optional.of(new NormalForm(mode, kind == EventKind.PERIOD_DOUBLING).coefficient())
              .filter(c -> Double.isFinite(c.value()));
    } catch (ConvergenceException | BadInputException cannotBeTold) {
      return Optional.empty();
    }
  }

  /** An event's point, with its criticality if that can be told. */
  public static Point classified(Point point) {
    Event event = Objects.requireNonNull(point.event());
    Optional<CubicCoefficient> found =
        event.bracket() == null
            ? of(event.kind(), point.solution(), event.mode())
            : Optional.empty();
    return point.withEvent(
        event.withCriticality(found.flatMap(CubicCoefficient::criticality).orElse(null)));
  }

  /**
   * A spanwise mode's square is no plane flow, and a further neutral mode would need a term of its
   * own.
   */
  private static boolean applies(EventKind kind, Solution at, Mode mode) {
    double angle = mode.rotation() * at.period();
    boolean resonant =
        DoubleStream.of(0, Math.PI / 2, 2 * Math.PI / 3, Math.PI)
            .anyMatch(strong -> Math.abs(angle - strong) < RESONANT);
    return (kind == EventKind.HOPF
            || kind == EventKind.PERIOD_DOUBLING
            || (kind == EventKind.NEIMARK_SACKER && !resonant))
        && !mode.sector().isSpanwise()
        && !(at.equations() instanceof OrbitFamily)
        && at.equations().shifts(at).isEmpty();
  }

  private CubicCoefficient coefficient() {
    List<SecondOrder> second =
        Workers.map(doubling ? 1 : 2, k -> k == 0 ? meanTerm() : secondHarmonic());
    FloquetOperator operator = mode.operator();
    List<double[]> terms = new ArrayList<>();
    terms.add(
        equations(operator, j -> scaled(doubling ? -1.0 / 6 : -0.5, forms.get(j).third(q[j]))));
    terms.add(Vectors.scaled(second.get(0).speed(), operator.inertia(mode.v())));
    terms.add(
        equations(operator, j -> scaled(-1, forms.get(j).second(q[j], second.get(0).h()[j]))));
    if (!doubling) {
      double[][][] harmonic = second.get(1).h();
      terms.add(
          equations(
              operator,
              j -> scaled(-1, forms.get(j).second(MultilinearForms.conjugate(q[j]), harmonic[j]))));
    }
    double[] side = new double[operator.size()];
    terms.forEach(term -> Vectors.add(1, term, side));
    if (Vectors.norm(side) == 0) {
      return new CubicCoefficient(0, 0);
    }
    ModeSolver.Resonance found = mode.solver().solve(side, mode.v());
    double cancellation = terms.stream().mapToDouble(Vectors::norm).sum() / Vectors.norm(side);
    return new CubicCoefficient(found.c().getReal(), error(found, cancellation));
  }

  /**
   * The error of c. Each term brings its own, which stays when the terms cancel.
   *
   * @param cancellation the sum of the terms' sizes over the size of their sum
   */
  private double error(ModeSolver.Resonance found, double cancellation) {
    double inexact = solution.equations().exactDerivatives() ? 1 : OF_DIFFERENCES;
    if (mode.solver() instanceof HillSolver) {
      return found.error() + Math.max(ROUGH_ERROR, 2 * TOLERANCE * cancellation) * found.c().norm();
    }
    return found.error() * cancellation * Math.max(inexact, solution.isOrbit() ? OF_THE_MESH : 1);
  }

  /** A term h at the nodes, in the whole system, and the α that comes with it. */
  private record SecondOrder(double[][][] h, double speed) {}

  private SecondOrder meanTerm() {
    FloquetOperator operator = new FloquetOperator(solution, states, Complex.ZERO);
    ModeSolver solver = ModeSolver.of(operator, TOLERANCE);
    double[] side =
        equations(
            operator,
            j ->
                scaled(
                    doubling ? -0.5 : -1,
                    forms.get(j).second(q[j], MultilinearForms.conjugate(q[j]))));
    if (!solution.isOrbit() || solution.equations().forced()) {
      return new SecondOrder(expanded(operator, solver.solve(side)), 0);
    }
    ModeSolver.Resonance found = solver.solve(side, velocity(operator));
    return new SecondOrder(expanded(operator, found.h()), found.c().getReal());
  }

  private SecondOrder secondHarmonic() {
    FloquetOperator operator =
        new FloquetOperator(
            solution, states, new Complex(0, 2 * mode.operator().lambda().getImaginary()));
    double[] side = equations(operator, j -> scaled(-0.5, forms.get(j).second(q[j], q[j])));
    return new SecondOrder(expanded(operator, ModeSolver.of(operator, TOLERANCE).solve(side)), 0);
  }

  /** dx₀/dt, as a vector of an operator. */
  static double[] velocity(FloquetOperator operator) {
    Solution orbit = operator.solution();
    int d = orbit.equations().dimension();
    double[] slopes = new double[orbit.slices().length];
    SchemeMatrices.of(orbit.layout(), true).derivative().apply(orbit.slices(), slopes, d);
    orbit.winding().addToVelocity(orbit.layout(), slopes);
    TimeBasis basis = new TimeBasis(orbit.layout());
    double[][] values = new double[2 * operator.phases().length][];
    Arrays.setAll(
        values,
        j ->
            j % 2 == 1
                ? new double[d]
                : Vectors.scaled(
                    1 / orbit.period(), basis.evaluate(slopes, operator.phases()[j / 2])));
    return operator.fromNodes(values);
  }

  /** An operator's equations, from those of the whole system at each node. */
  private static double[] equations(FloquetOperator operator, IntFunction<double[][]> whole) {
    List<double[][]> atNodes = Workers.map(operator.phases().length, whole);
    double[][] values = new double[2 * atNodes.size()][];
    Arrays.setAll(values, j -> operator.sector().restrictEquations(atNodes.get(j / 2)[j % 2]));
    return operator.fromNodes(values);
  }

  private static double[][][] expanded(FloquetOperator operator, double[] v) {
    double[][] values = operator.atNodes(v);
    double[][][] whole = new double[values.length / 2][][];
    Arrays.setAll(
        whole,
        j ->
            new double[][] {
              operator.sector().expand(values[2 * j]), operator.sector().expand(values[2 * j + 1])
            });
    return whole;
  }

  private static double[][] scaled(double factor, double[][] z) {
    return new double[][] {Vectors.scaled(factor, z[0]), Vectors.scaled(factor, z[1])};
  }
}
