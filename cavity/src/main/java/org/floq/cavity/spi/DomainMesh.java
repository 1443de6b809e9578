package org.floq.cavity.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.DomainAxis;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Side;
import org.floq.sem2d.spi.SingularLines;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the elements of a general domain from its shape. They are thin at walls and at the edges
 * of blocks, grow away from those, and stay short enough along the stream for a wake's waves.
 */
final class DomainMesh {
  /** An element at a wall spans this many boundary layers √(ν L / U), and at most a share of L. */
  private static final double LAYERS = 4;

  private static final double WIDEST_AT_WALL = 0.25;

  /** An element is wider than that by this share of its distance from the wall. */
  private static final double GROWTH = 0.8;

  /** The longest element along the stream, in L, and elsewhere as a share of the domain. */
  private static final double ALONG_STREAM = 2.5;

  private static final double LONGEST_SHARE = 0.3;

  /**
   * Behind a body, an element is at most this long, in L, and longer by this share of the distance.
   */
  private static final double NEAR_WAKE = 0.7;

  private static final double WAKE_GROWTH = 0.13;

  /** Across the stream, elements beside a body grow more slowly, as its vortices pass there. */
  private static final double ACROSS_WAKE = 0.62;

  /** Towards a singular corner, each element reaches this share of the way that the last did. */
  private static final double GRADING = 0.2;

  /** The longest element, in L, of a closed flow whose walls shed vortices into all of it. */
  private static final double SHAKEN = 0.27;

  private static final int SAMPLES = 400;

  private final FlowDomain domain;
  private final double feature;
  private final double atWall;
  private final SingularLines singular;
  private final List<Cell> body;

  /** {@code diffusion} is the least diffusivity, and {@code speed} that of the flow. */
  DomainMesh(FlowDomain domain, double diffusion, double speed) {
    this.domain = domain;
    feature = feature(domain);
    atWall = Math.min(WIDEST_AT_WALL * feature, LAYERS * Math.sqrt(diffusion * feature / speed));
    singular = new SingularLines(domain);
    body = body(domain);
  }

  /** L: the least height of the domain and its blocks, or the least width if that is less. */
  static double feature(FlowDomain domain) {
    double feature = Math.min(domain.x().length(), domain.y().length());
    for (Cell cell : domain.solid()) {
      feature =
          Math.min(
              feature, Math.max(domain.x().width(cell.column()), domain.y().width(cell.row())));
    }
    return feature;
  }

  /**
   * The edges across an axis, as {@linkplain DomainAxis relative positions}.
   *
   * @param layers how many elements are added on each side of a singular line
   * @param count how many elements in all, or 0 for as many as are needed
   */
  List<Double> edges(boolean alongX, int layers, int count) {
    DomainAxis axis = alongX ? domain.x() : domain.y();
    double[][] density = new double[axis.cells()][];
    Arrays.setAll(density, cell -> cumulative(alongX, cell));
    int[] counts = new int[axis.cells()];
    Arrays.setAll(counts, cell -> (int) Math.ceil(density[cell][SAMPLES] - 0.2));
    int graded =
        count == 0
                || count >= 2 * axis.cells() * (1 + layers)
                || count == total(alongX, counts, layers)
            ? layers
            : 0;
    Arrays.setAll(counts, cell -> Math.max(1, counts[cell]));
    while (count > 0 && total(alongX, counts, graded) != count) {
      adjust(counts, density, count - total(alongX, counts, graded));
    }
    List<Double> edges = new ArrayList<>(List.of(0.0));
    for (int cell = 0; cell < axis.cells(); cell++) {
      List<Double> own = divide(density[cell], counts[cell]);
      for (int layer = 0; layer < graded; layer++) {
        double low = GRADING * own.get(1);
        double high = 1 - GRADING * (1 - own.get(own.size() - 2));
        if (singular.has(alongX, cell)) {
          own.add(1, low);
        }
        if (singular.has(alongX, cell + 1)) {
          own.add(own.size() - 1, high);
        }
      }
      for (double share : own.subList(1, own.size())) {
        edges.add((cell + share) / axis.cells());
      }
    }
    return singular.symmetrised(alongX, edges);
  }

  private int total(boolean alongX, int[] counts, int layers) {
    int total = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      total +=
          Math.max(1, counts[cell])
              + layers
                  * ((singular.has(alongX, cell) ? 1 : 0)
                      + (singular.has(alongX, cell + 1) ? 1 : 0));
    }
    return total;
  }

  /**
   * Adds an element where they are widest for their place, or takes one where they are thinnest.
   */
  private static void adjust(int[] counts, double[][] density, int missing) {
    int step = Integer.signum(missing);
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < counts.length; cell++) {
      double need = step * density[cell][SAMPLES] / (counts[cell] + 0.5 * step);
      if (counts[cell] + step > 0 && need > most) {
        most = need;
        best = cell;
      }
    }
    counts[best] += step;
  }

  /** The number of elements that are wanted up to each of some places in a cell. */
  private double[] cumulative(boolean alongX, int cell) {
    DomainAxis axis = alongX ? domain.x() : domain.y();
    Side outflow = outflow(alongX).orElse(null);
    boolean stream = axis.periodic() || outflow != null;
    double longest =
        stream ? ALONG_STREAM * feature : isShaken(domain) ? SHAKEN * feature : axis.length();
    double growth = !body.isEmpty() && outflow(!alongX).isPresent() ? ACROSS_WAKE : GROWTH;

    double[] walls =
        IntStream.rangeClosed(0, axis.cells())
            .filter(line -> wall(alongX, line))
            .mapToDouble(axis.lines()::get)
            .toArray();
    double[] sums = new double[SAMPLES + 1];
    for (int k = 0; k < SAMPLES; k++) {
      double at = axis.lines().get(cell) + axis.width(cell) * place(k + 0.5);
      double distance =
          Arrays.stream(walls)
              .map(wall -> Math.abs(wall - at))
              .min()
              .orElse(axis.length() / GROWTH);
      double limit = Math.min(LONGEST_SHARE * axis.length(), pastBody(outflow, at).orElse(longest));
      sums[k + 1] =
          sums[k]
              + axis.width(cell)
                  * (place(k + 1) - place(k))
                  / Math.min(limit, atWall + growth * distance);
    }
    return sums;
  }

  /** The side across an axis by which the fluid leaves, if there is one. */
  private Optional<Side> outflow(boolean alongX) {
    return domain.boundaries().stream()
        .filter(b -> b.kind() == BoundaryKind.OUTFLOW && b.side().vertical() == alongX)
        .map(Boundary::side)
        .findFirst();
  }

  /** Whether a body stands in a stream. */
  static boolean hasWake(FlowDomain domain) {
    return domain.hasOutflow() && !body(domain).isEmpty();
  }

  /** Whether a flow between walls is forced in time. */
  static boolean isShaken(FlowDomain domain) {
    return domain.drive().period() > 0
        && !domain.hasOutflow()
        && !domain.x().periodic()
        && !domain.y().periodic();
  }

  /** The cells of blocks that touch no side. */
  private static List<Cell> body(FlowDomain domain) {
    return domain.solid().stream()
        .filter(cell -> cell.column() > 0 && cell.column() < domain.x().cells() - 1)
        .filter(cell -> cell.row() > 0 && cell.row() < domain.y().cells() - 1)
        .toList();
  }

  /** The longest element at a place along a stream, if a body stands in it. */
  private OptionalDouble pastBody(@Nullable Side outflow, double at) {
    if (outflow == null) {
      return OptionalDouble.empty();
    }
    boolean alongX = outflow.vertical();
    List<Double> lines = (alongX ? domain.x() : domain.y()).lines();
    return body.stream()
        .mapToInt(cell -> alongX ? cell.column() : cell.row())
        .mapToDouble(k -> outflow.first() ? lines.get(k) - at : at - lines.get(k + 1))
        .map(
            behind ->
                behind < 0
                    ? Double.POSITIVE_INFINITY
                    : Math.min(ALONG_STREAM * feature, NEAR_WAKE * feature + WAKE_GROWTH * behind))
        .min();
  }

  /** Whether a line has a wall on it, or a corner at which a shear layer may start. */
  private boolean wall(boolean alongX, int line) {
    for (Boundary boundary : domain.boundaries()) {
      Side side = boundary.side();
      int own =
          (alongX ? boundary.cell().column() : boundary.cell().row()) + (side.first() ? 0 : 1);
      double[] middle = domain.point(boundary, 0.5);
      double through =
          (alongX ? boundary.u() : boundary.v())
              .at(middle[0], middle[1], 0.13 * domain.drive().period());
      if (side.vertical() == alongX
          && own == line
          && through == 0
          && (boundary.kind() == BoundaryKind.VELOCITY || boundary.heated())) {
        return true;
      }
    }
    return singular.has(alongX, line);
  }

  private static List<Double> divide(double[] sums, int count) {
    List<Double> edges = new ArrayList<>(List.of(0.0));
    for (int e = 1, k = 0; e < count; e++) {
      double wanted = sums[SAMPLES] * e / count;
      while (sums[k + 1] < wanted) {
        k++;
      }
      edges.add(place(k + (wanted - sums[k]) / (sums[k + 1] - sums[k])));
    }
    edges.add(1.0);
    return edges;
  }

  /** The samples crowd at a cell's ends, where the elements are thinnest. */
  private static double place(double sample) {
    return (1 - Math.cos(Math.PI * sample / SAMPLES)) / 2;
  }
}
