package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SpaceRefinement;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;

/**
 * A flow case as the solvers see it, on the whole domain or on the half that its symmetry needs.
 */
public final class FlowEquations implements Equations {
  private static final int ERROR_PHASES = 4;

  private final CaseDefinition definition;
  private final DiscreteFlow flow;
  private final FlowSector stateSector;
  private final List<Sector> sectors;

  /** The discrete flow is shared between all values of Ra, Pr and Re. */
  FlowEquations(CaseDefinition definition, DiscreteFlow flow, boolean half) {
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
    stateSector.operators().evaluate(stateSector.coefficients(), state, rate);
  }

  @Override
  public Map<String, Double> parameters() {
    return definition.parameters();
  }

  @Override
  public FlowEquations with(String name, double value) {
    CaseDefinition changed = definition.with(name, value);
    boolean resized = CaseDefinition.isLength(changed.parameterName(name));
    return new FlowEquations(changed, resized ? changed.discretise() : flow, half());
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
    if (CaseDefinition.isLength(known)) {
      lengthDerivative(known, state, out);
      return;
    }
    Coefficients slopes = definition.scaling().derivative(parameters(), known);
    stateSector.operators().evaluateWithoutConvection(slopes, state, out);
  }

  /** Differences of fourth order, good to about 12 digits: f is smooth in the domain's size. */
  private void lengthDerivative(String name, double[] state, double[] out) {
    double length = definition.parameter(name);
    double step = 3e-4 * length;
    double[] ahead = new double[out.length];
    double[] behind = new double[out.length];
    Arrays.fill(out, 0);
    for (int steps = 1; steps <= 2; steps++) {
      with(name, length + steps * step).evaluate(0, state, ahead);
      with(name, length - steps * step).evaluate(0, state, behind);
      double weight = (steps == 1 ? 8 : -1) / (12 * step);
      for (int k = 0; k < out.length; k++) {
        out[k] += weight * (ahead[k] - behind[k]);
      }
    }
  }

  @Override
  public List<Sector> sectors() {
    return sectors;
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
    return true;
  }

  @Override
  public double[] initialState() {
    return stateSector.restrict(flow.restState());
  }

  @Override
  public FlowEquations whole() {
    return half() ? new FlowEquations(definition, flow, false) : this;
  }

  @Override
  public Optional<Equations> symmetric() {
    if (!definition.symmetric()) {
      return Optional.empty();
    }
    return Optional.of(half() ? this : new FlowEquations(definition, flow, true));
  }

  /** A value at which neither buoyancy nor a moving wall makes much convection. */
  @Override
  public Optional<Map.Entry<String, Double>> easyParameter() {
    double gap = Math.min(definition.parameter("width"), definition.parameter("height"));
    double speed =
        Arrays.stream(Side.values())
            .mapToDouble(side -> Math.abs(definition.walls().at(side).velocity()))
            .max()
            .orElseThrow();
    String name = definition.thermal() ? Grashof.held(parameters()) : "Re";
    double value = definition.parameter(name);
    Coefficients now = definition.coefficients();
    if (definition.thermal()) {
      double rayleigh = 1e3 * Math.min(1, definition.parameter("Pr"));
      double buoyant = rayleigh / (definition.walls().temperatureSpan() * gap * gap * gap);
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
    return new FlowEquations(moved, moved.discretise(), half());
  }

  DiscreteFlow flow() {
    return flow;
  }

  /** Moves a whole perturbation by relative position, from any discretisation. */
  @Override
  public double[] interpolate(Equations source, double[] vector) {
    FlowEquations other = sameKind(source);
    if (betweenCells(other)) {
      FlowView view = other.inUnitSquare().viewPerturbation(Parity.NONE, vector);
      return inUnitSquare().approximate(view.psi(), view.theta());
    }
    FlowView view = other.flow.viewPerturbation(Parity.NONE, vector);
    return flow.approximate(stretched(view.psi(), other), stretched(view.theta(), other));
  }

  /**
   * Finite volumes hold values inside the fluid, so between them a state moves like a perturbation.
   * Elements hold what is left after lifting the walls' values, and the lift depends on the mesh.
   */
  @Override
  public double[] interpolateState(Equations source, double[] state) {
    FlowEquations other = sameKind(source);
    if (betweenCells(other)) {
      return interpolate(source, state);
    }
    if (other.definition.discretisation().equals(definition.discretisation())
        && other.flow.problem().equals(flow.problem())) {
      return state.clone();
    }
    FlowView view = other.flow.viewState(Parity.NONE, state);
    return flow.approximateState(stretched(view.psi(), other), stretched(view.theta(), other));
  }

  private boolean betweenCells(FlowEquations other) {
    return definition.elements().isEmpty() && other.definition.elements().isEmpty();
  }

  /** A field of the other flow's rectangle, stretched over this one's. */
  private DiscreteFlow.Sampler stretched(ScalarField field, FlowEquations other) {
    return (x, y) -> field.sample(placedIn(other, "width", x), placedIn(other, "height", y));
  }

  private double[] placedIn(FlowEquations other, String length, double[] coordinates) {
    double here = definition.parameter(length);
    double there = other.definition.parameter(length);
    return Arrays.stream(coordinates).map(at -> Math.min(there, at * (there / here))).toArray();
  }

  private FlowEquations sameKind(Equations source) {
    if (!(source instanceof FlowEquations other)) {
      throw new BadInputException("A flow can start only from a result of a flow.");
    }
    if (other.definition.thermal() != definition.thermal()) {
      throw new BadInputException(
          "A flow with a temperature and one without cannot start each other. Start from a result"
              + " of the same kind of case.");
    }
    return other;
  }

  @Override
  public Map<String, Double> measures(Solution solution) {
    FlowEquations own = solution.equations() instanceof FlowEquations other ? other : this;
    return new FlowMeasures(own.definition.discretisation(), own.flow.problem(), solution)
        .all(own.definition.probes());
  }

  /** The largest at a few times in the period. */
  @Override
  public OptionalDouble spaceError(Solution solution) {
    FlowEquations own = solution.equations() instanceof FlowEquations other ? other : this;
    Parity parity = FlowSector.parity(own.stateSector.symmetry());
    DoubleFunction<double[]> path = solution.path();
    int phases = solution.isOrbit() ? ERROR_PHASES : 1;
    return IntStream.range(0, phases)
        .mapToDouble(k -> own.flow.viewState(parity, path.apply((double) k / phases)).spaceError())
        .max();
  }

  private DiscreteFlow inUnitSquare() {
    return definition.discretisation().discretise(flow.problem().inUnitSquare());
  }

  private boolean half() {
    return sectors.size() > 1;
  }
}
