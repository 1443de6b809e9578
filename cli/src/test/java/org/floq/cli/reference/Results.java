package org.floq.cli.reference;

import static org.floq.cli.Cli.list;
import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;

/** Picks points, events and multipliers out of a command's JSON. */
final class Results {
  private Results() {}

  static JsonObject run(String command, Path... paths) {
    return Cli.run(command + " --json --quiet", paths).json();
  }

  /** Where a study runs. With -Dstudies=DIR it is kept, and a finished one is not repeated. */
  static Path folder(Path scratch, int grid) {
    return folder(scratch, "cavity-" + grid);
  }

  static Path folder(Path scratch, String name) {
    return Path.of(System.getProperty("studies", scratch.toString()), name);
  }

  /** The one point that a command gives. */
  static JsonObject point(String command, Path... paths) {
    return list(run(command, paths), "points").get(0);
  }

  static JsonObject orbitAt(JsonObject result, double rayleigh) {
    return list(result, "points").stream()
        .filter(point -> point.has("period") && number(point, "parameters/Ra") == rayleigh)
        .findFirst()
        .orElseThrow();
  }

  static Path file(Path folder, JsonObject point) {
    return folder.resolve(point.get("file").getAsString());
  }

  static List<JsonObject> events(JsonObject result, String kind) {
    return list(result, "events").stream()
        .filter(event -> event.get("kind").getAsString().equals(kind))
        .toList();
  }

  /** Checks the first Hopf point to 1e-6 relative. */
  static void assertHopf(JsonObject result, double rayleigh, double frequency) {
    JsonObject hopf = events(result, "hopf").get(0);
    assertEquals(rayleigh, number(hopf, "value"), 1e-6 * rayleigh);
    assertEquals(frequency, 2 * Math.PI / number(hopf, "period"), 1e-6 * frequency);
  }

  /** The leading multiplier that is not the neutral one. */
  static JsonObject leading(JsonObject orbit) {
    return list(orbit, "multipliers").stream()
        .filter(m -> !m.get("neutral").getAsBoolean())
        .findFirst()
        .orElseThrow();
  }

  static void assertExponent(
      JsonObject orbit, double re, double reWithin, double im, double imWithin) {
    JsonObject multiplier = leading(orbit);
    assertEquals(re, number(multiplier, "exponent/re"), reWithin);
    assertEquals(im, Math.abs(number(multiplier, "exponent/im")), imWithin);
    assertEquals("broken", multiplier.get("symmetry").getAsString());
  }

  /** Checks the multipliers, one of each pair, against rows such as "0.97 pair kept". */
  static void assertModuli(JsonObject orbit, double within, String... rows) {
    List<JsonObject> multipliers =
        list(orbit, "multipliers").stream().filter(m -> number(m, "im") >= 0).toList();
    for (int k = 0; k < rows.length; k++) {
      String[] row = rows[k].split(" ");
      JsonObject multiplier = multipliers.get(k);
      String kind =
          number(multiplier, "im") > 0
              ? "pair"
              : number(multiplier, "re") < 0 ? "negative" : "positive";
      assertEquals(Double.parseDouble(row[0]), number(multiplier, "modulus"), within, rows[k]);
      assertEquals(row[1], row[1].equals("real") && !kind.equals("pair") ? "real" : kind, rows[k]);
      assertEquals(row[2], multiplier.get("symmetry").getAsString(), rows[k]);
    }
  }
}
