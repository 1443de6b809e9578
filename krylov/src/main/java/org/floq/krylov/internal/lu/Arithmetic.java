package org.floq.krylov.internal.lu;

import org.floq.krylov.internal.VectorApi;

/**
 * The loops of a solve in one precision, on arrays of type {@code V}. Complex numbers are
 * interleaved: {@code width} is 1 for real data and 2 for complex. Offsets and heights count real
 * numbers; columns count entries.
 *
 * <p>A packed block is cut into strips of {@link #strip} rows, and each strip is stored column by
 * column, so that a product reads it from first to last. The last strip is not padded: vector loads
 * run on into what follows, and the surplus lanes are dropped.
 */
abstract class Arithmetic<V> {
  /** Room after the data of every array, for those loads. */
  static final int SLACK = 128;

  /** Up to this order, native libraries and vector code take longer to start than they save. */
  static final int SMALL = 100;

  final Precision precision;
  final int strip;

  Arithmetic(Precision precision, int strip) {
    this.precision = precision;
    this.strip = strip;
  }

  static Arithmetic<?> of(Precision precision, int order) {
    return precision == Precision.SINGLE ? ofFloats(order) : ofDoubles(order);
  }

  static Arithmetic<float[]> ofFloats(int order) {
    return order > SMALL && VectorApi.available()
        ? SingleVectorArithmetic.INSTANCE
        : SingleArithmetic.PLAIN;
  }

  static Arithmetic<double[]> ofDoubles(int order) {
    return order > SMALL && VectorApi.available()
        ? DoubleVectorArithmetic.INSTANCE
        : DoubleArithmetic.PLAIN;
  }

  abstract V allocate(int length);

  abstract V cast(Object array);

  abstract void clear(V array, int from, int to);

  /** Packs a column-major block whose columns are {@code stride} apart. */
  abstract void pack(double[] block, int offset, int stride, int height, int columns, V to, int at);

  /** Stores factor · scale · b by place; b has its real parts first, then its imaginary parts. */
  abstract void load(
      double[] b, int offset, int[] place, double[] scale, double factor, V to, int width);

  /** The reverse of {@link #load}, multiplying likewise. */
  abstract void store(
      V from, int[] place, double[] scale, double factor, double[] x, int offset, int width);

  abstract void copy(V from, int fromAt, V to, int toAt, int length);

  abstract void add(V from, int fromAt, V to, int toAt, int length);

  /** y -= P x for the packed block P. */
  abstract void subtractProduct(
      V packed, int at, int height, int columns, V x, int xAt, V y, int yAt, int width);
}
