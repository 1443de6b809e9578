package org.floq.cli.odes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.floq.cli.Cli;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on example files, or on a model that a {@code %} stands for and lines give. */
abstract class OdeRuns {
  @TempDir Path folder;

  /** The result of {@code floq continue}. */
  record Diagram(JsonObject json) {
    /** Checks every event: their branches and kinds as in "0 hopf, 1 fold", and their values. */
    Diagram hasEvents(String kinds, double tolerance, double... values) {
      List<JsonObject> events = Cli.list(json, "events");
      assertEquals(
          kinds,
          events.stream()
              .map(event -> event.get("branch") + " " + event.get("kind").getAsString())
              .collect(Collectors.joining(", ")));
      assertArrayEquals(
          values, events.stream().mapToDouble(e -> Cli.number(e, "value")).toArray(), tolerance);
      return this;
    }

    /** Checks why the last branch ended. */
    Diagram ends(String words) {
      List<JsonObject> branches = Cli.list(json, "branches");
      assertSays(words, branches.get(branches.size() - 1).get("end").getAsString());
      return this;
    }

    double number(String path) {
      return Cli.number(json, path);
    }

    List<JsonObject> points(int branch) {
      return Cli.list(json, "points").stream()
          .filter(point -> Cli.number(point, "branch") == branch)
          .toList();
    }
  }

  Cli.Outcome run(String command, String... lines) {
    return Cli.run(command, model(lines));
  }

  /** The one point of {@code floq orbit}. */
  JsonObject orbit(String arguments, String... lines) {
    return Cli.list(run("orbit " + arguments + " --json", lines).json(), "points").get(0);
  }

  Diagram follow(String arguments, String... lines) {
    String command = "continue " + arguments + " --json --no-report --out %";
    Path out = folder.resolve("run" + folder.toFile().list().length);
    return new Diagram(
        (lines.length == 0 ? Cli.run(command, out) : Cli.run(command, model(lines), out)).json());
  }

  Path model(String... lines) {
    try {
      return Files.write(folder.resolve("model.ode"), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The real part of an exponent, counted from 0 by falling modulus. */
  static double growth(JsonObject orbit, int rank) {
    return Cli.number(orbit, "multipliers/" + rank + "/exponent/re");
  }

  static void assertSays(String words, String text) {
    assertTrue(text.contains(words), text);
  }
}
