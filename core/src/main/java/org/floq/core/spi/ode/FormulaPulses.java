package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.PulseFinder;
import org.floq.formula.spi.CompiledModel;

/** The pulses of an .ode file: those of its forcing, and those that the state switches on. */
record FormulaPulses(CompiledModel model, double[] parameters, OdeClock clock)
    implements PulseFinder {
  /** The parts of a step whose ends are compared, for a threshold that the state only grazes. */
  private static final int PARTS = 4;

  private static final int MOST_SWITCHES = 16;
  private static final int BISECTIONS = 48;

  @Override
  public List<Double> within(double from, double to, DoubleFunction<double[]> path) {
    double earlier = Math.min(from, to);
    double shift = clock.formulaTime(earlier) - earlier;
    List<Double> times = new ArrayList<>();
    model
        .forcingTerms()
        .peaks(from + shift, to + shift, time -> path.apply(time - shift), parameters)
        .forEach(time -> times.add(time - shift));
    if (model.hasPieces()) {
      addSwitchings(
          from, to, time -> model.pieces(time + shift, path.apply(time), parameters), times);
    }
    times.sort(Comparator.comparingDouble(time -> Math.abs(time - from)));
    return times;
  }

  @Override
  public double[] switches(double time, double[] state) {
    return model.switches(clock.formulaTime(time), state, parameters);
  }

  /** Adds the time just after each change from one piece of the formulas to another. */
  private static void addSwitchings(
      double from, double to, DoubleFunction<double[]> pieces, List<Double> times) {
    double time = from;
    double[] present = pieces.apply(from);
    int found = 0;
    for (int part = 1; part <= PARTS; part++) {
      double end = part == PARTS ? to : from + (to - from) * part / PARTS;
      double[] atEnd = pieces.apply(end);
      while (!Arrays.equals(present, atEnd) && found++ < MOST_SWITCHES) {
        double after = end;
        for (int i = 0; i < BISECTIONS; i++) {
          double middle = (time + after) / 2;
          if (Arrays.equals(present, pieces.apply(middle))) {
            time = middle;
          } else {
            after = middle;
          }
        }
        time = after;
        present = pieces.apply(time);
        times.add(time);
      }
      time = end;
      present = atEnd;
    }
  }
}
