package org.floq.sem2d.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Stretching;
import org.floq.sem2d.internal.ElementFlow;

/**
 * A Galerkin method on a tensor mesh of rectangles. ψ has a continuous gradient and the given
 * degree in each direction; θ is continuous and of one degree less.
 *
 * @param edgesX the elements' edges as fractions of the width, rising from 0 to 1
 * @param edgesY the same for the height
 */
public record SpectralElements(int degree, List<Double> edgesX, List<Double> edgesY)
    implements FlowDiscretisation {
  public static final int LOWEST_DEGREE = 4;
  public static final int HIGHEST_DEGREE = 24;

  /** The share of the cosine spacing in the usual mesh; the rest is uniform. */
  private static final double CROWDING = 0.8;

  /** A first guess is sought at a lower degree only if that is at least this. */
  private static final int COARSEST = 6;

  public SpectralElements {
    if (degree < LOWEST_DEGREE || degree > HIGHEST_DEGREE) {
      throw new IllegalArgumentException("No elements have the degree " + degree);
    }
    edgesX = checked(edgesX);
    edgesY = checked(edgesY);
  }

  /** The usual mesh of nx by ny elements, which crowd towards the walls. */
  public static SpectralElements of(int degree, int nx, int ny) {
    return new SpectralElements(degree, crowded(nx), crowded(ny));
  }

  /** A mesh whose edges lie where a grid of so many cells has its faces. */
  public static SpectralElements of(int degree, int nx, int ny, Stretching stretching) {
    return new SpectralElements(
        degree, edges(nx, stretching::position), edges(ny, stretching::position));
  }

  @Override
  public int nx() {
    return edgesX.size() - 1;
  }

  @Override
  public int ny() {
    return edgesY.size() - 1;
  }

  /** Another number of elements, spread as these are. */
  @Override
  public SpectralElements withCells(int across, int up) {
    return new SpectralElements(degree, resampled(edgesX, across), resampled(edgesY, up));
  }

  public SpectralElements withDegree(int other) {
    return new SpectralElements(other, edgesX, edgesY);
  }

  @Override
  public Optional<FlowDiscretisation> coarser() {
    int lower = 2 * degree / 3;
    return lower < COARSEST ? Optional.empty() : Optional.of(withDegree(lower));
  }

  @Override
  public Map<String, String> description() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("nx", Integer.toString(nx()));
    keys.put("ny", Integer.toString(ny()));
    keys.put("degree", Integer.toString(degree));
    return keys;
  }

  /** An element's own unknowns are eliminated together, and nested dissection does the rest. */
  @Override
  public double factorEntries(double unknowns) {
    double levels = Math.log(unknowns / (degree * degree)) / Math.log(2);
    return unknowns * (2.0 * degree * degree + 8 * degree + 28 * Math.max(0, levels - 4));
  }

  @Override
  public DiscreteFlow discretise(FlowProblem problem) {
    return new ElementFlow(problem, degree, edgesX, edgesY);
  }

  private static List<Double> crowded(int count) {
    return edges(count, s -> CROWDING * Stretching.COSINE.position(s) + (1 - CROWDING) * s);
  }

  private static List<Double> resampled(List<Double> edges, int count) {
    int old = edges.size() - 1;
    if (count == old) {
      return edges;
    }
    if (edges.equals(crowded(old))) {
      return crowded(count);
    }
    return edges(
        count,
        s -> {
          int k = Math.min(old - 1, (int) (s * old));
          return edges.get(k) + (s * old - k) * (edges.get(k + 1) - edges.get(k));
        });
  }

  private static List<Double> edges(int count, DoubleUnaryOperator position) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(k -> k == 0 ? 0 : k == count ? 1 : position.applyAsDouble((double) k / count))
        .toList();
  }

  private static List<Double> checked(List<Double> edges) {
    int count = edges.size() - 1;
    if (count < 1
        || edges.get(0) != 0
        || edges.get(count) != 1
        || !IntStream.range(0, count).allMatch(k -> edges.get(k) < edges.get(k + 1))) {
      throw new IllegalArgumentException("Edges rise from 0 to 1, unlike " + edges);
    }
    return List.copyOf(edges);
  }
}
