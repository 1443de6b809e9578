package org.floq.core.internal.conservation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A system in which each linear conservation law replaces the equation that it makes redundant, as
 * the constraint 0 = w · (x₀ − x). The unknowns stay the same. Solutions become isolated, and the
 * zero eigenvalues and unit multipliers of the laws go away while all others stay.
 */
public final class HeldEquations extends ForwardingEquations {

  /** Where in a range its laws are found, as a share of it: at no value that could be special. */
  private static final double GENERIC = 0.4142135623730951;

  /** Where in the range they must hold too. */
  private static final double[] CHECKED = {0, 0.0917, 0.2718, 0.6931, 0.8862, 1};

  /** A law is broken where the rates' sum exceeds this share of their terms. */
  private static final double BROKEN = 1e-7;

  private static final int CHECKED_PHASES = 200;
  private static final double DIFFERENCE = 1e-5;

  private final Holding holding;
  private final List<LinearLaw> laws;
  private final double[] start;
  private final double[][] slopes;
  private final List<Sector> sectors;
  private final Map<String, List<HeldEquations>> neighbours = new ConcurrentHashMap<>();

  /**
   * What all parameter values share.
   *
   * @param start x₀; null for the system's own initial state, which may depend on the parameters
   * @param span the length of the varied parameter's range; 0 if none varies
   * @param drifting whether the laws' weights depend on that parameter
   * @param rate scales the constraints to be like the other equations
   */
  private record Holding(
      List<LinearLaw> laws,
      double @Nullable [] start,
      double span,
      boolean drifting,
      double rate,
      HeldSector.HeldPattern layout) {}

  private HeldEquations(Equations inner, Holding holding) {
    super(inner);
    this.holding = holding;
    start = holding.start != null ? holding.start : inner.initialState();
    laws =
        holding.drifting
            ? holding.laws.stream()
                .map(law -> LawSearch.carried(law, inner, start).orElse(law))
                .toList()
            : holding.laws;
    Sector own = inner.stateSector();
    slopes =
        laws.stream()
            .map(law -> Vectors.scaled(-holding.rate, law.gradient(own)))
            .toArray(double[][]::new);
    sectors = List.of(new HeldSector(own, holding.layout, laws, slopes));
  }

  /**
   * The system with its laws held, if it has any.
   *
   * @param start the state that gives their values; null for the system's own initial state
   * @param plan only laws that hold over all of its range are held; null if no parameter varies
   */
  public static Optional<HeldEquations> of(
      Equations equations, double @Nullable [] start, @Nullable ContinuationPlan plan) {
    if (!LawSearch.covers(equations)) {
      return Optional.empty();
    }
    Equations generic = plan == null ? equations : within(equations, plan, GENERIC);
    double[] state = start != null ? start : generic.initialState();
    List<LinearLaw> laws = new ArrayList<>();
    boolean drifting = false;
    for (LinearLaw law : LawSearch.find(generic, state)) {
      List<Optional<LinearLaw>> elsewhere =
          plan == null
              ? List.of()
              : Arrays.stream(CHECKED)
                  .mapToObj(share -> LawSearch.carried(law, within(equations, plan, share), state))
                  .toList();
      if (elsewhere.stream().allMatch(Optional::isPresent)) {
        laws.add(law);
        drifting |=
            elsewhere.stream()
                .anyMatch(one -> !Arrays.equals(one.orElseThrow().weights(), law.weights()));
      }
    }
    if (laws.isEmpty()) {
      return Optional.empty();
    }
    double span = plan == null ? 0 : Math.abs(plan.to() - plan.from());
    Sector sector = generic.stateSector();
    HeldSector.HeldPattern layout = HeldSector.HeldPattern.of(sector, laws);
    return Optional.of(
        new HeldEquations(
            equations, new Holding(laws, start, span, drifting, rate(sector, state), layout)));
  }

  private static Equations within(Equations equations, ContinuationPlan plan, double share) {
    return equations.with(plan.parameter(), (1 - share) * plan.from() + share * plan.to());
  }

  /** A power of two near the median rate at which a variable acts on itself. */
  private static double rate(Sector sector, double[] state) {
    double[] jacobian = new double[sector.pattern().entries()];
    try {
      sector.jacobian(0, state, jacobian);
    } catch (ConvergenceException notSmoothAtTheStart) {
      return 1;
    }
    double[] mass = sector.mass();
    double[] rates =
        IntStream.range(0, state.length)
            .map(i -> sector.pattern().indexOf(i, i))
            .mapToDouble(e -> Math.abs(jacobian[e] / mass[e]))
            .filter(rate -> rate > 0 && Double.isFinite(rate))
            .sorted()
            .toArray();
    return rates.length == 0 ? 1 : Math.scalb(1.0, Math.getExponent(rates[rates.length / 2]));
  }

  /** A solution of the system itself, at any parameter values, as one with the laws held. */
  public Solution held(Solution solution) {
    return solution.in(new HeldEquations(solution.equations(), holding));
  }

  /**
   * A solution with laws held as one of the system itself; any other as it is.
   *
   * @throws ConvergenceException if it does not solve the equations that the laws replaced
   */
  public static Solution released(Solution solution) {
    if (!(solution.equations() instanceof HeldEquations held)) {
      return solution;
    }
    DoubleFunction<double[]> path = solution.path();
    for (int k = 0; k < (solution.isOrbit() ? CHECKED_PHASES : 1); k++) {
      double phase = (double) k / CHECKED_PHASES;
      held.check(phase * solution.period(), path.apply(phase));
    }
    return solution.in(held.inner());
  }

  /** Random states can miss a leak that is open only in a narrow window of states or times. */
  private void check(double time, double[] state) {
    double[] rates = inner().rate(time, state);
    for (LinearLaw law : laws) {
      double sum = Math.abs(Vectors.dot(law.weights(), rates));
      if (sum > BROKEN * Math.abs(rates[law.row()]) && sum > BROKEN * terms(law, time, state)) {
        throw new ConvergenceException(
            "The law %s holds around the start, but not at the solution that it leads to."
                    .formatted(law.describe(inner(), start))
                + " Start nearer to the solution.");
      }
    }
  }

  /** The size of the terms that cancel in a law's rates, were the state as large as the start. */
  private double terms(LinearLaw law, double time, double[] state) {
    SparsePattern pattern = inner().stateSector().pattern();
    double[] jacobian = new double[pattern.entries()];
    inner().stateSector().jacobian(time, state, jacobian);
    double[] atStart = inner().rate(time, start);
    double size = 0;
    for (int i : law.support()) {
      double terms = Math.abs(atStart[i]);
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        int j = pattern.columns()[e];
        terms += Math.abs(jacobian[e]) * (Math.abs(state[j]) + Math.abs(start[j]));
      }
      size += Math.abs(law.weights()[i]) * terms;
    }
    return size;
  }

  /** Tells the user which quantities are held, and at what values. */
  public String description() {
    String equations =
        laws.stream().map(law -> law.describe(inner(), start)).collect(Collectors.joining("; "));
    return "Conserved, and held as at the start: %s. Modes that would change %s are not listed."
        .formatted(equations, laws.size() == 1 ? "this" : "these");
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    inner().evaluate(time, state, rate);
    for (int k = 0; k < slopes.length; k++) {
      rate[laws.get(k).row()] = constraint(k, state);
    }
  }

  @Override
  public double[] directionalDerivative(
      int order, double time, double[] state, double[] direction) {
    double[] derivative = inner().directionalDerivative(order, time, state, direction);
    laws.forEach(law -> derivative[law.row()] = 0);
    return derivative;
  }

  @Override
  public boolean exactDerivatives() {
    return inner().exactDerivatives();
  }

  private double constraint(int law, double[] state) {
    double sum = 0;
    for (int j = 0; j < start.length; j++) {
      sum += slopes[law][j] * (state[j] - start[j]);
    }
    return sum;
  }

  @Override
  public HeldEquations with(String name, double value) {
    return new HeldEquations(inner().with(name, value), holding);
  }

  @Override
  public HeldEquations wound(Winding winding) {
    return new HeldEquations(inner().wound(winding), holding);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    inner().parameterDerivative(name, time, state, out);
    List<HeldEquations> sides = neighbours.computeIfAbsent(name, this::neighbours);
    double step = value(sides.get(1), name) - value(sides.get(0), name);
    for (int k = 0; k < slopes.length; k++) {
      out[laws.get(k).row()] =
          (sides.get(1).constraint(k, state) - sides.get(0).constraint(k, state)) / step;
    }
  }

  /** This system a little below and above a parameter's value, where the system allows that. */
  private List<HeldEquations> neighbours(String name) {
    double value = value(this, name);
    double step = DIFFERENCE * (value != 0 ? Math.abs(value) : holding.span > 0 ? holding.span : 1);
    return List.of(withOrThis(name, value - step), withOrThis(name, value + step));
  }

  private HeldEquations withOrThis(String name, double value) {
    try {
      return with(name, value);
    } catch (BadInputException outOfRange) {
      return this;
    }
  }

  private static double value(Equations equations, String name) {
    return Solution.steady(equations, new double[0]).parameter(name);
  }

  @Override
  public List<Sector> sectors() {
    return sectors;
  }
}
