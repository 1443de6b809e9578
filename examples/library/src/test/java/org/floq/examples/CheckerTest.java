package org.floq.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.DynamicalSystem;
import org.floq.core.SystemCheck;
import org.junit.jupiter.api.Test;

/** The first test to write for a system of your own. */
class CheckerTest {
  private static final ReactionDiffusion SYSTEM = new ReactionDiffusion(12, 8, 0.5, 1);
  private static final double[] STATE =
      new SplittableRandom(1).doubles(SYSTEM.dimension(), -1, 1).toArray();

  @Test
  void theExamplesAreConsistent() {
    SystemCheck field = SystemCheck.of(SYSTEM, 0, STATE);
    assertTrue(field.passed(), field.toString());
    SystemCheck circuit = SystemCheck.of(new Circuit(2, 0.5, 2), 0, new double[] {0.7, -0.2, 0.4});
    assertTrue(circuit.passed(), circuit.toString());
  }

  @Test
  void aWrongEntryIsNamed() {
    DynamicalSystem slipped =
        new DynamicalSystem() {
          @Override
          public int dimension() {
            return SYSTEM.dimension();
          }

          @Override
          public void evaluate(double time, double[] state, double[] rate) {
            SYSTEM.evaluate(time, state, rate);
          }

          @Override
          public Optional<Matrix> jacobian(double time, double[] state) {
            Matrix jacobian = SYSTEM.jacobian(time, state).orElseThrow();
            jacobian.set(40, 41, -jacobian.get(40, 41));
            return Optional.of(jacobian);
          }
        };
    SystemCheck check = SystemCheck.of(slipped, 0, STATE);
    assertEquals(1, check.problems().size(), check.toString());
    assertTrue(check.problems().get(0).matches(".*\\b40\\b.*\\b41\\b.*"), check.toString());
  }
}
