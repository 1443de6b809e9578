package org.floq.core.internal.conservation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.floq.core.spi.model.Equations;
import org.floq.krylov.spi.Vectors;

/**
 * Values of f at seeded random states, from which its linear relations are read. The states span
 * many decades, and some of their components are zero, so that each term of f dominates in some of
 * them, whatever the units.
 */
final class RateSamples {

  /** A combination of the rates is zero if it is below this share of their terms. */
  private static final double ZERO = 1e-11;

  /** A coefficient is rounding error if its term is below this share of the largest. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The decades by which a state may differ from the start, sample after sample. */
  private static final double[] SPREADS = {0.3, 1, 0.3, 3, 0.3, 8};

  private static final double NUDGE = 1e-6;

  /** Rates below this have lost digits to underflow. */
  private static final double TINY = 1e-280;

  private static final int TRIES_PER_SAMPLE = 30;

  private final List<RateSample> samples = new ArrayList<>();

  /**
   * The rates at one state.
   *
   * @param sizes those of the terms that each rate sums, which set its rounding error
   */
  private record RateSample(double[] rates, double[] sizes) {}

  private RateSamples() {}

  /** So many samples around a start, or nothing if f is too rarely finite. */
  static Optional<RateSamples> draw(Equations equations, double[] start, int count) {
    RateSamples drawn = new RateSamples();
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < TRIES_PER_SAMPLE * count && drawn.samples.size() < count; k++) {
      double[] state = state(start, SPREADS[k % SPREADS.length], random);
      double time =
          k % 2 == 0 && equations.timeHint() > 0
              ? random.nextDouble(equations.timeHint())
              : Math.pow(10, random.nextDouble(-3, 4));
      drawn.add(equations, time, state, random);
    }
    return drawn.samples.size() == count ? Optional.of(drawn) : Optional.empty();
  }

  private static double[] state(double[] start, double spread, SplittableRandom random) {
    // Nothing tells the units of a variable that starts at zero.
    double level = Math.pow(10, random.nextBoolean() ? 0 : random.nextDouble(-9, 6));
    double[] state = new double[start.length];
    for (int i = 0; i < state.length; i++) {
      double size = start[i] == 0 ? level : start[i];
      double sign = spread < 1 ? 1 : Math.signum(random.nextInt(-1, 4));
      state[i] = sign * size * Math.pow(10, random.nextDouble(-spread, spread));
    }
    return state;
  }

  private void add(Equations equations, double time, double[] state, SplittableRandom random) {
    double[] nudged = new double[state.length];
    Arrays.setAll(nudged, i -> state[i] * (1 + random.nextDouble(-NUDGE, NUDGE)));
    try {
      double[] rates = equations.rate(time, state);
      double[] sizes = equations.rate(time, nudged);
      Arrays.setAll(sizes, i -> Math.abs(rates[i]) + Math.abs(sizes[i] - rates[i]) / NUDGE);
      if (Arrays.stream(sizes).allMatch(size -> size < 1 / TINY)) {
        samples.add(new RateSample(rates, sizes));
      }
    } catch (RuntimeException outsideTheDomain) {
      // A system written in Java may refuse a state, such as a negative concentration.
      return;
    }
  }

  /** Whether c · f is zero in every sample. */
  boolean cancel(double[] weights) {
    for (RateSample sample : samples) {
      double size = TINY;
      for (int i = 0; i < weights.length; i++) {
        size += Math.abs(weights[i]) * sample.sizes[i];
      }
      if (Math.abs(Vectors.dot(weights, sample.rates)) > ZERO * size) {
        return false;
      }
    }
    return true;
  }

  /** The median size of one rate, where it is not zero; 1 if it always is. */
  double typical(int row) {
    double[] sizes =
        samples.stream().mapToDouble(s -> s.sizes[row]).filter(s -> s > TINY).sorted().toArray();
    return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  /**
   * A basis of the c with c · f = 0 that use only some of the rates. It comes from Gauss-Jordan
   * elimination with complete pivoting, so each c has as few terms as it can.
   */
  List<double[]> relations(int[] rows) {
    double[] units = Arrays.stream(rows).mapToDouble(this::typical).toArray();
    List<double[]> waiting = new ArrayList<>();
    samples.forEach(sample -> waiting.add(equilibrated(sample, rows, units)));
    Map<Integer, double[]> reduced = new TreeMap<>();
    while (reduced.size() < rows.length && eliminate(waiting, reduced)) {
      waiting.removeIf(sample -> Math.abs(sample[largest(sample)]) <= ZERO);
    }
    List<double[]> relations = new ArrayList<>();
    for (int free = 0; free < rows.length; free++) {
      if (!reduced.containsKey(free)) {
        double[] weights = new double[samples.get(0).rates.length];
        weights[rows[free]] = 1;
        for (Map.Entry<Integer, double[]> pivot : reduced.entrySet()) {
          double weight = -pivot.getValue()[free];
          int j = pivot.getKey();
          weights[rows[j]] = Math.abs(weight) > NEGLIGIBLE ? weight * units[free] / units[j] : 0;
        }
        relations.add(weights);
      }
    }
    return relations;
  }

  private static double[] equilibrated(RateSample sample, int[] rows, double[] units) {
    double size = 0;
    for (int j = 0; j < rows.length; j++) {
      size = Math.max(size, (sample.sizes[rows[j]] + TINY) / units[j]);
    }
    double[] scaled = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      double value = sample.rates[rows[j]] / units[j] / size;
      scaled[j] = Double.isFinite(value) ? value : 0;
    }
    return scaled;
  }

  /** Moves the sample with the largest entry to the reduced ones; false if all are zero. */
  private static boolean eliminate(List<double[]> waiting, Map<Integer, double[]> reduced) {
    int best = -1;
    double size = ZERO;
    for (int s = 0; s < waiting.size(); s++) {
      double entry = Math.abs(waiting.get(s)[largest(waiting.get(s))]);
      if (entry > size) {
        best = s;
        size = entry;
      }
    }
    if (best < 0) {
      return false;
    }
    double[] sample = waiting.remove(best);
    int column = largest(sample);
    double[] pivot = Arrays.stream(sample).map(entry -> entry / sample[column]).toArray();
    Stream.concat(waiting.stream(), reduced.values().stream())
        .forEach(other -> Vectors.add(-other[column], pivot, other));
    reduced.put(column, pivot);
    return true;
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int j = 1; j < values.length; j++) {
      best = Math.abs(values[j]) > Math.abs(values[best]) ? j : best;
    }
    return best;
  }
}
