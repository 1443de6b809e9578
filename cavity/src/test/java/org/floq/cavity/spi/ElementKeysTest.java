package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.floq.core.spi.input.BadInputException;
import org.floq.flow.spi.Stretching;
import org.floq.sem2d.spi.SpectralElements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a case file and the command line's options give a mesh of spectral elements. */
class ElementKeysTest {
  private static CaseDefinition parse(String grid) {
    String text = "[grid]\n" + grid.replace(';', '\n') + "\n[parameters]\nRe = 100\n";
    return CaseReader.parse(text, "a.toml");
  }

  @Test
  void aDegreeMakesTheCountsElements() {
    assertEquals(
        SpectralElements.of(6, 1, 3), parse("degree = 6; nx = 1; ny = 3").discretisation());
    assertEquals(
        SpectralElements.of(6, 1, 3), parse("Degree = '6'; NX = 1.0; ny = 3").discretisation());
    assertEquals(SpectralElements.of(8, 8, 8), parse("degree = 8").discretisation());
  }

  @Test
  void anotherDegreeKeepsOnlyCountsOfElements() {
    assertEquals(
        SpectralElements.of(10, 2, 3),
        parse("degree = 6; nx = 2; ny = 3").withDegree(10).discretisation());
    assertEquals(
        SpectralElements.of(10, 6, 6), parse("degree = 6").withDegree(10).discretisation());
    assertEquals(
        SpectralElements.of(10, 6, 6),
        parse("nx = 64; ny = 32; stretching = 'tanh'").withDegree(10).discretisation());
  }

  /** Two elements have the same edges under every stretching, so the edges cannot tell it. */
  @Test
  void aStretchingOutlastsOtherCountsAndDegrees() {
    CaseDefinition flow =
        parse("degree = 6; nx = 2; ny = 2; stretching = 'tanh'").withGrid(5, 7).withDegree(9);
    assertEquals(SpectralElements.of(9, 5, 7, Stretching.TANH), flow.discretisation());
    assertEquals("tanh", flow.description().get("grid.stretching"));
    assertFalse(parse("degree = 6").description().containsKey("grid.stretching"));
  }

  @ParameterizedTest
  @CsvSource({
    "4, 1, 1, 16, 16",
    "8, 3, 3, 8, 8",
    "8, 1, 8, 8, 28",
    "8, 4, 1, 18, 8",
    "24, 1, 1, 2, 2",
    "24, 1e15, 1e-15, 692, 2",
    "4, 1, 1e15, 16, 1024"
  })
  void theChoiceFollowsTheDegreeAndTheShape(
      int degree, double width, double height, int nx, int ny) {
    assertEquals(SpectralElements.of(degree, nx, ny), ElementChoice.mesh(degree, width, height));
    assertEquals(Optional.empty(), CaseLimits.checkElements("--grid", degree, nx, ny));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "degree = 3 | a.toml:2: grid.degree must be from 4 to 24, not 3.",
        "degree = 25 | a.toml:2: grid.degree must be from 4 to 24, not 25.",
        "degree = 4294967304 | a.toml:2: grid.degree must be from 4 to 24",
        "degree = 7.5 | a.toml:2: grid.degree must be a whole number",
        "degre = 8 | a.toml:2: unknown key 'grid.degre'. Did you mean 'degree'?",
        "degree = 8; nx = 4 | a.toml:3: grid.ny is missing",
        "degree = 8; ny = 4 | a.toml:3: grid.nx is missing",
        "degree = 8; nx = 0; ny = 4 | a.toml:3: grid.nx counts elements",
        "degree = 8; nx = 4; ny = 1025 | a.toml:4: grid.ny counts elements",
        "degree = 24; nx = 40; ny = 40 | a.toml:4: grid.nx and grid.ny: 40x40 elements of degree 24"
      })
  void aBadMeshIsRefusedAtItsLine(String grid, String start) {
    String message = assertThrows(BadInputException.class, () -> parse(grid)).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
