package org.floq.cavity.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A heated flow has either Ra or Gr = Ra/Pr among its parameters. The one that it has stays fixed
 * when Pr changes.
 */
final class Grashof {
  static final String GR = "Gr";
  static final String RA = "Ra";

  private Grashof() {}

  /** Whichever of Ra and Gr a heated flow has. */
  static String held(Map<String, Double> parameters) {
    return parameters.containsKey(GR) ? GR : RA;
  }

  /** Whichever of Ra and Gr the flow lacks, if it is heated and {@code name} is that one. */
  static Optional<String> other(Map<String, Double> parameters, String name) {
    String other = parameters.containsKey(GR) ? RA : GR;
    return parameters.containsKey("Pr")
            && !parameters.containsKey("Re")
            && other.equalsIgnoreCase(name)
        ? Optional.of(other)
        : Optional.empty();
  }

  /** The value of Ra or Gr, as {@code name} says, that equals this value of the other one. */
  static double convert(String name, double value, Map<String, Double> parameters) {
    double prandtl = Objects.requireNonNull(parameters.get("Pr"));
    return name.equals(RA) ? value * prandtl : value / prandtl;
  }

  /** The parameters with Ra or Gr in place of the other. */
  static Map<String, Double> replaced(Map<String, Double> parameters, String name, double value) {
    Map<String, Double> replaced = new LinkedHashMap<>(Map.of(name, value));
    replaced.putAll(parameters);
    replaced.remove(held(parameters));
    return replaced;
  }

  /** A [continuation] table in the terms of these parameters. */
  static ContinuationDefaults restated(ContinuationDefaults table, Map<String, Double> parameters) {
    if (table.parameter().flatMap(name -> other(parameters, name)).isEmpty()) {
      return table;
    }
    String name = held(parameters);
    List<Double> range = table.range().stream().map(end -> convert(name, end, parameters)).toList();
    List<Double> at = table.at().stream().map(stop -> convert(name, stop, parameters)).toList();
    return new ContinuationDefaults(Optional.of(name), range, at, table.hopf());
  }
}
