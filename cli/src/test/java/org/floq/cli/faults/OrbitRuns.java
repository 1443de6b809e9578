package org.floq.cli.faults;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands that seek orbits, on a stored input or on a model that lines give. */
abstract class OrbitRuns {
  @TempDir Path folder;

  static Path input(String name) {
    return Cli.ROOT.resolve("cli/src/test/resources/faults").resolve(name);
  }

  Path model(String... lines) {
    try {
      return Files.write(Files.createTempFile(folder, "model", ".ode"), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The one point of a command. */
  static JsonObject point(String command, Path... paths) {
    return Cli.list(Cli.run(command + " --json", paths).json(), "points").get(0);
  }

  /** The result of {@code floq continue}, whose folder is {@link #run}. */
  JsonObject follow(String options, Path model) {
    return Cli.run("continue % " + options + " --json --no-report --out %", model, run()).json();
  }

  Path run() {
    return folder.resolve("run");
  }

  /** The point of a result at which a parameter has a value. */
  static JsonObject at(JsonObject result, String parameter, double value) {
    return Cli.list(result, "points").stream()
        .filter(point -> number(point, "parameters/" + parameter) == value)
        .findFirst()
        .orElseThrow();
  }

  Path file(JsonObject point) {
    return run().resolve(point.get("file").getAsString());
  }

  static void assertFails(int code, String words, String command, Path... paths) {
    String message = Cli.run(command, paths).expect(code).err();
    assertTrue(message.contains(words), message);
  }
}
