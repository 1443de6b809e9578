package org.floq.cavity.spi;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.cavity.FlowCase;
import org.floq.core.DynamicalSystem;
import org.floq.core.InputException;
import org.floq.core.SteadyState;
import org.floq.core.spi.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReaderTest {
  private static final String CASE =
      """
      scaling = "free-fall"
      [domain]
      height = 2
      [grid]
      nx = 16
      ny = 24
      stretching = "tanh"
      [parameters]
      Ra = 5e6
      Pr = 0.71
      [walls]
      left = { temperature = 0.5 }
      right = { temperature = -0.5 }
      top = { temperature = "linear", velocity = 2 }
      [probes]
      p1 = [0.25, 1.5]
      [continuation]
      parameter = "Ra"
      range = [7e6, 2e6]
      at = [5e6]
      hopf = 2
      """;

  private static CaseDefinition parse(String text) {
    return CaseReader.parse(text, "a.toml");
  }

  @Test
  void readsEveryKey() {
    CaseDefinition flow = parse(CASE);
    assertEquals(
        "{parameters.Ra=5e6, parameters.Pr=0.71, domain.width=1, domain.height=2, grid.nx=16,"
            + " grid.ny=24, grid.stretching=tanh, scaling=free-fall, walls.left.temperature=0.5,"
            + " walls.left.velocity=0, walls.right.temperature=-0.5, walls.right.velocity=0,"
            + " walls.bottom.temperature=adiabatic, walls.bottom.velocity=0,"
            + " walls.top.temperature=linear, walls.top.velocity=2, probes.p1=[0.25, 1.5]}",
        flow.description().toString());
    assertEquals(
        new ContinuationDefaults(
            Optional.of("Ra"), List.of(7e6, 2e6), List.of(5e6), OptionalInt.of(2)),
        flow.continuation());
  }

  @ParameterizedTest
  @CsvSource({
    "cavity, true, true",
    "tall-cavity, true, true",
    "adiabatic-square, true, true",
    "heated-from-below, true, true",
    "low-prandtl, true, true",
    "lid-driven, false, false"
  })
  void readsTheExamples(String name, boolean thermal, boolean symmetric) {
    CaseDefinition flow = CaseReader.read(Cases.path(name));
    assertEquals(thermal, flow.thermal());
    assertEquals(symmetric, flow.symmetric());
  }

  @Test
  void filesReadAlikeHoweverSaved(@TempDir Path folder) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE)) {
      Path file = folder.resolve("a.toml");
      Files.writeString(file, "\uFEFF# 20 °C\r\n" + CASE.replace("\n", "\r\n"), charset);
      assertEquals(parse(CASE), CaseReader.read(file));
    }
  }

  @Test
  void filesReadAlikeHoweverTyped() {
    for (String text :
        List.of(
            CASE.toUpperCase(Locale.ROOT).replace("P1", "p1"),
            CASE.toLowerCase(Locale.ROOT),
            CASE.replace("Ra = 5e6", "Ra = \" 5e6\"").replace("16", "'16'").replace("24", "24.0"),
            CASE.replace("[5e6]", "5_000_000"),
            CASE.replace("left = { temperature = 0.5 }", "left.temperature = 0.5"),
            CASE.replace("-0.5", "−0.5").replace("\"tanh\"", "“tanh”").replace(" =", "\u00a0="))) {
      assertEquals(parse(CASE), parse(text));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Ra = 5e6        | Ra = 0             | 9  | Ra must be a finite number above 0, not 0
          Ra = 5e6        | Ra = nan           | 9  | must be a finite number, not NaN
          Ra = 5e6        | Ra = inf           | 9  | must be a finite number, not infinity
          Ra = 5e6        | Ra = NaN           | 9  | Give a finite number
          Ra = 5e6        | Ra = 1e300         | 9  | out of range
          Ra = 5e6        | Ra = 1e999         | 9  | ordinary size
          Ra = 5e6        | Ra = "5,000"       | 9  | must be a number
          Ra = 5e6        | Ra = 5*10^6        | 9  | Write a plain number
          Ra = 5e6        | Rayleigh = 5e6     | 9  | Did you mean 'Ra'?
          Ra = 5e6        | Re = 100           | 9  | Re cannot go with Pr
          Pr = 0.71       | Re = 100           | 10 | Re cannot go with Ra
          Pr = 0.71       | Pr = 0,71          | 10 | decimal point and no separators
          Pr = 0.71       | Pr = .71           | 10 | a digit on both sides
          Pr = 0.71       | RA = 1             | 10 | 'RA' repeats 'Ra' of line 9
          Pr = 0.71       | Ra = 1             | 10 | once
          Pr = 0.71       | ``                 | 8  | parameters.Pr is missing
          nx = 16         | nx = 2             | 5  | too small. Use at least 8
          ny = 24         | ny = 1e30          | 6  | at most 16384
          ny = 24         | ny = 24.5          | 6  | whole number
          ny = 24         | ``                 | 4  | grid.ny is missing
          "tanh"          | tanh               | 7  | double quotes
          "tanh"          | "cosin"            | 7  | Did you mean 'cosine'?
          stretching      | streching          | 7  | Did you mean 'stretching'?
          stretching      | scaling            | 7  | belongs at the top of the file
          [grid]          | [gird]             | 4  | Did you mean 'grid'?
          [grid]          | [[grid]]           | 4  | must be a table
          [grid]          | [grid              | 4  | close all brackets
          height = 2      | height = -1        | 3  | above 0
          height = 2      | height = 1         | 16 | probe 'p1' lies outside
          [0.25, 1.5]     | [0.25]             | 16 | a point [x, y]
          = -0.5          | = "adiabatic"      | 14 | the left and right walls. Give both a number
          = -0.5          | = "adiabtic"       | 13 | Did you mean 'adiabatic'?
          { temperature = 0.5 } | 0.5          | 12 | like { temperature = 0.5 }
          velocity        | velocty            | 14 | Did you mean 'velocity'?
          "Ra"            | "Re"               | 18 | one of "Ra", "Pr", "width", "height"
          [7e6, 2e6]      | [2e6, 2e6]         | 19 | two different values
          [7e6, 2e6]      | [2e6]              | 19 | two numbers
          [7e6, 2e6]      | [0, 2e6]           | 19 | above 0
          hopf = 2        | hopf = 0           | 21 | from 1 up
          """)
  void faultsAreNamedWithTheirLine(String good, String bad, int line, String expected) {
    assertRefused(CASE.replace(good, bad), "a.toml:" + line + ": ", expected);
  }

  @Test
  void contradictoryCasesAreRefused() {
    String grid = "grid = { nx = 8, ny = 8 }\n";
    String reynolds = grid + "parameters.Re = 1\n";
    assertRefused("", "a.toml: ", "has no [parameters]");
    assertRefused(grid + "parameters = { Ra = 1, Pr = 1 }", "a.toml: ", "no wall has a fixed");
    assertRefused(reynolds + "walls.top.temperature = 1", "a.toml:3: ", "has no temperature");
    assertRefused(reynolds + "scaling = 'free-fall'", "a.toml:3: ", "no choice of scaling");
    assertRefused("a = " + "[".repeat(10_000), "a.toml:1: ", "too deep");
  }

  @Property(tries = 300, seed = "1")
  void damagedFilesAreReadOrRefusedInOneLine(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(CASE);
    String marks = "[]{}\"'=,.#-e0 \n%";
    for (int edit = random.nextInt(3); edit >= 0; edit--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
    }
    try {
      assertTrue(parse(text.toString()).equations().dimension() > 0);
    } catch (BadInputException e) {
      assertTrue(e.getMessage().matches("a\\.toml(:\\d+)?: .*[.?]"), e.getMessage());
    }
  }

  @Property(tries = 200, seed = "2")
  void numbersAreShownExactly(@ForAll long bits) {
    double value = Math.scalb(new Random(bits).nextGaussian(), (int) (bits % 60));
    assertEquals(value, Double.parseDouble(CaseLimits.show(value)));
  }

  /** At degree P an element adds (P - 1)² unknowns of ψ, and the walls fix two rows each way. */
  @Test
  void aCaseWithoutAGridIsOnElementsInTheLibrary(@TempDir Path folder) throws IOException {
    String text = "parameters.Re = 10\nwalls.top.velocity = 1\n";
    FlowCase lid = FlowCase.read(Files.writeString(folder.resolve("lid.toml"), text));
    assertEquals((8 * 7 - 2) * (8 * 7 - 2), lid.system().dimension());
    assertEquals((18 * 7 - 2) * (8 * 7 - 2), lid.with("width", 4).system().dimension());
    assertEquals(8 * 11, lid.withGrid(9, 12).system().dimension());
    DynamicalSystem small = lid.withDegree(6).withGrid(2, 3).with("height", 2).system();
    assertEquals((2 * 5 - 2) * (3 * 5 - 2), small.dimension());
    assertTrue(SteadyState.of(small, new double[small.dimension()]).residual() < 1e-9);
  }

  @Test
  void libraryUsersChangeACase() {
    FlowCase cavity = FlowCase.read(Cases.path("cavity")).withGrid(9, 12).with("ra", 1e4);
    assertEquals(8 * 11 + 9 * 12, cavity.system().dimension());
    assertThrows(InputException.class, () -> cavity.withGrid(0, 12));
    assertThrows(InputException.class, () -> cavity.system().with("Rb", 1));
    assertEquals(
        Map.of("Ra", 1e4, "Pr", 0.71, "width", 1.0, "height", 1.0), cavity.system().parameters());
    assertThrows(InputException.class, () -> cavity.with("Ra", Double.NaN));
    assertThrows(InputException.class, () -> cavity.with("Re", 1));
    assertThrows(InputException.class, () -> cavity.system().with("width", 0));
    assertThrows(InputException.class, () -> cavity.withGrid(4, 64));
    assertThrows(InputException.class, () -> cavity.withGrid(16_000, 16_000));
  }

  private static void assertRefused(String text, String place, String expected) {
    String message = assertThrows(BadInputException.class, () -> parse(text)).getMessage();
    assertTrue(message.startsWith(place) && message.contains(expected), message);
    assertFalse(message.contains("\n"), message);
  }
}
