package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.HashMap;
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
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.ScalarField;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.spi.BoundaryMeasures;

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

  private final CaseDefinition definition;
  private final FlowDomain domain;

  /** The time at phase 0. */
  private final double start;

  FlowMeasures(FlowEquations equations, Solution solution, double start) {
    this.solution = solution;
    this.start = start;
    definition = equations.definition();
    flow = equations.flow();
    problem = flow.problem();
    domain = problem.domain();
    parity = FlowSector.parity(solution.equations().stateSector().symmetry());
    period = new PeriodStatistics(solution.layout());
    basis = new TimeBasis(solution.layout());
    psiFlow =
        problem.thermal() ? definition.discretisation().discretise(problem.isothermal()) : flow;
    int size = psiFlow.operators(parity).dimension();
    int stride = flow.operators(parity).dimension();
    psiSlices = new double[size * solution.layout().slices()];
    for (int s = 0; s < solution.layout().slices(); s++) {
      System.arraycopy(solution.slices(), s * stride, psiSlices, s * size, size);
    }
  }

  /** All measures by name, with those of the probes that lie within the domain. */
  Map<String, Double> all() {
    Map<String, Double> measures = new LinkedHashMap<>();
    double[] mean = period.mean(solution.slices());
    if (solution.isOrbit() && !solution.equations().forced()) {
      steadyFlow(mean).ifPresent(steady -> measures.put("amplitude", amplitude(steady)));
    } else if (!solution.isOrbit()) {
      measures.put("amplitude", 0.0);
    }
    if (problem.thermal()) {
      measures.put("nusselt", problem.general().isEmpty() ? nusselt(mean) : generalNusselt());
    }
    measures.put("psi.min", 0.0 - period.maximum(phase -> psi(phase).peak(-1)));
    measures.put("psi.max", 0.0 + period.maximum(phase -> psi(phase).peak(1)));
    List<ProbePoint> probes =
        definition.probes().stream()
            .filter(at -> domain.holds(at.x(), at.y()))
            .map(
                at ->
                    new ProbePoint(
                        at.name(), at.x() - domain.x().start(), at.y() - domain.y().start()))
            .toList();
    if (solution.equations().forced()) {
      probes.forEach(probe -> addForcedProbe(measures, probe));
    } else {
      addProbes(measures, probes);
    }
    domain.boundaries().stream()
        .map(Boundary::block)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .forEach(block -> addForces(measures, block));
    return measures;
  }

  /** The mean heat flux through the hottest boundaries. */
  private double generalNusselt() {
    DomainSamples samples = new DomainSamples(domain);
    double[] heat =
        domain.boundaries().stream()
            .mapToDouble(b -> b.heated() ? samples.meanHeat(b) : Double.NEGATIVE_INFINITY)
            .toArray();
    double floor = Arrays.stream(heat).max().orElseThrow() - 1e-9 * definition.temperatureSpan();
    return period.mean(
        phase -> BoundaryMeasures.meanGradient(view(phase), index -> heat[index] >= floor));
  }

  private void addForces(Map<String, Double> measures, String block) {
    Map<Double, double[]> known = new HashMap<>();
    DoubleFunction<double[]> force =
        phase ->
            known.computeIfAbsent(
                phase,
                key ->
                    BoundaryMeasures.force(
                        flow,
                        block,
                        definition.coefficients(),
                        time(key),
                        solution
                            .equations()
                            .stateSector()
                            .expand(basis.evaluate(solution.slices(), key))));
    addSignal(measures, block + ".drag", phase -> force.apply(phase)[0]);
    addSignal(measures, block + ".lift", phase -> force.apply(phase)[1]);
  }

  /** The boundaries' values change in time, and no slice has them. */
  private void addForcedProbe(Map<String, Double> measures, ProbePoint at) {
    if (problem.thermal()) {
      addSignal(
          measures, at.name() + ".theta", phase -> view(phase).theta().at(at.x(), at.y(), 0, 0));
    }
    addSignal(measures, at.name() + ".u", phase -> psi(phase).at(at.x(), at.y(), 0, 1));
    addSignal(measures, at.name() + ".v", phase -> -psi(phase).at(at.x(), at.y(), 1, 0));
  }

  private void addSignal(Map<String, Double> measures, String name, DoubleUnaryOperator signal) {
    measures.put(name + ".mean", period.mean(signal));
    measures.put(
        name + ".range", period.maximum(signal) + period.maximum(t -> -signal.applyAsDouble(t)));
  }

  private FlowView view(double phase) {
    return flow.viewState(time(phase), parity, basis.evaluate(solution.slices(), phase));
  }

  private double time(double phase) {
    return start + phase * solution.period();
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
    return psiFlow.viewState(time(phase), parity, basis.evaluate(psiSlices, phase)).psi();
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
