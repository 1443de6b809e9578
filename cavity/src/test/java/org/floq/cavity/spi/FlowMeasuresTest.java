package org.floq.cavity.spi;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Measures of a made-up orbit: conduction, with a roll that swings to and fro. */
class FlowMeasuresTest {
  private static final CaseDefinition FLOW =
      CaseReader.parse(
          """
          grid = { nx = 41, ny = 37 }
          parameters = { Ra = 100, Pr = 1 }
          walls = { bottom.temperature = 3, top.temperature = 1 }
          probes.p = [0.25, 0.3]
          """,
          "a.toml");
  private static final double SWING = 0.01;
  private static final double LAG = 0.4;

  static Stream<Arguments> schemes() {
    double[] uneven = {0, 0.2, 0.7, 1};
    return Stream.of(
        Arguments.of(TimeLayout.fourier(1), 1e-9),
        Arguments.of(TimeLayout.of(SchemeFamily.CHEBYSHEV, 19, CollocationPoints.FIRST), 1e-9),
        Arguments.of(
            new TimeLayout(SchemeFamily.CHEBYSHEV, 12, CollocationPoints.LAST, uneven), 1e-9),
        Arguments.of(TimeLayout.of(SchemeFamily.FD, 100, CollocationPoints.LAST), 1e-3));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void orbitMeasuresAreExactInTime(TimeLayout layout, double tolerance) {
    Equations half = FLOW.equations();
    Map<String, Double> measures = half.measures(orbit(half, layout));
    Map<String, Double> expected =
        half.whole().measures(orbit(half, TimeLayout.fourier(3)).whole());
    assertEquals(expected.keySet(), measures.keySet());
    expected.forEach(
        (name, value) ->
            assertEquals(value, measures.get(name), 1e-11 + tolerance * Math.abs(value), name));
  }

  @Test
  void orbitMeasuresMatchTheFormulas() {
    Equations flow = FLOW.equations();
    Map<String, Double> measures = flow.measures(orbit(flow, TimeLayout.fourier(1)));
    // The square of the roll's Laplacian has the integral 2π⁴, and cos² has the mean 1/2.
    assertEquals(SWING * PI * PI, measures.get("amplitude"), 1e-3);
    assertEquals(2, measures.get("nusselt"), 1e-11);
    // The peak is midway between corners, where a quintic errs by 1.35e-6 of it on this grid.
    assertEquals(-SWING, measures.get("psi.min"), 1.4e-6 * SWING);
    assertEquals(SWING, measures.get("psi.max"), 1.4e-6 * SWING);
    assertEquals(2.4, measures.get("p.theta.mean"), 1e-12);
    assertEquals(2 * 0.25 * Cases.roll(0.25, 0.3), measures.get("p.theta.range"), 1e-5);
    assertEquals(0, measures.get("p.u.mean"), 1e-15);
    assertEquals(SWING * PI * Math.sin(0.6 * PI), measures.get("p.u.range"), 1e-6);
    assertEquals(2 * SWING * PI * Cases.roll(0.5, 0.3), measures.get("p.v.range"), 1e-6);
  }

  @Test
  void steadyStatesHaveNoAmplitudeOrRange() {
    Equations flow = FLOW.equations().whole();
    double[] state = Cases.sample(FLOW, Cases::roll, (x, y) -> 1 - 2 * y);
    Map<String, Double> measures = flow.measures(Solution.steady(flow, state));
    assertEquals(
        List.of("amplitude", "nusselt", "psi.min", "psi.max", "p.theta.mean", "p.theta.range"),
        List.copyOf(measures.keySet()).subList(0, 6));
    assertEquals(0, measures.get("amplitude"));
    assertEquals(0, measures.get("psi.min"));
    assertEquals(0, measures.get("p.v.range"));
    assertEquals(PI / 2 * Math.sin(0.6 * PI), measures.get("p.u.mean"), 1e-4);
    assertEquals(-PI * Cases.roll(0.5, 0.3), measures.get("p.v.mean"), 1e-4);
  }

  @Test
  void probesThatTheDomainHasLeftBehindAreLeftOut() {
    Equations narrow = FLOW.equations().with("width", 0.2);
    assertFalse(
        narrow.measures(Solution.steady(narrow, narrow.initialState())).containsKey("p.u.mean"));
  }

  @Test
  void theHighestOfSeveralPeaksIsFound() {
    double peak =
        new PeriodStatistics(TimeLayout.fourier(3))
            .maximum(t -> Math.cos(6 * PI * (t - 0.03)) + 0.01 * Math.cos(2 * PI * (t - 0.03)));
    assertEquals(1.01, peak, 1e-11);
  }

  private static Solution orbit(Equations flow, TimeLayout layout) {
    double[] rest = flow.initialState();
    double[] swing =
        flow.stateSector()
            .restrict(
                Cases.sample(
                    FLOW,
                    (x, y) -> SWING * Cases.roll(x, y),
                    (x, y) -> (x - 0.5) * Cases.roll(x, y)));
    double[] factors = new TimeBasis(layout).phases();
    boolean fourier = layout.family() == SchemeFamily.FOURIER;
    if (fourier) {
      factors = Arrays.copyOf(new double[] {0, Math.cos(LAG), Math.sin(LAG)}, layout.slices());
    } else {
      factors = Arrays.stream(factors).map(phase -> Math.cos(2 * PI * phase - LAG)).toArray();
    }
    double[] slices = new double[rest.length * layout.slices()];
    for (int k = 0; k < slices.length; k++) {
      int slice = k / rest.length;
      slices[k] = factors[slice] * swing[k % rest.length];
      slices[k] += fourier && slice > 0 ? 0 : rest[k % rest.length];
    }
    return new Solution(flow, layout, 1, slices, Double.NaN);
  }
}
