package org.floq.cavity.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.core.spi.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneralReaderTest {
  private static final String CASE =
      """
      [domain]
      x = [-2, "L"]
      y = [-1, 1]
      [parameters]
      Re = 20
      L = 6
      [forcing]
      period = "2*pi"
      [walls]
      left = { type = "inflow", u = "(1 - y^2) * (2 + sin(t))" }
      right = { type = "outflow" }
      top = [{ to = 1 }, { from = 1, type = "slip" }]
      [[blocks]]
      name = "body"
      x = [0, 0.5]
      y = [-0.25, 0.25]
      [[blocks]]
      x = [2, 3]
      y = [-1, 0]
      [probes]
      wake = [1, 0]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "outflow"      | "wall"           | 10 | walls.left: a net inflow of
          x = [2, 3]     | x = [0.25, 3]    | 18 | overlaps the one on line 15
          x = [2, 3]     | x = [2, 7]       | 18 | blocks.x = 7 lies outside the domain
          x = [2, 3]     | x = [3, 2]       | 18 | blocks.x runs from 3 to 2
          x = [2, 3]     | x = [1.0000001, 3] | 12 | nearly meets another edge
          y = [-1, 0]    | y = [-1, 1]      | 18 | cut the flow in two
          "outflow"      | "periodic"       | 11 | walls.right is periodic, but walls.left is not
          "outflow"      | "outlfow"        | 11 | Did you mean 'outflow'?
          from = 1       | from = 1.5       | 12 | walls.top leave a gap from 1 to 1.5
          from = 1       | from = 0.5       | 12 | walls.top overlap from 0.5 to 1
          y^2            | z^2              | 10 | 'z'
          y^2            | sqrt(y)          | 10 | walls.left.u is NaN at t =
          y^2)           | y^2              | 10 | walls.left.u must be a number or a formula
          period = "2*pi" | x = 0           | 10 | depends on t, and forcing.period is missing
          "2*pi"         | 6.28             | 8  | do not repeat after that time
          "2*pi"         | "2*pi + x"       | 8  | forcing.period cannot depend on x
          sin(t)         | 1                | 8  | no formula depends on t
          "L"]           | 6]               | 6  | unknown key 'parameters.L'
          type = "inflow", | ``             | 10 | walls.left.u is for an inflow
          name = "body"  | temperature = 1  | 14 | needs a flow with a temperature
          "body"         | "a, b"           | 14 | one word
          [1, 0]         | [0.1, 0]         | 21 | inside a block
          y = [-1, 1]    | width = 2        | 2  | domain.x cannot go with domain.width
          [probes]       | `grid = 1`       | 20 | unknown key
          """)
  void faultsAreNamedWithTheirLine(String good, String bad, int line, String expected) {
    String message =
        assertThrows(BadInputException.class, () -> parse(CASE.replace(good, bad))).getMessage();
    assertTrue(message.startsWith("a.toml:" + line + ": ") && message.contains(expected), message);
  }

  @Test
  void whatTheMeshCannotServeIsRefused() {
    CaseDefinition flow = parse(CASE);
    assertTrue(refusal(() -> flow.withGrid(64, 64)).contains("Add --degree"));
    assertTrue(refusal(() -> flow.withElements(8, 3, 9)).contains("at least 6 elements"));
    assertTrue(refusal(() -> flow.with("L", 3)).contains("meet or pass each other"));
    assertTrue(refusal(() -> flow.with("L", 1e5).withDegree(8)).contains("from 1 to 1024"));
  }

  @Test
  void itsDescriptionReadsBackAsTheSameCase() {
    CaseDefinition flow = parse(CASE).withDegree(6);
    String text =
        flow.description().entrySet().stream()
            .map(key -> key.getKey() + " = " + key.getValue())
            .collect(Collectors.joining("\n"));
    assertEquals(flow.description(), parse(text).description());
    assertEquals(flow.discretisation(), parse(text).discretisation());
    String shouted = CASE.replace("(1 - y^2)", "(1\u2212Y^2)").replace("type", "TYPE");
    assertEquals(flow.description(), parse(shouted).withDegree(6).description());
  }

  @Test
  void listedEdgesAreJoinedByThoseOfTheBlocks() {
    CaseDefinition flow = parse("grid = { y = [-1, -0.5, 0.5] }\n" + CASE);
    assertEquals(6, flow.ny());
    assertTrue(flow.accuracy().isEmpty());
  }

  @Property(tries = 200, seed = "1")
  void damagedFilesAreReadOrRefusedInOneLine(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(CASE);
    String marks = "[]{}\"'=,.#-e0 \n(*x9";
    for (int edit = random.nextInt(2); edit >= 0; edit--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
    }
    try {
      assertTrue(parse(text.toString()).nx() > 0);
    } catch (BadInputException e) {
      assertTrue(e.getMessage().matches(".*[.?]"), e.getMessage());
    }
  }

  private static String refusal(Runnable work) {
    return assertThrows(BadInputException.class, work::run).getMessage();
  }

  private static CaseDefinition parse(String text) {
    return CaseReader.parse(text, "a.toml");
  }
}
