package org.floq.krylov.spi.lu;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The large arrays of a factorisation, kept for the next. There is at most one set for each thread
 * that has factored at the same time, and the collector takes idle ones when memory runs short.
 */
final class FrontalWorkspace<V> implements AutoCloseable {
  private static final int LOWER = 2;
  private static final int COPY = 3;

  final Arithmetic<V> arithmetic;
  private final List<V> arrays;
  private final int[] lengths = new int[COPY + 1];

  private FrontalWorkspace(Arithmetic<V> arithmetic) {
    this.arithmetic = arithmetic;
    arrays = new ArrayList<>(Collections.nCopies(lengths.length, arithmetic.allocate(0)));
  }

  static <V> FrontalWorkspace<V> borrow(Arithmetic<V> arithmetic) {
    SoftReference<FrontalWorkspace<V>> idle = arithmetic.idle.poll();
    FrontalWorkspace<V> workspace = idle == null ? null : idle.get();
    return workspace != null ? workspace : new FrontalWorkspace<>(arithmetic);
  }

  /** Stack 0 or 1, with at least this length and its contents kept. */
  V stack(int which, long length) {
    if (lengths[which] < length) {
      V larger = arithmetic.allocate(Math.toIntExact(length + length / 4 + Arithmetic.SLACK));
      arithmetic.copy(arrays.get(which), 0, larger, 0, lengths[which]);
      arrays.set(which, larger);
      lengths[which] = (int) (length + length / 4);
    }
    return arrays.get(which);
  }

  /** The array in which a front's L is built. */
  V lower(long length) {
    return stack(LOWER, length);
  }

  /** The array that holds a copy of a panel's rows of U. */
  V copy(long length) {
    return stack(COPY, length);
  }

  @Override
  public void close() {
    arithmetic.idle.push(new SoftReference<>(this));
  }
}
