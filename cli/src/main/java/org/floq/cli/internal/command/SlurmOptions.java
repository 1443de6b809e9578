package org.floq.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.floq.cli.internal.slurm.Allocation;
import org.floq.cli.internal.slurm.JobSizing;
import org.floq.cli.internal.slurm.WallTime;
import org.floq.core.spi.input.BadInputException;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the jobs of {@code floq slurm} ask for. */
final class SlurmOptions {
  /** Slurm's MaxArraySize is 1001 unless a site has changed it. */
  static final int MOST_TASKS = 1000;

  @Option(
      names = {"--account", "-A"},
      paramLabel = "NAME",
      description = "The account to charge.")
  private @Nullable String account;

  @Option(
      names = {"--partition", "-p"},
      paramLabel = "NAME",
      description = "The partition to run in.")
  private @Nullable String partition;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Each job's limit, at which it requeues: 12h, 4:00:00, 2-12, or minutes.")
  private @Nullable String time;

  @Option(
      names = "--mem",
      paramLabel = "SIZE",
      description = "Each job's memory, as 16G. By default from the cost model.")
  private @Nullable String memory;

  @Option(
      names = {"--threads", "--cpus-per-task"},
      paramLabel = "N",
      description = "Each job's CPUs. By default from 1 to 8, by the grid.")
  private @Nullable Integer threads;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description =
          "Tasks that share the multipliers (default ${DEFAULT-VALUE}); 0 makes one job of it all.")
  private int tasks = 8;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Any other option of sbatch, as in --sbatch=--qos=long; repeatable.")
  private List<String> others = new ArrayList<>();

  @Option(
      names = "--setup",
      paramLabel = "LINE",
      description =
          "A line of bash that each job runs first, as 'module load java/17'; repeatable. Kept with the run.")
  private List<String> setup = new ArrayList<>();

  @Option(names = "--no-setup", description = "Drop the set-up lines that the run has kept.")
  private boolean noSetup;

  /** The set-up lines, or null to keep those that the run has. */
  @Nullable List<String> setup() {
    if (noSetup && !setup.isEmpty()) {
      throw new BadInputException("--setup and --no-setup contradict each other. Give only one.");
    }
    for (String line : setup) {
      if (line.isBlank()) {
        throw new BadInputException("--setup: the line is empty. To drop all, give --no-setup.");
      }
      if (line.chars().anyMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t')) {
        throw new BadInputException(
            "--setup: '%s' has a control character, such as a carriage return. Leave it out."
                .formatted(line.replaceAll("\\p{Cc}", "?")));
      }
    }
    return setup.isEmpty() && !noSetup ? null : setup;
  }

  /**
   * Checks the options, and fills in what they leave out.
   *
   * @param finest gives the model on the finest mesh that the jobs will use, which may take a while
   */
  Allocation allocation(Model model, RunRequest request, Supplier<Model> finest) {
    long given = memory == null ? 0 : JobSizing.parse(memory);
    long least = JobSizing.least(model.memoryNeeded(request.settings(), true));
    if (given > 0 && given < least) {
      String smaller = model.elements().isPresent() ? "--grid, --degree or -n" : "--grid or -n";
      throw new BadInputException(
          "--mem %s is too little: the study needs %s %sM. Give more, leave out --mem, or use a smaller %s."
              .formatted(
                  memory,
                  model.accuracy().isPresent() ? "at least" : "about",
                  least,
                  model.accuracy().isPresent() ? "-n" : smaller));
    }
    int cpus = threads == null ? 0 : OptionValues.threads(threads);
    int arraySize = OptionValues.within("--tasks", tasks, 0, MOST_TASKS);
    WallTime limit = time == null ? null : WallTime.parse(time);
    List<String> options = passedOn();
    Model sized = memory == null ? finest.get() : model;
    // The mesh from which floq's choice starts may be larger than any that it then uses.
    ToLongFunction<RunRequest> heap =
        job ->
            Math.max(
                model.memoryNeeded(job.settings(), true), sized.memoryNeeded(job.settings(), true));
    long branch = heap.applyAsLong(request.withMultipliers(0));
    long stability = heap.applyAsLong(request);
    return new Allocation(
        threads == null ? JobSizing.threads(sized) : cpus,
        threads == null ? JobSizing.taskThreads(sized) : cpus,
        memory == null ? JobSizing.withHeadroom(branch) : given,
        memory == null ? JobSizing.withHeadroom(stability) : given,
        arraySize,
        limit,
        options);
  }

  private List<String> passedOn() {
    List<String> options = new ArrayList<>();
    if (account != null) {
      options.add("--account=" + account);
    }
    if (partition != null) {
      options.add("--partition=" + partition);
    }
    for (String option : others) {
      if (!option.matches("(?s)--[a-z][a-z-]*(=.*)?")) {
        throw new BadInputException(
            "--sbatch: '%s' is not one long option. Write it like --sbatch=--qos=long."
                .formatted(option));
      }
      if (option.matches("--(array|dependency|signal|no-requeue|wrap)(=.*)?")) {
        throw new BadInputException(
            "--sbatch: %s would break the chain of jobs. Leave it out, or edit the scripts."
                .formatted(option));
      }
      options.add(option);
    }
    return options;
  }
}
