package org.floq.cavity.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.InputException;
import org.floq.core.Symmetry;
import org.floq.core.internal.model.Names;
import org.floq.fv2d.internal.Axis;
import org.floq.fv2d.internal.Coefficients;
import org.floq.fv2d.internal.Grid;
import org.floq.fv2d.internal.Side;
import org.floq.fv2d.internal.Stretching;
import org.floq.fv2d.internal.Unknowns;
import org.floq.fv2d.internal.Wall;
import org.floq.fv2d.internal.Walls;

/**
 * All that a case file says. Holds nothing of the grid's size.
 *
 * @param parameters Ra and Pr, or Re; then width and height
 */
public record Definition(
    int nx,
    int ny,
    Stretching stretching,
    Scaling scaling,
    Map<String, Double> parameters,
    Walls walls,
    List<Probe> probes,
    ContinuationDefaults continuation) {

  public Definition {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    probes = List.copyOf(probes);
  }

  public Definition withGrid(int otherNx, int otherNy) {
    require(Limits.checkGrid(otherNx, otherNy).map(cause -> "A" + cause.substring(1)));
    return new Definition(
        otherNx, otherNy, stretching, scaling, parameters, walls, probes, continuation);
  }

  /** This case with another value of a parameter, named in any letter case. */
  public Definition with(String name, double value) {
    String known = parameterName(name);
    require(Limits.checkParameter(known, value));
    Map<String, Double> changed = new LinkedHashMap<>(parameters);
    changed.put(known, value);
    return new Definition(nx, ny, stretching, scaling, changed, walls, probes, continuation);
  }

  /** The equations, in the half-size form if there is one. Their arrays are made at first use. */
  public FlowEquations equations() {
    return FlowEquations.of(this, symmetric());
  }

  /** Whether the flow has a temperature. */
  public boolean thermal() {
    return scaling != Scaling.REYNOLDS;
  }

  /** Whether the case has the centro-symmetry. */
  public boolean symmetric() {
    return walls.centroSymmetric();
  }

  public Grid grid() {
    return new Grid(
        new Axis(nx, parameter("width"), stretching),
        new Axis(ny, parameter("height"), stretching));
  }

  /** The layout of a state of the whole domain. */
  public Unknowns unknowns() {
    return new Unknowns(nx, ny, thermal(), Symmetry.NONE);
  }

  public Coefficients coefficients() {
    return scaling.coefficients(parameters);
  }

  /** The physical case and its grid under the case file's keys, alike for files that mean alike. */
  public Map<String, String> description() {
    Map<String, String> keys = new LinkedHashMap<>();
    parameters.forEach(
        (name, value) ->
            keys.put((isLength(name) ? "domain." : "parameters.") + name, Limits.show(value)));
    keys.put("grid.nx", Integer.toString(nx));
    keys.put("grid.ny", Integer.toString(ny));
    keys.put("grid.stretching", word(stretching));
    if (thermal()) {
      keys.put("scaling", scaling.word());
    }
    for (Side side : Side.values()) {
      Wall wall = walls.at(side);
      if (thermal()) {
        String heating = wall.fixed() ? Limits.show(wall.temperature()) : word(wall.heating());
        keys.put("walls." + word(side) + ".temperature", heating);
      }
      keys.put("walls." + word(side) + ".velocity", Limits.show(wall.velocity()));
    }
    probes.stream()
        .sorted(Comparator.comparing(Probe::name))
        .forEach(
            probe ->
                keys.put(
                    "probes." + probe.name(),
                    "[" + Limits.show(probe.x()) + ", " + Limits.show(probe.y()) + "]"));
    return keys;
  }

  double parameter(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  /** The parameter's name as {@link #parameters} spells it. */
  String parameterName(String name) {
    return Names.match(name, parameters.keySet())
        .orElseThrow(
            () ->
                new InputException(
                    "This flow has no parameter '%s'. %s"
                        .formatted(name, Names.suggestion(name, parameters.keySet()))));
  }

  static boolean isLength(String parameter) {
    return parameter.equals("width") || parameter.equals("height");
  }

  /** A constant's name in case files. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static void require(Optional<String> fault) {
    if (fault.isPresent()) {
      throw new InputException(fault.get());
    }
  }
}
