package org.floq.formula.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * Works out the {@link Forcing} of a model from its formulas. Each operation has a rule that gives
 * its {@link Asymptote} from those of its operands. Only what neither oscillates nor depends on the
 * state, such as a step or a decay, is sampled to see when it comes to rest.
 */
public final class TimeDependence {
  /** What has come to rest does not change between these two times. */
  private static final double LATE = 1e12;

  private static final double LAST = 1e15;
  private static final double EARLY = 1e-9;
  private static final double SAMPLE_RATIO = 1.1;
  private static final int MOST_SAMPLES = 2000;
  private static final int BISECTIONS = 60;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final List<Expression> timedRows;
  private final List<Expression> nodes;

  /** The nodes that do not depend on the state, and the place of each among them by its id. */
  private final List<Expression> signals = new ArrayList<>();

  private final int[] places;
  private final CompiledFunction program;

  TimeDependence(ExpressionGraph graph, List<Expression> rows) {
    timedRows = rows.stream().filter(Expression::timed).toList();
    nodes = graph.needed(timedRows);
    places = new int[nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id() + 1];
    for (Expression node : nodes) {
      if (node.degree() == 0) {
        places[node.id()] = signals.size();
        signals.add(node);
      }
    }
    program = new CompiledFunction(graph, signals);
  }

  /**
   * The forcing at these values.
   *
   * @param varied the index of a parameter that switches nothing off by being 0, since it is about
   *     to change; -1 for none
   */
  public Forcing at(double[] parameters, int varied) {
    Asymptote[] found = new Analysis(parameters, varied).run();
    Asymptote all =
        Asymptote.of(timedRows.stream().map(row -> found[row.id()]).toArray(Asymptote[]::new));
    return new Forcing(all.slope() == 0 ? all.period() : Double.NaN, all.onset());
  }

  /**
   * Whether so many samples of a period from {@code start} show each periodic part of the forcing.
   * If not, one is a pulse that may lie between them.
   */
  public boolean resolvedBy(int samples, double start, double period, double[] parameters) {
    Asymptote[] found = new Analysis(parameters, -1).run();
    double[][] values = new double[samples][];
    Arrays.setAll(values, k -> signals(start + (k + 1) * GOLDEN % 1 * period, parameters));
    return signals.stream()
        .filter(node -> found[node.id()].period() > 0)
        .allMatch(node -> offMedian(values, places[node.id()]) > samples / 50);
  }

  /** How many samples of a signal differ from their median, which is its level between pulses. */
  private static long offMedian(double[][] samples, int signal) {
    double[] sorted = Arrays.stream(samples).mapToDouble(all -> all[signal]).sorted().toArray();
    return Arrays.stream(sorted).filter(value -> value != sorted[sorted.length / 2]).count();
  }

  private double[] signals(double time, double[] parameters) {
    return program.values(time, new double[0], parameters);
  }

  /** One pass over the nodes. */
  private final class Analysis {
    private final double[] parameters;
    private final int varied;
    private final double[] limits;
    private final Asymptote[] found = new Asymptote[places.length];

    /** For each signal, the last sampled time at which it is off its limit, and the next one. */
    private double[][] brackets = new double[0][];

    private double latestOnset;

    Analysis(double[] parameters, int varied) {
      this.parameters = parameters;
      this.varied = varied;
      limits = signals(LAST, parameters);
    }

    Asymptote[] run() {
      for (Expression node : nodes) {
        Asymptote[] operands = new Asymptote[node.operands().length];
        Arrays.setAll(operands, i -> found[node.operands()[i].id()]);
        Asymptote result = rule(node, operands);
        if (node.degree() == 0 && !result.isConstant()) {
          if (result.slope() == 0 && result.period() == 0) {
            result = Asymptote.constant(limits[places[node.id()]], result.onset(), result.varies());
          } else if (Double.isNaN(result.slope()) && mayComeToRest(node, operands, result)) {
            result = sampled(places[node.id()], result);
          }
        }
        found[node.id()] = result;
      }
      return found;
    }

    private Asymptote rule(Expression node, Asymptote[] operands) {
      Asymptote any = Asymptote.of(operands);
      Asymptote a = node.isLeaf() ? any : operands[0];
      Asymptote b = node.isLeaf() ? any : operands[operands.length - 1];
      return switch (node.op()) {
        case TIME -> any.withSlope(1);
        case PARAMETER ->
            Asymptote.constant(
                parameters[(int) node.value()], Asymptote.ALWAYS, node.value() == varied);
        case ADD -> a.plus(1, b);
        case SUBTRACT -> a.plus(-1, b);
        case NEGATE -> a.vanishes() ? a : any.withSlope(-a.slope());
        case MULTIPLY -> a.vanishes() || b.vanishes() ? firstZero(a, b) : product(a, b, any);
        case AND -> a.vanishes() || b.vanishes() ? firstZero(a, b) : any;
        case OR -> isTrue(a) ? truth(a) : isTrue(b) ? truth(b) : any;
        case DIVIDE -> a.vanishes() ? a : b.isConstant() ? scaled(a, 1 / b.value(), any) : any;
        case IF -> a.isFixed() ? operands[a.value() != 0 ? 1 : 2].after(a.onset()) : any;
        case SIN, COS -> a.wrapped(2 * Math.PI);
        case TAN -> a.wrapped(Math.PI);
        case FLOOR, CEILING -> a.wrapped(1).withSlope(a.slope());
        case MOD -> any.slope() == 0 ? any : any.withSlope(a.slope()).wrapped(b.value());
        case MAX, MIN -> ramp(node, a, b, any);
        default -> any;
      };
    }

    private static Asymptote firstZero(Asymptote a, Asymptote b) {
      return a.vanishes() && !(b.vanishes() && b.onset() < a.onset()) ? a : b;
    }

    private static boolean isTrue(Asymptote a) {
      return a.isFixed() && a.value() != 0;
    }

    private static Asymptote truth(Asymptote cause) {
      return Asymptote.constant(1, cause.onset(), false);
    }

    private static Asymptote product(Asymptote a, Asymptote b, Asymptote any) {
      return a.isConstant()
          ? scaled(b, a.value(), any)
          : b.isConstant() ? scaled(a, b.value(), any) : any;
    }

    /** A frequency that passes through 0 along a branch leaves no period to follow there. */
    private static Asymptote scaled(Asymptote a, double factor, Asymptote any) {
      boolean regular = factor != 0 && Double.isFinite(factor);
      return a.slope() != 0 && regular ? any.withSlope(factor * a.slope()) : any;
    }

    /** Of two straight lines, one is the greater for good once they have crossed. */
    private Asymptote ramp(Expression node, Asymptote a, Asymptote b, Asymptote any) {
      double gain = a.slope() - b.slope();
      if (!(node.degree() == 0 && any.period() == 0 && Math.abs(gain) > 0)) {
        return any;
      }
      double time = 2 * Math.max(0, any.onset()) + 1;
      double[] values = signals(time, parameters);
      double lead =
          values[places[node.operands()[0].id()]] - values[places[node.operands()[1].id()]];
      double crossing = Math.max(Math.max(0, any.onset()), time - lead / gain);
      return ((gain > 0) == (node.op() == Operation.MAX) ? a : b).after(crossing);
    }

    /** Samples may miss rare pulses, so an oscillation counts only if a drift outruns it. */
    private static boolean mayComeToRest(Expression node, Asymptote[] operands, Asymptote result) {
      return result.period() == 0
          || switch (node.op()) {
            case LESS, GREATER, AT_MOST, AT_LEAST, EQUAL, UNEQUAL ->
                Math.abs(operands[0].slope() - operands[1].slope()) > 0;
            default -> operands.length == 1 && Math.abs(operands[0].slope()) > 0;
          };
    }

    /** The constant at which a signal comes to rest, if it does. */
    private Asymptote sampled(int signal, Asymptote otherwise) {
      if (brackets.length == 0) {
        brackets = brackets();
      }
      double moving = brackets[signal][0];
      double resting = brackets[signal][1];
      if (!(resting <= LATE && Double.isFinite(limits[signal]))) {
        return otherwise;
      }
      for (int i = 0; i < BISECTIONS && resting > latestOnset; i++) {
        double middle = (moving + resting) / 2;
        if (signals(middle, parameters)[signal] == limits[signal]) {
          resting = middle;
        } else {
          moving = middle;
        }
      }
      latestOnset = Math.max(latestOnset, resting);
      return Asymptote.constant(limits[signal], resting, false);
    }

    private double[][] brackets() {
      double[][] all = new double[limits.length][2];
      TreeSet<Double> times = sampleTimes();
      for (double time : times.headSet(LAST)) {
        double[] values = signals(time, parameters);
        double next = times.tailSet(time, false).first();
        for (int i = 0; i < values.length; i++) {
          if (values[i] != limits[i]) {
            all[i][0] = time;
            all[i][1] = next;
          }
        }
      }
      return all;
    }

    /** A geometric series, and the roots of the linear signals, at which a short pulse peaks. */
    private TreeSet<Double> sampleTimes() {
      TreeSet<Double> times = new TreeSet<>(List.of(0.0, LAST));
      for (double time = EARLY; time < LAST; time *= SAMPLE_RATIO) {
        times.add(time);
      }
      double[] atZero = signals(0, parameters);
      double[] atOne = signals(1, parameters);
      for (int i = 0; i < atZero.length && times.size() < MOST_SAMPLES; i++) {
        double root = atZero[i] / (atZero[i] - atOne[i]);
        if (root > 0 && root < LATE) {
          times.add(root);
        }
      }
      return times;
    }
  }
}
