package org.floq.cavity.spi;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FieldSamplerTest {
  private static final CaseDefinition FLOW =
      CaseReader.parse(
          """
          grid = { nx = 64, ny = 57 }
          parameters = { Ra = 1e4, Pr = 2 }
          walls = { bottom.temperature = 3, top.temperature = 2 }
          """,
          "a.toml");

  @Test
  void fieldsFollowFromTheStreamfunction() {
    Fields fields =
        new FieldSampler(FLOW).ofState(0, Cases.sample(FLOW, Cases::roll, (x, y) -> 0.5 - y));
    for (int k = 0; k < fields.u().length; k++) {
      double x = fields.x()[k % 65];
      double y = fields.y()[k / 65];
      double alongX = sin(PI * x) * sin(PI * x);
      double alongY = sin(PI * y) * sin(PI * y);
      double laplacian = 2 * PI * PI * (cos(2 * PI * x) * alongY + alongX * cos(2 * PI * y));
      assertEquals(Cases.roll(x, y), fields.streamfunction()[k], 1e-15);
      assertEquals(PI * alongX * sin(2 * PI * y), fields.u()[k], 0.02);
      assertEquals(-PI * sin(2 * PI * x) * alongY, fields.v()[k], 0.02);
      assertEquals(-laplacian, fields.vorticity()[k], 0.1);
      assertEquals(3 - y, fields.temperature().orElseThrow()[k], 1e-14);
    }
  }

  @Test
  void wallsMoveInStatesButNotInPerturbations() {
    FieldSampler sampler = new FieldSampler(Cases.example("lid-driven", 8, 8));
    double[] rest = new double[49];
    assertEquals(1, sampler.ofState(0, rest).u()[8 * 9 + 4]);
    assertTrue(sampler.ofState(0, rest).temperature().isEmpty());
    assertArrayEquals(new double[81], sampler.ofPerturbation(rest).vorticity(), 1e-300);
    double[] none = new double[FLOW.dimension()];
    assertArrayEquals(
        new double[65 * 58],
        new FieldSampler(FLOW).ofPerturbation(none).temperature().orElseThrow());
  }

  @Test
  void pressureAtRestIsHydrostatic() {
    double[] pressure = new FieldSampler(FLOW).pressure(0, FLOW.equations().whole().initialState());
    for (int k = 0; k < pressure.length; k++) {
      double y = FLOW.discretise().nodesY()[k / 65];
      assertEquals(y - y * y - 1.0 / 6, pressure[k], 5e-4);
    }
  }

  @Test
  void perturbationPressureIsTheDerivativeOfThePressure() {
    FieldSampler sampler = new FieldSampler(FLOW);
    double[] state = Cases.sample(FLOW, Cases::roll, (x, y) -> 0.5 - y);
    double[] change =
        Cases.sample(FLOW, (x, y) -> 1e-6 * x * Cases.roll(x, y), (x, y) -> 1e-6 * x * sin(PI * y));
    double[] moved = new double[state.length];
    Arrays.setAll(moved, k -> state[k] + change[k]);
    double[] before = sampler.pressure(0, state);
    double[] difference = sampler.pressure(0, moved);
    Arrays.setAll(difference, k -> difference[k] - before[k]);
    assertArrayEquals(difference, sampler.pressure(0, state, change), 1e-10);
  }
}
