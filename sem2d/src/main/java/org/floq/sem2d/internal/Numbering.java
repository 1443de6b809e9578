package org.floq.sem2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.Parity;

/**
 * Which unknown each node of a field takes its value from, in one symmetry class. Without a
 * symmetry, the unknowns are the free nodes in their order.
 */
final class Numbering {
  /** By node; −1 if the node is fixed, or if the symmetry makes it vanish. */
  private final int[] unknowns;

  private final byte[] signs;

  /** By unknown: the first node that has it, and how many have it. */
  private final int[] nodes;

  private final byte[] copies;

  Numbering(FieldSpace space, Parity parity) {
    AxisSpace x = space.x();
    AxisSpace y = space.y();
    if (parity != Parity.NONE && !(x.symmetric() && y.symmetric())) {
      throw new IllegalArgumentException("Only a symmetric mesh has symmetry classes");
    }
    unknowns = new int[space.nodes()];
    signs = new byte[space.nodes()];
    nodes = new int[space.dimension(parity)];
    copies = new byte[nodes.length];
    int count = 0;
    for (int node = 0; node < unknowns.length; node++) {
      int i = node % x.nodes();
      int j = node / x.nodes();
      int image = parity == Parity.NONE ? node : space.node(x.mirror(i), y.mirror(j));
      int sign = space.field().sign(parity) * x.mirrorSign(i) * y.mirrorSign(j);
      if (!x.isFree(i) || !y.isFree(j) || (image == node && sign < 0)) {
        unknowns[node] = -1;
        continue;
      }
      if (image < node) {
        unknowns[node] = unknowns[image];
        signs[node] = (byte) sign;
      } else {
        unknowns[node] = count;
        signs[node] = 1;
        nodes[count++] = node;
      }
      copies[unknowns[node]]++;
    }
  }

  int dimension() {
    return nodes.length;
  }

  /** The node's unknown, or −1. */
  int unknown(int node) {
    return unknowns[node];
  }

  /** The node's value is its unknown times this. */
  int sign(int node) {
    return signs[node];
  }

  int node(int unknown) {
    return nodes[unknown];
  }

  /** The number of nodes that an unknown stands for. */
  int copies(int unknown) {
    return copies[unknown];
  }

  /** The values at all nodes, 0 at the fixed ones, of the unknowns that start at an offset. */
  double[] atNodes(double[] vector, int offset) {
    double[] values = new double[unknowns.length];
    for (int node = 0; node < values.length; node++) {
      if (unknowns[node] >= 0) {
        values[node] = signs[node] * vector[offset + unknowns[node]];
      }
    }
    return values;
  }

  /** Writes the part of the nodes' values that lies in this class, from an offset on. */
  void fromNodes(double[] values, double[] vector, int offset) {
    Arrays.fill(vector, offset, offset + dimension(), 0);
    for (int node = 0; node < values.length; node++) {
      int unknown = unknowns[node];
      if (unknown >= 0) {
        vector[offset + unknown] += signs[node] * values[node] / copies[unknown];
      }
    }
  }
}
