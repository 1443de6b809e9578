package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.core.spi.model.Solution;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.FlowView;
import org.floq.flow.spi.FlowView.Quantity;
import org.floq.flow.spi.ScalarField;
import org.floq.krylov.spi.Vectors;

/**
 * The changes of a flow when its pattern moves along a periodic axis on which nothing else changes.
 */
final class FlowShifts {
  /** A flow across such an axis that is slower than this share is only rounding. */
  private static final double PATTERN = 1e-7;

  /** The step of the difference, as a share of the axis; it stays within the outermost elements. */
  private static final double STEP = 1e-7;

  private FlowShifts() {}

  static List<double[]> of(FlowEquations flow, Solution solution) {
    FlowDomain domain = flow.flow().problem().general().orElse(null);
    List<double[]> shifts = new ArrayList<>();
    for (boolean alongX : List.of(true, false)) {
      if (domain != null && new DomainSamples(domain).uniformAlong(alongX)) {
        FlowView view =
            flow.flow().viewState(FlowSector.parity(flow.stateSector().symmetry()), solution.at(0));
        double along = Fields.largest(view.atNodes(alongX ? Quantity.U : Quantity.V));
        double across = Fields.largest(view.atNodes(alongX ? Quantity.V : Quantity.U));
        double step = STEP * (alongX ? domain.x() : domain.y()).length();
        if (across > PATTERN * Math.max(1, along)) {
          shifts.add(
              flow.flow()
                  .approximate(
                      slope(view.psi(), alongX ? step : 0, alongX ? 0 : step),
                      slope(view.theta(), alongX ? step : 0, alongX ? 0 : step)));
        }
      }
    }
    return shifts;
  }

  private static DiscreteFlow.Sampler slope(ScalarField field, double dx, double dy) {
    double factor = 0.5 / (dx + dy);
    return (x, y) ->
        Vectors.sum(
            factor,
            field.sample(moved(x, dx), moved(y, dy)),
            -factor,
            field.sample(moved(x, -dx), moved(y, -dy)));
  }

  private static double[] moved(double[] coordinates, double step) {
    return Arrays.stream(coordinates).map(at -> at + step).toArray();
  }
}
