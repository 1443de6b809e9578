package org.floq.cli.curves;

import static org.floq.cli.Cli.number;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.floq.cli.Cli;

/** Finds events with {@code floq continue}, and follows them with {@code floq track}. */
final class CurveRuns {
  /** The unit circle, an orbit of period 2π, to which a model adds further variables. */
  static final String CIRCLE = "x'=(1-x^2-y^2)*x-y;y'=x+(1-x^2-y^2)*y;init x=1;";

  /** An oscillator in x and y with frequency 1, whose growth rate g a model defines. */
  static final String OSCILLATOR = ";x'=g*x-y;y'=x+g*y";

  /** Hopf points at a = b², and folds of orbits that leave them at b = 0.3. */
  static final String BAUTIN = "par a=-1,b=1;g=a-b^2+(b-0.3)*(x^2+y^2)-(x^2+y^2)^2" + OSCILLATOR;

  private final Path folder;
  private int count;

  CurveRuns(Path folder) {
    this.folder = folder;
  }

  /** The result of {@code floq track}. */
  record TrackedCurve(Path folder, JsonObject json) {
    List<JsonObject> points() {
      return Cli.list(json, "points");
    }

    /**
     * The values at a path, of all points at which a parameter has a value, in order along the
     * curve.
     */
    double[] at(String parameter, double value, String path) {
      return points().stream()
          .filter(point -> number(point, "parameters/" + parameter) == value)
          .mapToDouble(point -> number(point, path))
          .toArray();
    }

    /** Checks that every point has this kind, and lies on the graph of a against b. */
    TrackedCurve follows(String kind, double tolerance, DoubleUnaryOperator a) {
      assertTrue(points().size() > 2);
      for (JsonObject point : points()) {
        assertEquals(kind, point.get("bifurcation").getAsString());
        assertEquals(
            a.applyAsDouble(number(point, "parameters/b")),
            number(point, "parameters/a"),
            tolerance);
      }
      return this;
    }

    /** Checks all special points: their kinds, as in "cusp, resonance 1:2", and a and b of each. */
    TrackedCurve passes(String kinds, double tolerance, double... places) {
      List<JsonObject> events = Cli.list(json, "events");
      assertEquals(
          kinds,
          events.stream()
              .map(
                  event ->
                      event.get("kind").getAsString()
                          + (event.has("ratio") ? " " + event.get("ratio").getAsString() : ""))
              .collect(Collectors.joining(", ")));
      assertArrayEquals(
          places,
          events.stream()
              .flatMapToDouble(
                  event ->
                      DoubleStream.of(number(event, "parameters/a"), number(event, "parameters/b")))
              .toArray(),
          tolerance);
      return this;
    }

    /** Checks why each half ended. */
    TrackedCurve ends(String... words) {
      List<JsonObject> halves = Cli.list(json, "branches");
      assertEquals(words.length, halves.size());
      for (int k = 0; k < words.length; k++) {
        assertSays(words[k], halves.get(k).get("end").getAsString());
      }
      return this;
    }
  }

  /** Writes a model, whose lines are separated by semicolons. */
  Path model(String lines) {
    try {
      return Files.writeString(
          folder.resolve("model" + count++ + ".ode"), lines.replace(';', '\n') + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files of the events that a study of a model finds. */
  List<Path> events(String lines, String arguments) {
    Path out = fresh();
    JsonObject json =
        Cli.run("continue % " + arguments + " --json --no-report --out %", model(lines), out)
            .json();
    return Cli.list(json, "events").stream()
        .map(event -> out.resolve(event.get("file").getAsString()))
        .toList();
  }

  Path event(String lines, String arguments) {
    return events(lines, arguments).get(0);
  }

  TrackedCurve track(Path event, String arguments) {
    return track(event, arguments, fresh());
  }

  static TrackedCurve track(Path event, String arguments, Path out) {
    return new TrackedCurve(
        out, Cli.run("track % " + arguments + " --json --no-report --out %", event, out).json());
  }

  Path fresh() {
    return folder.resolve("run" + count++);
  }

  static void assertSays(String words, String text) {
    assertTrue(text.contains(words), text);
  }
}
