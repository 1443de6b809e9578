package org.floq.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.floq.cli.internal.console.Console;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.report.spi.Report;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.RunWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code floq report}. */
@Command(
    name = "report",
    description = {
      "Make a run's page and figures, and a flow's files for ParaView.",
      "The run may be unfinished or still going. One point is shown in detail: by default the largest orbit."
    },
    footer = "%nExample:%n  floq report cavity-run --at 5e6")
final class ReportCommand implements Runnable {
  private static final int MOST_FRAMES = 1000;

  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "A run folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--at",
      paramLabel = "V",
      description = "Show the stored point nearest to this value of the parameter.")
  private @Nullable Double at;

  @Option(
      names = "--point",
      paramLabel = "FILE.h5",
      description = "Show this point or event, such as orbits/1-0012.h5.")
  private @Nullable Path point;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description = "The measure or variable on the diagram's vertical axis.")
  private @Nullable String measure;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "ParaView files in one period; by default 32.")
  private int frames = 32;

  @Option(
      names = "--with",
      paramLabel = "DIR",
      description = "A further curve of floq track to draw on the map; may be repeated.")
  private List<Path> curves = new ArrayList<>();

  @Option(names = "--no-paraview", description = "Leave out the files for ParaView.")
  private boolean noParaView;

  @Option(names = "--quiet", description = "Do not print the paths of what was written.")
  private boolean quiet;

  @Override
  public void run() {
    OptionValues.within("--frames", frames, 1, MOST_FRAMES);
    if (at != null && point != null) {
      throw new BadInputException("--at and --point both choose the point to show. Give only one.");
    }
    CommandLine line = Objects.requireNonNull(command).commandLine();
    Console console = new Console(line.getOut(), line.getErr(), quiet);
    Report report = Report.of(RunFolder.open(folder, console::warn), at, point, Study::steadyNear);
    Consumer<Path> announce = path -> console.print(quiet ? "" : Console.printable(path + "\n"));
    announce.accept(
        report.writePage(
            measure,
            curves.stream().map(other -> RunFolder.open(other, console::warn)).toList(),
            Version.number()));
    if (!noParaView) {
      report.writeParaView(frames).ifPresent(announce);
    }
  }

  /**
   * Writes the default report of a run that has ended, unless it is current, and gives its path.
   */
  static Path refresh(RunWriter writer, boolean changed, Console console) {
    Path folder = writer.path();
    if (changed || Report.isStale(folder)) {
      Report.of(RunFolder.of(writer, console::warn), null, null, Study::steadyNear)
          .writePage(null, List.of(), Version.number());
    }
    return Report.page(folder);
  }
}
