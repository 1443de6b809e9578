package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.fv2d.spi.Grid;
import org.floq.fv2d.spi.Side;
import org.floq.fv2d.spi.Staggered;
import org.floq.fv2d.spi.Surface;
import org.floq.fv2d.spi.Unknowns;
import org.floq.fv2d.spi.Wall;
import org.floq.fv2d.spi.Walls;
import org.floq.krylov.ConvergenceException;

/** The numbers that results report about a steady flow or an orbit. */
final class Measures {
  private final CaseDefinition definition;
  private final Solution solution;
  private final Grid grid;
  private final Unknowns unknowns;
  private final Cycle cycle;
  private final TimeBasis basis;

  /** The slices of ψ alone, which halves the work of following it in time. */
  private final double[] psiSlices;

  Measures(CaseDefinition definition, Solution solution) {
    this.definition = definition;
    this.solution = solution;
    grid = definition.grid();
    unknowns = definition.unknowns().with(solution.equations().stateSector().symmetry());
    cycle = new Cycle(solution.layout());
    basis = new TimeBasis(solution.layout());
    int size = unknowns.psi().stored();
    psiSlices = new double[size * solution.layout().slices()];
    for (int s = 0; s < solution.layout().slices(); s++) {
      System.arraycopy(solution.slices(), s * unknowns.dimension(), psiSlices, s * size, size);
    }
  }

  Map<String, Double> all() {
    Map<String, Double> measures = new LinkedHashMap<>();
    double[] mean = cycle.mean(solution.slices());
    if (solution.isOrbit()) {
      steadyFlow(mean).ifPresent(steady -> measures.put("amplitude", amplitude(steady)));
    } else {
      measures.put("amplitude", 0.0);
    }
    if (definition.thermal()) {
      measures.put("nusselt", nusselt(mean));
    }
    measures.put("psi.min", 0.0 - cycle.maximum(phase -> psi(phase).peak(-1)));
    measures.put("psi.max", 0.0 + cycle.maximum(phase -> psi(phase).peak(1)));
    addProbes(measures);
    return measures;
  }

  /** The steady flow at the same parameters, unless Newton finds none. */
  private Optional<double[]> steadyFlow(double[] mean) {
    Equations equations = solution.equations();
    return attempt(() -> Study.steadyNear(Solution.steady(equations, mean)))
        .or(() -> attempt(() -> Study.steadyFromRest(equations)));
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
    Walls quiet = definition.walls().homogeneous();
    Unknowns psiAlone = new Unknowns(grid.nx(), grid.ny(), false, unknowns.symmetry());
    return Math.sqrt(
        cycle.mean(
            phase -> {
              double[] departure = basis.evaluate(psiSlices, phase);
              Arrays.setAll(departure, k -> departure[k] - steady[k]);
              return squaredVorticity(new Staggered(grid, quiet, psiAlone, departure));
            }));
  }

  private double squaredVorticity(Staggered flow) {
    double sum = 0;
    for (int j = 0; j <= grid.ny(); j++) {
      for (int i = 0; i <= grid.nx(); i++) {
        double vorticity = flow.vorticity(i, j);
        sum += vorticity * vorticity * grid.cornerArea(i, j);
      }
    }
    return sum;
  }

  /** Walls that are equally the hottest count as one. */
  private double nusselt(double[] state) {
    Walls walls = definition.walls();
    List<Side> fixed = Arrays.stream(Side.values()).filter(side -> walls.at(side).fixed()).toList();
    double hottest = fixed.stream().map(walls::at).mapToDouble(Wall::temperature).max().orElse(0);
    Staggered flow = new Staggered(grid, walls, unknowns, state);
    double heat = 0;
    double length = 0;
    for (Side side : fixed) {
      if (walls.at(side).temperature() == hottest) {
        heat += flow.wallGradient(side) * side.along(grid).length();
        length += side.along(grid).length();
      }
    }
    return heat / length;
  }

  private Surface psi(double phase) {
    return Surface.psi(grid, unknowns, basis.evaluate(psiSlices, phase));
  }

  /** A probe is linear in the state, so its values in the slices describe it at all times. */
  private void addProbes(Map<String, Double> measures) {
    List<Probe> probes =
        definition.probes().stream()
            .filter(probe -> probe.x() <= grid.x().length() && probe.y() <= grid.y().length())
            .toList();
    int slices = probes.isEmpty() ? 0 : solution.layout().slices();
    int size = unknowns.dimension();
    double[][] theta = new double[probes.size()][slices];
    double[][] u = new double[probes.size()][slices];
    double[][] v = new double[probes.size()][slices];
    for (int s = 0; s < slices; s++) {
      double[] slice = Arrays.copyOfRange(solution.slices(), s * size, (s + 1) * size);
      Surface psi = Surface.psi(grid, unknowns, slice);
      Surface temperature = Surface.theta(grid, unknowns, slice);
      for (int p = 0; p < probes.size(); p++) {
        Probe probe = probes.get(p);
        theta[p][s] = temperature.at(probe.x(), probe.y(), 0, 0);
        u[p][s] = psi.at(probe.x(), probe.y(), 0, 1);
        v[p][s] = -psi.at(probe.x(), probe.y(), 1, 0);
      }
    }
    for (int p = 0; p < probes.size(); p++) {
      String name = probes.get(p).name();
      if (definition.thermal()) {
        addSignal(measures, name + ".theta", theta[p], definition.walls().referenceTemperature());
      }
      addSignal(measures, name + ".u", u[p], 0);
      addSignal(measures, name + ".v", v[p], 0);
    }
  }

  private void addSignal(Map<String, Double> measures, String name, double[] slices, double base) {
    DoubleUnaryOperator signal = phase -> basis.evaluate(slices, phase)[0];
    measures.put(name + ".mean", base + cycle.mean(slices)[0]);
    measures.put(
        name + ".range", cycle.maximum(signal) + cycle.maximum(t -> -signal.applyAsDouble(t)));
  }
}
