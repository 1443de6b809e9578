package org.floq.cavity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.floq.core.BifurcationDiagram;
import org.floq.core.BifurcationPoint;
import org.floq.core.BranchSolver;
import org.floq.core.Complex;
import org.floq.core.Criticality;
import org.floq.core.DynamicalSystem;
import org.floq.core.Floquet;
import org.floq.core.Guess;
import org.floq.core.InvariantSet;
import org.floq.core.Multiplier;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.floq.core.Sensitivity;
import org.floq.core.SteadyState;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The derivatives are those of the discrete flow, so the coarsest grids show them. */
@Tag("slow")
class FlowSensitivityTest {
  private static FlowCase example(String name, int degree, int nx, int ny) {
    FlowCase flow =
        FlowCase.read(Path.of(System.getProperty("floq.root"), "examples", name + ".toml"));
    return (degree > 0 ? flow.withDegree(degree) : flow).withGrid(nx, ny);
  }

  @ParameterizedTest
  @CsvSource({
    "low-prandtl, 0, 16, 8",
    "low-prandtl, 5, 4, 2",
    "channel, 10, 1, 2",
    "lid-driven, 0, 8, 8"
  })
  void ofASteadyState(String name, int degree, int nx, int ny) {
    SteadyState state = SteadyState.of(example(name, degree, nx, ny).system());
    Sensitivity found = Sensitivity.of(state);
    check(
        state.system(),
        List.of(found.growth(), found.frequency()),
        moved -> {
          Complex value = SteadyState.of(moved, state.state()).rightmost(1).get(0).value();
          return new double[] {value.re(), value.im()};
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 24, 12, 2900, 3200", "6, 4, 2, 1800, 1950"})
  void ofAHopfPointAndItsOrbit(int degree, int nx, int ny, double from, double to) {
    DynamicalSystem system = example("low-prandtl", degree, nx, ny).system();
    BifurcationDiagram diagram = BranchSolver.of(system, "Ra", from, to).fromSteadyState();
    BifurcationPoint hopf = diagram.bifurcations().get(0);
    assertEquals(Optional.of(Criticality.SUPERCRITICAL), hopf.criticality());
    SteadyState onset = (SteadyState) hopf.solution();
    ToDoubleFunction<DynamicalSystem> growth =
        moved -> SteadyState.of(moved, onset.state()).rightmost(1).get(0).value().re();
    DynamicalSystem there = onset.system();
    double slope =
        (growth.applyAsDouble(there.with("Ra", hopf.value() + 1))
                - growth.applyAsDouble(there.with("Ra", hopf.value() - 1)))
            / 2;
    check(
        there,
        List.of(Sensitivity.of(hopf).threshold()),
        moved -> new double[] {-growth.applyAsDouble(moved) / slope});
    List<InvariantSet> orbits = diagram.branches().get(1).points();
    checkOrbit((Orbit) orbits.get(orbits.size() - 1));
  }

  private static void checkOrbit(Orbit orbit) {
    Sensitivity found = Sensitivity.of(orbit);
    check(
        orbit.system(),
        List.of(found.period(), found.growth(), found.frequency()),
        moved -> {
          Orbit near = OrbitSolver.of(moved).solve(Guess.near(orbit));
          Multiplier first =
              Floquet.of(near).leading(3).stream()
                  .filter(one -> !one.neutral())
                  .findFirst()
                  .orElseThrow();
          return new double[] {near.period(), first.exponent().re(), first.frequency()};
        });
  }

  /** Moves all parameters at once, each by another share, so that two solves check them all. */
  private static void check(
      DynamicalSystem system,
      List<Map<String, Double>> found,
      Function<DynamicalSystem, double[]> results) {
    assertFalse(found.get(0).isEmpty());
    Map<String, Double> steps = new HashMap<>();
    DynamicalSystem up = system;
    DynamicalSystem down = system;
    for (String name : found.get(0).keySet()) {
      double value = system.parameters().get(name);
      double step = 5e-4 * value / (1 + steps.size());
      steps.put(name, step);
      up = up.with(name, value + step);
      down = down.with(name, value - step);
    }
    double[] above = results.apply(up);
    double[] below = results.apply(down);
    for (int k = 0; k < above.length; k++) {
      Map<String, Double> slopes = found.get(k);
      double change =
          steps.keySet().stream().mapToDouble(name -> slopes.get(name) * steps.get(name)).sum();
      double difference = (above[k] - below[k]) / 2;
      assertEquals(difference, change, 1e-3 * Math.abs(difference) + 1e-12 * Math.abs(above[k]));
    }
  }
}
