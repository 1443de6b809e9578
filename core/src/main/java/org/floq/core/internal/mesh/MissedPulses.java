package org.floq.core.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.ChebyshevLobatto;
import org.floq.core.spi.time.TimeElement;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;

/**
 * Finds pulses of a forcing that fall between the points of a mesh, as one does that moves along a
 * branch. The orbit's coefficients cannot show them.
 */
public final class MissedPulses {
  /** The points miss what exceeds their polynomial by this many times its last coefficients. */
  private static final double UNSEEN = 50;

  private static final double ROUNDING = 1e-9;

  /** A pulse matters to a scheme without a mesh if it could move a component by this share. */
  private static final double MATTERS = 1e-2;

  private MissedPulses() {}

  /**
   * Whether a pulse is too short for an orbit in a single interval. It is sought on two meshes with
   * at least as many points, since it may happen to lie on a point of one.
   */
  public static boolean escape(Solution orbit) {
    if (!(orbit.isOrbit() && orbit.equations().forced() && orbit.layout().intervals() == 1)) {
      return false;
    }
    int fewest = 2 + 2 * orbit.layout().slices() / AdaptiveMesh.DEGREE;
    for (int count = fewest; count <= fewest + 1; count++) {
      Solution meshed = Resampling.to(TimeLayout.piecewise(count, AdaptiveMesh.DEGREE), orbit);
      double[] sizes = ComponentScales.of(meshed);
      TimeElement element = meshed.layout().element();
      if (IntStream.range(0, count).anyMatch(k -> error(meshed, element, k, sizes) > MATTERS)) {
        return true;
      }
    }
    return false;
  }

  /** The most that such a pulse in an interval could move a component, relative to its size. */
  static double error(Solution orbit, TimeElement element, int interval, double[] sizes) {
    Equations equations = orbit.equations();
    double[] mesh = orbit.layout().mesh();
    double from = mesh[interval] * orbit.period();
    double duration = (mesh[interval + 1] - mesh[interval]) * orbit.period();
    int m = element.degree();
    int d = equations.dimension();
    int slice = interval * m + (m - 1) / 2;
    double[] state = Arrays.copyOfRange(orbit.slices(), slice * d, (slice + 1) * d);
    orbit.winding().advance(state, (mesh[interval] + mesh[interval + 1]) / 2);
    double error = 0;
    for (double time : equations.pulses().within(from, from + duration, t -> state)) {
      double[][] rates = new double[m + 1][];
      Arrays.setAll(rates, j -> equations.rate(from + element.points()[j] * duration, state));
      double[] pulse = equations.rate(time, state);
      double[] weights = element.valueAt((time - from) / duration);
      for (int i = 0; i < d; i++) {
        int row = i;
        double[] values = Arrays.stream(rates).mapToDouble(rate -> rate[row]).toArray();
        double excess = Math.abs(pulse[i] - Vectors.dot(weights, values));
        double tail =
            Math.abs(Vectors.dot(ChebyshevLobatto.coefficient(m, m), values))
                + Math.abs(Vectors.dot(ChebyshevLobatto.coefficient(m, m - 1), values));
        if (excess > UNSEEN * tail + ROUNDING * Vectors.norm(values)) {
          error = Math.max(error, excess * duration / m / sizes[i]);
        }
      }
    }
    return error;
  }
}
