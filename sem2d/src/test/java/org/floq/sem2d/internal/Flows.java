package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowOperators;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.floq.sem2d.spi.SpectralElements;

/** Flows for tests, and Newton's method for their steady states. */
final class Flows {
  static final Wall HOT = new Wall(Wall.Heating.FIXED, 1, 0);
  static final Wall COLD = new Wall(Wall.Heating.FIXED, 0, 0);
  static final Walls SIDE_HEATED = new Walls(HOT, COLD, Wall.PLAIN, Wall.PLAIN);

  private Flows() {}

  static ElementFlow of(FlowProblem problem, SpectralElements mesh) {
    return (ElementFlow) mesh.discretise(problem);
  }

  /** Any degree, size and walls, on an uneven mesh. */
  static ElementFlow random(SplittableRandom random, boolean symmetric) {
    Wall left = new Wall(Wall.Heating.FIXED, 1, random.nextDouble(-1, 1));
    Wall bottom = wall(random);
    Walls walls =
        symmetric
            ? new Walls(left, turned(left), bottom, turned(bottom))
            : new Walls(left, new Wall(Wall.Heating.FIXED, 0.2, 0.3), bottom, wall(random));
    return of(
        new FlowProblem(
            random.nextDouble(0.5, 2), random.nextDouble(0.5, 2), walls, random.nextInt(4) > 0),
        new SpectralElements(
            random.nextInt(4, 9), edges(random, symmetric), edges(random, symmetric)));
  }

  /** The root of f(x) = target, from the state of rest. */
  static double[] solve(ElementFlow flow, Coefficients coefficients, double[] target) {
    FlowOperators operators = flow.operators(Parity.NONE);
    double[] state = flow.restState();
    double[] step = new double[state.length];
    double[] values = new double[operators.pattern().entries()];
    for (int iteration = 0; iteration < 20; iteration++) {
      operators.evaluate(coefficients, state, step);
      Vectors.add(-1, target, step);
      if (Vectors.norm(step) < 1e-11) {
        return state;
      }
      operators.jacobian(coefficients, state, values);
      SparseAnalysis.of(operators.pattern())
          .factorReal(values, Precision.DOUBLE)
          .solve(step, 0, step, 0);
      Vectors.add(-1, step, state);
    }
    throw new AssertionError("Newton's method did not converge");
  }

  static double[] steady(ElementFlow flow, Coefficients coefficients) {
    return solve(flow, coefficients, new double[flow.operators(Parity.NONE).dimension()]);
  }

  static void assertClose(double[] expected, double[] actual, double tolerance) {
    double error = Vectors.norm(Vectors.sum(1, expected, -1, actual));
    if (expected.length != actual.length || !(error <= tolerance * Vectors.norm(expected))) {
      throw new AssertionError("The relative error is " + error / Vectors.norm(expected));
    }
  }

  private static Wall wall(SplittableRandom random) {
    return new Wall(
        Wall.Heating.values()[random.nextInt(3)], random.nextDouble(), random.nextDouble(-1, 1));
  }

  private static Wall turned(Wall wall) {
    return new Wall(wall.heating(), 1 - wall.temperature(), -wall.velocity());
  }

  private static List<Double> edges(SplittableRandom random, boolean symmetric) {
    double[] widths = random.doubles(random.nextInt(1, 6), 0.2, 1).toArray();
    for (int e = 0; symmetric && e < widths.length / 2; e++) {
      widths[widths.length - 1 - e] = widths[e];
    }
    Arrays.parallelPrefix(widths, Double::sum);
    return IntStream.rangeClosed(0, widths.length)
        .mapToObj(k -> k == 0 ? 0 : widths[k - 1] / widths[widths.length - 1])
        .toList();
  }
}
