package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.Parity;

/** A field's functions on the unit square. Its nodes are numbered with x fastest. */
record FieldSpace(Field field, AxisSpace x, AxisSpace y) {
  int nodes() {
    return x.nodes() * y.nodes();
  }

  int node(int i, int j) {
    return j * x.nodes() + i;
  }

  /** The number of basis functions along one side of an element. */
  int size() {
    return x.basis().size();
  }

  /** The number of unknowns: of two nodes that the half turn exchanges, one has an unknown. */
  int dimension(Parity parity) {
    int free = x.freeNodes() * y.freeNodes();
    return parity == Parity.NONE ? free : (free + field.sign(parity) * trace(x) * trace(y)) / 2;
  }

  /** The free nodes' values in the least-squares fit to a function on the unit square. */
  double[] fit(DiscreteFlow.Sampler function) {
    return flat(x.fit(y.fit(rows(function.sample(x.points(), y.points())))));
  }

  /** The integrals of values at the Gauss points against a derivative of each free function. */
  double[] moments(double[] values, int orderX, int orderY) {
    return flat(x.moments(y.moments(rows(values), orderY), orderX));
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
