package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Side;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/**
 * A field's functions on the unit square, blocks included. Its nodes are numbered with x fastest.
 * The axes have fixed nodes only in a {@link MeshTopology#box}.
 */
record FieldSpace(Field field, AxisSpace x, AxisSpace y, MeshTopology mesh) {
  /** On edges that are fractions of the width and of the height. */
  static FieldSpace of(Field field, MeshTopology mesh, List<Double> edgesX, List<Double> edgesY) {
    return new FieldSpace(
        field,
        new AxisSpace(
            ElementBasis.of(field.smoothX(), mesh.degree()),
            edgesX,
            mesh.periodicX(),
            mesh.fixes(field, Side.LEFT),
            mesh.fixes(field, Side.RIGHT)),
        new AxisSpace(
            ElementBasis.of(field.smoothY(), mesh.degree()),
            edgesY,
            mesh.periodicY(),
            mesh.fixes(field, Side.BOTTOM),
            mesh.fixes(field, Side.TOP)),
        mesh);
  }

  int nodes() {
    return x.nodes() * y.nodes();
  }

  int node(int i, int j) {
    return j * x.nodes() + i;
  }

  /** The number of an element's basis functions along x. */
  int sizeX() {
    return x.basis().size();
  }

  int sizeY() {
    return y.basis().size();
  }

  AxisSpace along(Side side) {
    return side.vertical() ? y : x;
  }

  AxisSpace across(Side side) {
    return side.vertical() ? x : y;
  }

  /**
   * An element's nodes along an edge: its values in layer 0, and its slopes across it in layer 1.
   */
  int[] nodesOn(ElementEdge edge, int layer) {
    Side side = edge.side();
    ElementBasis across = across(side).basis();
    int depth = layer + (side.first() ? 0 : across.size() - across.shared());
    int first =
        node(
            x.node(edge.column(), side.vertical() ? depth : 0),
            y.node(edge.row(), side.vertical() ? 0 : depth));
    int stride = side.vertical() ? x.nodes() : 1;
    int[] nodes = new int[along(side).basis().size()];
    Arrays.setAll(nodes, k -> first + k * stride);
    return nodes;
  }

  /** By node, whether an element of fluid has it. */
  boolean[] nodesInFluid() {
    boolean[] used = new boolean[nodes()];
    for (int row = 0; row < mesh.ny(); row++) {
      for (int column = 0; column < mesh.nx(); column++) {
        for (int j = 0; j < sizeY() && mesh.fluid(column, row); j++) {
          int first = node(x.node(column, 0), y.node(row, j));
          Arrays.fill(used, first, first + sizeX(), true);
        }
      }
    }
    return used;
  }

  /** The node at the other end of a periodic axis that is the same as this one; else itself. */
  int periodicTwin(int node, boolean alongX) {
    int i = node % x.nodes();
    int j = node / x.nodes();
    return alongX ? node(x.twin(i), j) : node(i, y.twin(j));
  }

  boolean symmetric() {
    return (!mesh.mirror().flipsX() || x.symmetric()) && (!mesh.mirror().flipsY() || y.symmetric());
  }

  /** The node to which the symmetry takes this one. */
  int image(int node) {
    int i = node % x.nodes();
    int j = node / x.nodes();
    return node(mesh.mirror().flipsX() ? x.mirror(i) : i, mesh.mirror().flipsY() ? y.mirror(j) : j);
  }

  /** The factor that a node's value gains on the way, since a slope changes its sign. */
  int imageSign(int node) {
    return (mesh.mirror().flipsX() ? x.mirrorSign(node % x.nodes()) : 1)
        * (mesh.mirror().flipsY() ? y.mirrorSign(node / x.nodes()) : 1);
  }

  /** Whether a class's unknowns follow from the two axes, so that they need not be listed. */
  boolean separable(Parity parity) {
    return mesh.box() && (parity == Parity.NONE || mesh.mirror() == Mirror.HALF_TURN);
  }

  /** Their number: of two nodes that the half turn exchanges, one has an unknown. */
  int separableDimension(Parity parity) {
    int free = x.freeNodes() * y.freeNodes();
    int own = field.sign(Mirror.HALF_TURN, parity) * trace(x) * trace(y);
    return parity == Parity.NONE ? free : (free + own) / 2;
  }

  /** In a box, the free nodes' values in the least-squares fit to a function on the unit square. */
  double[] fit(DiscreteFlow.Sampler function) {
    return flat(x.fit(y.fit(rows(function.sample(x.points(), y.points())))));
  }

  /** The integrals of values at the Gauss points against a derivative of each free function. */
  double[] moments(double[] values, int orderX, int orderY) {
    return flat(x.moments(y.moments(rows(values), orderY), orderX));
  }

  /** The same over the fluid alone, by node, with 0 at the axes' fixed nodes. */
  double[] momentsAtNodes(double[] values, int orderX, int orderY) {
    double[] free = moments(inFluid(values), orderX, orderY);
    double[] all = new double[nodes()];
    for (int j = 0; j < y.freeNodes(); j++) {
      System.arraycopy(
          free, j * x.freeNodes(), all, node(x.firstFree(), y.firstFree() + j), x.freeNodes());
    }
    return all;
  }

  /** Values at the Gauss points, with 0 in the blocks. */
  double[] inFluid(double[] values) {
    if (mesh.solid().isEmpty()) {
      return values;
    }
    int each = x.basis().points().length;
    double[] masked = values.clone();
    for (int k = 0; k < masked.length; k += each) {
      if (!mesh.fluid(k / each % mesh.nx(), k / (each * each * mesh.nx()))) {
        Arrays.fill(masked, k, k + each, 0);
      }
    }
    return masked;
  }

  private double[][] rows(double[] atPoints) {
    int columns = x.elements() * x.basis().points().length;
    double[][] rows = new double[atPoints.length / columns][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(atPoints, j * columns, (j + 1) * columns));
    return rows;
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The sum of the signs of the nodes that are their own mirror images. */
  private static int trace(AxisSpace axis) {
    return IntStream.range(0, axis.nodes())
        .filter(node -> axis.mirror(node) == node)
        .map(axis::mirrorSign)
        .sum();
  }
}
