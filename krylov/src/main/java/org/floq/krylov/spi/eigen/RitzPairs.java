package org.floq.krylov.spi.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.DenseLu;

/** The Ritz pairs of a {@link KrylovDecomposition} as it is now, by falling modulus. */
public final class RitzPairs {
  private final KrylovDecomposition krylov;
  private final int[] known;
  private final List<Eigenpair> small;

  /** For each pair, the coordinates of its vector's real and imaginary parts. */
  private final List<List<double[]>> coordinates = new ArrayList<>();

  private final List<RitzValue> values = new ArrayList<>();

  public RitzPairs(KrylovDecomposition krylov) {
    this.krylov = krylov;
    known = krylov.indices(true);
    int m = known.length;
    small = DenseEigen.standard(m, krylov.projection(known));
    for (Eigenpair pair : small) {
      double[] y = pair.vector();
      coordinates.add(List.of(krylov.spread(y, 0), krylov.spread(y, m)));
      double error = krylov.pendingNorm(images(values.size()));
      values.add(RitzValue.of(pair, error, small.get(0).modulus()));
    }
  }

  public List<RitzValue> values() {
    return values;
  }

  /** One pair, with its unit vector in full. */
  public Eigenpair pair(int index) {
    double[] real = krylov.vector(coordinates.get(index).get(0));
    double[] vector = Arrays.copyOf(real, 2 * real.length);
    RitzValue value = values.get(index);
    if (value.im() != 0) {
      System.arraycopy(
          krylov.vector(coordinates.get(index).get(1)), 0, vector, real.length, real.length);
    }
    return new Eigenpair(value.re(), value.im(), vector, value.residual());
  }

  /**
   * The operator's images of the real and the imaginary part of a pair's vector, which cost no
   * product.
   */
  public List<double[]> vectorImages(int index) {
    return images(index).stream().map(krylov::vector).toList();
  }

  /**
   * The condition number of a Ritz value in the projected matrix. The operator's own is no smaller,
   * to within the residual.
   */
  public double condition(int index) {
    int m = known.length;
    DenseLu inverse = DenseLu.of(m, realVectors());
    int own = column(index);
    double sum = 0;
    for (int j = 0; j < m; j++) {
      double[] unit = new double[m];
      double[] solved = new double[m];
      unit[j] = 1;
      inverse.apply(unit, solved);
      sum +=
          small.get(index).im() == 0
              ? solved[own] * solved[own]
              : (solved[own] * solved[own] + solved[own + 1] * solved[own + 1]) / 4;
    }
    return Math.sqrt(sum);
  }

  /** The pending vector that holds most of one pair's residual. */
  public int weakest(int index) {
    return krylov.largestPending(images(index));
  }

  /**
   * How far a Ritz value moves, to first order, if the image of its vector changes by a complex
   * vector. That is the change's component along the Ritz vector, in the basis of all of them.
   */
  public double shift(int index, double[] change) {
    int own = column(index);
    DenseLu inverse = DenseLu.of(known.length, realVectors());
    int n = change.length / 2;
    double[] a = components(inverse, Arrays.copyOf(change, n));
    if (small.get(index).im() == 0) {
      return Math.abs(a[own]);
    }
    double[] b = components(inverse, Arrays.copyOfRange(change, n, 2 * n));
    return Math.hypot(a[own] + b[own + 1], b[own] - a[own + 1]) / 2;
  }

  /** The small eigenvectors as columns; a complex one gives its real and its imaginary part. */
  private double[] realVectors() {
    int m = known.length;
    double[] vectors = new double[m * m];
    for (int k = 0; k < small.size(); k++) {
      System.arraycopy(
          small.get(k).vector(), 0, vectors, column(k) * m, (small.get(k).im() == 0 ? 1 : 2) * m);
    }
    return vectors;
  }

  private int column(int index) {
    return small.subList(0, index).stream().mapToInt(pair -> pair.im() == 0 ? 1 : 2).sum();
  }

  private double[] components(DenseLu inverse, double[] x) {
    double[] all = krylov.coordinates(x);
    double[] solved = new double[known.length];
    inverse.apply(Arrays.stream(known).mapToDouble(j -> all[j]).toArray(), solved);
    return solved;
  }

  private List<double[]> images(int index) {
    return coordinates.get(index).stream().map(krylov::image).toList();
  }
}
