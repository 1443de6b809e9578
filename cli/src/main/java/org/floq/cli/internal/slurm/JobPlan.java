package org.floq.cli.internal.slurm;

import java.nio.file.Path;
import java.util.List;
import org.floq.runs.spi.model.ModelSource;
import org.jspecify.annotations.Nullable;

/**
 * The work that the jobs are to do.
 *
 * @param folder the folder of the run, or of the sweep
 * @param options the options of {@code continue}, except the model, the folder and the multipliers
 * @param event the file of the event whose curve is followed; null for a study of branches
 */
public record JobPlan(
    Path folder,
    ModelSource model,
    List<String> options,
    int multipliers,
    boolean report,
    @Nullable ParameterSweep sweep,
    @Nullable Path event) {
  /** The name of the event's copy beside the scripts. */
  static final String EVENT = "event.h5";

  /** The folder of the scripts and logs, where the jobs run. */
  public Path scripts() {
    return folder.resolve("slurm");
  }
}
