package org.floq.core.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.krylov.spi.SparsePattern;

/**
 * A Stuart-Landau oscillator in the parameter p, with spanwise modes whose growth is known exactly.
 * It rests for p &lt; 0, and for p &gt; 0 has an orbit of radius √p and period 2π. With s = ln β, a
 * real spanwise mode grows at the rate r² + p / 2 + a − (s − p / 4)², where r is the radius, and a
 * pair at r² + p / 2 + b − 2 (s − 2)². Both are modulated along the orbit, with a mean of zero.
 *
 * @param real the constant a
 * @param pair the constant b
 */
record SpanwiseModel(double p, double real, double pair) implements Equations {
  static final double PAIR_FREQUENCY = 0.3;

  /** Decaying unknowns make the system large enough for the methods that flows use. */
  private static final int PLANE = 104;

  private static final int SPANWISE = 130;

  private static final SparsePattern PLANE_PATTERN = blockPattern(PLANE);
  private static final SparsePattern SPANWISE_PATTERN = blockPattern(SPANWISE);

  /** The growth rate of the real mode, on the orbit if p is positive. */
  double realGrowth(double wavenumber) {
    return Math.max(0, p) + p / 2 + real - Math.pow(Math.log(wavenumber) - p / 4, 2);
  }

  @Override
  public int dimension() {
    return PLANE;
  }

  @Override
  public void evaluate(double time, double[] x, double[] rate) {
    double gain = p - x[0] * x[0] - x[1] * x[1];
    Arrays.setAll(rate, i -> decay(i) * x[i]);
    rate[0] = gain * x[0] - x[1];
    rate[1] = gain * x[1] + x[0];
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("p", p);
  }

  @Override
  public Equations with(String name, double value) {
    return new SpanwiseModel(value, real, pair);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] x, double[] out) {
    Arrays.setAll(out, i -> i < 2 ? x[i] : 0);
  }

  @Override
  public List<Sector> sectors() {
    return List.of(new BlockSector(SectorId.WHOLE, PLANE_PATTERN, this::planeEntries));
  }

  @Override
  public List<Sector> spanwise(double wavenumber) {
    SectorId id = new SectorId(SymmetryClass.NONE, wavenumber);
    return List.of(
        new BlockSector(id, SPANWISE_PATTERN, x -> spanwiseEntries(Math.log(wavenumber), x)));
  }

  private double[] planeEntries(double[] x) {
    double gain = p - x[0] * x[0] - x[1] * x[1];
    double cross = -2 * x[0] * x[1];
    return new double[] {gain - 2 * x[0] * x[0], cross - 1, cross + 1, gain - 2 * x[1] * x[1]};
  }

  private double[] spanwiseEntries(double s, double[] x) {
    double common = x[0] * x[0] + x[1] * x[1] + p / 2 + 0.2 * x[0];
    double ofPair = common + pair - 2 * Math.pow(s - 2, 2);
    double ofReal = common + real - Math.pow(s - p / 4, 2);
    return new double[] {ofPair, -PAIR_FREQUENCY, PAIR_FREQUENCY, ofPair, ofReal};
  }

  private static double decay(int index) {
    return -1 - 0.2 * index;
  }

  /** A block of two unknowns, and then the diagonal. */
  private static SparsePattern blockPattern(int size) {
    int[][] rows = new int[size][];
    Arrays.setAll(rows, i -> i < 2 ? new int[] {0, 1} : new int[] {i});
    return SparsePattern.ofRows(rows);
  }

  /** A sector whose first entries depend on the state, and whose other unknowns decay. */
  private record BlockSector(SectorId id, SparsePattern pattern, UnaryOperator<double[]> leading)
      implements Sector {
    @Override
    public int dimension() {
      return pattern.size();
    }

    @Override
    public double[] mass() {
      return IntStream.range(0, pattern.entries())
          .mapToDouble(k -> k == 1 || k == 2 ? 0 : 1)
          .toArray();
    }

    @Override
    public void jacobian(double time, double[] state, double[] values) {
      double[] first = leading.apply(state);
      Arrays.setAll(values, k -> k < first.length ? first[k] : decay(k - 2));
    }

    @Override
    public double[] weights() {
      return DoubleStream.generate(() -> 1).limit(dimension()).toArray();
    }
  }
}
