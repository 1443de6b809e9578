package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;

/** An orbit run backwards, along which the adjoint equations run forwards. */
public final class TimeReversal {
  private TimeReversal() {}

  /** The function x(−t), which solves nothing. */
  public static Solution of(Solution orbit) {
    TimeLayout layout = orbit.layout();
    if (layout.family() == SchemeFamily.FOURIER) {
      int d = orbit.equations().dimension();
      double[] slices = new double[orbit.slices().length];
      Arrays.setAll(slices, k -> k >= d && k / d % 2 == 0 ? -orbit.slices()[k] : orbit.slices()[k]);
      return new Solution(unwound(orbit), layout, orbit.period(), slices, Double.NaN);
    }
    double[] mesh = new double[layout.mesh().length];
    Arrays.setAll(mesh, k -> 1 - layout.mesh()[mesh.length - 1 - k]);
    DoubleFunction<double[]> path = orbit.periodicPart().path();
    return Resampling.sampled(
        unwound(orbit),
        new TimeLayout(layout.family(), layout.resolution(), layout.collocation(), mesh),
        orbit.period(),
        phase -> path.apply(-phase));
  }

  private static Equations unwound(Solution orbit) {
    return orbit.winding().rotates()
        ? orbit.equations().wound(orbit.winding().times(-1))
        : orbit.equations();
  }
}
