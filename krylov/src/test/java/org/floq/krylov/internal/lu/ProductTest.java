package org.floq.krylov.internal.lu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ProductTest {
  @Property(tries = 80, seed = "1")
  void agreesWithBlasAndLeavesTheRestAlone(
      @ForAll @IntRange(max = 40) int m,
      @ForAll @IntRange(max = 10) int n,
      @ForAll @IntRange(max = 10) int k,
      @ForAll boolean keep) {
    double[] data = new Random(1).doubles(2000).toArray();
    double[] expected = data.clone();
    Product.BLAS.subtract(
        m, n, k, data, 3, m + 1, data, 500, k + 2, keep ? 1 : 0, expected, 7, m + 3);
    for (Product product : List.of(Product.PLAIN, VectorProduct.INSTANCE)) {
      double[] c = data.clone();
      product.subtract(m, n, k, data, 3, m + 1, data, 500, k + 2, keep ? 1 : 0, c, 7, m + 3);
      assertArrayEquals(expected, c, 1e-13);
    }
  }
}
