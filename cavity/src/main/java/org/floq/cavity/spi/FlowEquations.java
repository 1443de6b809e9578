package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.fv2d.spi.Boussinesq;
import org.floq.fv2d.spi.Coefficients;
import org.floq.fv2d.spi.Conduction;
import org.floq.fv2d.spi.Side;
import org.floq.fv2d.spi.Unknowns;

/**
 * A flow case as the solvers see it, on the whole domain or on the half that its symmetry needs.
 */
public final class FlowEquations implements Equations {
  /** A grid is halved only if at least this many cells remain each way. */
  private static final int COARSEST = 24;

  private final CaseDefinition definition;
  private final Domain domain;
  private final FlowSector stateSector;
  private final List<Sector> sectors;

  private FlowEquations(CaseDefinition definition, Domain domain, boolean half) {
    this.definition = definition;
    this.domain = domain;
    Coefficients coefficients = definition.coefficients();
    Domain.Part part = domain.part(half ? SymmetryClass.KEPT : SymmetryClass.NONE);
    Unknowns unknowns = part.space().unknowns();
    stateSector = new FlowSector(part, coefficients, unknowns);
    sectors =
        half
            ? List.of(
                stateSector,
                new FlowSector(domain.part(SymmetryClass.BROKEN), coefficients, unknowns))
            : List.of(stateSector);
  }

  static FlowEquations of(CaseDefinition definition, boolean half) {
    return new FlowEquations(definition, new Domain(definition), half);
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
    stateSector.operator().evaluate(state, rate);
  }

  @Override
  public Map<String, Double> parameters() {
    return definition.parameters();
  }

  @Override
  public FlowEquations with(String name, double value) {
    CaseDefinition changed = definition.with(name, value);
    boolean resized = CaseDefinition.isLength(definition.parameterName(name));
    return new FlowEquations(changed, resized ? new Domain(changed) : domain, half());
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    String known = definition.parameterName(name);
    if (CaseDefinition.isLength(known)) {
      lengthDerivative(known, state, out);
      return;
    }
    Boussinesq operator = stateSector.operator();
    Coefficients slopes = definition.scaling().derivative(parameters(), known);
    new Boussinesq(operator.geometry(), slopes, operator.space())
        .evaluateWithoutConvection(state, out);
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
  public boolean quadratic() {
    return true;
  }

  @Override
  public double[] initialState() {
    return definition.thermal()
        ? stateSector.restrict(Conduction.state(definition.grid(), definition.walls()))
        : new double[dimension()];
  }

  @Override
  public FlowEquations whole() {
    return half() ? new FlowEquations(definition, domain, false) : this;
  }

  @Override
  public Optional<Equations> symmetric() {
    if (!definition.symmetric()) {
      return Optional.empty();
    }
    return Optional.of(half() ? this : new FlowEquations(definition, domain, true));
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
    String name = definition.thermal() ? "Ra" : "Re";
    double value = definition.parameter(name);
    Coefficients now = definition.coefficients();
    if (definition.thermal()) {
      double rayleigh = 1e3 * Math.min(1, definition.parameter("Pr"));
      double buoyant = rayleigh / (definition.walls().temperatureSpan() * gap * gap * gap);
      double slack = 50 * Math.min(now.viscosity(), now.diffusivity()) / (speed * gap);
      value = Math.min(buoyant, value * Math.min(1, slack * slack));
    } else {
      value = Math.min(value, 50 / (speed * gap));
    }
    return Optional.of(Map.entry(name, Math.max(value, Limits.SMALLEST)));
  }

  @Override
  public Optional<Equations> coarser() {
    if (Math.min(definition.nx(), definition.ny()) < 2 * COARSEST) {
      return Optional.empty();
    }
    CaseDefinition halved =
        definition.withGrid((definition.nx() + 1) / 2, (definition.ny() + 1) / 2);
    return Optional.of(of(halved, half()));
  }

  @Override
  public double[] interpolate(Equations source, double[] vector) {
    if (!(source instanceof FlowEquations flow)) {
      throw new BadInputException("A flow can start only from a result of a flow.");
    }
    return Regrid.move(flow.definition, vector, definition);
  }

  @Override
  public Map<String, Double> measures(Solution solution) {
    FlowEquations own = solution.equations() instanceof FlowEquations flow ? flow : this;
    return new Measures(own.definition, solution).all();
  }

  private boolean half() {
    return sectors.size() > 1;
  }
}
