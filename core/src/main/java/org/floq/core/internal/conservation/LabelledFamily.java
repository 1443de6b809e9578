package org.floq.core.internal.conservation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.OrbitFamily;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;

/**
 * A conservative system whose orbit is picked by a label: its period, or the value of a conserved
 * quantity that the model names. The label is one more parameter, on which f does not depend.
 */
public final class LabelledFamily extends ForwardingEquations implements OrbitFamily {

  /** The name of the label that every family has. */
  public static final String PERIOD = "period";

  private static final int PHASES = 16;
  private static final double DIFFERENCE = 1e-5;

  /** A quantity is conserved if it varies along an orbit by less than this share of its scale. */
  private static final double CONSTANT = 1e-4;

  private final String label;

  /** The label's value, and then those of the k − 1 quantities that are held. */
  private final Map<String, Double> values;

  private final double[] units;
  private final Map<String, Double> parameters;

  private LabelledFamily(
      Equations inner, String label, Map<String, Double> values, double[] units) {
    super(inner);
    this.label = label;
    this.values = values;
    this.units = units;
    parameters = new LinkedHashMap<>(inner.parameters());
    parameters.put(label, values.getOrDefault(label, Double.NaN));
  }

  /** An orbit of a {@link PinnedFamily}, as the one that has its own value of a label. */
  public static Solution of(Solution pinned, String label) {
    PinnedFamily family = (PinnedFamily) pinned.equations();
    Equations system = family.inner();
    double[] start = pinned.at(0);
    List<String> conserved =
        quantities(system, start).keySet().stream()
            .filter(name -> conserved(name, pinned, system, family.units()))
            .toList();
    if (!label.equals(PERIOD) && !conserved.contains(label)) {
      throw new BadInputException(
          "'%s' is no parameter, and is not conserved along the orbit.".formatted(label)
              + " Vary a parameter, a conserved aux quantity, or the period.");
    }
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(label, label.equals(PERIOD) ? pinned.period() : quantity(system, label, start));
    conserved.stream()
        .filter(name -> !name.equals(label))
        .limit(family.integrals() - 1L)
        .forEach(name -> values.put(name, quantity(system, name, start)));
    if (values.size() < family.integrals()) {
      throw new BadInputException(
          "The motion conserves %s quantities, so '%s' alone does not pick an orbit. Declare the"
                  .formatted(family.integrals(), label)
              + " others as aux quantities, and they are held.");
    }
    return pinned.in(new LabelledFamily(system, label, values, family.units()));
  }

  private static boolean conserved(String name, Solution orbit, Equations system, double[] units) {
    DoubleFunction<double[]> path = orbit.path();
    DoubleSummaryStatistics along =
        IntStream.range(0, PHASES)
            .mapToDouble(k -> quantity(system, name, path.apply(Math.sqrt((double) k / PHASES))))
            .summaryStatistics();
    double scale = scale(gradient(system, name, path.apply(0), units), units);
    return !system.variables().contains(name) && along.getMax() - along.getMin() < CONSTANT * scale;
  }

  private static Map<String, Double> quantities(Equations system, double[] state) {
    return system.measures(Solution.steady(system, state));
  }

  private static double quantity(Equations system, String name, double[] state) {
    return quantities(system, state).getOrDefault(name, Double.NaN);
  }

  private static double[] gradient(Equations system, String name, double[] state, double[] units) {
    double[] gradient = new double[state.length];
    for (int i = 0; i < state.length; i++) {
      double[] above = state.clone();
      double[] below = state.clone();
      double step = DIFFERENCE * Math.min(units[i], Math.abs(state[i]) + 1e-3 * units[i]);
      above[i] += step;
      below[i] -= step;
      gradient[i] =
          (quantity(system, name, above) - quantity(system, name, below)) / (above[i] - below[i]);
    }
    return gradient;
  }

  /** By how much a quantity changes over distances like the orbit's size. */
  private static double scale(double[] gradient, double[] units) {
    return IntStream.range(0, units.length)
        .mapToDouble(i -> Math.abs(gradient[i]) * units[i])
        .sum();
  }

  /** The names of the quantities that are held beside the label. */
  public List<String> held() {
    return values.keySet().stream().skip(1).toList();
  }

  /** The label's value on an orbit. */
  public double labelOf(Solution orbit) {
    return label.equals(PERIOD) ? orbit.period() : quantity(inner(), label, orbit.at(0));
  }

  /** This family, with its label, around another form of the same system. */
  public LabelledFamily around(Equations other) {
    return new LabelledFamily(other, label, values, units);
  }

  @Override
  public int integrals() {
    return values.size();
  }

  @Override
  public double[] units() {
    return units;
  }

  @Override
  public List<Condition> conditions(double[] start, double period) {
    List<Condition> conditions = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          double slope = name.equals(label) ? -1 : 0;
          conditions.add(
              name.equals(PERIOD)
                  ? new Condition(period - value, new double[start.length], 1, slope)
                  : new Condition(
                      quantity(inner(), name, start) - value,
                      gradient(inner(), name, start, units),
                      0,
                      slope));
        });
    return conditions;
  }

  @Override
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  @Override
  public Equations wound(Winding winding) {
    return around(inner().wound(winding));
  }

  @Override
  public LabelledFamily with(String name, double value) {
    if (!name.equals(label)) {
      return around(inner().with(name, value));
    }
    Map<String, Double> changed = new LinkedHashMap<>(values);
    changed.put(label, value);
    return new LabelledFamily(inner(), label, changed, units);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    if (name.equals(label)) {
      Arrays.fill(out, 0);
    } else {
      inner().parameterDerivative(name, time, state, out);
    }
  }
}
