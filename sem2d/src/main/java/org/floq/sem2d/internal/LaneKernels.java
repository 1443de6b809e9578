package org.floq.sem2d.internal;

import org.floq.krylov.spi.VectorApi;

/**
 * Arithmetic on several elements at once, one in each lane of the processor's vectors. An entry of
 * a block is {@link #lanes} consecutive numbers, one for each element.
 *
 * @param <A> the type of the arrays, which sets the precision
 */
interface LaneKernels<A> {
  /** Matrices have a multiple of this many rows, and so many lines are treated at once. */
  int TILE = 3;

  /** On the Vector API if the JVM has that module, else in plain loops. */
  static LaneKernels<double[]> forDoubles() {
    return VectorApi.available() ? new DoubleLanes() : new PlainLanes();
  }

  /**
   * A small matrix, column by column.
   *
   * @param rows a multiple of {@link #TILE}; the spare rows hold zeros
   */
  record Factor<A>(A entries, int rows, int columns) {}

  /**
   * The lines of a block along which a matrix is applied.
   *
   * @param along the distance in the array between two entries of a line
   * @param across that between two lines
   */
  record Lines(int count, int along, int across) {}

  /** A number for each lane: a constant times the values from an offset on. */
  final class LaneScale<A> {
    A values;
    int at;
    double constant;

    LaneScale(A values) {
      this.values = values;
      constant = 1;
    }
  }

  int lanes();

  A allocate(int length);

  A convert(double[] values);

  void clear(A values);

  /** Sets each line of {@code out}, or adds to it, scale × matrix × that line of {@code in}. */
  void multiply(
      Factor<A> matrix,
      Lines lines,
      A in,
      int inAt,
      LaneScale<A> scale,
      boolean add,
      A out,
      int outAt);

  /** Sets the first {@code length} numbers of {@code out}, or adds to them, scale × (a b + c d). */
  void products(A a, A b, A c, A d, int length, LaneScale<A> scale, boolean add, A out);

  /** blocks[places[k]] = factors[k] × vector[unknowns[k]]. */
  void gather(int[] places, A factors, int[] unknowns, A vector, A blocks);

  /** vector[unknowns[k]] += factors[k] × blocks[places[k]]. */
  void scatter(int[] places, A factors, int[] unknowns, A blocks, A vector);
}
