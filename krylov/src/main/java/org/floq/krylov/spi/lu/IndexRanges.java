package org.floq.krylov.spi.lu;

/** Compresses lists of indices into runs of consecutive ones, which can be copied in one step. */
final class IndexRanges {
  private IndexRanges() {}

  /** Where the run that begins at {@code from} ends. */
  static int end(int[] indices, int from, int limit) {
    int end = from + 1;
    while (end < limit && indices[end] == indices[end - 1] + 1) {
      end++;
    }
    return end;
  }

  /** Writes pairs of a first index and a length from {@code at} on, and returns where they end. */
  static int append(int[] indices, int from, int to, int[] runs, int at) {
    int next = at;
    for (int i = from; i < to; i += runs[next - 1]) {
      runs[next++] = indices[i];
      runs[next++] = end(indices, i, to) - i;
    }
    return next;
  }
}
