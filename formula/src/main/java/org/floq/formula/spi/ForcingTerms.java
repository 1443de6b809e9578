package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The parts of a model's rows that depend only on time, on parameters and on clocks, which are
 * variables with a constant rate. Interval arithmetic bounds each of them over a span of time, so
 * that a pulse is found however short it is. It may run on several threads at once.
 */
public final class ForcingTerms {
  /** The halvings that the search for one term's peak may take: two descents to rounding. */
  private static final int MOST_HALVINGS = 120;

  /** A term that stays within this share of its size has no pulse. Its own parts may have one. */
  private static final double FLAT = 1e-3;

  /** The terms and all their operands, each after its own. */
  private final List<Expression> nodes;

  /** For each node, the places of its operands among the nodes; none if it is fixed in time. */
  private final int[][] operands;

  private final CompiledFunction values;
  private final double[][] tables;

  /**
   * Picks the terms out.
   *
   * @param rates the rows that are the rates of the first variables
   */
  ForcingTerms(ExpressionGraph graph, List<Expression> rates, List<Expression> rows) {
    BitSet moving = new BitSet();
    BitSet unknown = new BitSet();
    List<Expression> terms = new ArrayList<>();
    for (Expression node : graph.needed(rows)) {
      boolean state = node.op() == Operation.STATE;
      boolean moves = state || node.op() == Operation.TIME;
      boolean free = state && !isClock((int) node.value(), rates);
      for (Expression operand : node.operands()) {
        moves |= moving.get(operand.id());
        free |= unknown.get(operand.id());
      }
      moving.set(node.id(), moves);
      unknown.set(node.id(), free);
      if (moves && !free && !node.isLeaf()) {
        terms.add(node);
      }
    }
    nodes = graph.needed(terms);
    int[] ids = nodes.stream().mapToInt(Expression::id).toArray();
    operands = new int[ids.length][];
    Arrays.setAll(
        operands,
        k ->
            Arrays.stream(nodes.get(k).operands())
                .filter(operand -> moving.get(ids[k]))
                .mapToInt(operand -> Arrays.binarySearch(ids, operand.id()))
                .toArray());
    values = new CompiledFunction(graph, nodes);
    tables = graph.tables();
  }

  private static boolean isClock(int variable, List<Expression> rates) {
    return variable < rates.size()
        && rates.get(variable).degree() == 0
        && !rates.get(variable).timed();
  }

  /** For each term that leaves the range of its values at two times, when it is farthest out. */
  public List<Double> peaks(
      double from, double to, DoubleFunction<double[]> path, double[] parameters) {
    if (nodes.isEmpty()) {
      return List.of();
    }
    DoubleFunction<Sample> sampler =
        time -> new Sample(time, values.values(time, path.apply(time), parameters));
    Sample first = sampler.apply(from);
    Sample last = sampler.apply(to);
    Interval[] bounds = bounds(first, last, nodes.size());
    List<Double> peaks = new ArrayList<>();
    for (int term = 0; term < bounds.length; term++) {
      Interval ends = Interval.between(first.values[term], last.values[term]);
      if (mayLeave(bounds[term], ends)) {
        PeakFinder search = new PeakFinder(term, ends, sampler);
        search.halve(first, last);
        if (search.height > 0) {
          peaks.add(search.time);
        }
      }
    }
    return peaks;
  }

  private static boolean mayLeave(Interval bound, Interval seen) {
    return seen.excess(bound) > seen.width() / 2 + FLAT * seen.magnitude();
  }

  /** Bounds on the first so many nodes between two samples. */
  private Interval[] bounds(Sample first, Sample last, int count) {
    Interval[] bounds = new Interval[count];
    for (int k = 0; k < count; k++) {
      Interval ends = Interval.between(first.values[k], last.values[k]);
      Interval[] given = new Interval[operands[k].length];
      for (int i = 0; i < given.length; i++) {
        given[i] = bounds[operands[k][i]];
      }
      bounds[k] = given.length == 0 ? ends : Interval.of(nodes.get(k), given, ends, tables);
    }
    return bounds;
  }

  /** The values of all nodes at a time. */
  private record Sample(double time, double[] values) {}

  /** Branch and bound: a span is halved while its bounds allow more than the samples have shown. */
  private final class PeakFinder {
    private final int term;
    private final Interval ends;
    private final DoubleFunction<Sample> sampler;
    private Interval seen;
    private int halvings;
    private double height;
    private double time;

    PeakFinder(int term, Interval ends, DoubleFunction<Sample> sampler) {
      this.term = term;
      this.ends = ends;
      this.sampler = sampler;
      seen = ends;
    }

    void halve(Sample first, Sample last) {
      double half = (first.time + last.time) / 2;
      if (half == first.time || half == last.time || halvings++ >= MOST_HALVINGS) {
        return;
      }
      Sample middle = sampler.apply(half);
      Interval value = Interval.between(middle.values[term], middle.values[term]);
      seen = seen.hull(value);
      if (ends.excess(value) > height) {
        height = ends.excess(value);
        time = half;
      }
      if (mayLeave(bounds(first, middle, term + 1)[term], seen)) {
        halve(first, middle);
      }
      if (mayLeave(bounds(middle, last, term + 1)[term], seen)) {
        halve(middle, last);
      }
    }
  }
}
