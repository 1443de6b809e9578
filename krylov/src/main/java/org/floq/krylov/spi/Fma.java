package org.floq.krylov.spi;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * a b + c on vectors: fused if the processor {@linkplain VectorApi#fused can}, else in two steps.
 * The JIT stops inlining this late in a long kernel, and then boxes the vectors, so keep it to the
 * innermost loop.
 */
public final class Fma {
  private static final boolean FUSED = VectorApi.fused();

  private Fma() {}

  public static FloatVector of(FloatVector a, FloatVector b, FloatVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  public static DoubleVector of(DoubleVector a, DoubleVector b, DoubleVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }
}
