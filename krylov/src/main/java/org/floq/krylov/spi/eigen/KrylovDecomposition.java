package org.floq.krylov.spi.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.jspecify.annotations.Nullable;

/**
 * An orthonormal basis U, and the coordinates in it of an operator's images of some of its vectors:
 * op U_known = U H. The other vectors are pending. Arnoldi's process is the case of one pending
 * vector; here more can be added at any time, to find a further copy of an eigenvalue or to serve a
 * further right-hand side. Coordinates that an array lacks are 0, and complex ones are split.
 */
public final class KrylovDecomposition {
  private static final int CHUNK = 8192;

  private final LinearOperator operator;
  private final int length;
  private final List<double[]> basis = new ArrayList<>();

  /** The columns of H, by the index of their vector. */
  private final SortedMap<Integer, double[]> images = new TreeMap<>();

  /** An empty decomposition of an operator on vectors of this length. */
  public KrylovDecomposition(LinearOperator operator, int length) {
    this.operator = operator;
    this.length = length;
  }

  /** Takes over the next vector of an Arnoldi relation, with its column of H if that is known. */
  void adopt(double[] vector, double @Nullable [] column) {
    if (column != null) {
      images.put(basis.size(), column);
    }
    basis.add(vector);
  }

  /** The length of each vector. */
  int length() {
    return length;
  }

  public int size() {
    return basis.size();
  }

  /** Uᵀ x. */
  public double[] coordinates(double[] x) {
    List<double[]> parts =
        Workers.map(
            chunks(),
            c -> {
              double[] part = new double[size()];
              Arrays.setAll(
                  part,
                  j -> Natives.blas().ddot(count(c), basis.get(j), c * CHUNK, 1, x, c * CHUNK, 1));
              return part;
            });
    double[] sum = new double[size()];
    parts.forEach(part -> Vectors.add(1, part, sum));
    return sum;
  }

  /** x += α U c. */
  public void addTo(double[] x, double alpha, double[] c) {
    Workers.forEach(
        chunks(),
        k -> {
          for (int j = 0; j < c.length; j++) {
            Natives.blas()
                .daxpy(count(k), alpha * c[j], basis.get(j), k * CHUNK, 1, x, k * CHUNK, 1);
          }
        });
  }

  /** U c. */
  public double[] vector(double[] c) {
    double[] x = new double[length];
    addTo(x, 1, c);
    return x;
  }

  /**
   * Removes from x its part in the basis, and returns the coordinates of x. If the rest is longer
   * than a threshold, it becomes a pending vector and x becomes 0.
   */
  public double[] absorb(double[] x, double threshold) {
    double[] c = coordinates(x);
    addTo(x, -1, c);
    double first = Vectors.norm(x);
    if (first <= threshold || size() == length) {
      return c;
    }
    double[] again = coordinates(x);
    addTo(x, -1, again);
    Vectors.add(1, again, c);
    double[] unit = x.clone();
    double rest = Vectors.normalise(unit);
    // What shrinks again in the second pass was only rounding.
    if (!(rest > first / 2)) {
      return c;
    }
    Arrays.fill(x, 0);
    basis.add(unit);
    double[] longer = Arrays.copyOf(c, size());
    longer[c.length] = rest;
    return longer;
  }

  /** Applies the operator to a pending vector, and returns the new column of H. */
  public double[] expand(int index) {
    double[] image = new double[length];
    operator.apply(basis.get(index), image);
    double[] column = absorb(image, 0);
    images.put(index, column);
    return column;
  }

  /** The indices of the vectors whose images are known, or of those that are pending. */
  public int[] indices(boolean known) {
    return IntStream.range(0, size()).filter(j -> images.containsKey(j) == known).toArray();
  }

  /** The square part of H that belongs to some known vectors, column by column. */
  public double[] projection(int[] known) {
    int m = known.length;
    double[] h = new double[m * m];
    for (int j = 0; j < m; j++) {
      double[] column = Objects.requireNonNull(images.get(known[j]));
      for (int i = 0; i < m && known[i] < column.length; i++) {
        h[i + m * j] = column[known[i]];
      }
    }
    return h;
  }

  /** H c, which leaves out the coordinates of pending vectors in c. */
  public double[] image(double[] c) {
    double[] sum = new double[size()];
    images
        .headMap(c.length)
        .forEach((j, column) -> Vectors.add(c[j], Arrays.copyOf(column, sum.length), sum));
    return sum;
  }

  /** The coordinates of a combination of the known vectors, whose weights start at an index. */
  public double[] spread(double[] weights, int from) {
    double[] c = new double[size()];
    for (int j : images.keySet()) {
      c[j] = weights[from++];
    }
    return c;
  }

  /** The pending vector in which some sets of coordinates are largest; −1 if none is pending. */
  public int largestPending(List<double[]> sets) {
    return Arrays.stream(indices(false))
        .boxed()
        .max(Comparator.comparingDouble(j -> sets.stream().mapToDouble(c -> c[j] * c[j]).sum()))
        .orElse(-1);
  }

  /** The length of the pending part of some sets of coordinates. */
  public double pendingNorm(List<double[]> sets) {
    return Math.sqrt(
        Arrays.stream(indices(false))
            .mapToDouble(j -> sets.stream().mapToDouble(c -> c[j] * c[j]).sum())
            .sum());
  }

  private int chunks() {
    return (length + CHUNK - 1) / CHUNK;
  }

  private int count(int chunk) {
    return Math.min(CHUNK, length - chunk * CHUNK);
  }
}
