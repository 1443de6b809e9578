package org.floq.cavity.spi;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow;

/** Cases and vectors for tests. */
public final class Cases {
  private Cases() {}

  static Path path(String example) {
    return Path.of(System.getProperty("floq.root"), "examples", example + ".toml");
  }

  static CaseDefinition example(String name, int nx, int ny) {
    return CaseReader.read(path(name)).withGrid(nx, ny);
  }

  /** The vector of the whole domain with these functions of x and y as ψ and θ. */
  public static double[] sample(
      CaseDefinition flow, DoubleBinaryOperator psi, DoubleBinaryOperator theta) {
    return flow.discretise().approximate(sampler(psi), sampler(theta));
  }

  static DiscreteFlow.Sampler sampler(DoubleBinaryOperator function) {
    return (x, y) ->
        IntStream.range(0, x.length * y.length)
            .mapToDouble(k -> function.applyAsDouble(x[k % x.length], y[k / x.length]))
            .toArray();
  }

  /** sin²(πx) sin²(πy): a roll in the unit square that meets the no-slip conditions. */
  public static double roll(double x, double y) {
    return Math.pow(Math.sin(Math.PI * x) * Math.sin(Math.PI * y), 2);
  }
}
