package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.floq.cli.internal.console.Console;
import org.floq.cli.internal.slurm.Installation;
import org.floq.cli.internal.slurm.JobPlan;
import org.floq.cli.internal.slurm.ParameterSweep;
import org.floq.cli.internal.slurm.Submission;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.store.RunRequest;
import org.floq.runs.spi.store.RunWriters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code floq slurm}. */
@Command(
    name = "slurm",
    description = {
      "Write the study of 'floq continue' as Slurm jobs, and submit them with --submit.",
      "A job follows the branches, an array computes the multipliers, and a last job locates the crossings. Each requeues itself at its time limit.",
      "With an event's .h5 file as MODEL, one job does the work of 'floq track'."
    },
    footer = {
      "%nExamples:",
      "  floq slurm examples/cavity.toml --grid 256 --partition short --time 2h --submit",
      "  floq slurm examples/cavity.toml --sweep Pr=0.7,0.71,0.72 --out prandtl"
    })
final class SlurmCommand implements Runnable {
  /** The mixins that {@code continue} has too. */
  private static final List<String> STUDY =
      List.of("modelOptions", "branches", "start", "scheme", "spanwise");

  @Spec private @Nullable CommandSpec command;

  @Option(names = "--submit", description = "Submit the jobs. Without it they are only written.")
  private boolean submit;

  @Option(
      names = "--sweep",
      paramLabel = "NAME=V,V",
      description = "Run a study for each value, and gather their events.")
  private List<String> sweeps = new ArrayList<>();

  @Mixin private SlurmOptions resources = new SlurmOptions();
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private BranchOptions branches = new BranchOptions();
  @Mixin private OrbitGuessOptions start = new OrbitGuessOptions();
  @Mixin private SchemeOptions scheme = new SchemeOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder; by default MODEL-run, or MODEL-sweep-run, here.")
  private @Nullable Path out;

  @Option(names = "--no-report", description = "Leave out the report at the end.")
  private boolean noReport;

  @Option(
      names = "--quiet",
      description = "Print only the ids of the jobs, or the command that submits them.")
  private boolean quiet;

  @Override
  public void run() {
    CommandSpec spec = Objects.requireNonNull(command);
    Console console = new Console(spec.commandLine().getOut(), spec.commandLine().getErr(), quiet);
    List<String> setup = resources.setup();
    if (StoredPoint.isNamed(modelOptions.file())) {
      submitCurve(spec, setup, console);
      return;
    }
    Model model = branches.restate(spanwise.suited(start.model(modelOptions)));
    spanwise.notes().forEach(console::note);
    RunRequest request = request(model);
    ParameterSweep sweep = sweep(model, Objects.requireNonNull(request.plan()));
    Path folder = out;
    if (folder == null) {
      folder =
          sweep == null
              ? RunWriters.defaultFolder(request, model)
              : Path.of(model.source().stem() + "-sweep-run");
    }
    int multipliers = request.settings().multipliers();
    Submission submission =
        new Submission(
            new JobPlan(
                folder, model.source(), studyOptions(spec), multipliers, !noReport, sweep, null),
            resources.allocation(model, request, () -> finest(model, request, sweep, console)));
    Map<Path, Model> studies = studies(folder, model, sweep);
    submission.requireIdle();
    // A folder that holds another study is refused now, and not after hours in the queue.
    studies.forEach(
        (path, study) -> RunWriters.start(path, request(study), study, console::warn).close());
    hand(submission, setup, console);
  }

  /** The curve through an event is one job, since each of its points needs the one before. */
  private void submitCurve(CommandSpec spec, @Nullable List<String> setup, Console console) {
    if (!sweeps.isEmpty()
        || Objects.requireNonNull(spec.mixins().get("start")).options().stream()
            .anyMatch(option -> !option.originalStringValues().isEmpty())) {
      throw new BadInputException(
          "A curve starts at its event. Leave out --sweep and the options of a start.");
    }
    CurveRequest curve = CurveRequest.of(modelOptions, branches, scheme, spanwise);
    RunRequest request = curve.request();
    Path folder = out == null ? RunWriters.defaultFolder(request, curve.model()) : out;
    Submission submission =
        new Submission(
            new JobPlan(
                folder,
                request.model(),
                studyOptions(spec),
                request.settings().multipliers(),
                !noReport,
                null,
                modelOptions.file()),
            resources.allocation(curve.onItsMesh(), request, curve::onItsMesh));
    submission.requireIdle();
    RunWriters.start(folder, request, curve.model(), console::warn).close();
    hand(submission, setup, console);
  }

  private void hand(Submission submission, @Nullable List<String> setup, Console console) {
    submission.write(Installation.running(), setup, console::warn);
    console.print(Console.printable(quiet ? "" : submission.describe()));
    String next = submit ? submission.submit() : "Submit them with " + submission.command() + "\n";
    console.print(Console.printable(next));
  }

  /** The model on the finest mesh of any study. The ends of a sweep stand for all of its values. */
  private static Model finest(
      Model model, RunRequest request, @Nullable ParameterSweep sweep, Console console) {
    if (model.accuracy().isEmpty()) {
      return model;
    }
    Stream<Model> studies =
        sweep == null
            ? Stream.of(model)
            : Stream.of(Collections.min(sweep.values()), Collections.max(sweep.values()))
                .distinct()
                .map(value -> model.with(Map.of(sweep.parameter(), value)));
    console.note("Choosing the elements, to size the jobs. With --mem this is left out.");
    ContinuationPlan plan = Objects.requireNonNull(request.plan());
    Model finest =
        studies
            .map(study -> study.atFinest(plan, MemoryCheck.heap()))
            .max(Comparator.comparingLong(study -> study.memoryNeeded(request.settings(), true)))
            .orElseThrow();
    console.note(
        "The jobs are sized for %s elements of up to degree %s."
            .formatted(finest.grid().orElseThrow(), finest.elements().orElseThrow().degree()));
    return finest;
  }

  private RunRequest request(Model model) {
    SolverSettings settings = spanwise.applyTo(scheme.settings());
    ContinuationPlan plan = branches.plan(model);
    return new RunRequest(
        "continue", model.source(), settings, plan, start.guess(model, plan).options());
  }

  /** The sweep, if there is one, under the model's own spelling of its parameter. */
  private @Nullable ParameterSweep sweep(Model model, ContinuationPlan plan) {
    if (sweeps.size() > 1) {
      throw new BadInputException(
          "--sweep takes one parameter. Run a sweep for each value of the other.");
    }
    if (sweeps.isEmpty()) {
      return null;
    }
    ParameterSweep sweep = OptionValues.sweep(sweeps.get(0));
    String name =
        OptionValues.name(
            "--sweep", sweep.parameter(), model, "parameter", model.parameters().keySet());
    if (name.equals(plan.parameter())) {
      throw new BadInputException(
          "--sweep: each study varies " + name + " itself. Sweep another parameter, or use --at.");
    }
    return new ParameterSweep(name, sweep.values());
  }

  private static Map<Path, Model> studies(
      Path folder, Model model, @Nullable ParameterSweep sweep) {
    if (sweep == null) {
      return Map.of(folder, model);
    }
    Map<Path, Model> studies = new LinkedHashMap<>();
    for (double value : sweep.values()) {
      studies.put(
          folder.resolve(sweep.folder(value)), model.with(Map.of(sweep.parameter(), value)));
    }
    return studies;
  }

  /** The options of the study as they were typed, with paths that hold from any folder. */
  private static List<String> studyOptions(CommandSpec spec) {
    List<String> words = new ArrayList<>();
    for (String mixin : STUDY) {
      for (OptionSpec option : Objects.requireNonNull(spec.mixins().get(mixin)).options()) {
        String name = option.longestName();
        if (!name.equals("--multipliers")) {
          for (String value : option.originalStringValues()) {
            boolean path = option.type() == Path.class;
            words.add(name + "=" + (path ? Path.of(value).toAbsolutePath() : value));
          }
        }
      }
    }
    return words;
  }
}
