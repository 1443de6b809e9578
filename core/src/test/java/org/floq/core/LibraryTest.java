package org.floq.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LibraryTest {
  private static final double[] POINT = {0.6, 0.1};
  private static final DynamicalSystem SYSTEM = new StuartLandau(0.25);

  /** z' = (mu + 2i) z - |z|² z: a circle of radius √mu and period π, with exponent -2 mu. */
  private record StuartLandau(double mu) implements DynamicalSystem {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public void evaluate(double time, double[] x, double[] rate) {
      double growth = mu - x[0] * x[0] - x[1] * x[1];
      rate[0] = growth * x[0] - 2 * x[1];
      rate[1] = growth * x[1] + 2 * x[0];
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of("mu", mu);
    }

    @Override
    public DynamicalSystem with(String name, double value) {
      return new StuartLandau(value);
    }
  }

  static Stream<TimeScheme> spectralSchemes() {
    return Stream.of(
        TimeScheme.automatic(),
        TimeScheme.fourier(),
        TimeScheme.fourier(3),
        TimeScheme.chebyshev(),
        TimeScheme.chebyshev(24),
        TimeScheme.chebyshev(24).with(Collocation.FIRST).with(PhaseCondition.COMPONENT));
  }

  @ParameterizedTest
  @MethodSource("spectralSchemes")
  void everySchemeFindsTheExactCircle(TimeScheme scheme) {
    Orbit orbit = OrbitSolver.of(SYSTEM, scheme).solve(Guess.through(POINT, 3));
    assertEquals(Math.PI, orbit.period(), 1e-10);
    assertEquals(0.5, Math.hypot(orbit.stateAt(-7.3)[0], orbit.stateAt(-7.3)[1]), 1e-9);
    assertTrue(orbit.residual() < 1e-10 && orbit.truncation() < 1e-9, orbit.toString());
    assertTrue(orbit.cost().newtonSteps() > 0 && orbit.stable());
    List<Multiplier> multipliers = Floquet.of(orbit).leading(5);
    assertEquals(List.of(true, false), multipliers.stream().map(Multiplier::neutral).toList());
    assertEquals(-0.5, multipliers.get(1).exponent().re(), 1e-8);
    assertEquals(Math.exp(-Math.PI / 2), multipliers.get(1).value().re(), 1e-8);
    assertTrue(Floquet.of(orbit).warning().isEmpty());
  }

  @Test
  void finiteDifferencesGiveTheirOwnExactPeriod() {
    Orbit orbit =
        OrbitSolver.of(SYSTEM, TimeScheme.finiteDifferences(20)).solve(Guess.settlingFrom(POINT));
    assertEquals(20 * Math.tan(Math.PI / 20), orbit.period(), 1e-10);
    Orbit moved = OrbitSolver.of(SYSTEM.with("mu", 4)).solve(Guess.near(orbit));
    assertEquals(-8, Floquet.of(moved).leading(2).get(1).exponent().re(), 1e-7);
  }

  @Test
  void aSteadyStateListsBothMembersOfAPair() {
    SteadyState origin = SteadyState.of(SYSTEM, new double[] {0.01, 0.02});
    assertArrayEquals(new double[2], origin.state(), 1e-12);
    assertFalse(origin.stable());
    List<Eigenvalue> eigenvalues = origin.rightmost(1);
    assertEquals(0.25, eigenvalues.get(0).value().re(), 1e-9);
    assertEquals(-2, eigenvalues.get(1).value().im(), 1e-9);
  }

  @Test
  void aDiagramLinksItsBranchesAndReportsEachPoint() {
    List<InvariantSet> seen = new ArrayList<>();
    BifurcationDiagram diagram =
        BranchSolver.of(SYSTEM, "MU", -1, 1)
            .landingOn(0.3)
            .reportingTo(seen::add)
            .fromSteadyState();
    BifurcationPoint hopf = diagram.bifurcations().get(0);
    assertEquals(Bifurcation.HOPF, hopf.kind());
    assertEquals(0, hopf.value(), 1e-9);
    assertEquals(2, hopf.frequency(), 1e-9);
    Branch orbits = diagram.branches().get(1);
    assertEquals(hopf, orbits.origin().orElseThrow());
    assertEquals("reached the end of the range at mu = 1", orbits.ending());
    assertTrue(orbits.points().stream().anyMatch(p -> p.system().parameters().get("mu") == 0.3));
    for (InvariantSet orbit : orbits.points()) {
      double mu = orbit.system().parameters().get("mu");
      assertEquals(Math.sqrt(mu / 2), orbit.measures().get("amplitude"), 1e-8);
    }
    assertEquals(diagram.branches().get(0).points().size() + orbits.points().size(), seen.size());
  }

  @Test
  void aBranchStartsWhereTheMotionSettles() {
    Branch orbits =
        BranchSolver.of(SYSTEM, "mu", 1, -1).fromOrbit(Guess.settlingFrom(POINT)).branches().get(0);
    assertTrue(orbits.ending().contains("Hopf point"), orbits.ending());
  }

  @Test
  void badArgumentsAreNamed() {
    OrbitSolver solver = OrbitSolver.of(SYSTEM);
    Orbit orbit = solver.solve(Guess.through(POINT, 3));
    refused("degree must be at least 3", () -> TimeScheme.chebyshev(1));
    refused("tolerance", () -> TimeScheme.fourier().withTolerance(Double.NaN));
    refused("period must be positive", () -> Guess.through(POINT, -1));
    refused("Component 1", () -> Guess.settlingFrom(new double[] {0, Double.NaN}));
    refused("has 3 components", () -> solver.solve(Guess.through(new double[3], 1)));
    refused("has 1 components", () -> SteadyState.of(SYSTEM, new double[1]));
    refused(
        "has 2 components", () -> OrbitSolver.of(Examples.read("lorenz")).solve(Guess.near(orbit)));
    refused(
        "does not repeat",
        () -> OrbitSolver.of(Examples.read("mathieu")).solve(Guess.through(POINT, 3)));
    refused("count must be at least 1", () -> Floquet.of(orbit).leading(0));
    refused("Did you mean 'mu'?", () -> BranchSolver.of(SYSTEM, "nu", 0, 1));
    refused("two different", () -> BranchSolver.of(SYSTEM, "mu", 1, 1));
    refused("outside the range", () -> BranchSolver.of(SYSTEM, "mu", 0, 1).landingOn(2));
  }

  private static void refused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
