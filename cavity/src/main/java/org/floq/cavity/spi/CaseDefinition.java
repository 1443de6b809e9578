package org.floq.cavity.spi;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Side;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.fv2d.spi.FiniteVolumes;
import org.floq.sem2d.spi.SpectralElements;

/**
 * All that a case file says. Holds nothing of the grid's size.
 *
 * @param elementKeys what {@link #withDegree} keeps of the case's grid
 * @param parameters those of the physics, the case's own, and width and height if they are numbers
 * @param general what the case has in place of plain walls
 */
public record CaseDefinition(
    FlowDiscretisation discretisation,
    ElementKeys elementKeys,
    FlowScaling scaling,
    Map<String, Double> parameters,
    Walls walls,
    Optional<GeneralCase> general,
    List<ProbePoint> probes,
    ContinuationDefaults continuation) {

  public CaseDefinition {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    probes = List.copyOf(probes);
  }

  /** The number of cells, or elements, across. */
  public int nx() {
    return discretisation.nx();
  }

  /** The number of cells, or elements, up. */
  public int ny() {
    return discretisation.ny();
  }

  /** The mesh, if the case is on spectral elements. */
  public Optional<SpectralElements> elements() {
    return discretisation instanceof SpectralElements mesh ? Optional.of(mesh) : Optional.empty();
  }

  /** This case on another number of cells, or of elements if it has a degree. */
  public CaseDefinition withGrid(int nx, int ny) {
    if (accuracy().isPresent() && general.isPresent()) {
      throw new BadInputException(
          "Finite volumes cannot treat this case. Add --degree, so that --grid counts spectral elements, or use --accuracy.");
    }
    if (accuracy().isPresent()) {
      FiniteVolumes cells = new FiniteVolumes(nx, ny, Stretching.COSINE);
      return new CaseDefinition(
              cells, ElementKeys.NONE, scaling, parameters, walls, general, probes, continuation)
          .withGrid(nx, ny);
    }
    if (discretisation instanceof SpectralElements mesh) {
      return withElements(mesh.degree(), nx, ny);
    }
    require(CaseLimits.checkGrid(nx, ny).map(cause -> "A" + cause.substring(1)));
    return with(discretisation.withCells(nx, ny));
  }

  /**
   * This case on elements of a degree: as many as it asks for, or else those that {@link
   * ElementChoice} gives its present domain.
   */
  public CaseDefinition withDegree(int degree) {
    require(CaseLimits.checkDegree("--degree", degree));
    if (elementKeys.nx() > 0) {
      require(CaseLimits.checkElements("--degree", degree, elementKeys.nx(), elementKeys.ny()));
    }
    return onElements(elementKeys.withCounts(elementKeys.nx(), elementKeys.ny()), degree);
  }

  /** This case on the elements from which floq starts its choice for an accuracy. */
  public CaseDefinition withAccuracy(double accuracy) {
    require(CaseLimits.checkAccuracy(accuracy));
    return onElements(
        ElementKeys.automatic(accuracy), ElementChoice.surveyDegree(problem().domain()));
  }

  /** This case with the elements that suit its present domain, if floq chooses how many. */
  public CaseDefinition refitted() {
    return elementKeys.nx() > 0
        ? this
        : elements().map(mesh -> onElements(elementKeys, mesh.degree())).orElse(this);
  }

  /** The accuracy for which floq chooses the mesh, if it does. */
  public OptionalDouble accuracy() {
    return elementKeys.accuracy() > 0
        ? OptionalDouble.of(elementKeys.accuracy())
        : OptionalDouble.empty();
  }

  /** This case on so many elements of a degree. */
  public CaseDefinition withElements(int degree, int nx, int ny) {
    require(CaseLimits.checkDegree("--degree", degree));
    require(CaseLimits.checkElements("--grid", degree, nx, ny));
    return onElements(elementKeys.withCounts(nx, ny), degree);
  }

  CaseDefinition onElements(ElementKeys keys, int degree) {
    SpectralElements mesh =
        general
            .map(flow -> keys.mesh(degree, flow, parameters, coefficients()))
            .orElseGet(() -> keys.mesh(degree, parameter("width"), parameter("height")));
    require(CaseLimits.checkElements("The mesh", degree, mesh.nx(), mesh.ny()));
    return new CaseDefinition(
        mesh, keys, scaling, parameters, walls, general, probes, continuation);
  }

  /** This case in another discretisation. */
  public CaseDefinition with(FlowDiscretisation other) {
    return new CaseDefinition(
        other, elementKeys, scaling, parameters, walls, general, probes, continuation);
  }

  /** The [continuation] table, with a range in Ra restated in Gr if Gr has taken its place. */
  public ContinuationDefaults continuationDefaults() {
    return Grashof.restated(continuation, parameters);
  }

  /** The present value of Gr in a case with Ra, or of Ra in one with Gr, if that is the name. */
  public Optional<Map.Entry<String, Double>> equivalent(String name) {
    return Grashof.other(parameters, name)
        .map(
            other ->
                Map.entry(
                    other,
                    Grashof.convert(other, parameter(Grashof.held(parameters)), parameters)));
  }

  /**
   * This case with another value of a parameter, named in any letter case. Gr takes the place of
   * Ra, and Ra that of Gr.
   */
  public CaseDefinition with(String name, double value) {
    Optional<String> other = Grashof.other(parameters, name);
    if (other.isPresent()) {
      require(CaseLimits.checkParameter(other.get(), value));
      ContinuationDefaults stated =
          continuation.withParameter(
              continuation.parameter().or(() -> Optional.of(Grashof.held(parameters))));
      Map<String, Double> replaced = Grashof.replaced(parameters, other.get(), value);
      if (shapedBy(Grashof.held(parameters))) {
        throw new BadInputException(
            "The case's formulas use %s, so %s cannot take its place."
                .formatted(Grashof.held(parameters), other.get()));
      }
      return new CaseDefinition(
          discretisation, elementKeys, scaling, replaced, walls, general, probes, stated);
    }
    String known = parameterName(name);
    require(CaseLimits.checkSigned(known, value));
    Map<String, Double> changed = new LinkedHashMap<>(parameters);
    changed.put(known, value);
    if (shapedBy(known)) {
      DomainChecks.require(general.orElseThrow(), changed);
      if (!DomainChecks.alike(problem().domain(), general.orElseThrow().domain(changed))) {
        throw new BadInputException(
            "At %s = %s the edges of blocks or of parts meet or pass each other. Stay on one side of that, or write the value into the case."
                .formatted(known, CaseLimits.show(value)));
      }
    }
    return new CaseDefinition(
        discretisation, elementKeys, scaling, changed, walls, general, probes, continuation);
  }

  /** The equations, in the half-size form if there is one. Their arrays are made at first use. */
  public FlowEquations equations() {
    return new FlowEquations(this, discretise(), symmetric());
  }

  /** Whether the flow has a temperature. */
  public boolean thermal() {
    return scaling != FlowScaling.REYNOLDS;
  }

  /** Whether the case has a symmetry that its mesh shares. */
  public boolean symmetric() {
    if (general.isEmpty()) {
      return walls.centroSymmetric();
    }
    Mirror mirror = general.get().mirror();
    SpectralElements mesh = elements().orElseThrow();
    return mirror != Mirror.NONE
        && (!mirror.flipsX() || mirrored(mesh.edgesX()))
        && (!mirror.flipsY() || mirrored(mesh.edgesY()));
  }

  private static boolean mirrored(List<Double> edges) {
    return IntStream.range(0, edges.size())
        .allMatch(k -> Math.abs(edges.get(k) + edges.get(edges.size() - 1 - k) - 1) <= 1e-15);
  }

  /** Whether the domain or its conditions change with a parameter. */
  boolean shapedBy(String name) {
    return general.filter(flow -> flow.uses(name)).isPresent();
  }

  /** The greatest speed that a boundary has. */
  double speed() {
    return new DomainSamples(problem().domain()).speed();
  }

  /** The range of the temperatures that the boundaries give. */
  double temperatureSpan() {
    return general.isEmpty()
        ? walls.temperatureSpan()
        : new DomainSamples(problem().domain()).temperatureSpan();
  }

  FlowProblem problem() {
    return general
        .map(flow -> new FlowProblem(flow.domain(parameters), thermal()))
        .orElseGet(
            () -> new FlowProblem(parameter("width"), parameter("height"), walls, thermal()));
  }

  DiscreteFlow discretise() {
    return discretisation.discretise(problem());
  }

  Coefficients coefficients() {
    return scaling.coefficients(parameters);
  }

  /** The physical case and its grid under the case file's keys, alike for files that mean alike. */
  public Map<String, String> description() {
    Map<String, String> keys = new LinkedHashMap<>();
    parameters.forEach(
        (name, value) ->
            keys.put((isLength(name) ? "domain." : "parameters.") + name, CaseLimits.show(value)));
    if (accuracy().isEmpty()) {
      discretisation.description().forEach((key, value) -> keys.put("grid." + key, value));
    }
    elementKeys
        .stretching()
        .ifPresent(spacing -> keys.putIfAbsent("grid.stretching", CaseKeys.word(spacing)));
    if (thermal() && scaling != FlowScaling.MIXED) {
      keys.put("scaling", scaling.word());
    }
    general.ifPresent(flow -> keys.putAll(flow.description()));
    for (Side side : general.isEmpty() ? Side.values() : new Side[0]) {
      Wall wall = walls.at(side);
      if (thermal()) {
        String heating =
            wall.fixed() ? CaseLimits.show(wall.temperature()) : CaseKeys.word(wall.heating());
        keys.put("walls." + CaseKeys.word(side) + ".temperature", heating);
      }
      keys.put("walls." + CaseKeys.word(side) + ".velocity", CaseLimits.show(wall.velocity()));
    }
    for (ProbePoint at : probes.stream().sorted(Comparator.comparing(ProbePoint::name)).toList()) {
      keys.put(
          "probes." + at.name(),
          "[" + CaseLimits.show(at.x()) + ", " + CaseLimits.show(at.y()) + "]");
    }
    return keys;
  }

  double parameter(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  /** The parameter's name as {@link #parameters} spells it. */
  String parameterName(String name) {
    return NameMatcher.require(name, parameters.keySet(), "This flow has no parameter");
  }

  static boolean isLength(String parameter) {
    return parameter.equals("width") || parameter.equals("height");
  }

  private static void require(Optional<String> fault) {
    if (fault.isPresent()) {
      throw new BadInputException(fault.get());
    }
  }

  /** The unknowns on the whole domain. */
  public int dimension() {
    return discretise().operators(Parity.NONE).dimension();
  }

  /** About how many entries a sparse LU of n of the unknowns has. */
  public double factorEntries(double n) {
    return discretisation.factorEntries(n);
  }

  /** The entries of all elements' Jacobians on the whole domain; 0 for finite volumes. */
  public double elementEntries() {
    return elements()
        .map(mesh -> (double) nx() * ny() * CaseLimits.entriesOfElement(mesh.degree(), thermal()))
        .orElse(0.0);
  }
}
