package org.floq.cli.reference;

import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.assertExponent;
import static org.floq.cli.reference.Results.file;
import static org.floq.cli.reference.Results.leading;
import static org.floq.cli.reference.Results.point;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The orbit at Ra 5e6 on 128×128, against the tables of Gesla et al. */
@Tag("grid128")
class Cavity128OrbitTest {
  private static JsonObject found;
  private static Path stored;

  @BeforeAll
  static void findTheOrbit(@TempDir Path folder) {
    found = point("orbit examples/cavity.toml --multipliers 3 --out %", folder);
    stored = file(folder, found);
  }

  @Test
  void theDefaultSchemeIsConverged() {
    assertEquals(4.607005, number(found, "period"), 2e-5);
    assertExponent(found, -3.1447e-3, 5e-6, 0.232784, 5e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 4.60294436",
    "7, 4.60715822",
    "9, 4.60701887",
    "11, 4.60700620",
    "14, 4.60700489"
  })
  void periods(int harmonics, double period) {
    assertEquals(
        period,
        number(
            point("floquet % --scheme fourier --multipliers 0 -n " + harmonics, stored), "period"),
        2e-7);
  }

  @Tag("schemes")
  @ParameterizedTest
  @CsvSource({"7, -3.1232e-3, 0.23275", "14, -3.144645e-3, 0.23278433"})
  void hillExponents(int harmonics, double re, double im) {
    assertExponent(
        point("floquet % --scheme fourier --multipliers 3 -n " + harmonics, stored),
        re,
        2e-7,
        im,
        5e-6);
  }

  @Tag("schemes")
  @Test
  void chebyshev() {
    JsonObject orbit = point("floquet % --scheme chebyshev -n 49 --multipliers 3", stored);
    assertEquals(4.60700485, number(orbit, "period"), 1e-6);
    assertExponent(orbit, -3.14469e-3, 1e-6, 0.23278436, 1e-6);
  }

  @Tag("schemes")
  @Test
  void finiteDifferencesConvergeAtSecondOrder() {
    JsonObject coarse = point("floquet % --scheme fd -n 64 --multipliers 3", stored);
    JsonObject fine = point("floquet % --scheme fd -n 128 --multipliers 3", stored);
    JsonObject finest = point("floquet % --scheme fd -n 256 --multipliers 0", stored);
    assertEquals(
        4, (number(fine, "period") - 4.60700485) / (number(finest, "period") - 4.60700485), 0.05);
    assertEquals(4, exponentError(coarse) / exponentError(fine), 0.4);
  }

  private static double exponentError(JsonObject orbit) {
    JsonObject multiplier = leading(orbit);
    return Math.hypot(
        number(multiplier, "exponent/re") + 3.14469e-3,
        Math.abs(number(multiplier, "exponent/im")) - 0.23278436);
  }
}
