package org.floq.report.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Map;
import java.util.Objects;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.cavity.spi.FieldSampler;
import org.floq.cavity.spi.Fields;
import org.floq.core.spi.Adjoints;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class AdjointFieldsTest {
  /**
   * This flow is so slow and viscous modes decay so slowly that they lead, and are their own
   * adjoints.
   */
  private static final String CREEPING =
      """
      [domain]
      width = 1
      height = 1.3
      [parameters]
      Ra = 0.01
      Pr = 0.05
      [walls]
      left = { temperature = 0.5 }
      right = { temperature = -0.5 }
      top = { temperature = "linear" }
      bottom = { temperature = "linear" }
      """;

  @ParameterizedTest
  @CsvSource({"0, 17, 1, 0", "0, 24, 2, 0", "6, 2, 1, 0", "6, 2, 1, 2"})
  void theWavemakerIsTheSameInHalfOfTheDomainAndHasTheIntegralOne(
      int degree, int cells, int mode, double wavenumber) {
    CaseDefinition read = CaseReader.parse(CREEPING, "creeping.toml");
    CaseDefinition flow =
        degree > 0 ? read.withElements(degree, cells, cells) : read.withGrid(cells, cells);
    Solution half = Study.steadyFromRest(flow.equations().symmetric().orElseThrow());
    assertNotEquals(half.slices().length, half.whole().slices().length);
    double[] whole = wavemaker(half.whole(), mode, wavenumber);
    assertArrayEquals(whole, wavemaker(half, mode, wavenumber), 1e-5);
    Fields grid = new FieldSampler(flow).ofState(0, half.whole().at(0));
    double integral = 0;
    for (int k = 0; k < whole.length; k++) {
      integral +=
          whole[k] * width(grid.x(), k % grid.x().length) * width(grid.y(), k / grid.x().length);
    }
    // Finite volumes interpolate their fields to second order.
    assertEquals(1, integral, degree > 0 ? 0.01 : 0.1);
  }

  /** A point's weight in the trapezoidal rule. */
  private static double width(double[] points, int i) {
    return (points[Math.min(i + 1, points.length - 1)] - points[Math.max(i - 1, 0)]) / 2;
  }

  private static double[] wavemaker(Solution solution, int mode, double wavenumber) {
    Spectrum spectrum =
        Study.stability(
            solution,
            SolverSettings.DEFAULT.withSpanwise(
                wavenumber > 0 ? Wavenumbers.only(wavenumber) : null));
    Point point = new Point(new PointId(0, 0, 0), solution, 0, Map.of(), spectrum, null, null);
    return new AdjointFields(solution, Objects.requireNonNull(Adjoints.of(point, mode).shapes()))
        .wavemaker();
  }
}
