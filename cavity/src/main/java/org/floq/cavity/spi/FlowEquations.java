package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Vectors;

/**
 * A flow case as the solvers see it, on the whole domain or on the half that its symmetry needs.
 */
public final class FlowEquations implements Equations {
  private static final int ERROR_PHASES = 4;

  private final CaseDefinition definition;
  private final DiscreteFlow flow;
  private final FlowSector stateSector;
  private final List<Sector> sectors;

  private final Map<String, List<FlowEquations>> neighbours = new ConcurrentHashMap<>();
  private final boolean half;
  private final double period;

  /** The discrete flow is shared between all values of the parameters that do not shape it. */
  FlowEquations(CaseDefinition definition, DiscreteFlow flow, boolean half) {
    this.half = half;

    period = flow.problem().general().map(domain -> domain.drive().period()).orElse(0.0);
    this.definition = definition;
    this.flow = flow;
    Coefficients coefficients = definition.coefficients();
    stateSector = FlowSector.of(flow, half ? SymmetryClass.KEPT : SymmetryClass.NONE, coefficients);
    sectors =
        half
            ? List.of(stateSector, FlowSector.of(flow, SymmetryClass.BROKEN, coefficients))
            : List.of(stateSector);
  }

  /** The case, at these parameter values and on this grid. */
  public CaseDefinition definition() {
    return definition;
  }

  @Override
  public int dimension() {
    return stateSector.dimension();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    stateSector.operators().at(time).evaluate(stateSector.coefficients(), state, rate);
  }

  @Override
  public boolean forced() {
    return period > 0;
  }

  @Override
  public double forcingPeriod() {
    return period;
  }

  @Override
  public Map<String, Double> parameters() {
    return definition.parameters();
  }

  @Override
  public FlowEquations with(String name, double value) {
    CaseDefinition changed = definition.with(name, value);
    String known = changed.parameterName(name);
    boolean resized = CaseDefinition.isLength(known) || changed.shapedBy(known);
    return new FlowEquations(changed, resized ? changed.discretise() : flow, half);
  }

  /** The values may be those of a flow with Ra where this one has Gr, or the reverse. */
  @Override
  public Equations withAll(Map<String, Double> values) {
    Map<String, Double> restated = new LinkedHashMap<>(parameters());
    restated.putAll(values);
    String held = Grashof.held(parameters());
    values.forEach(
        (name, value) -> {
          if (Grashof.other(parameters(), name).isPresent()) {
            restated.put(held, Grashof.convert(held, value, restated));
          }
        });
    return Equations.super.withAll(restated);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    String known = definition.parameterName(name);
    if (CaseDefinition.isLength(known) || definition.general().isPresent()) {
      differentiate(known, time, state, out);
      return;
    }
    Coefficients slopes = definition.scaling().derivative(parameters(), known);
    stateSector.operators().evaluateWithoutConvection(slopes, state, out);
  }

  /** Differences of fourth order, good to about 12 digits: f is smooth in the parameters. */
  private void differentiate(String name, double time, double[] state, double[] out) {
    List<FlowEquations> near =
        neighbours.computeIfAbsent(
            name,
            key ->
                IntStream.of(1, -1, 2, -2)
                    .mapToObj(k -> with(name, definition.parameter(name) + k * step(name)))
                    .toList());
    double step = step(name);
    double[] ahead = new double[out.length];
    double[] behind = new double[out.length];
    Arrays.fill(out, 0);
    for (int steps = 1; steps <= 2; steps++) {
      near.get(2 * steps - 2).evaluate(time, state, ahead);
      near.get(2 * steps - 1).evaluate(time, state, behind);
      double weight = (steps == 1 ? 8 : -1) / (12 * step);
      for (int k = 0; k < out.length; k++) {
        out[k] += weight * (ahead[k] - behind[k]);
      }
    }
  }

  /**
   * f is quadratic, so a second difference of any length is exact. One as long as the state keeps
   * most digits.
   */
  @Override
  public double[] directionalDerivative(
      int order, double time, double[] state, double[] direction) {
    double length = Vectors.norm(direction);
    if (order > 2 || length == 0) {
      return new double[state.length];
    }
    double step = Math.max(1, Vectors.norm(state)) / length;
    double[] sum =
        Vectors.sum(
            1,
            rate(time, Vectors.sum(1, state, step, direction)),
            1,
            rate(time, Vectors.sum(1, state, -step, direction)));
    return Vectors.sum(1 / (step * step), sum, -2 / (step * step), rate(time, state));
  }

  @Override
  public boolean exactDerivatives() {
    return true;
  }

  @Override
  public List<Sector> sectors() {
    return sectors;
  }

  @Override
  public List<Sector> spanwise(double wavenumber) {
    List<SymmetryClass> classes =
        half ? List.of(SymmetryClass.KEPT, SymmetryClass.BROKEN) : List.of(SymmetryClass.NONE);
    return flow.spanwise().stream()
        .flatMap(
            modes ->
                classes.stream()
                    .<Sector>map(
                        symmetry ->
                            new FlowSector(
                                new SectorId(symmetry, wavenumber),
                                modes.operators(FlowSector.parity(symmetry), wavenumber),
                                stateSector.coefficients())))
        .toList();
  }

  @Override
  public Optional<String> doubt(List<Mode> modes) {
    return FlowDoubts.of(this, modes);
  }

  @Override
  public List<double[]> shifts(Solution solution) {
    return FlowShifts.of(this, solution);
  }

  private double step(String name) {
    double size = Math.abs(definition.parameter(name));
    boolean positive = CaseLimits.mustBePositive(name);
    return 3e-4 * (positive ? size : Math.max(size, 1e-2));
  }

  @Override
  public OptionalDouble naturalRate() {
    Coefficients now = stateSector.coefficients();
    return OptionalDouble.of(Math.max(1, Math.max(now.viscosity(), now.diffusivity())));
  }

  @Override
  public Optional<String> beyondReach(String parameter) {
    return BranchLimits.check(definition, definition.parameterName(parameter));
  }

  @Override
  public boolean quadratic() {
    return !forced();
  }

  @Override
  public double[] initialState() {
    return stateSector.restrict(flow.restState());
  }

  @Override
  public FlowEquations whole() {
    return half ? new FlowEquations(definition, flow, false) : this;
  }

  @Override
  public Optional<Equations> symmetric() {
    if (!definition.symmetric()) {
      return Optional.empty();
    }
    return Optional.of(half ? this : new FlowEquations(definition, flow, true));
  }

  /** A value at which neither buoyancy nor a moving wall makes much convection. */
  @Override
  public Optional<Map.Entry<String, Double>> easyParameter() {
    double gap = DomainMesh.feature(flow.problem().domain());
    double speed = definition.speed();
    String name = parameters().containsKey("Re") ? "Re" : Grashof.held(parameters());
    double value = definition.parameter(name);
    Coefficients now = definition.coefficients();
    if (!name.equals("Re")) {
      double rayleigh = 1e3 * Math.min(1, definition.parameter("Pr"));
      double buoyant = rayleigh / (definition.temperatureSpan() * gap * gap * gap);
      buoyant = name.equals(Grashof.GR) ? Grashof.convert(name, buoyant, parameters()) : buoyant;
      double slack = 50 * Math.min(now.viscosity(), now.diffusivity()) / (speed * gap);
      value = Math.min(buoyant, value * Math.min(1, slack * slack));
    } else {
      value = Math.min(value, 50 / (speed * gap));
    }
    return Optional.of(Map.entry(name, Math.max(value, CaseLimits.SMALLEST)));
  }

  @Override
  public Optional<Equations> coarser() {
    return definition.discretisation().coarser().map(this::on);
  }

  @Override
  public Optional<SpaceRefinement> refinement() {
    return definition.elements().map(mesh -> new ElementRefinement(this, mesh));
  }

  /** This flow, in the same form, in another discretisation. */
  FlowEquations on(FlowDiscretisation discretisation) {
    if (discretisation.equals(definition.discretisation())) {
      return this;
    }
    CaseDefinition moved = definition.with(discretisation);
    return new FlowEquations(moved, moved.discretise(), half);
  }

  DiscreteFlow flow() {
    return flow;
  }

  @Override
  public double[] interpolate(Equations source, double[] vector) {
    return from(source).perturbation(vector);
  }

  @Override
  public double[] interpolateState(Equations source, double time, double[] state) {
    return from(source).state(time, state);
  }

  @Override
  public double[] interpolateSpanwise(Equations source, double[] vector) {
    return from(source).spanwise(vector);
  }

  private FlowTransfer from(Equations source) {
    if (!(source instanceof FlowEquations other)) {
      throw new BadInputException("A flow can start only from a result of a flow.");
    }
    return new FlowTransfer(other, this);
  }

  /** The {@link #measures} of a state of this system at one time. */
  public Map<String, Double> measuresAt(double time, double[] state) {
    return new FlowMeasures(this, Solution.steady(this, state), time).all();
  }

  @Override
  public Map<String, Double> measures(Solution solution) {
    FlowEquations own = solution.equations() instanceof FlowEquations other ? other : this;
    return new FlowMeasures(own, solution, 0).all();
  }

  /** The largest at a few times in the period. */
  @Override
  public OptionalDouble spaceError(Solution solution) {
    FlowEquations own = solution.equations() instanceof FlowEquations other ? other : this;
    Parity parity = FlowSector.parity(own.stateSector.symmetry());
    DoubleFunction<double[]> path = solution.path();
    int phases = solution.isOrbit() ? ERROR_PHASES : 1;
    return IntStream.range(0, phases)
        .mapToDouble(
            k ->
                own.flow
                    .viewState(
                        solution.period() * k / phases, parity, path.apply((double) k / phases))
                    .spaceError())
        .max();
  }
}
