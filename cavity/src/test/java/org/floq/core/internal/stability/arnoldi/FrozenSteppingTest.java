package org.floq.core.internal.stability.arnoldi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.cavity.spi.Cases;
import org.floq.core.internal.spacetime.SteppedOrbit;
import org.floq.core.internal.stability.modes.HalfPeriodSymmetry;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;

/** Steps with frozen Jacobians, through half a period, against collocation through the whole. */
class FrozenSteppingTest {
  private static final String CHANNEL =
      """
      domain = { x = [0, 3], y = [-1, 1] }
      parameters.Re = 20
      walls.left = { type = "inflow", u = "1 - y^2" }
      walls.right.type = "outflow"
      """;

  @Test
  void halfAPeriodGivesTheMultipliersAndTheirClasses() {
    Solution orbit = swaying(0);
    List<Sector> sectors = orbit.equations().spanwise(1);
    SteppedOrbit stepped = SteppedOrbit.of(orbit, sectors.get(0)).orElseThrow();
    assertTrue(stepped.frozen());
    List<Mode> modes = new SteppingFloquet(stepped, sectors, 3, 1e-6).leading().orElseThrow();
    List<Mode> exact = new ArnoldiFloquet(orbit, sectors).byCollocation(3, 1e-7).modes();
    for (int k = 0; k < 2; k++) {
      assertEquals(exact.get(k).growth(), modes.get(k).growth(), 2e-5);
      assertEquals(exact.get(k).rotation(), modes.get(k).rotation(), 2e-5);
      assertEquals(exact.get(k).frequency(), modes.get(k).frequency(), 2e-5);
      assertEquals(exact.get(k).symmetry(), modes.get(k).symmetry());
      assertTrue(modes.get(k).symmetry() != SymmetryClass.NONE);
    }
    Mode guide = modes.get(1).atWavenumber(1.02);
    Mode followed = new FloquetTracker(guide, 0, 1e-5).apply(orbit);
    assertEquals(new FloquetTracker(guide, 0, 0).apply(orbit).growth(), followed.growth(), 1e-4);
    assertEquals(guide.symmetry(), followed.symmetry());
  }

  @Test
  void anOrbitThatMissesItsImageHasNoClasses() {
    Solution orbit = swaying(1e-3);
    assertTrue(HalfPeriodSymmetry.of(orbit, orbit.equations().stateSector()).isEmpty());
  }

  /**
   * A stream with an odd wave of the first harmonic on it, and a share of that wave in its mean.
   */
  private static Solution swaying(double lopsided) {
    CaseDefinition flow = CaseReader.parse(CHANNEL, "a.toml").withElements(5, 3, 2);
    Solution steady = Study.steadyFromRest(flow.equations()).whole();
    double[] wave =
        Cases.sample(
            flow, (x, y) -> 0.05 * x * x * Math.exp(-x) * Math.pow(y * (2 - y), 2), (x, y) -> 0);
    int d = wave.length;
    double[] slices = Arrays.copyOf(Vectors.sum(1, steady.slices(), lopsided, wave), 9 * d);
    System.arraycopy(wave, 0, slices, d, d);
    return new Solution(steady.equations(), TimeLayout.fourier(4), 2, slices, 0);
  }
}
