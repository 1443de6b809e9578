package org.floq.krylov.internal.ordering;

/**
 * A binary max-heap of vertices by gain. Among equal gains the latest to change is first.
 * PriorityQueue cannot raise a key, and with stale entries left in it the analysis of a 180 × 180
 * grid takes a quarter longer.
 */
final class GainQueue {
  private final int[] heap;
  private final long[] keys;

  /** One more than each vertex's place in the heap; 0 if it is absent. */
  private final int[] place;

  private int size;
  private int clock;

  GainQueue(int vertices) {
    heap = new int[vertices];
    keys = new long[vertices];
    place = new int[vertices];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    while (size > 0) {
      place[heap[--size]] = 0;
    }
    clock = 0;
  }

  void add(int vertex, int gain) {
    rise(size++, vertex, gain);
  }

  /** Raises the gain of a vertex that is in the queue. */
  void raise(int vertex, int amount) {
    int at = place[vertex] - 1;
    rise(at, vertex, (int) (keys[at] >> 32) + amount);
  }

  int removeBest() {
    int best = heap[0];
    int last = heap[--size];
    long key = keys[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) {
        child++;
      }
      if (keys[child] <= key) {
        break;
      }
      put(at, heap[child], keys[child]);
      at = child;
    }
    put(at, last, key);
    place[best] = 0;
    return best;
  }

  private void rise(int from, int vertex, int gain) {
    long key = ((long) gain << 32) + clock++;
    int at = from;
    while (at > 0 && keys[(at - 1) / 2] < key) {
      int parent = (at - 1) / 2;
      put(at, heap[parent], keys[parent]);
      at = parent;
    }
    put(at, vertex, key);
  }

  private void put(int at, int vertex, long key) {
    heap[at] = vertex;
    keys[at] = key;
    place[vertex] = at + 1;
  }
}
