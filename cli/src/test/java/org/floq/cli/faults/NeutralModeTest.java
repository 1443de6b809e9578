package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The neutral mode is known by its eigenvector, and a verdict within the error is undecided. */
class NeutralModeTest extends OrbitRuns {

  private static String verdict(JsonObject point) {
    String verdict = point.get("verdict").getAsString();
    assertEquals(verdict.equals("stable"), point.get("stable").getAsBoolean());
    return verdict;
  }

  private static List<Boolean> neutral(JsonObject orbit) {
    return Cli.list(orbit, "multipliers").stream()
        .map(m -> m.get("neutral").getAsBoolean())
        .toList();
  }

  /** The unit circle, with the exponents 0 and -2, and a variable that adds one more. */
  private Path circle(double exponent, String... more) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "x'=x-y-x*(x^2+y^2)", "y'=x+y-y*(x^2+y^2)", "z'=" + exponent + "*z", "init x=1"));
    lines.addAll(List.of(more));
    return model(lines.toArray(new String[0]));
  }

  @Test
  @Tag("slow")
  void aLargeMultiplierIsNotTakenForTheNeutralOne() {
    JsonObject orbit = point("floquet %", input("large-multiplier.h5"));
    assertEquals("unstable", verdict(orbit));
    assertEquals(List.of(false, true, false), neutral(orbit).subList(0, 3));
    assertEquals(1001.73, number(orbit, "multipliers/0/re"), 0.01);
    assertEquals(1, number(orbit, "multipliers/1/re"), 1e-4);
  }

  @Test
  @Tag("slow")
  void withoutTheNeutralModeTheVerdictIsUndecided() {
    JsonObject orbit = point("orbit % --period 6.28", circle(6, "u[1..110]'=-(1+[j]/10)*u[j]"));
    assertEquals("undecided", verdict(orbit));
    assertEquals(List.of(false), neutral(orbit));
    assertEquals(6, number(orbit, "multipliers/0/exponent/re"), 1e-4);
  }

  /** The scheme's error moves the neutral multiplier further from 1 than the growing one is. */
  @ParameterizedTest
  @ValueSource(strings = {"fd -n 30", "chebyshev -n 20", "fd -n 400"})
  void theNearestMultiplierNeedNotBeTheNeutralOne(String scheme) {
    Path model = model("x'=y", "y'=(1-x^2)*y/2-x", "z'=1e-9*z", "init x=2");
    JsonObject orbit = point("orbit % --period 6.4 --scheme " + scheme, model);
    for (JsonObject mode : Cli.list(orbit, "multipliers")) {
      assertFalse(mode.get("neutral").getAsBoolean() && number(mode, "frequency") < 0.5);
    }
    assertTrue(neutral(orbit).contains(true));
    assertFalse(verdict(orbit).equals("stable"));
  }

  @ParameterizedTest
  @CsvSource({
    "1e-7, unstable",
    "1e-12, undecided",
    "-1e-12, undecided",
    "-1e-7, stable",
    "3, unstable"
  })
  void aGrowthWithinItsErrorIsUndecided(double exponent, String verdict) {
    assertEquals(verdict, verdict(point("orbit % --period 6.28", circle(exponent))));
  }

  @Test
  void theNeutralModeIsAccurateInAnyUnits() {
    Path model = model("x'=x-1e6*x*y", "y'=x*y/1e5-y", "init x=3e5, y=1e-6");
    JsonObject orbit = point("orbit %", model);
    assertFalse(orbit.has("warning"));
    assertEquals(1, number(orbit, "multipliers/0/re"), 1e-9);
    assertEquals(1, number(orbit, "multipliers/1/re"), 1e-9);
  }

  @Test
  void aCentreIsUndecided() {
    assertEquals(
        "undecided", verdict(point("steady % --set damping=0", input("neutral-family.ode"))));
  }

  @Test
  void aNeutralFamilyIsUndecidedEverywhere() throws IOException {
    String command =
        "continue % --vary damping --range=0.5:-0.5 --max-points 40 --no-report --out %";
    String table = Cli.run(command, input("neutral-family.ode"), run()).expect(0).out();
    assertTrue(table.contains("undecided") && !table.contains("1 unstable"), table);
    JsonObject result = Cli.result(run());
    assertEquals(1, Cli.list(result, "events").size());
    for (JsonObject orbit : Cli.list(result, "points")) {
      assertEquals(orbit.has("period"), verdict(orbit).equals("undecided"));
      assertTrue(!orbit.has("period") || number(orbit, "unstable") == 0);
    }
    List<String> rows = Files.readAllLines(run().resolve("branch.csv"));
    assertTrue(rows.get(0).endsWith(",verdict"));
    assertEquals(40, rows.stream().filter(row -> row.endsWith(",undecided")).count());
  }
}
