package org.floq.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.floq.cli.internal.result.Labels;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.study.Start;

/**
 * Where a command starts.
 *
 * @param equations the system in the smallest form that holds the start
 * @param options what tells this start from others, by the option's name
 */
public record Guess(Equations equations, Start start, Map<String, String> options) {
  Guess withPeriod(double period) {
    Map<String, String> more = new LinkedHashMap<>(options);
    more.put("--period", Labels.exact(period));
    return new Guess(equations, new Start(start.state(), period, start.stored()), more);
  }
}
