package org.floq.fv2d.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SparsePattern;

/**
 * Finds the matrix of a linear operator from a few dozen products. Columns that share no row have
 * one colour, and the product with their sum holds each of their entries exactly.
 */
final class ColouringAssembler {
  private final SparsePattern pattern;
  private final int[][] columnsByColour;
  private final int[][] entriesByColour;
  private final int[][] rowsByColour;
  private final ThreadLocal<double[][]> scratch;

  /** The pattern must be symmetric. */
  ColouringAssembler(SparsePattern pattern) {
    this.pattern = pattern;
    int size = pattern.size();
    int[] colour = colours(pattern);
    int colours = Arrays.stream(colour).max().orElse(-1) + 1;
    columnsByColour = group(size, colours, column -> colour[column]);
    entriesByColour = group(pattern.entries(), colours, k -> colour[pattern.columns()[k]]);
    int[] rowOf = new int[pattern.entries()];
    for (int row = 0; row < size; row++) {
      Arrays.fill(rowOf, pattern.rowStart()[row], pattern.rowStart()[row + 1], row);
    }
    rowsByColour = new int[colours][];
    Arrays.setAll(
        rowsByColour, c -> Arrays.stream(entriesByColour[c]).map(k -> rowOf[k]).toArray());
    scratch = ThreadLocal.withInitial(() -> new double[2][size]);
  }

  SparsePattern pattern() {
    return pattern;
  }

  /** The operator's values on the pattern. */
  double[] assemble(LinearOperator operator) {
    double[] values = new double[pattern.entries()];
    assemble(operator, values);
    return values;
  }

  /** Overwrites {@code values} with the operator's values on the pattern. */
  void assemble(LinearOperator operator, double[] values) {
    double[] seed = scratch.get()[0];
    double[] image = scratch.get()[1];
    for (int colour = 0; colour < columnsByColour.length; colour++) {
      set(seed, columnsByColour[colour], 1);
      operator.apply(seed, image);
      set(seed, columnsByColour[colour], 0);
      scatter(image, rowsByColour[colour], entriesByColour[colour], values);
    }
  }

  private static void set(double[] vector, int[] places, double value) {
    for (int place : places) {
      vector[place] = value;
    }
  }

  private static void scatter(double[] image, int[] rows, int[] entries, double[] values) {
    for (int k = 0; k < entries.length; k++) {
      values[entries[k]] = image[rows[k]];
    }
  }

  /** Gives each column in turn the first colour that none of its rows has yet. */
  private static int[] colours(SparsePattern pattern) {
    int[] start = pattern.rowStart();
    int[] rows = pattern.columns();
    long[] coloursInRow = new long[pattern.size()];
    int[] colour = new int[pattern.size()];
    for (int column = 0; column < colour.length; column++) {
      long taken = 0;
      for (int k = start[column]; k < start[column + 1]; k++) {
        taken |= coloursInRow[rows[k]];
      }
      if (taken == -1) {
        throw new IllegalArgumentException("The pattern needs more than 64 colours");
      }
      colour[column] = Long.numberOfTrailingZeros(~taken);
      for (int k = start[column]; k < start[column + 1]; k++) {
        coloursInRow[rows[k]] |= 1L << colour[column];
      }
    }
    return colour;
  }

  private static int[][] group(int items, int groups, IntUnaryOperator groupOf) {
    int[] count = new int[groups];
    for (int item = 0; item < items; item++) {
      count[groupOf.applyAsInt(item)]++;
    }
    int[][] members = new int[groups][];
    Arrays.setAll(members, g -> new int[count[g]]);
    for (int item = items - 1; item >= 0; item--) {
      int g = groupOf.applyAsInt(item);
      members[g][--count[g]] = item;
    }
    return members;
  }
}
