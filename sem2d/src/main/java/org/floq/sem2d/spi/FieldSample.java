package org.floq.sem2d.spi;

import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.FlowView;
import org.floq.sem2d.internal.LegendreTail;

/**
 * Fields on spectral elements that a mesh is to resolve.
 *
 * @param tolerance the {@link FlowView#spaceError} that they may have
 */
public record FieldSample(FlowView view, double tolerance) {
  /**
   * Raises each column's and row's squared error to the samples', as a share of what is allowed.
   */
  static void errors(List<FieldSample> samples, double[] columns, double[] rows) {
    for (FieldSample sample : samples) {
      for (LegendreTail tail : LegendreTail.of(sample.view())) {
        double allowed = tail.total() * sample.tolerance() * sample.tolerance() / 2;
        Arrays.setAll(columns, e -> Math.max(columns[e], tail.columns()[e] / allowed));
        Arrays.setAll(rows, e -> Math.max(rows[e], tail.rows()[e] / allowed));
      }
    }
  }
}
