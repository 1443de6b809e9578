package org.floq.core.internal.stability.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.floq.core.internal.stability.modes.ReducedPencil;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.spi.Eigenpair;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseEigen;
import org.floq.krylov.spi.dense.GramSchmidt;

/**
 * The finite eigenvalues of df/dx against M at single instants. They come group by group, where a
 * group is a set of variables that all act on each other, and by falling real part within it. So
 * each place in the list follows one mode, even where the rates of separate groups cross.
 */
final class FrozenSpectrum {
  private static final int POWER_STEPS = 6;

  private final ReducedPencil reduced;
  private final SparsePattern pattern;
  private final int dimension;
  private final double[] mass;
  private final List<int[]> groups;
  private final int[] counts;
  private final boolean diagonal;

  /** Finds the groups from the values of df/dx at some instants. */
  FrozenSpectrum(Sector sector, List<double[]> samples) {
    reduced = new ReducedPencil(sector);
    List<double[]> jacobians = samples.stream().map(reduced::reduce).toList();
    pattern = reduced.pattern();
    dimension = pattern.size();
    mass = pattern.toDense(reduced.reduce(sector.mass()));
    diagonal =
        IntStream.range(0, mass.length).allMatch(e -> (mass[e] != 0) == (e % (dimension + 1) == 0));
    // Without a diagonal M, equation i need not be the one that determines variable i.
    groups = diagonal ? groups(jacobians) : List.of(IntStream.range(0, dimension).toArray());
    counts = groups.stream().mapToInt(group -> group.length).toArray();
    for (int g = 0; !diagonal && g < counts.length; g++) {
      counts[g] = rank(groups.get(g));
      for (int s = 0; s < jacobians.size(); s += 1 + jacobians.size() / 3) {
        counts[g] = Math.min(counts[g], finite(pattern.toDense(jacobians.get(s)), g).size());
      }
    }
  }

  /** The number of finite eigenvalues, which is the number of multipliers. */
  int count() {
    return Arrays.stream(counts).sum();
  }

  /** Whether the index is at most 1; only then does the trace give the product of multipliers. */
  boolean regular() {
    return diagonal || count() == groups.stream().mapToInt(this::rank).sum();
  }

  /** The sum of the eigenvalues. */
  double trace(double[] jacobian) {
    if (!diagonal) {
      return Arrays.stream(rates(jacobian)).mapToDouble(Rate::growth).sum();
    }
    double[] values = reduced.reduce(jacobian);
    double sum = 0;
    for (int i = 0; i < dimension; i++) {
      sum += values[pattern.indexOf(i, i)] / mass[i + dimension * i];
    }
    return sum;
  }

  /**
   * A bound on the eigenvalues' size at several instants, from sums along the rows. Any positive
   * units give one, and the power method finds those that give the least.
   */
  double bound(double[][] jacobians, double[] units) {
    double bound = Double.POSITIVE_INFINITY;
    if (!diagonal) {
      return bound;
    }
    double[] largest = new double[pattern.entries()];
    for (double[] whole : jacobians) {
      double[] jacobian = reduced.reduce(whole);
      for (int e = 0; e < largest.length; e++) {
        largest[e] = Math.abs(jacobian[e]) > largest[e] ? Math.abs(jacobian[e]) : largest[e];
      }
    }
    double[] sizes = reduced.restrict(units);
    double[] sums = new double[dimension];
    for (int step = 0; step < POWER_STEPS; step++) {
      pattern.multiply(largest, sizes, sums);
      double worst = Double.MIN_NORMAL;
      for (int i = 0; i < dimension; i++) {
        sums[i] /= Math.abs(mass[i + dimension * i]);
        worst = Math.max(worst, sums[i] / sizes[i]);
      }
      bound = Math.min(bound, worst);
      Vectors.combine(0.1, sizes, 1 / worst, sums, sizes);
    }
    return bound;
  }

  /** The real part and the modulus of an eigenvalue. */
  record Rate(double growth, double speed) {}

  /** All {@link #count} eigenvalues. */
  Rate[] rates(double[] jacobian) {
    double[] dense = pattern.toDense(reduced.reduce(jacobian));
    List<Rate> all = new ArrayList<>();
    for (int g = 0; g < counts.length; g++) {
      List<Rate> rates = finite(dense, g);
      rates.sort(Comparator.comparingDouble(Rate::speed));
      while (rates.size() < counts[g]) {
        rates.add(new Rate(0, 0));
      }
      rates = rates.subList(0, counts[g]);
      rates.sort(Comparator.comparingDouble(rate -> -rate.growth()));
      all.addAll(rates);
    }
    return all.toArray(new Rate[0]);
  }

  private List<Rate> finite(double[] jacobian, int g) {
    int[] group = groups.get(g);
    int n = group.length;
    double[] a = new double[n * n];
    double[] b = new double[n * n];
    for (int e = 0; e < a.length; e++) {
      int row = group[e % n];
      int entry = row + dimension * group[e / n];
      a[e] = diagonal ? jacobian[entry] / mass[row + dimension * row] : jacobian[entry];
      b[e] = mass[entry];
    }
    if (diagonal && n <= 2) {
      return new ArrayList<>(n == 1 ? List.of(real(a[0])) : planar(a));
    }
    List<Rate> rates = new ArrayList<>();
    if (diagonal) {
      double[][] values = DenseEigen.values(n, a);
      for (int i = 0; i < n; i++) {
        rates.add(new Rate(values[0][i], Math.hypot(values[0][i], values[1][i])));
      }
      return rates;
    }
    for (Eigenpair pair : DenseEigen.generalized(n, a, b)) {
      for (int copy = pair.im() == 0 ? 1 : 2; copy > 0; copy--) {
        rates.add(new Rate(pair.re(), pair.modulus()));
      }
    }
    return rates;
  }

  /** The roots of a quadratic cost far less than a call of LAPACK. */
  private static List<Rate> planar(double[] a) {
    double mean = (a[0] + a[3]) / 2;
    double determinant = a[0] * a[3] - a[1] * a[2];
    double discriminant = mean * mean - determinant;
    if (discriminant <= 0) {
      Rate pair = new Rate(mean, Math.sqrt(determinant));
      return List.of(pair, pair);
    }
    double far = mean + Math.copySign(Math.sqrt(discriminant), mean);
    return List.of(real(far), real(determinant / far));
  }

  private static Rate real(double growth) {
    return new Rate(growth, Math.abs(growth));
  }

  private int rank(int[] group) {
    double[][] rows = new double[group.length][group.length];
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j < group.length; j++) {
        rows[i][j] = mass[group[i] + dimension * group[j]];
      }
      Vectors.normalise(rows[i]);
    }
    return GramSchmidt.spanning(rows, 1e-12).length;
  }

  /** The strongly connected components of the entries that are ever other than zero. */
  private List<int[]> groups(List<double[]> jacobians) {
    boolean[][] reaches = new boolean[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int e = pattern.rowStart()[i]; e < pattern.rowStart()[i + 1]; e++) {
        boolean used = pattern.columns()[e] == i;
        for (int s = 0; !used && s < jacobians.size(); s++) {
          used = jacobians.get(s)[e] != 0;
        }
        reaches[i][pattern.columns()[e]] = used;
      }
    }
    for (int via = 0; via < dimension; via++) {
      for (boolean[] row : reaches) {
        for (int j = 0; row[via] && j < dimension; j++) {
          row[j] |= reaches[via][j];
        }
      }
    }
    List<int[]> found = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      int member = i;
      int[] group =
          IntStream.range(0, dimension)
              .filter(j -> reaches[member][j] && reaches[j][member])
              .toArray();
      if (group[0] == i) {
        found.add(group);
      }
    }
    return found;
  }
}
