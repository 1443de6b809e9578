package org.floq.cavity.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.fv2d.spi.Axis;
import org.floq.fv2d.spi.Block;
import org.floq.fv2d.spi.Coefficients;
import org.floq.fv2d.spi.Grid;
import org.floq.fv2d.spi.Side;
import org.floq.fv2d.spi.Stretching;
import org.floq.fv2d.spi.Unknowns;
import org.floq.fv2d.spi.Wall;
import org.floq.fv2d.spi.Walls;

/**
 * All that a case file says. Holds nothing of the grid's size.
 *
 * @param parameters Ra and Pr, or Re; then width and height
 */
public record CaseDefinition(
    int nx,
    int ny,
    Stretching stretching,
    Scaling scaling,
    Map<String, Double> parameters,
    Walls walls,
    List<Probe> probes,
    ContinuationDefaults continuation) {

  public CaseDefinition {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    probes = List.copyOf(probes);
  }

  public CaseDefinition withGrid(int otherNx, int otherNy) {
    require(Limits.checkGrid(otherNx, otherNy).map(cause -> "A" + cause.substring(1)));
    return new CaseDefinition(
        otherNx, otherNy, stretching, scaling, parameters, walls, probes, continuation);
  }

  /** This case with another value of a parameter, named in any letter case. */
  public CaseDefinition with(String name, double value) {
    String known = parameterName(name);
    require(Limits.checkParameter(known, value));
    Map<String, Double> changed = new LinkedHashMap<>(parameters);
    changed.put(known, value);
    return new CaseDefinition(nx, ny, stretching, scaling, changed, walls, probes, continuation);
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
    return new Unknowns(nx, ny, thermal(), SymmetryClass.NONE);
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
    return NameMatcher.match(name, parameters.keySet())
        .orElseThrow(
            () ->
                new BadInputException(
                    "This flow has no parameter '%s'. %s"
                        .formatted(name, NameMatcher.suggestion(name, parameters.keySet()))));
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
      throw new BadInputException(fault.get());
    }
  }

  /** The unknowns on the whole domain. */
  public int dimension() {
    return unknowns().dimension();
  }

  /** About how many entries a sparse LU of n of the unknowns has, by nested dissection. */
  public double factorEntries(double n) {
    return 10.5 * n * Math.log(n) / Math.log(2);
  }

  /** Arrays that show a state of the whole domain to people, by their path in an HDF5 file. */
  public Map<String, Object> views(double[] state) {
    Grid grid = grid();
    Map<String, Object> views = new LinkedHashMap<>();
    views.put("grid/x", grid.x().faces());
    views.put("grid/y", grid.y().faces());
    views.put("fields/psi", field(state, unknowns().psi(), 1, 0));
    if (thermal()) {
      double reference = walls().referenceTemperature();
      views.put("fields/theta", field(state, unknowns().theta(), 0, reference));
      views.put("fields/reference_temperature", reference);
    }
    return views;
  }

  /** A block's rows, plus a constant, within a border of zeros. */
  private static double[][] field(double[] state, Block block, int border, double constant) {
    double[][] rows = new double[block.rows() + 2 * border][];
    Arrays.setAll(rows, j -> new double[block.columns() + 2 * border]);
    for (int j = 0; j < block.rows(); j++) {
      for (int i = 0; i < block.columns(); i++) {
        rows[j + border][i + border] = state[block.offset() + j * block.columns() + i] + constant;
      }
    }
    return rows;
  }
}
