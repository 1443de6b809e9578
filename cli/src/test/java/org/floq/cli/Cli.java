package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.floq.cli.internal.command.FloqCommand;

/**
 * Runs floq for the tests. A command is split at spaces; a word that starts with {@code examples/}
 * is that example, and each {@code %} stands for the next path.
 */
public final class Cli {
  public static final Path ROOT = Path.of(System.getProperty("floq.root"));

  /** How a command ended. */
  public record Outcome(int code, String out, String err) {
    /** This outcome, which must have that exit code. */
    public Outcome expect(int expected) {
      assertEquals(expected, code, err);
      return this;
    }

    /** The JSON of a command that must have succeeded. */
    public JsonObject json() {
      return JsonParser.parseString(expect(0).out).getAsJsonObject();
    }
  }

  private Cli() {}

  /** Runs a command in this process. */
  public static Outcome run(String command, Path... paths) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        FloqCommand.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            words(command, paths).toArray(new String[0]));
    return new Outcome(code, out.toString(), err.toString());
  }

  /** The command line of a process of its own, with a heap such as 200m. */
  public static List<String> java(String heap, String command, Path... paths) {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xmx" + heap, "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    // As the launcher does, for the Vector API; plain loops round differently.
    line.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    if (!command.contains(".toml")) {
      line.add("-XX:TieredStopAtLevel=1");
    }
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), Floq.class.getName()));
    line.addAll(words(command, paths));
    return line;
  }

  /** Starts a process whose standard output is dropped. */
  public static Process start(List<String> line) throws IOException {
    return new ProcessBuilder(line).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Waits for a process that prints little. */
  public static Outcome finish(Process process) throws IOException, InterruptedException {
    try {
      assertTrue(process.waitFor(150, TimeUnit.SECONDS), "the process hangs");
      return new Outcome(
          process.exitValue(),
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8),
          new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }

  public static List<JsonObject> list(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** The number at a path such as {@code points/0/period}; -1 is the last of a list. */
  public static double number(JsonElement json, String path) {
    JsonElement at = json;
    for (String key : path.split("/")) {
      at =
          at.isJsonArray()
              ? at.getAsJsonArray()
                  .get(Math.floorMod(Integer.parseInt(key), at.getAsJsonArray().size()))
              : at.getAsJsonObject().get(key);
    }
    return at.getAsDouble();
  }

  /** A folder's result.json without its cost, which differs from run to run. */
  public static JsonObject result(Path folder) throws IOException {
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("result.json"))).getAsJsonObject();
    json.remove("cost");
    return json;
  }

  /** The HDF5 files under a folder, each with its time of writing. */
  public static Map<Path, Long> stored(Path folder) {
    Map<Path, Long> files = new TreeMap<>();
    Stream.of("steady", "orbits", "events", "states")
        .map(
            name -> folder.resolve(name).toFile().listFiles((parent, file) -> file.endsWith(".h5")))
        .flatMap(found -> found == null ? Stream.empty() : Arrays.stream(found))
        .forEach(file -> files.put(file.toPath(), file.lastModified()));
    return files;
  }

  private static List<String> words(String command, Path... paths) {
    List<String> words = new ArrayList<>();
    int next = 0;
    for (String word : command.split(" ")) {
      words.add(
          word.equals("%")
              ? paths[next++].toString()
              : word.startsWith("examples/") ? ROOT.resolve(word).toString() : word);
    }
    return words;
  }
}
