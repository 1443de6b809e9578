package org.floq.sem2d.spi;

import java.util.function.IntPredicate;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowView;
import org.floq.sem2d.internal.ElementFlow;

/** What a flow on spectral elements does to parts of its boundary. */
public final class BoundaryMeasures {
  private BoundaryMeasures() {}

  /** The force {x, y} per unit span on a named block, for a state of the whole domain. */
  public static double[] force(
      DiscreteFlow flow, String block, Coefficients coefficients, double time, double[] state) {
    return ((ElementFlow) flow).force(block, coefficients, time, state);
  }

  /** The mean of dθ/dn out of the fluid over some of the domain's heated boundaries, by index. */
  public static double meanGradient(FlowView view, IntPredicate boundaries) {
    return ElementFlow.meanGradient(view, boundaries);
  }
}
