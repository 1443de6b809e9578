package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.Parity;
import org.floq.krylov.spi.Lazy;

/**
 * The unknowns of some fields in one symmetry class, field after field, and the elements over which
 * their equations are integrated. With a symmetry those are the first half, counted with x fastest.
 * Arrays are made at first use.
 */
final class Unknowns {
  private final List<FieldSpace> spaces;
  private final Parity parity;
  private final int[] offsets;
  private final Lazy<List<Numbering>> numberings;
  private final Lazy<ElementPattern> pattern = new Lazy<>(() -> new ElementPattern(this));

  /**
   * How an element's coefficients of one field, with x fastest, follow from the mesh's.
   *
   * @param scales a coefficient is its node's value times this
   * @param unknowns the place in a vector, or −1
   * @param factors a coefficient is its unknown times this
   */
  record ElementMap(int[] nodes, double[] scales, int[] unknowns, double[] factors) {}

  Unknowns(List<FieldSpace> spaces, Parity parity) {
    this.spaces = spaces;
    this.parity = parity;
    offsets = new int[spaces.size() + 1];
    for (int f = 0; f < spaces.size(); f++) {
      offsets[f + 1] = offsets[f] + spaces.get(f).dimension(parity);
    }
    numberings = new Lazy<>(() -> spaces.stream().map(s -> new Numbering(s, parity)).toList());
  }

  Parity parity() {
    return parity;
  }

  int dimension() {
    return offsets[spaces.size()];
  }

  int fields() {
    return spaces.size();
  }

  /** A field's place among these, or −1. */
  int indexOf(Field field) {
    for (int f = 0; f < spaces.size(); f++) {
      if (spaces.get(f).field() == field) {
        return f;
      }
    }
    return -1;
  }

  FieldSpace space(int f) {
    return spaces.get(f);
  }

  int offset(int f) {
    return offsets[f];
  }

  Numbering numbering(int f) {
    return numberings.get().get(f);
  }

  ElementPattern pattern() {
    return pattern.get();
  }

  int elements() {
    return parity == Parity.NONE ? allElements() : (allElements() + 1) / 2;
  }

  /**
   * What turns an integral over [−1, 1]², with so many derivatives in all, into that over an
   * element of a rectangle. An element that is its own image counts half.
   */
  double scale(int element, double width, int orderX, double height, int orderY) {
    AxisSpace x = space(0).x();
    double share = parity != Parity.NONE && 2 * element + 1 == allElements() ? 0.5 : 1;
    return share
        * Math.pow(width * x.width(element % x.elements()) / 2, 1 - orderX)
        * Math.pow(height * space(0).y().width(element / x.elements()) / 2, 1 - orderY);
  }

  ElementMap map(int f, int element) {
    FieldSpace space = space(f);
    Numbering numbering = numbering(f);
    int column = element % space.x().elements();
    int row = element / space.x().elements();
    int count = space.size() * space.size();
    ElementMap map =
        new ElementMap(new int[count], new double[count], new int[count], new double[count]);
    for (int k = 0; k < count; k++) {
      int i = k % space.size();
      int j = k / space.size();
      int node = space.node(space.x().node(column, i), space.y().node(row, j));
      map.nodes[k] = node;
      map.scales[k] = space.x().factor(column, i) * space.y().factor(row, j);
      map.unknowns[k] = numbering.unknown(node) < 0 ? -1 : offsets[f] + numbering.unknown(node);
      map.factors[k] = numbering.sign(node) * map.scales[k];
    }
    return map;
  }

  /** Each field's values at its nodes; 0 at the fixed ones. */
  double[][] atNodes(double[] vector) {
    double[][] values = new double[fields()][];
    Arrays.setAll(values, f -> numbering(f).atNodes(vector, offsets[f]));
    return values;
  }

  /** The part of the nodes' values that lies in this class. */
  double[] fromNodes(double[][] values) {
    double[] vector = new double[dimension()];
    for (int f = 0; f < fields(); f++) {
      numbering(f).fromNodes(values[f], vector, offsets[f]);
    }
    return vector;
  }

  private int allElements() {
    return space(0).x().elements() * space(0).y().elements();
  }
}
