package org.floq.cli.internal.slurm;

import java.util.List;
import org.floq.runs.spi.model.Spelling;

/** The values of a parameter, for each of which a study is run in a folder of its own. */
public record ParameterSweep(String parameter, List<Double> values) {
  /** The folder of one study, within that of the sweep. */
  public String folder(double value) {
    return parameter + "=" + Spelling.exact(value);
  }

  List<String> words() {
    return values.stream().map(Spelling::exact).toList();
  }
}
