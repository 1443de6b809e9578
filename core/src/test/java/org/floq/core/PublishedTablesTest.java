package org.floq.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The Lorenz and Langford tables of Gesla et al., to one unit of the last printed digit. */
class PublishedTablesTest {
  /** The Lorenz tables' own rounding error; docs/validation-odes.md lists where it shows. */
  private static final double LORENZ_ROUNDING = 2e-10;

  private static final double LANGFORD_ROUNDING = 1e-13;

  private static final OdeModel LORENZ = Examples.read("lorenz");
  private static final OdeModel LANGFORD = Examples.read("langford");
  private static final Map<Integer, Guess> STARTS =
      Map.of(
          24, Guess.through(new double[] {10.12, 10.12, 25.74}, 0.68),
          28, Guess.through(new double[] {15.467, 15.467, 36.545}, 1.56),
          160, Guess.through(new double[] {39.618, 39.618, 210.912}, 1.15));

  @ParameterizedTest(name = "rho {0}, {1} {2}")
  @CsvFileSource(resources = "lorenz-tables.csv")
  void lorenz(
      int rho,
      String scheme,
      int resolution,
      BigDecimal third,
      BigDecimal second,
      BigDecimal first,
      BigDecimal period) {
    Orbit orbit = lorenz(rho, scheme, resolution);
    assertPrinted(period, orbit.period(), 0);
    List<Multiplier> multipliers = Floquet.of(orbit).leading(3);
    assertPrinted(first, multipliers.get(0).exponent().re(), LORENZ_ROUNDING);
    assertPrinted(second, multipliers.get(1).exponent().re(), LORENZ_ROUNDING);
    assertPrinted(third, multipliers.get(2).exponent().re(), 0);
    assertTrue(multipliers.get(rho == 160 ? 0 : 1).neutral());
  }

  /** Where the tables show their rounding error, the same scheme was computed independently. */
  @ParameterizedTest
  @CsvSource({
    "24, 21, 0.04649016012855, 3.034934942e-6",
    "24, 31, 0.04649273435935, -7.42283e-10",
    "28, 109, 0.9946500309865, 1.731428e-8"
  })
  void lorenzBeyondThePrintedDigits(int rho, int degree, double first, double neutral) {
    List<Multiplier> multipliers = Floquet.of(lorenz(rho, "chebyshev", degree)).leading(2);
    assertEquals(first, multipliers.get(0).exponent().re(), 2e-12);
    assertEquals(neutral, multipliers.get(1).exponent().re(), 2e-12);
  }

  @Test
  void eightyDifferencesGiveLorenzToOnePercent() {
    Orbit orbit = lorenz(28, "fd", 80);
    List<Multiplier> multipliers = Floquet.of(orbit).leading(3);
    assertEquals(1, orbit.period() / 1.558652210716, 0.01);
    assertEquals(1, multipliers.get(0).exponent().re() / 0.99465, 0.01);
    assertEquals(1, multipliers.get(2).exponent().re() / -14.661, 0.01);
  }

  @ParameterizedTest(name = "lambda {0}, chebyshev {1}")
  @CsvFileSource(resources = "langford-table.csv")
  void langford(double lambda, int degree, BigDecimal growth, BigDecimal frequency) {
    Multiplier pair = langford(lambda, scheme("chebyshev", degree));
    assertPrinted(growth, pair.exponent().re(), LANGFORD_ROUNDING);
    assertPrinted(frequency, pair.frequency(), 0);
  }

  /** The table's exact row, which each scheme must approach. */
  @ParameterizedTest
  @CsvSource({"1.995, -0.010856610, 1.0895398", "2, 0, 1.0954451", "2.005, 0.010810312, 1.1011045"})
  void langfordExactly(double lambda, double growth, double frequency) {
    for (TimeScheme scheme :
        List.of(TimeScheme.automatic(), scheme("chebyshev", 41), scheme("fourier", 8))) {
      Multiplier pair = langford(lambda, scheme);
      assertEquals(growth, pair.exponent().re(), 1e-9, scheme.toString());
      assertEquals(frequency, pair.frequency(), 1e-7, scheme.toString());
    }
    double coarse = langford(lambda, scheme("fd", 200)).frequency() - frequency;
    double fine = langford(lambda, scheme("fd", 400)).frequency() - frequency;
    assertEquals(4, coarse / fine, 0.02, "differences converge at second order");
  }

  private static Orbit lorenz(int rho, String scheme, int resolution) {
    return OrbitSolver.of(LORENZ.with("rho", rho), scheme(scheme, resolution))
        .solve(STARTS.get(rho));
  }

  private static Multiplier langford(double lambda, TimeScheme scheme) {
    double z = 2.5 * (1 - Math.sqrt(0.8 * lambda - 1.24));
    Guess circle = Guess.through(new double[] {Math.sqrt(z * (lambda - z)), 0, z}, 25);
    Orbit orbit = OrbitSolver.of(LANGFORD.with("lambda", lambda), scheme).solve(circle);
    return Floquet.of(orbit).leading(3).stream()
        .filter(multiplier -> !multiplier.neutral())
        .findFirst()
        .orElseThrow();
  }

  private static TimeScheme scheme(String name, int resolution) {
    TimeScheme scheme =
        switch (name) {
          case "fd" -> TimeScheme.finiteDifferences(resolution);
          case "fourier" -> TimeScheme.fourier(resolution);
          default -> TimeScheme.chebyshev(resolution);
        };
    return scheme.with(Collocation.FIRST).with(PhaseCondition.COMPONENT);
  }

  private static void assertPrinted(BigDecimal printed, double value, double rounding) {
    assertEquals(printed.doubleValue(), value, Math.max(printed.ulp().doubleValue(), rounding));
  }
}
