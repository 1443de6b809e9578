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
 */
public record JobPlan(
    Path folder,
    ModelSource model,
    List<String> options,
    int multipliers,
    boolean report,
    @Nullable ParameterSweep sweep) {

  /** The folder of the scripts and logs, where the jobs run. */
  public Path scripts() {
    return folder.resolve("slurm");
  }
}
