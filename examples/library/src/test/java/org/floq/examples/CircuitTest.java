package org.floq.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.floq.core.Bifurcation;
import org.floq.core.BifurcationDiagram;
import org.floq.core.BifurcationPoint;
import org.floq.core.BranchSolver;
import org.floq.core.Floquet;
import org.floq.core.Guess;
import org.floq.core.InvariantSet;
import org.floq.core.Multiplier;
import org.floq.core.Orbit;
import org.floq.core.OrbitSolver;
import org.floq.core.SteadyState;
import org.junit.jupiter.api.Test;

/** At g = 2 this circuit's voltage obeys van der Pol's equation with mu = 1. */
class CircuitTest {
  private static final Circuit CIRCUIT = new Circuit(2, 0.5, 2);

  @Test
  void theOrbitKeepsTheConstraintAndHasTwoMultipliers() {
    Orbit orbit = OrbitSolver.of(CIRCUIT).solve(Guess.settlingFrom(new double[] {1, 0, 0}));
    assertEquals(6.663286859323, orbit.period(), 1e-9, "Amore 2021");
    int samples = 200;
    double meanTrace = 0;
    for (int k = 0; k < samples; k++) {
      double[] state = orbit.stateAt(k * orbit.period() / samples);
      assertEquals(2 * (Math.pow(state[0], 3) / 3 - state[0]), state[2], 1e-8);
      meanTrace += (1 - state[0] * state[0]) / samples;
    }
    List<Multiplier> multipliers = Floquet.of(orbit).leading(3);
    assertEquals(List.of(true, false), multipliers.stream().map(Multiplier::neutral).toList());
    assertEquals(meanTrace, multipliers.get(1).exponent().re(), 1e-7);
  }

  @Test
  void restLosesItsStabilityAtZeroGain() {
    assertTrue(SteadyState.of(CIRCUIT.with("g", -1)).stable());
    BifurcationDiagram diagram = BranchSolver.of(CIRCUIT, "g", -1, 2).fromSteadyState();
    BifurcationPoint hopf = diagram.bifurcations().get(0);
    assertEquals(Bifurcation.HOPF, hopf.kind());
    assertEquals(0, hopf.value(), 1e-8);
    assertEquals(1, hopf.frequency(), 1e-8);
    List<InvariantSet> orbits = diagram.branches().get(1).points();
    assertEquals(6.663286859323, ((Orbit) orbits.get(orbits.size() - 1)).period(), 1e-9);
  }
}
