package org.floq.cli.internal.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.floq.core.spi.input.BadInputException;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.AtomicFile;
import org.floq.runs.spi.store.Table;
import org.jspecify.annotations.Nullable;

/** Puts the scripts in their folder, and hands them to Slurm. */
public final class Submission {

  private final JobPlan plan;
  private final Allocation allocation;
  private final JobScripts scripts;

  private record ShellResult(int code, String text) {}

  /** Refuses text that a script cannot hold, before anything is written. */
  public Submission(JobPlan plan, Allocation allocation) {
    this.plan = plan;
    this.allocation = allocation;
    scripts = new JobScripts(plan, allocation);
    scripts.files("floq");
  }

  /** Refuses a folder whose jobs are queued or running, since they still read its scripts. */
  public void requireIdle() {
    Path jobs = plan.scripts().resolve("job-ids");
    if (jobs.toFile().length() == 0) {
      return;
    }
    ShellResult answer = shell("-c", JobScripts.template(JobScripts.QUEUE) + "live_jobs");
    if (answer.code() != 0) {
      throw new BadInputException(
          "Slurm did not tell whether the jobs in %s have ended. If they have, delete that file.\n%s"
              .formatted(jobs, answer.text().strip()));
    }
    List<String> cancellations =
        answer
            .text()
            .lines()
            .filter(line -> line.matches("(--clusters=\\S+ )?\\d[\\d ]*"))
            .map(line -> "scancel " + line)
            .toList();
    if (!cancellations.isEmpty()) {
      throw new BadInputException(
          "%s has jobs that have not ended. Wait for them, give another --out, or run: %s"
              .formatted(plan.folder(), String.join("; ", cancellations)));
    }
  }

  /**
   * Writes the scripts, with a copy of the model, so that editing it does not reach the jobs.
   *
   * @param setup the set-up lines; null keeps those that the folder has
   */
  public void write(
      Installation installation, @Nullable List<String> setup, Consumer<String> warn) {
    Path folder = plan.scripts();
    AtomicFile.write(folder.resolve(plan.model().name()), plan.model().text());
    Path event = plan.event();
    if (event != null) {
      AtomicFile.write(
          folder.resolve(JobPlan.EVENT),
          copy -> Files.copy(event, copy, StandardCopyOption.REPLACE_EXISTING));
    }
    Map<String, String> files = scripts.files(installation.pinned(folder));
    new SetupFile(folder, warn).update(setup);
    for (JobStage stage : JobStage.values()) {
      if (!files.containsKey(stage.file())) {
        folder.resolve(stage.file()).toFile().delete();
      }
    }
    files.forEach(
        (name, text) ->
            AtomicFile.write(
                folder.resolve(name),
                file ->
                    Files.writeString(file, text).toFile().setExecutable(text.startsWith("#!"))));
  }

  /** The jobs and their sizes, for people. */
  public String describe() {
    int studies = plan.sweep() == null ? 1 : plan.sweep().values().size();
    WallTime time = allocation.time();
    Table<JobStage> table = new Table<>(JobStage.of(plan, allocation));
    table
        .column("script", JobStage::file)
        .column("jobs", stage -> stage.jobs(allocation, studies))
        .column("CPUs", stage -> stage.threads(allocation))
        .column(
            "memory", stage -> allocation.asksMemoryItself() ? "" : stage.memory(allocation) + "M")
        .column("time", stage -> time == null ? "the partition's default" : time.text());
    Path setup = plan.scripts().resolve(SetupFile.NAME);
    String first = Files.exists(setup) ? "Each job first runs the lines of " + setup + ".\n" : "";
    return "The scripts and their logs are in "
        + plan.scripts()
        + ".\n"
        + first
        + table
        + prediction();
  }

  private String prediction() {
    int threads = allocation.threads();
    String gain = "%d CPUs are predicted, not measured, to be at most %s times as fast as one.\n";
    return threads <= 2
        ? ""
        : gain.formatted(threads, Spelling.digits(JobSizing.speedUp(threads), 2));
  }

  /** The command that submits the jobs. */
  public String command() {
    return ShellQuoting.shell(plan.scripts().resolve(JobScripts.SUBMIT).toString());
  }

  /** Submits all the jobs or none, and tells their ids. */
  public String submit() {
    ShellResult result = shell(JobScripts.SUBMIT);
    if (result.code() != 0) {
      throw new BadInputException(
          "Nothing is queued. The scripts are written, but %s failed:\n%s"
              .formatted(command(), result.text().strip()));
    }
    return result.text();
  }

  private ShellResult shell(String... arguments) {
    ProcessBuilder builder = new ProcessBuilder("/bin/sh").redirectErrorStream(true);
    builder.command().addAll(List.of(arguments));
    try {
      Process process = builder.directory(plan.scripts().toFile()).start();
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new ShellResult(process.onExit().join().exitValue(), text);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot run /bin/sh in " + plan.scripts() + ": " + e.getMessage(), e);
    }
  }
}
