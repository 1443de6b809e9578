package org.floq.sem2d.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Walls;

/** Chooses the edges along each axis so that some fields' error is even, and as small as asked. */
public final class MeshAdaptation {
  /** The order in the element size at which an error falls, before it is asymptotic. */
  private static final double ORDER = 5;

  /** This share of the elements is spread evenly, for waves that the samples do not show. */
  private static final double EVEN_SHARE = 0.2;

  private static final int FEWEST = 3;
  private static final int MOST = 40;

  /** Towards a singular corner, each element reaches this share of the way that the last did. */
  private static final double GRADING = 0.2;

  private final SpectralElements mesh;
  private final Walls walls;
  private final boolean thermal;

  /** For a problem that has been solved on this mesh. */
  public MeshAdaptation(SpectralElements mesh, FlowProblem problem) {
    this.mesh = mesh;
    walls = problem.walls();
    thermal = problem.thermal();
  }

  /**
   * The mesh of the same degree for these samples; without any, the present one.
   *
   * @param layers how many elements are added towards each singular corner
   */
  public SpectralElements fitted(List<FieldSample> samples, int layers) {
    double[] columns = new double[mesh.nx()];
    double[] rows = new double[mesh.ny()];
    FieldSample.errors(samples, columns, rows);
    List<Double> x =
        samples.isEmpty() ? mesh.edgesX() : equidistributed(mesh.edgesX(), columns, Side.LEFT);
    List<Double> y =
        samples.isEmpty() ? mesh.edgesY() : equidistributed(mesh.edgesY(), rows, Side.BOTTOM);
    return new SpectralElements(
        mesh.degree(), graded(x, Side.LEFT, layers), graded(y, Side.BOTTOM, layers));
  }

  /**
   * Dividing an element into n lowers its squared error t to t / n^(2 ORDER). The fewest elements
   * that bring the sum to 1 have n in proportion to t^(1 / (2 ORDER + 1)).
   */
  private List<Double> equidistributed(List<Double> edges, double[] errors, Side start) {
    int last = errors.length - 1;
    double[] shares = new double[errors.length];
    for (int e = 0; e <= last; e++) {
      double error = walls.centroSymmetric() ? Math.max(errors[e], errors[last - e]) : errors[e];
      shares[e] = Math.pow(error + Double.MIN_NORMAL, 1 / (2 * ORDER + 1));
    }
    // No mesh resolves a singular corner, so its element takes its neighbour's density.
    if (singular(start) && last > 0) {
      shares[0] = shares[1] * width(edges, 0) / width(edges, 1);
    }
    if (singular(start.opposite()) && last > 0) {
      shares[last] = shares[last - 1] * width(edges, last) / width(edges, last - 1);
    }
    double sum = Arrays.stream(shares).sum();
    long wanted = Math.round(Math.pow(sum, 1 + 1 / (2 * ORDER)));
    int count = (int) Math.max(FEWEST, Math.min(wanted, Math.min(MOST, 2 * errors.length)));
    Arrays.setAll(shares, e -> (1 - EVEN_SHARE) * shares[e] / sum + EVEN_SHARE * width(edges, e));
    List<Double> fitted = new ArrayList<>(List.of(0.0));
    double passed = 0;
    for (int k = 1, e = 0; k < count; k++) {
      for (; passed + shares[e] < (double) k / count; e++) {
        passed += shares[e];
      }
      fitted.add(edges.get(e) + ((double) k / count - passed) / shares[e] * width(edges, e));
    }
    fitted.add(1.0);
    return fitted;
  }

  private List<Double> graded(List<Double> edges, Side start, int layers) {
    List<Double> graded = new ArrayList<>(edges);
    for (int layer = 0; layer < layers; layer++) {
      if (singular(start)) {
        graded.add(1, GRADING * graded.get(1));
      }
      if (singular(start.opposite())) {
        graded.add(graded.size() - 1, 1 - GRADING * width(graded, graded.size() - 2));
      }
    }
    for (int k = 0, last = graded.size() - 1; walls.centroSymmetric() && 2 * k <= last; k++) {
      graded.set(last - k, 2 * k == last ? 0.5 : 1 - graded.get(k));
    }
    return graded;
  }

  /** Whether the velocity or the temperature jumps at a corner of this wall. */
  private boolean singular(Side side) {
    double end = side.first() ? 0 : 1;
    for (Side other : List.of(side.start(), side.end())) {
      double jump = walls.excess(side, other == side.start() ? 0 : 1) - walls.excess(other, end);
      boolean heated = thermal && !walls.at(side).adiabatic() && !walls.at(other).adiabatic();
      if (walls.at(side).velocity() != 0
          || walls.at(other).velocity() != 0
          || (heated && Math.abs(jump) > 1e-12 * walls.temperatureSpan())) {
        return true;
      }
    }
    return false;
  }

  private static double width(List<Double> edges, int element) {
    return edges.get(element + 1) - edges.get(element);
  }
}
