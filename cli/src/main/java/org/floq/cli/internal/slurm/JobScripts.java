package org.floq.cli.internal.slurm;

import static org.floq.cli.internal.slurm.ShellQuoting.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.floq.core.spi.input.TextFile;
import org.floq.runs.spi.model.Spelling;

/** The text of the scripts. In a sweep, those of a study take its value as their argument. */
final class JobScripts {
  static final String SUBMIT = "submit.sh";
  static final String JOB = "job.sh";
  static final String QUEUE = "queue.sh";

  private static final String CANCEL = "cancel.sh";
  private static final String WITH_SETUP = "with-setup.sh";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final String NEXT_LINE = " \\\n  ";

  private final JobPlan plan;
  private final Allocation allocation;
  private final List<JobStage> stages;
  private final String folder;

  JobScripts(JobPlan plan, Allocation allocation) {
    this.plan = plan;
    this.allocation = allocation;
    stages = JobStage.of(plan, allocation);
    folder = shell(plan.scripts().toAbsolutePath().toString());
  }

  /** The files by name, for jobs that run this launcher. */
  Map<String, String> files(String launcher) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(QUEUE, template(QUEUE));
    files.put(WITH_SETUP, template(WITH_SETUP));
    files.put(JOB, fill(JOB, Map.of("floq", shell(launcher))));
    for (JobStage stage : stages) {
      Map<String, String> slots =
          Map.of(
              "purpose", stage.purpose(),
              "directives", directives(stage),
              "folder", folder,
              "stage", Spelling.of(stage),
              "body", body(stage));
      files.put(stage.file(), fill("stage.sbatch", slots));
    }
    files.put(SUBMIT, fill(SUBMIT, Map.of("folder", folder, "body", submissions())));
    files.put(CANCEL, fill(CANCEL, Map.of("folder", folder)));
    return files;
  }

  private String directives(JobStage stage) {
    List<String> words = new ArrayList<>();
    words.add("--output=" + log(stage));
    words.add("--open-mode=append");
    if (stage == JobStage.MULTIPLIERS) {
      words.add("--array=0-" + (allocation.tasks() - 1));
    }
    words.addAll(
        List.of("--nodes=1", "--ntasks=1", "--cpus-per-task=" + stage.threads(allocation)));
    if (!allocation.asksMemoryItself()) {
      words.add("--mem=" + stage.memory(allocation) + "M");
    }
    WallTime time = allocation.time();
    if (time != null) {
      words.add("--time=" + time.text());
    }
    if (stage != JobStage.SUMMARY) {
      words.add("--signal=B:USR1@" + (time == null ? WallTime.USUAL_WARNING : time.warning()));
    }
    words.addAll(List.of("--requeue", "--kill-on-invalid-dep=yes"));
    // A job would otherwise keep the limits of the shell that submits it, such as its ulimit -v.
    words.add("--propagate=NONE");
    words.addAll(allocation.options());
    return words.stream()
        .map(word -> "#SBATCH " + ShellQuoting.directive(word))
        .collect(Collectors.joining("\n"));
  }

  /**
   * Slurm expands patterns in the whole path, the working folder included. A backslash anywhere
   * turns that off, and then the jobs of a stage append to one log.
   */
  private String log(JobStage stage) {
    String path = plan.scripts().toAbsolutePath() + "/";
    return path.contains("\\")
        ? path.replace("\\", "\\\\") + Spelling.of(stage) + ".log"
        : path.replace("%", "%%") + (stage == JobStage.MULTIPLIERS ? "%x-%A_%a.log" : "%x-%j.log");
  }

  private String body(JobStage stage) {
    ParameterSweep sweep = plan.sweep();
    String run =
        sweep == null
            ? "run=..\n"
            : "value=${1:?Give a value of the sweep, or run submit.sh.}\nrun=../%s=$value\n"
                .formatted(shell(sweep.parameter()));
    String lenient = run + "tolerating_no_convergence resumable \"$run\"" + NEXT_LINE;
    return switch (stage) {
      case BRANCH -> lenient + study(0, false);
      case MULTIPLIERS ->
          lenient
              + "slurm-task \"$run\" --multipliers="
              + plan.multipliers()
              + NEXT_LINE
              + "--task=\"$SLURM_ARRAY_TASK_ID\" --tasks=\"$SLURM_ARRAY_TASK_COUNT\"";
      case RESULT ->
          run + "resumable \"$run\"" + NEXT_LINE + study(plan.multipliers(), plan.report());
      case SUMMARY -> summary(Objects.requireNonNull(sweep));
    };
  }

  private String study(int multipliers, boolean report) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (plan.event() == null
                ? "continue " + shell("./" + plan.model().name())
                : "track ./" + JobPlan.EVENT)
            + " --out=\"$run\"");
    plan.options().forEach(option -> lines.add(shell(option)));
    ParameterSweep sweep = plan.sweep();
    if (sweep != null) {
      lines.add("--set=" + shell(sweep.parameter()) + "=\"$value\"");
    }
    lines.add("--multipliers=" + multipliers + (report ? "" : " --no-report"));
    return String.join(NEXT_LINE, lines);
  }

  private String summary(ParameterSweep sweep) {
    return "prepared \"$floq\" slurm-summary .. --multipliers="
        + plan.multipliers()
        + " "
        + shell("--sweep=" + sweep.parameter() + "=" + String.join(",", sweep.words()));
  }

  private String submissions() {
    ParameterSweep sweep = plan.sweep();
    String stem = "floq-" + ShellQuoting.name(plan.model().stem());
    if (sweep == null) {
      return String.join("\n", chain(stem, ""));
    }
    List<String> lines = new ArrayList<>(List.of("results="));
    lines.add("for value in " + String.join(" ", sweep.words()) + "; do");
    chain(stem + "-" + ShellQuoting.name(sweep.parameter()) + "-\"$value\"", " \"$value\"")
        .forEach(line -> lines.add("  " + line));
    lines.addAll(List.of("  results=$results:$id", "done"));
    lines.add(submit(stem, JobStage.SUMMARY, "afterany$results"));
    return String.join("\n", lines);
  }

  /** The jobs of one study. */
  private List<String> chain(String stem, String argument) {
    if (!stages.contains(JobStage.BRANCH)) {
      return List.of(submit(stem, JobStage.RESULT, "") + argument);
    }
    return List.of(
        submit(stem, JobStage.BRANCH, "") + argument,
        "branch=$id",
        submit(stem, JobStage.MULTIPLIERS, "afterok:$branch") + argument,
        "# However the array ends: this job makes up for a task that has failed.",
        submit(stem, JobStage.RESULT, "afterok:$branch,afterany:$id") + argument);
  }

  private static String submit(String stem, JobStage stage, String dependency) {
    return "submit %s-%s \"%s\" %s".formatted(stem, Spelling.of(stage), dependency, stage.file());
  }

  static String template(String name) {
    return TextFile.resource(JobScripts.class, name);
  }

  /** In one pass, so that a user's text is never taken for a slot. */
  private static String fill(String name, Map<String, String> slots) {
    return SLOT.matcher(template(name))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }
}
