package org.floq.cli.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;

/** Runs scripts among stand-ins for floq and for Slurm's commands, which note their arguments. */
record Bench(Path bin) {
  /** The start of an sbatch that numbers its jobs from 11, in {@code $id}. */
  static final String NUMBERS = "echo >>\"$0.count\"; id=$(($(wc -l <\"$0.count\") + 10))\n";

  /** Makes a command, which notes its arguments, one a line, and then does {@code body}. */
  Bench with(String name, String body) throws IOException {
    Path file = bin.resolve(name);
    Files.writeString(file, "#!/bin/sh\nprintf '%s\\n' \"$@\" >>\"$0.calls\"\n" + body + "\n");
    file.toFile().setExecutable(true);
    return this;
  }

  List<String> arguments(String name) throws IOException {
    Path file = bin.resolve(name + ".calls");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  Outcome run(Path script, Map<String, String> variables, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(script.toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().clear();
    builder.environment().putAll(Map.of("PATH", bin + ":/usr/bin:/bin", "SLURM_JOB_ID", "7"));
    builder.environment().put("HOME", bin.toString());
    builder.environment().putAll(variables);
    return Cli.finish(builder.start());
  }
}
