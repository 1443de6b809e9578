package org.floq.core.spi.ode;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.internal.user.MtjMatrices;
import org.floq.core.internal.user.WholeSector;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.input.TextFile;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Onset;
import org.floq.core.spi.model.Periodicity;
import org.floq.core.spi.model.PulseFinder;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.formula.spi.CompiledModel;
import org.floq.formula.spi.Definition;
import org.floq.formula.spi.Definition.Role;
import org.floq.formula.spi.Formula;
import org.floq.formula.spi.FormulaException;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.ParameterFormula;
import org.floq.formula.spi.SourceLine;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/** The model of an .ode file at some values of its parameters. */
public final class OdeEquations implements Equations {
  /** The whole parts of the formulas' period that are tried as the forcing's own. */
  private static final List<Integer> DIVISORS = List.of(2, 2, 2, 2, 3, 3, 5, 7);

  private final OdeFile file;
  private final CompiledModel model;
  private final double[] values;
  private final OdeClock clock;
  private final Winding winding;
  private final Map<String, Double> parameters;
  private final List<Sector> sectors;

  private OdeEquations(OdeFile file, double[] values, OdeClock clock, Winding winding) {
    this.file = file;
    this.winding = winding;
    this.clock = clock;
    model = file.compiled();
    this.values = values;
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(model.parameters().get(i), values[i]);
    }
    parameters = Collections.unmodifiableMap(named);
    sectors = List.of(new ExactSector());
  }

  public static OdeEquations read(Path file) {
    return parse(TextFile.read(file, OdeLimits.FILE_BYTES), file.toString());
  }

  /** {@code file} names the text in messages, and included files are sought beside it. */
  public static OdeEquations parse(String text, String file) {
    OdeFile parsed = translated(() -> OdeFile.parse(text, file));
    double[] values = parsed.definitions().parameterValues();
    List<String> variables = parsed.compiled().variables();
    Winding winding = Winding.NONE;
    for (String angle : parsed.options().angles()) {
      winding =
          winding.withAngle(variables.size(), variables.indexOf(angle), parsed.options().turn());
    }
    return new OdeEquations(parsed, values, OdeClock.of(parsed.compiled(), values), winding);
  }

  /** The file's text with its included files in place, which {@link #parse} reads alone. */
  public String text() {
    return file.text();
  }

  /** The differential variables, then the algebraic ones. */
  @Override
  public List<String> variables() {
    return model.variables();
  }

  /** The names of the aux quantities. */
  public List<String> auxiliaries() {
    return model.auxiliaries();
  }

  /** The values of the {@link #auxiliaries}. */
  public double[] auxiliaryValues(double time, double[] state) {
    return model.auxiliaryValues(clock.formulaTime(time), checked(state), values);
  }

  /** What was passed over in the file. With {@code series}, also what only a time series shows. */
  public List<String> warnings(boolean series) {
    return file.warnings().list(series);
  }

  @Override
  public double startTime() {
    return file.options().startTime();
  }

  /** The positive value of the option "total", "dt" or "trans", if an @ line gives one. */
  public OptionalDouble option(String name) {
    Double value = file.options().numbers().get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * Every statement that counts, such as "par rho" to "28", sorted by key and with the present
   * values of the parameters. Comments, spacing, letter case and the order of lines leave no trace,
   * except for the order of the variables.
   */
  public Map<String, String> description() {
    Map<String, String> description = new TreeMap<>();
    for (Definition definition : file.definitions().all()) {
      Formula formula =
          definition.role() == Role.PARAMETER
              ? new Formula.Literal(parameters.getOrDefault(definition.name(), Double.NaN))
              : definition.formula();
      description.put(definition.heading(), formula.spelling());
    }
    description.putAll(file.options().description());
    description.put("order of variables", LineScanner.key(String.join(",", variables())));
    return description;
  }

  @Override
  public int dimension() {
    return model.variables().size();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    model.rates(clock.formulaTime(time), checked(state), values, rate);
  }

  @Override
  public boolean forced() {
    return clock.forced();
  }

  @Override
  public double forcingPeriod() {
    return clock.period();
  }

  /** The formulas give sin(t)^2 the period of sin(t). Samples show that half of it will do. */
  @Override
  public double leastForcingPeriod() {
    double period = forcingPeriod();
    double start = clock.formulaTime(0);
    if (period == 0
        || !model.timeDependence().resolvedBy(Periodicity.SAMPLES, start, period, values)) {
      return period;
    }
    int parts = 1;
    for (int divisor : DIVISORS) {
      parts *= Periodicity.inTime(this, period / (parts * divisor), period, 1e-9) ? divisor : 1;
    }
    return period / parts;
  }

  @Override
  public OdeEquations longTerm(@Nullable String varied) {
    return model.forced()
        ? new OdeEquations(
            file, values, clock.longTerm(varied == null ? -1 : indexOf(varied)), winding)
        : this;
  }

  @Override
  public Optional<Onset> onset() {
    if (!clock.isLongTerm() || (forced() && forcingPeriod() == 0)) {
      return Optional.empty();
    }
    var written = new OdeEquations(file, values, OdeClock.of(model, values), winding);
    return Optional.of(new Onset(written, clock.forcing().onset(), clock.handover(startTime())));
  }

  @Override
  public Winding winding() {
    return winding;
  }

  @Override
  public OdeEquations wound(Winding other) {
    return new OdeEquations(file, values, clock, other);
  }

  /** The value of a formula in the parameters. Messages say that it comes from {@code source}. */
  public double valueOf(String formula, String source) {
    var line = new SourceLine(source, 1, formula);
    try {
      return ParameterFormula.value(line, file.definitions(), values);
    } catch (FormulaException e) {
      throw new BadInputException(String.valueOf(e.getMessage()).replace(line.place(), source), e);
    }
  }

  @Override
  public PulseFinder pulses() {
    return new FormulaPulses(model, values, clock);
  }

  @Override
  public boolean quadratic() {
    return model.quadratic();
  }

  @Override
  public Map<String, Double> parameters() {
    return parameters;
  }

  @Override
  public OdeEquations with(String name, double value) {
    int index = indexOf(name);
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The parameter '" + name + "' must be finite, not " + value + ".");
    }
    Optional<SourceLine> use = model.fixedBy(index);
    if (use.isPresent() && value != values[index]) {
      throw new BadInputException(
          "%s: '%s' sets the range of a sum or a shift here, so it can be changed only in the file."
              .formatted(use.get().place(), name));
    }
    double[] changed = values.clone();
    changed[index] = value;
    return new OdeEquations(file, changed, clock.with(changed), winding);
  }

  @Override
  public double[] initialState() {
    return translated(() -> model.initialState(values));
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    try {
      model.parameterDerivative(
          indexOf(name), clock.formulaTime(time), checked(state), values, out);
    } catch (FormulaException e) {
      throw badInput(e);
    }
  }

  @Override
  public double[] directionalDerivative(
      int order, double time, double[] state, double[] direction) {
    return translated(
        () ->
            model.directionalDerivative(
                order, clock.formulaTime(time), checked(state), direction, values));
  }

  @Override
  public boolean exactDerivatives() {
    return true;
  }

  @Override
  public Optional<Matrix> jacobian(double time, double[] state) {
    double[] entries = new double[file.pattern().entries()];
    model.jacobian(clock.formulaTime(time), checked(state), values, entries);
    return Optional.of(MtjMatrices.compressed(file.pattern(), entries));
  }

  @Override
  public Optional<Matrix> massMatrix() {
    return file.rows().get(dimension() - 1).role() == Role.CONSTRAINT
        ? Optional.of(MtjMatrices.compressed(file.pattern(), file.mass()))
        : Optional.empty();
  }

  @Override
  public List<Sector> sectors() {
    return sectors;
  }

  @Override
  public Map<String, Double> measures(Solution solution) {
    return OdeMeasures.of(this, solution);
  }

  @Override
  public Optional<String> jump(Solution orbit) {
    String format = "the right-hand side in line %s of %s jumps with the state along the orbit";
    return JumpDetector.jumpingRow(model, values, orbit)
        .map(row -> file.rows().get(row).line())
        .map(line -> format.formatted(line.number(), line.file()));
  }

  private int indexOf(String name) {
    Optional<String> known = NameMatcher.match(name, parameters.keySet());
    if (known.isPresent()) {
      return model.parameters().indexOf(known.get());
    }
    Definition other = file.definitions().value(LineScanner.key(name));
    throw new BadInputException(
        other != null
            ? "%s: '%s' is defined here, but not as a parameter. Only names declared with par can be"
                    .formatted(other.line().place(), name)
                + " set or varied."
            : "%s has no parameter '%s'. %s"
                .formatted(file.name(), name, NameMatcher.suggestion(name, model.parameters())));
  }

  private static <T> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (FormulaException e) {
      throw badInput(e);
    }
  }

  private static BadInputException badInput(FormulaException e) {
    return new BadInputException(String.valueOf(e.getMessage()), e);
  }

  private double[] checked(double[] state) {
    if (state.length < dimension()) {
      throw new BadInputException(
          "The state has %s values, but %s has %s variables."
              .formatted(state.length, file.name(), dimension()));
    }
    return state;
  }

  private final class ExactSector extends WholeSector {
    ExactSector() {
      super(file.pattern(), file.mass());
    }

    @Override
    public void jacobian(double time, double[] state, double[] entries) {
      model.jacobian(clock.formulaTime(time), state, values, entries);
      Optional<Place> fault = notFinite(entries);
      if (fault.isPresent()) {
        SourceLine line = file.rows().get(fault.get().row()).line();
        throw new ConvergenceException(
            ("%s: the derivative in '%s' is not finite at a state that the solver reached."
                    + " Start nearer the solution, or check that the formula is smooth there.")
                .formatted(line.place(), variables().get(fault.get().column())));
      }
    }
  }

  @Override
  public double timeHint() {
    return option("total").orElse(0);
  }
}
