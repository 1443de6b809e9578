package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeQuadrature;

/** What results report of a model's variables and aux quantities. */
final class OdeMeasures {
  private static final String AMPLITUDE = "amplitude";

  private final OdeEquations equations;
  private final Solution solution;
  private final TimeBasis basis;
  private final Map<String, Double> measures = new LinkedHashMap<>();

  private OdeMeasures(OdeEquations equations, Solution solution) {
    this.equations = equations;
    this.solution = solution;
    basis = new TimeBasis(solution.layout());
  }

  /** A quantity that is not finite on the solution is left out. */
  static Map<String, Double> of(OdeEquations equations, Solution solution) {
    List<String> names = new ArrayList<>(equations.variables());
    names.addAll(equations.auxiliaries());
    var found = new OdeMeasures(equations, solution);
    boolean free = NameMatcher.match(AMPLITUDE, names).isEmpty();
    if (free) {
      found.put(AMPLITUDE, 0);
    }
    if (solution.isOrbit()) {
      double amplitude = found.addOrbit(names);
      if (free) {
        found.put(AMPLITUDE, amplitude);
      }
    } else {
      double[] values = found.quantities(0);
      for (int i = 0; i < values.length; i++) {
        found.put(names.get(i), values[i]);
      }
    }
    return found.measures;
  }

  /** Returns the root mean square of the state's Euclidean distance from its mean. */
  private double addOrbit(List<String> names) {
    TimeQuadrature rule = TimeQuadrature.of(solution.layout());
    double[] phases = rule.phases();
    double[][] series = new double[names.size()][phases.length];
    for (int k = 0; k < phases.length; k++) {
      double[] values = quantities(phases[k]);
      for (int i = 0; i < values.length; i++) {
        series[i][k] = values[i];
      }
    }
    double variance = 0;
    for (int i = 0; i < series.length; i++) {
      double mean = rule.mean(series[i]);
      if (Double.isFinite(mean)) {
        double gain = i < equations.dimension() ? solution.winding().gain(i) : 0;
        Extremes extremes =
            gain == 0 ? new Extremes(quantity(i), phases, series[i]) : turning(i, gain, phases);
        put(names.get(i).concat(".min"), extremes.least());
        put(names.get(i).concat(".max"), extremes.greatest());
        put(names.get(i).concat(".mean"), mean + gain / 2);
      }
      if (i < equations.dimension() && solution.winding().isAngle(i)) {
        put(names.get(i).concat(".turns"), solution.winding().turns()[i]);
      }
      variance += i < solution.equations().dimension() ? rule.variance(series[i]) : 0;
    }
    return Math.sqrt(variance);
  }

  /** The extremes of an angle that turns. They may lie at the ends of the period. */
  private Extremes turning(int index, double gain, double[] phases) {
    DoubleUnaryOperator periodic = quantity(index);
    DoubleUnaryOperator angle = phase -> periodic.applyAsDouble(phase) + phase * gain;
    double[] closed =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(phases))
            .distinct()
            .sorted()
            .toArray();
    return new Extremes(angle, closed, Arrays.stream(closed).map(angle).toArray());
  }

  /** The variables, less the uniform rotation of any angles, then the aux quantities. */
  private double[] quantities(double phase) {
    double[] state = basis.evaluate(solution.slices(), phase);
    double[] auxiliaries =
        equations.auxiliaryValues(
            phase * solution.period(), solution.winding().advance(state.clone(), phase));
    double[] all = Arrays.copyOf(state, state.length + auxiliaries.length);
    System.arraycopy(auxiliaries, 0, all, state.length, auxiliaries.length);
    return all;
  }

  /** One quantity as a function of the phase. A variable does not need the others. */
  private DoubleUnaryOperator quantity(int index) {
    int d = solution.equations().dimension();
    if (index >= d) {
      return phase -> quantities(phase)[index];
    }
    double[] own = new double[solution.layout().slices()];
    Arrays.setAll(own, slice -> solution.slices()[slice * d + index]);
    return phase -> basis.evaluate(own, phase)[0];
  }

  private void put(String name, double value) {
    if (Double.isFinite(value)) {
      measures.put(name, value);
    }
  }
}
