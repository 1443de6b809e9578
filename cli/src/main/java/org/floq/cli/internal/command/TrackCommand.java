package org.floq.cli.internal.command;

import org.floq.cli.internal.console.CurveText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code floq track}. */
@Command(
    name = "track",
    description = {
      "Follow a stored event both ways in a second parameter, and locate the special points of its curve.",
      "MODEL is the event's .h5 file. The same command resumes a run; a wider --range extends it."
    },
    footer = {
      "%nExamples:",
      "  floq track cavity-run/events/0-0001-1.h5 --vary Pr --range=0.65:0.75 --at 0.7",
      "  floq track lid-run/events/0-0001-101.h5 --vary wavenumber --range=12:19"
    })
final class TrackCommand implements Runnable {
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private BranchOptions branches = new BranchOptions();
  @Mixin private SchemeOptions scheme = new SchemeOptions();
  @Mixin private SpanwiseOption spanwise = new SpanwiseOption();
  @Mixin private RunOutputOptions output = new RunOutputOptions();

  @Override
  public void run() {
    CurveRequest curve = CurveRequest.of(modelOptions, branches, scheme, spanwise);
    MemoryCheck.require(curve.onItsMesh(), curve.request().settings(), curve.ofOrbits());
    output.run(
        curve.request(),
        curve.model(),
        spanwise.notes(),
        results -> CurveText.of(results, curve.plan()),
        curve::follow);
  }
}
