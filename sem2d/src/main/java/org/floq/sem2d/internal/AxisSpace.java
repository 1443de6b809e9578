package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;

/**
 * A field's piecewise polynomials on [0, 1]. The nodes are numbered from 0 up, and those at an end
 * with a boundary condition are fixed.
 */
final class AxisSpace {
  private final ElementBasis basis;
  private final double[] edges;
  private final boolean periodic;
  private final int firstFree;
  private final int endFree;
  private final Lazy<DecompositionSolver> mass = new Lazy<>(this::factorMass);

  /** The functions that do not vanish at a point: the first one's node, and their values. */
  record Stencil(int first, double[] values) {}

  AxisSpace(
      ElementBasis basis,
      List<Double> edges,
      boolean periodic,
      boolean fixedStart,
      boolean fixedEnd) {
    this.periodic = periodic;
    this.basis = basis;
    this.edges = edges.stream().mapToDouble(Double::doubleValue).toArray();
    firstFree = fixedStart ? basis.shared() : 0;
    endFree = nodes() - (fixedEnd ? basis.shared() : 0);
  }

  ElementBasis basis() {
    return basis;
  }

  int elements() {
    return edges.length - 1;
  }

  double width(int element) {
    return edges[element + 1] - edges[element];
  }

  int nodes() {
    return node(elements(), basis.shared());
  }

  /** The node of an element's function. */
  int node(int element, int i) {
    return element * (basis.size() - basis.shared()) + i;
  }

  int firstFree() {
    return firstFree;
  }

  int freeNodes() {
    return endFree - firstFree;
  }

  boolean isFree(int node) {
    return node >= firstFree && node < endFree;
  }

  /** What turns a node's unknown into the coefficient of an element's function. */
  double factor(int element, int i) {
    if (!basis.isSlope(i)) {
      return 1;
    }
    int beyond = i == 1 ? element - 1 : element + 1;
    int neighbour =
        periodic
            ? Math.floorMod(beyond, elements())
            : Math.max(0, Math.min(elements() - 1, beyond));
    return 2 * width(element) / (width(element) + width(neighbour));
  }

  /** The unknown of an element's slope function for a slope of 1. */
  double slopeScale(int element, int i) {
    return basis.slopeReach() * width(element) / 2 / factor(element, i);
  }

  /**
   * The node at the other end that is the same as this one, if the axis is periodic; else itself.
   */
  int twin(int node) {
    int period = node(elements(), 0);
    return !periodic
        ? node
        : node >= period ? node - period : node < basis.shared() ? node + period : node;
  }

  /** The slope at a node of θ's functions on the same edges. At an edge it has only one term. */
  Stencil slopeAt(AxisSpace rough, int node) {
    int element = rough.owner(node);
    int local = node - rough.node(element, 0);
    if (local > 0 && local < rough.basis.degree()) {
      return stencil(rough.position(node), 1);
    }
    int slope = local == 0 ? 1 : basis.degree();
    return new Stencil(node(element, slope), new double[] {1 / slopeScale(element, slope)});
  }

  /** The element that holds a position; at an edge, the later one. */
  int elementAt(double position) {
    int found = Arrays.binarySearch(edges, position);
    return Math.max(0, Math.min(elements() - 1, found < 0 ? -found - 2 : found));
  }

  boolean isSlope(int node) {
    return basis.isSlope(node - node(owner(node), 0));
  }

  double position(int node) {
    int element = owner(node);
    return position(element, basis.node(node - node(element, 0)));
  }

  /** The position of a point of an element, which is given between −1 and 1. */
  double position(int element, double local) {
    return (edges[element] * (1 - local) + edges[element + 1] * (1 + local)) / 2;
  }

  /** The node at the mirrored position, if the mesh is symmetric. */
  int mirror(int node) {
    int element = owner(node);
    return node(elements() - 1 - element, basis.mirror(node - node(element, 0)));
  }

  /** The factor by which mirroring multiplies a node's unknown. */
  int mirrorSign(int node) {
    return isSlope(node) ? -1 : 1;
  }

  boolean symmetric() {
    return IntStream.range(0, elements())
        .allMatch(e -> Math.abs(width(e) - width(elements() - 1 - e)) <= 1e-14);
  }

  /** The integral of the square of a derivative of each node's function. */
  double[] squares(int order) {
    double[][] local = basis.integrals(order, basis, order);
    double[] squares = new double[nodes()];
    for (int e = 0; e < elements(); e++) {
      double scale = Math.pow(width(e) / 2, 1 - 2 * order);
      for (int i = 0; i < basis.size(); i++) {
        squares[node(e, i)] += scale * factor(e, i) * factor(e, i) * local[i][i];
      }
    }
    return squares;
  }

  /** The integrals of the products of a derivative of two free nodes' functions. */
  RealMatrix products(int order) {
    double[][] local = basis.integrals(order, basis, order);
    RealMatrix matrix = new Array2DRowRealMatrix(nodes(), nodes());
    for (int e = 0; e < elements(); e++) {
      double scale = Math.pow(width(e) / 2, 1 - 2 * order);
      for (int i = 0; i < basis.size(); i++) {
        for (int k = 0; k < basis.size(); k++) {
          double entry = scale * factor(e, i) * factor(e, k) * local[i][k];
          matrix.addToEntry(node(e, i), node(e, k), entry);
        }
      }
    }
    return matrix.getSubMatrix(firstFree, endFree - 1, firstFree, endFree - 1);
  }

  /** The length that each value stands for. A slope has the integral of its function's square. */
  double[] lengths() {
    double[] lengths = new double[nodes()];
    for (int e = 0; e < elements(); e++) {
      for (int i = 0; i < basis.size(); i++) {
        lengths[node(e, i)] += width(e) / 2 * basis.integral(i);
      }
    }
    double[] squares = squares(0);
    Arrays.setAll(lengths, node -> isSlope(node) ? squares[node] : lengths[node]);
    return lengths;
  }

  /** A derivative of the nodes' functions at a position. */
  Stencil stencil(double position, int order) {
    int element = elementAt(position);
    double[] values = basis.at(2 * (position - edges[element]) / width(element) - 1, order);
    double scale = Math.pow(2 / width(element), order);
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale * factor(element, i);
    }
    return new Stencil(node(element, 0), values);
  }

  /** The Gauss points of all elements. */
  double[] points() {
    int count = basis.points().length;
    return IntStream.range(0, elements() * count)
        .mapToDouble(k -> position(k / count, basis.points()[k % count]))
        .toArray();
  }

  /** The weights of the {@link #points}. */
  double[] weights() {
    int count = basis.points().length;
    return IntStream.range(0, elements() * count)
        .mapToDouble(k -> width(k / count) / 2 * basis.weights()[k % count])
        .toArray();
  }

  /**
   * For each column of values at the {@link #points}, the integrals against a derivative of the
   * free nodes' functions. The result is transposed, so that two calls treat both directions.
   */
  double[][] moments(double[][] values, int order) {
    int count = basis.points().length;
    double[][] moments = new double[nodes()][values[0].length];
    for (int k = 0; k < values.length; k++) {
      int e = k / count;
      double weight = Math.pow(width(e) / 2, 1 - order) * basis.weights()[k % count];
      double[] functions = basis.atPoints(order)[k % count];
      for (int i = 0; i < functions.length; i++) {
        Vectors.add(weight * factor(e, i) * functions[i], values[k], moments[node(e, i)]);
      }
    }
    double[][] free = Arrays.copyOfRange(moments, firstFree, endFree);
    return new Array2DRowRealMatrix(free, false).transpose().getData();
  }

  /** As {@link #moments}, but gives the free nodes' values in the least-squares fit. */
  double[][] fit(double[][] values) {
    RealMatrix moments = new Array2DRowRealMatrix(moments(values, 0), false).transpose();
    return mass.get().solve(moments).transpose().getData();
  }

  private DecompositionSolver factorMass() {
    return new CholeskyDecomposition(products(0), Double.POSITIVE_INFINITY, 0).getSolver();
  }

  private int owner(int node) {
    return Math.min(elements() - 1, node / (basis.size() - basis.shared()));
  }
}
