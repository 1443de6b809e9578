package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.floq.cli.internal.command.FloqCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Users' scripts rely on the last release's commands, options and keys. More may come, but none may
 * go. Each test writes what it finds to {@code cli/target/released}; at a release, and only then,
 * those lists replace the ones among the resources.
 */
class ReleasedInterfaceTest {
  private static final Path RELEASED = Cli.ROOT.resolve("cli/src/test/resources/released");
  private static final Path FOUND = Cli.ROOT.resolve("cli/target/released");

  /** The keys whose values are words that a script compares. */
  private static final Set<String> WORDS =
      Set.of("status", "kind", "scheme", "symmetry", "command", "collocation", "phase");

  private final Set<String> found = new TreeSet<>();

  @TempDir Path folder;

  @Test
  void everyCommandAndOptionIsKept() throws ReflectiveOperationException, IOException {
    // The help shows neither hidden options nor arities, so the parser itself is asked.
    Method parser = FloqCommand.class.getDeclaredMethod("parser", String.class);
    parser.setAccessible(true);
    addCommand("floq", (CommandLine) parser.invoke(null, ""));
    assertKept("options.txt");
  }

  @Test
  void everyKeyAndColumnIsKept() throws IOException {
    String flow = " examples/cavity.toml --grid 8 --set Ra=1e4";
    Path runs = Cli.ROOT.resolve("cli/src/test/resources/format-1");
    addRun("steady" + flow);
    addRun("steady examples/brusselator.ode");
    addRun("simulate" + flow + " --time 1");
    addRun("simulate examples/brusselator.ode --time 1");
    addRun("orbit examples/van-der-pol.ode --set mu=10");
    addRun(
        "orbit examples/brusselator.ode --set B=2.5 --start x=1,y=2 --period 6.6"
            + " --scheme fd -n 12 --collocation first --phase component");
    addRun("floquet %", runs.resolve("ode/orbits/1-0001.h5"));
    addRun("floquet %", runs.resolve("flow/orbits/1-0001.h5"));
    addRun("continue examples/jerk.ode --range=1.05:0.62 --at 0.7 --switch 1 --no-report");
    Path onset =
        addRun("continue examples/heated-from-below.toml --grid 8 --range=2200:2700 --no-report");
    addKeys("refine --json ", Cli.run("refine % --grids 10,12,16 --json", onset).json());
    addFolder("refine", onset);
    addSweep();
    addColumns("simulate prints", Cli.run("simulate" + flow + " --time 1").expect(0).out());
    addKeys("doctor --json ", Cli.run("doctor --json").json());
    assertKept("keys.txt");
  }

  private void addCommand(String command, CommandLine line) {
    found.add(command);
    for (OptionSpec option : line.getCommandSpec().options()) {
      for (String name : option.names()) {
        addArgument(command + " " + name, option);
      }
    }
    line.getCommandSpec()
        .positionalParameters()
        .forEach(argument -> addArgument(command + " argument " + argument.index(), argument));
    line.getSubcommands().forEach((name, sub) -> addCommand(command + " " + name, sub));
  }

  private void addArgument(String name, ArgSpec argument) {
    found.add(name + " takes " + argument.arity());
    if (argument.isMultiValue()) {
      found.add(name + " repeats");
    }
    if (!argument.splitRegex().isEmpty()) {
      found.add(name + " splits at " + argument.splitRegex());
    }
  }

  /** Runs a command into a new folder, and adds the keys of all that it gives. */
  private Path addRun(String line, Path... paths) throws IOException {
    Path run = Files.createTempDirectory(folder, "run");
    Path[] all = Arrays.copyOf(paths, paths.length + 1);
    all[paths.length] = run;
    String command = line.substring(0, line.indexOf(' '));
    addKeys(command + " --json ", Cli.run(line + " --json --out %", all).json());
    addFolder(command, run);
    return run;
  }

  private void addFolder(String command, Path run) throws IOException {
    for (String file : List.of("result.json", "run.json")) {
      addKeys(
          command + " " + file + " ", JsonParser.parseString(Files.readString(run.resolve(file))));
    }
    for (String file : List.of("branch.csv", "series.csv")) {
      if (Files.exists(run.resolve(file))) {
        addColumns(command + " " + file, Files.readString(run.resolve(file)));
      }
    }
  }

  private void addSweep() throws IOException {
    Cli.run(
            "continue examples/jerk.ode --range=1.05:0.95 --no-report --out %",
            folder.resolve("b=1"))
        .expect(0);
    Cli.run("slurm-summary % --sweep b=1", folder).expect(0);
    addKeys("sweep.json ", JsonParser.parseString(Files.readString(folder.resolve("sweep.json"))));
    addColumns("sweep.csv", Files.readString(folder.resolve("sweep.csv")));
  }

  private void addColumns(String table, String csv) {
    for (String column : csv.lines().findFirst().orElseThrow().split(",")) {
      found.add(table + " " + column);
    }
  }

  /** Adds the path to each value, such as {@code .points[].period}. */
  private void addKeys(String path, JsonElement json) {
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) -> {
                found.add(path + "." + key + (WORDS.contains(key) ? " = " + value : ""));
                addKeys(path + "." + key, value);
              });
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(item -> addKeys(path + "[]", item));
    }
  }

  private void assertKept(String list) throws IOException {
    Files.write(Files.createDirectories(FOUND).resolve(list), found);
    List<String> released = Files.readAllLines(RELEASED.resolve(list));
    assertFalse(released.isEmpty(), list + " is empty");
    assertEquals(
        List.of(),
        released.stream().filter(line -> !found.contains(line)).toList(),
        "the last release had these");
  }
}
