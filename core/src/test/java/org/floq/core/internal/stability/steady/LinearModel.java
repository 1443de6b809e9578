package org.floq.core.internal.stability.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.spi.SparsePattern;
import org.hipparchus.complex.Complex;

/** M x′ = A x, built block by block, with the eigenvalues that the blocks are known to have. */
final class LinearModel {
  private final List<TreeMap<Integer, Double>> rows = new ArrayList<>();
  private final List<Double> masses = new ArrayList<>();
  final List<Complex> eigenvalues = new ArrayList<>();

  /** Adds unknowns with the same entry of M, and returns the index of the first. */
  int add(int count, double mass) {
    for (int i = 0; i < count; i++) {
      rows.add(new TreeMap<>());
      masses.add(mass);
      set(rows.size() - 1, rows.size() - 1, 0);
    }
    return rows.size() - count;
  }

  void set(int row, int column, double value) {
    rows.get(row).merge(column, value, Double::sum);
  }

  LinearModel decay(double rate) {
    int i = add(1, 1);
    set(i, i, rate);
    eigenvalues.add(new Complex(rate, 0));
    return this;
  }

  LinearModel oscillator(double growth, double frequency) {
    int i = add(2, 1);
    set(i, i, growth);
    set(i + 1, i + 1, growth);
    set(i, i + 1, -3 * frequency);
    set(i + 1, i, frequency / 3);
    eigenvalues.add(new Complex(growth, frequency));
    return this;
  }

  /** u′ = diffusion Δu + source u on the unit square, with u = 0 outside side² points. */
  LinearModel heat(int side, double diffusion, double source) {
    int first = add(side * side, 1);
    double c = diffusion * (side + 1) * (side + 1);
    double angle = Math.PI / (side + 1);
    for (int k = 0; k < side * side; k++) {
      set(first + k, first + k, source - 4 * c);
      for (int other : new int[] {k % side > 0 ? k - 1 : -1, k - side}) {
        if (other >= 0) {
          set(first + k, first + other, c);
          set(first + other, first + k, c);
        }
      }
      double waves = Math.cos((k % side + 1) * angle) + Math.cos((k / side + 1) * angle);
      eigenvalues.add(new Complex(source + 2 * c * (waves - 2), 0));
    }
    return this;
  }

  /** A mass held by a rod: q′ = v, v′ = p + x₀, 0 = q. Of index three, and without eigenvalues. */
  LinearModel constraint() {
    int q = add(2, 1);
    int p = add(1, 0);
    set(q, q + 1, 0.7);
    set(q + 1, p, 1.3);
    set(q + 1, 0, 1);
    set(0, q + 1, 0.4);
    set(p, q, 0.9);
    return this;
  }

  Solution steady() {
    int[][] columns =
        rows.stream()
            .map(row -> row.keySet().stream().mapToInt(j -> j).toArray())
            .toArray(int[][]::new);
    SparsePattern pattern = SparsePattern.ofRows(columns);
    double[] a = rows.stream().flatMap(row -> row.values().stream()).mapToDouble(x -> x).toArray();
    double[] mass = new double[a.length];
    for (int i = 0; i < rows.size(); i++) {
      mass[pattern.indexOf(i, i)] = masses.get(i);
    }
    return Solution.steady(new Model(pattern, a, mass), new double[rows.size()]);
  }

  private record Model(SparsePattern pattern, double[] a, double[] mass)
      implements Equations, Sector {
    @Override
    public int dimension() {
      return pattern.size();
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      pattern.multiply(a, state, rate);
    }

    @Override
    public Equations with(String name, double value) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void parameterDerivative(String name, double time, double[] state, double[] out) {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<Sector> sectors() {
      return List.of(this);
    }

    @Override
    public SectorId id() {
      return SectorId.WHOLE;
    }

    @Override
    public void jacobian(double time, double[] state, double[] values) {
      System.arraycopy(a, 0, values, 0, a.length);
    }

    @Override
    public double[] weights() {
      double[] weights = new double[dimension()];
      Arrays.fill(weights, 1);
      return weights;
    }
  }
}
