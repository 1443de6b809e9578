package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Test;

/** States keep their fields, wall values included, from one discretisation to another. */
class StateTransferTest {
  private static final String CASE =
      """
      domain = { width = 1.5, height = 0.8 }
      grid = { nx = 48, ny = 40 }
      parameters = { Ra = 2e3, Pr = 1 }
      probes = { wall = [0.03, 0.4], lid = [0.75, 0.77], inside = [0.6, 0.3] }
      [walls]
      left = { temperature = 3 }
      right = { temperature = 2 }
      top = { velocity = 0.2 }
      """;
  private static final CaseDefinition CELLS = CaseReader.parse(CASE, "a.toml");
  private static final CaseDefinition EVEN = CELLS.withElements(8, 4, 4);
  private static final CaseDefinition UNEVEN =
      CELLS.with(
          new SpectralElements(9, List.of(0.0, 0.05, 0.3, 0.9, 1.0), List.of(0.0, 0.6, 0.93, 1.0)));

  @Test
  void aSteadyStateMovesEitherWay() {
    for (CaseDefinition source : List.of(CELLS, EVEN, UNEVEN)) {
      Solution known = Study.steadyFromRest(source.equations());
      for (CaseDefinition target : List.of(CELLS, EVEN, UNEVEN)) {
        assertSameProbes(known, GridTransfer.to(target.equations(), known), 2e-3);
      }
    }
  }

  /** The same motion is held as Fourier coefficients, and as states at equal steps. */
  @Test
  void anOrbitMovesInEachLayout() {
    FlowEquations flow = EVEN.equations();
    double[] mean = Study.steadyFromRest(flow).slices();
    double[] wave =
        Cases.sample(
            EVEN,
            (x, y) -> Cases.roll(x / 1.5, y / 0.8) / 50,
            (x, y) -> Math.sin(Math.PI * x / 1.5));
    double[] coefficients = Arrays.copyOf(mean, 3 * mean.length);
    System.arraycopy(wave, 0, coefficients, mean.length, mean.length);
    Solution fourier = new Solution(flow, TimeLayout.fourier(1), 1, coefficients, 0);
    double[] states =
        IntStream.rangeClosed(1, 4)
            .mapToObj(k -> fourier.at(k / 4.0))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Solution steps =
        new Solution(flow, TimeLayout.of(SchemeFamily.FD, 4, CollocationPoints.LAST), 1, states, 0);

    assertEquals(
        2 * Math.sin(Math.PI * 0.02), flow.measures(fourier).get("wall.theta.range"), 1e-6);
    for (Solution orbit : List.of(fourier, steps)) {
      assertSameProbes(orbit, GridTransfer.to(UNEVEN.equations(), orbit), 2e-3);
      assertSameProbes(orbit, GridTransfer.to(CELLS.equations(), orbit), 2e-3);
    }
  }

  @Test
  void aDirectionGainsNothingFromTheWalls() {
    FlowEquations flow = EVEN.equations();
    Solution zero = Solution.steady(flow, new double[flow.dimension()]);
    assertEquals(0, Fields.largest(GridTransfer.direction(UNEVEN.equations(), zero).slices()));
  }

  private static void assertSameProbes(Solution known, Solution moved, double within) {
    Map<String, Double> found = moved.equations().measures(moved);
    known
        .equations()
        .measures(known)
        .forEach(
            (name, value) -> {
              if (name.endsWith(".mean") || name.endsWith(".range")) {
                assertEquals(value, found.get(name), within, name);
              }
            });
  }
}
