package org.floq.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.StartingGuess;

/**
 * Where a command starts.
 *
 * @param equations the system in the smallest form that holds the start
 * @param time the time at which the start holds
 * @param options what tells this start from others, by the option's name
 */
record InitialCondition(
    Equations equations, StartingGuess start, double time, Map<String, String> options) {
  /** The state at time 0, on the whole domain. */
  double[] wholeState() {
    Solution stored = start.stored();
    double[] state = start.state();
    if (stored != null) {
      double[] whole = stored.equations().stateSector().expand(stored.at(0));
      return equations.whole().interpolateState(stored.equations(), whole);
    }
    return state == null ? equations.whole().initialState() : equations.stateSector().expand(state);
  }

  /** This start with a period, which the user spelled as {@code text}. */
  InitialCondition withPeriod(double period, String text) {
    var timed = new StartingGuess(start.state(), period, start.stored());
    return new InitialCondition(equations, timed, time, options).withOption("--period", text);
  }

  InitialCondition withOption(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(options);
    more.put(name, value);
    return new InitialCondition(equations, start, time, more);
  }
}
