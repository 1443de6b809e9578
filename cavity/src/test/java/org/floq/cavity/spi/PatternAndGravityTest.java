package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.floq.core.internal.stability.Stability;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Conditioning;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;

/**
 * Patterns along a periodic axis, gravity that varies in space, and the condition of eigenvalues.
 */
class PatternAndGravityTest {
  private static final Stability STABILITY = new Stability(2, false, 0);

  private static final String BOX =
      """
      parameters = { Ra = 3000, Pr = 1 }
      forcing = { %s }
      [walls]
      left.temperature = %s
      right.temperature = %s
      bottom.heat_flux = 0
      top.heat_flux = 0
      """;

  @Test
  void theShiftOfRollsIsNeutralAndTheRollsAreStable() {
    CaseDefinition layer =
        CaseReader.read(Cases.path("layer")).with("Ra", 2500).withElements(6, 4, 2);
    Solution rest = Study.steadyFromRest(layer.equations()).whole();
    double[] roll =
        Cases.sample(
            layer,
            (x, y) -> 0.06 * Math.sin(3.117 * x) * Math.pow(Math.sin(Math.PI * y), 2),
            (x, y) -> -0.2 * Math.cos(3.117 * x) * Math.sin(Math.PI * y));
    Solution rolls =
        Study.steadyNear(Solution.steady(rest.equations(), Vectors.sum(1, rest.slices(), 1, roll)));
    Spectrum spectrum = STABILITY.of(rolls);
    assertTrue(rolls.equations().measures(rolls).get("nusselt") > 1.4);
    assertTrue(spectrum.modes().get(0).neutral());
    assertEquals(0, spectrum.modes().get(0).growth(), 1e-4);
    assertEquals(StabilityVerdict.STABLE, spectrum.verdict(0));
  }

  @Test
  void gravityThatOnlySeemsToVaryChangesNothing() {
    Solution uniform = steady("gravity = 2, tilt = 30", 1, 0);
    Solution varying = steady("gravity = '2 + 1e-30*x', tilt = 30", 1, 0);
    assertEquals(
        0,
        Vectors.norm(Vectors.sum(1, uniform.whole().slices(), -1, varying.whole().slices())),
        1e-11);
    assertEquals(
        STABILITY.of(uniform).modes().get(0).growth(),
        STABILITY.of(varying).modes().get(0).growth(),
        1e-10);
    assertEquals(
        STABILITY.spanwise(uniform, 2).modes().get(0).growth(),
        STABILITY.spanwise(varying, 2).modes().get(0).growth(),
        1e-10);
  }

  /** At one temperature throughout, buoyancy is a body force. */
  @Test
  void varyingGravityOnUniformFluidIsABodyForce() {
    Solution buoyant = steady("gravity = 'x^2*y'", 1, 1).whole();
    double factor = ((FlowEquations) buoyant.equations()).definition().coefficients().buoyancy();
    Solution forced = steady("gravity = 0, y = '" + factor + "*x^2*y'", 1, 1).whole();
    assertTrue(buoyant.equations().measures(buoyant).get("psi.max") > 1e-3);
    assertEquals(0, Vectors.norm(Vectors.sum(1, buoyant.slices(), -1, forced.slices())), 1e-11);
  }

  @Test
  void varyingGravityHasItsExactJacobian() {
    Solution state = steady("gravity = '1 + x*y', tilt = '40*x'", 1, 0);
    Equations equations = state.equations();
    double[] change = Vectors.random(equations.dimension(), new SplittableRandom(1));
    double[] difference =
        Vectors.sum(
            0.5,
            equations.rate(0, Vectors.sum(1, state.slices(), 1, change)),
            -0.5,
            equations.rate(0, Vectors.sum(1, state.slices(), -1, change)));
    double[] product = new double[change.length];
    equations.stateSector().linearise(0, state.slices()).apply(change, product);
    assertEquals(
        0, Vectors.norm(Vectors.sum(1, difference, -1, product)) / Vectors.norm(product), 1e-12);
  }

  /** Stokes's operator is self-adjoint, and shear makes the channel's far from normal. */
  @Test
  void theConditionIsOneAtRestAndLargeInAChannel() {
    CaseDefinition still =
        CaseReader.parse("parameters.Re = 1\nwalls.top.velocity = 1e-12", "a.toml")
            .withElements(7, 3, 3);
    STABILITY
        .of(Study.steadyFromRest(still.equations()))
        .modes()
        .forEach(mode -> assertEquals(1, mode.conditioning().number(), 1e-6));
    CaseDefinition channel = CaseReader.read(Cases.path("channel")).withElements(9, 2, 6);
    Conditioning wave =
        STABILITY.of(Study.steadyFromRest(channel.equations())).modes().get(0).conditioning();
    // Independently computed, by a Legendre-Galerkin method for the Orr-Sommerfeld equation.
    assertEquals(5.3433, wave.number(), 5e-3);
    assertTrue(wave.error() < 1e-9, wave.toString());
  }

  private static Solution steady(String forcing, double left, double right) {
    return Study.steadyFromRest(
        CaseReader.parse(BOX.formatted(forcing, left, right), "a.toml")
            .withElements(6, 3, 2)
            .equations());
  }
}
