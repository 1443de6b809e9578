package org.floq.report.spi;

import java.nio.file.Path;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AdjointMode;
import org.floq.report.internal.AdjointFields;
import org.floq.report.internal.Figure;
import org.floq.runs.spi.store.AtomicFile;

/** Draws a flow's adjoint mode and its wavemaker, and writes them for ParaView. */
public final class AdjointReport {
  private AdjointReport() {}

  public static void write(Path folder, Solution solution, AdjointMode shapes) {
    AdjointFields fields = new AdjointFields(solution, shapes);
    for (Figure figure : fields.figures()) {
      AtomicFile.write(folder.resolve(figure.file()), figure.svg());
    }
    fields.writeParaView(folder.resolve("paraview").resolve("adjoint.vtr"));
  }
}
