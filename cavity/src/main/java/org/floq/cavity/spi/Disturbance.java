package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.krylov.spi.Vectors;

/**
 * A smooth random disturbance of a flow's streamfunction and temperature. It has no symmetry, and
 * leaves the walls' conditions as they are. A seed gives the same fields on every mesh.
 *
 * @param size about the largest velocity, and the largest temperature as a share of the walls' span
 */
public record Disturbance(double size, long seed) {
  /** The half waves along the shorter side. The longer side has more, in proportion. */
  private static final int WAVES = 4;

  private static final int MOST_WAVES = 64;

  /** The sum of a state of the whole domain and this disturbance. */
  public double[] addedTo(FlowEquations flow, double[] state) {
    if (size == 0) {
      return state;
    }
    CaseDefinition definition = flow.definition();
    double width = definition.problem().width();
    double height = definition.problem().height();
    double span = definition.thermal() ? definition.temperatureSpan() : 0;
    SplittableRandom random = new SplittableRandom(seed);
    DiscreteFlow.Sampler psi = field(width, height, Math.min(width, height) / WAVES, random);
    DiscreteFlow.Sampler theta = field(width, height, span, random);
    return Vectors.sum(1, state, size, flow.flow().approximate(psi, theta));
  }

  /** A sum of products of cosines with random amplitudes, which fades towards the walls. */
  private static DiscreteFlow.Sampler field(
      double width, double height, double scale, SplittableRandom random) {
    int across = waves(width / height);
    int up = waves(height / width);
    double bound = scale / Math.sqrt(across * up);
    double[] amplitudes = random.doubles((long) across * up, -1, 1).toArray();
    return (x, y) -> {
      double[][] inX = shapes(x, width, across);
      double[][] inY = shapes(y, height, up);
      double[] values = new double[x.length * y.length];
      for (int k = 0; k < amplitudes.length; k++) {
        for (int j = 0; j < y.length; j++) {
          double factor = bound * amplitudes[k] * inY[k / across][j];
          for (int i = 0; i < x.length; i++) {
            values[i + x.length * j] += factor * inX[k % across][i];
          }
        }
      }
      return values;
    };
  }

  private static int waves(double aspect) {
    return (int) Math.min(MOST_WAVES, WAVES * Math.max(1, aspect));
  }

  /** sin²(s) cos(k s) for s from 0 to π. Both it and its slope vanish at the ends. */
  private static double[][] shapes(double[] coordinates, double length, int count) {
    double[][] shapes = new double[count][];
    Arrays.setAll(
        shapes,
        k ->
            Arrays.stream(coordinates)
                .map(at -> Math.PI * at / length)
                .map(s -> Math.sin(s) * Math.sin(s) * Math.cos(k * s))
                .toArray());
    return shapes;
  }
}
