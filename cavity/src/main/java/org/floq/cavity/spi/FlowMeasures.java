package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/** The numbers that results report about a steady flow or an orbit. */
final class FlowMeasures {
  /** An orbit lies at most this many times as far from its steady flow as from its own mean. */
  private static final double FURTHEST = 3;

  private final FlowProblem problem;
  private final Solution solution;
  private final DiscreteFlow flow;
  private final Parity parity;
  private final PeriodStatistics period;
  private final TimeBasis basis;

  /** The flow and the slices of ψ alone, which halve the work of following it in time. */
  private final DiscreteFlow psiFlow;

  private final double[] psiSlices;

  FlowMeasures(FlowDiscretisation discretisation, FlowProblem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
    flow = discretisation.discretise(problem);
    parity = FlowSector.parity(solution.equations().stateSector().symmetry());
    period = new PeriodStatistics(solution.layout());
    basis = new TimeBasis(solution.layout());
    psiFlow = discretisation.discretise(problem.isothermal());
    int size = psiFlow.operators(parity).dimension();
    int stride = flow.operators(parity).dimension();
    psiSlices = new double[size * solution.layout().slices()];
    for (int s = 0; s < solution.layout().slices(); s++) {
      System.arraycopy(solution.slices(), s * stride, psiSlices, s * size, size);
    }
  }

  /** All measures by name, with those of the probes that lie within the domain. */
  Map<String, Double> all(List<ProbePoint> probes) {
    Map<String, Double> measures = new LinkedHashMap<>();
    double[] mean = period.mean(solution.slices());
    if (solution.isOrbit()) {
      steadyFlow(mean).ifPresent(steady -> measures.put("amplitude", amplitude(steady)));
    } else {
      measures.put("amplitude", 0.0);
    }
    if (problem.thermal()) {
      measures.put("nusselt", nusselt(mean));
    }
    measures.put("psi.min", 0.0 - period.maximum(phase -> psi(phase).peak(-1)));
    measures.put("psi.max", 0.0 + period.maximum(phase -> psi(phase).peak(1)));
    Predicate<ProbePoint> inside = at -> at.x() <= problem.width() && at.y() <= problem.height();
    addProbes(measures, probes.stream().filter(inside).toList());
    return measures;
  }

  /**
   * The steady flow at the same parameters about which the orbit swings. Past a fold of that flow
   * Newton's method finds none, or another that lies far from the orbit.
   */
  private Optional<double[]> steadyFlow(double[] mean) {
    Equations equations = solution.equations();
    double furthest = FURTHEST * amplitude(mean);
    Predicate<double[]> near = steady -> amplitude(steady) <= furthest;
    return attempt(() -> Study.steadyNear(Solution.steady(equations, mean)))
        .filter(near)
        .or(() -> attempt(() -> Study.steadyFromRest(equations)).filter(near));
  }

  private static Optional<double[]> attempt(Supplier<Solution> solver) {
    try {
      return Optional.of(solver.get().slices());
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }

  /** The root mean square over time of the L2 norm of the vorticity less the steady flow's. */
  private double amplitude(double[] steady) {
    DoubleFunction<double[]> departure =
        t -> Vectors.sum(1, basis.evaluate(psiSlices, t), -1, steady);
    return Math.sqrt(
        period.mean(t -> psiFlow.viewPerturbation(parity, departure.apply(t)).squaredVorticity()));
  }

  /** The mean heat flux through the hottest wall. Walls that are equally hot count as one. */
  private double nusselt(double[] state) {
    Walls walls = problem.walls();
    List<Side> fixed = Arrays.stream(Side.values()).filter(side -> walls.at(side).fixed()).toList();
    double hottest = fixed.stream().map(walls::at).mapToDouble(Wall::temperature).max().orElse(0);
    FlowView view = flow.viewState(parity, state);
    double heat = 0;
    double length = 0;
    for (Side side : fixed) {
      if (walls.at(side).temperature() == hottest) {
        heat += view.wallGradient(side) * problem.length(side);
        length += problem.length(side);
      }
    }
    return heat / length;
  }

  private ScalarField psi(double phase) {
    return psiFlow.viewState(parity, basis.evaluate(psiSlices, phase)).psi();
  }

  /** A probe is affine in the state, so its values in the slices describe it at all times. */
  private void addProbes(Map<String, Double> measures, List<ProbePoint> probes) {
    int slices = probes.isEmpty() ? 0 : solution.layout().slices();
    int size = flow.operators(parity).dimension();
    double[][] theta = new double[probes.size()][slices];
    double[][] u = new double[probes.size()][slices];
    double[][] v = new double[probes.size()][slices];
    for (int s = 0; s < slices; s++) {
      double[] slice = Arrays.copyOfRange(solution.slices(), s * size, (s + 1) * size);
      // Of Fourier coefficients, only the mean has the walls' temperatures and speeds.
      boolean harmonic = s > 0 && solution.layout().family() == SchemeFamily.FOURIER;
      FlowView view =
          harmonic ? flow.viewPerturbation(parity, slice) : flow.viewState(parity, slice);
      ScalarField psi = view.psi();
      ScalarField temperature = view.theta();
      for (int p = 0; p < probes.size(); p++) {
        ProbePoint probe = probes.get(p);
        theta[p][s] = temperature.at(probe.x(), probe.y(), 0, 0);
        u[p][s] = psi.at(probe.x(), probe.y(), 0, 1);
        v[p][s] = -psi.at(probe.x(), probe.y(), 1, 0);
      }
    }
    for (int p = 0; p < probes.size(); p++) {
      String name = probes.get(p).name();
      if (problem.thermal()) {
        addSignal(measures, name + ".theta", theta[p], problem.walls().referenceTemperature());
      }
      addSignal(measures, name + ".u", u[p], 0);
      addSignal(measures, name + ".v", v[p], 0);
    }
  }

  private void addSignal(Map<String, Double> measures, String name, double[] slices, double base) {
    DoubleUnaryOperator signal = phase -> basis.evaluate(slices, phase)[0];
    measures.put(name + ".mean", base + period.mean(slices)[0]);
    measures.put(
        name + ".range", period.maximum(signal) + period.maximum(t -> -signal.applyAsDouble(t)));
  }
}
