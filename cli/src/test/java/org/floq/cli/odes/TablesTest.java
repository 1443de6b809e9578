package org.floq.cli.odes;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The tables of Gesla et al. by their documented commands, as closely as the library has them. */
class TablesTest extends OdeRuns {
  private static final String TABLES = "../core/src/test/resources/org/floq/core/";
  private static final String CHOICES = " --collocation first --phase component";
  private static final Map<String, String> STARTS =
      Map.of(
          "24", "--start x=10.12,y=10.12,z=25.74 --period 0.68",
          "28", "--start x=15.467,y=15.467,z=36.545 --period 1.56",
          "160", "--start x=39.618,y=39.618,z=210.912 --period 1.15");

  @ParameterizedTest
  @CsvFileSource(files = TABLES + "lorenz-tables.csv")
  void lorenz(String rho, String scheme, int resolution, ArgumentsAccessor row) {
    JsonObject orbit =
        orbit(
            "examples/lorenz.ode --set rho=%s %s --scheme %s -n %s%s"
                .formatted(rho, STARTS.get(rho), scheme, resolution, CHOICES));
    for (int rank = 0; rank < 3; rank++) {
      assertPrinted(row.getString(5 - rank), growth(orbit, rank), 2e-10);
    }
    assertPrinted(row.getString(6), number(orbit, "period"), 0);
  }

  @ParameterizedTest
  @CsvFileSource(files = TABLES + "langford-table.csv")
  void langford(String lambda, int degree, String growth, String frequency) {
    JsonObject orbit =
        orbit(
            "examples/langford.ode --set lambda=%s --period 25 --scheme chebyshev -n %s%s"
                .formatted(lambda, degree, CHOICES));
    // Whichever side of the circle the pair is on, one of it is in the middle.
    assertPrinted(growth, growth(orbit, 1), 1e-13);
    assertPrinted(frequency, number(orbit, "multipliers/1/frequency"), 0);
  }

  private static void assertPrinted(String printed, double value, double rounding) {
    double unit = new BigDecimal(printed).ulp().doubleValue();
    assertEquals(Double.parseDouble(printed), value, Math.max(unit, rounding));
  }
}
