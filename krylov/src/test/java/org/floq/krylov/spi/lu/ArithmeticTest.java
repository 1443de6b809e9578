package org.floq.krylov.spi.lu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.floq.krylov.spi.Precision;

/** Vector loops run past the edges of blocks. They must agree with plain ones, also outside. */
class ArithmeticTest {
  private static final int LENGTH = 2000;

  private static final List<Arithmetic<?>> OTHERS =
      List.of(
          Arithmetic.BLAS_DOUBLE,
          VectorArithmeticLoader.load(Precision.DOUBLE),
          Arithmetic.PLAIN_SINGLE,
          Arithmetic.BLAS_SINGLE,
          VectorArithmeticLoader.load(Precision.SINGLE));

  private interface KernelCall {
    <V> void apply(Arithmetic<V> arithmetic, V data);
  }

  private static <V> double[] result(Arithmetic<V> arithmetic, KernelCall operation) {
    Random random = new Random(1);
    V data = arithmetic.allocate(LENGTH);
    IntStream.range(0, LENGTH).forEach(k -> arithmetic.set(data, k, random.nextFloat()));
    operation.apply(arithmetic, data);
    return IntStream.range(0, LENGTH).mapToDouble(k -> arithmetic.get(data, k)).toArray();
  }

  private static void assertAllAgree(KernelCall operation) {
    double[] expected = result(Arithmetic.PLAIN_DOUBLE, operation);
    for (Arithmetic<?> arithmetic : OTHERS) {
      double tolerance = arithmetic.precision == Precision.SINGLE ? 1e-5 : 1e-13;
      assertArrayEquals(expected, result(arithmetic, operation), tolerance);
    }
  }

  @Property(tries = 60, seed = "1")
  void matrixProducts(
      @ForAll @IntRange(max = 40) int m,
      @ForAll @IntRange(max = 10) int n,
      @ForAll @IntRange(max = 10) int k,
      @ForAll @IntRange(max = 1) int keep) {
    assertAllAgree(
        new KernelCall() {
          @Override
          public <V> void apply(Arithmetic<V> arithmetic, V data) {
            arithmetic.multiply(m, n, k, data, 3, m + 1, data, 500, k + 2, keep, data, 900, m + 3);
          }
        });
  }

  @Property(tries = 60, seed = "1")
  void columnLoops(
      @ForAll @IntRange(min = 1, max = 40) int entries,
      @ForAll @IntRange(min = 1, max = 2) int width) {
    int height = width * entries;
    assertAllAgree(
        new KernelCall() {
          @Override
          public <V> void apply(Arithmetic<V> arithmetic, V data) {
            arithmetic.set(data, 0, arithmetic.bounded(data, 5, 5 + height, 0.95) ? 1 : 0);
            arithmetic.scale(data, 5, 5 + height, 0.5, width - 1, height + width, width);
            arithmetic.add(data, 3, data, 301, height);
            arithmetic.pack(data, 7, height + 1, height, 5, data, 1000, arithmetic.strip);
            arithmetic.subtractProduct(data, 1000, height, 5, data, 600, data, 701, width);
            arithmetic.clear(data, 1000, 1000 + 5 * height);
          }
        });
  }
}
