package org.floq.sem2d.internal;

import java.util.Arrays;
import org.floq.flow.spi.Parity;

/**
 * Which unknown each node of a field takes its value from, in one symmetry class. The unknowns are
 * in the order of their first nodes.
 */
final class Numbering {
  /** By node; −1 if the node is fixed, or if the symmetry makes it vanish. */
  private final int[] unknowns;

  private final byte[] signs;

  /** By unknown: the first node that has it, and how many have it. */
  private final int[] nodes;

  private final int[] copies;

  Numbering(FieldSpace space, Parity parity) {
    SignedClasses classes = NodeConstraints.of(space, parity);
    unknowns = new int[space.nodes()];
    signs = new byte[space.nodes()];
    int[] firsts = new int[space.nodes()];
    int[] counts = new int[space.nodes()];
    int count = 0;
    for (int node = 0; node < unknowns.length; node++) {
      if (classes.vanishes(node)) {
        unknowns[node] = -1;
        continue;
      }
      if (classes.root(node) == node) {
        firsts[count] = node;
        unknowns[node] = count++;
      }
      unknowns[node] = unknowns[classes.root(node)];
      signs[node] = (byte) classes.sign(node);
      counts[unknowns[node]]++;
    }
    nodes = Arrays.copyOf(firsts, count);
    copies = Arrays.copyOf(counts, count);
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

  /**
   * Adds a multiple of the integrals against the nodes' functions to those against the unknowns'.
   */
  void addIntegrals(double factor, double[] integrals, double[] vector, int offset) {
    for (int node = 0; node < integrals.length; node++) {
      if (unknowns[node] >= 0) {
        vector[offset + unknowns[node]] += factor * signs[node] * integrals[node];
      }
    }
  }
}
