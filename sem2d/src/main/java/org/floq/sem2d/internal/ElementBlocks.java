package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The elements' coefficients in one array, as {@link LaneKernels} take them. A batch is as many
 * elements as there are lanes, and has one block for each field. A block's rows are as long as a
 * row of Gauss points, so that one layout serves every stage of a product.
 */
final class ElementBlocks<A> {
  private final Unknowns unknowns;
  private final LaneKernels<A> kernels;
  private final int blockLength;

  /** For each coefficient that has an unknown: its place in the blocks, its factor, its unknown. */
  private final int[] places;

  private final A factors;
  private final int[] indices;

  ElementBlocks(Unknowns unknowns, LaneKernels<A> kernels) {
    this.unknowns = unknowns;
    this.kernels = kernels;
    blockLength = padded(unknowns.largestSize()) * points() * kernels.lanes();
    int[] indexAt = new int[length()];
    double[] factorAt = new double[length()];
    for (int e = 0; e < unknowns.elements(); e++) {
      for (int f = 0; f < unknowns.fields(); f++) {
        Unknowns.ElementMap map = unknowns.map(f, e);
        for (int k = 0; k < map.nodes().length; k++) {
          indexAt[place(e, f, k)] = map.unknowns()[k];
          factorAt[place(e, f, k)] = map.factors()[k];
        }
      }
    }
    places = IntStream.range(0, length()).filter(place -> factorAt[place] != 0).toArray();
    factors =
        kernels.convert(Arrays.stream(places).mapToDouble(place -> factorAt[place]).toArray());
    indices = Arrays.stream(places).map(place -> indexAt[place]).toArray();
  }

  /** The next multiple of the kernels' tile. */
  static int padded(int count) {
    return (count + LaneKernels.TILE - 1) / LaneKernels.TILE * LaneKernels.TILE;
  }

  Unknowns unknowns() {
    return unknowns;
  }

  LaneKernels<A> kernels() {
    return kernels;
  }

  /** The number of Gauss points along an element's side. */
  int points() {
    return unknowns.space(0).x().basis().points().length;
  }

  int batches() {
    return (unknowns.elements() + kernels.lanes() - 1) / kernels.lanes();
  }

  int length() {
    return start(batches(), 0);
  }

  /** Where a batch's block of one field starts. */
  int start(int batch, int f) {
    return (batch * unknowns.fields() + f) * blockLength;
  }

  /** Overwrites the coefficients that have an unknown, and leaves the fixed ones. */
  void gather(A vector, A blocks) {
    kernels.gather(places, factors, indices, vector, blocks);
  }

  /** Overwrites a vector with the sums of the elements' integrals. */
  void scatter(A blocks, A vector) {
    kernels.clear(vector);
    kernels.scatter(places, factors, indices, blocks, vector);
  }

  /** The blocks of fields that are given at the nodes. */
  double[] ofNodes(double[][] values) {
    double[] blocks = new double[length()];
    for (int e = 0; e < unknowns.elements(); e++) {
      for (int f = 0; f < unknowns.fields(); f++) {
        Unknowns.ElementMap map = unknowns.map(f, e);
        for (int k = 0; k < map.nodes().length; k++) {
          blocks[place(e, f, k)] = map.scales()[k] * values[f][map.nodes()[k]];
        }
      }
    }
    return blocks;
  }

  private int place(int element, int f, int coefficient) {
    int lanes = kernels.lanes();
    int size = unknowns.space(f).sizeX();
    int entry = coefficient / size * points() + coefficient % size;
    return start(element / lanes, f) + entry * lanes + element % lanes;
  }
}
