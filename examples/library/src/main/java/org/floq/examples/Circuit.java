package org.floq.examples;

import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.DynamicalSystem;

/**
 * A capacitor, a coil and a tunnel diode in parallel. The state is the voltage v and the currents i
 * in the coil and j in the diode, whose characteristic is an algebraic constraint:
 *
 * <pre>
 * C dv/dt = -i - j,   L di/dt = v,   0 = 2 v³/3 - g v - j
 * </pre>
 *
 * It gives no Jacobian, so floq takes differences.
 */
public record Circuit(double capacitance, double inductance, double gain)
    implements DynamicalSystem {
  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    double v = state[0];
    rate[0] = -state[1] - state[2];
    rate[1] = v;
    rate[2] = 2 * v * v * v / 3 - gain * v - state[2];
  }

  @Override
  public Optional<Matrix> massMatrix() {
    Matrix mass = new DenseMatrix(3, 3);
    mass.set(0, 0, capacitance);
    mass.set(1, 1, inductance);
    return Optional.of(mass);
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("g", gain);
  }

  @Override
  public Circuit with(String name, double value) {
    return new Circuit(capacitance, inductance, value);
  }
}
