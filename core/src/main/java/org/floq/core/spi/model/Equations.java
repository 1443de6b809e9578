package org.floq.core.spi.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.Matrix;
import org.floq.core.spi.input.BadInputException;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A system with everything the solvers ask of it. Rows are scaled so that the Euclidean norm of f
 * means the same on every grid.
 *
 * <p>A system with a mirror symmetry comes in two forms: the whole one, and the half-size one whose
 * states are the symmetric states of the whole.
 */
public interface Equations extends VectorField {
  /** Cheap: patterns and their analyses are shared between all parameter values. */
  @Override
  Equations with(String name, double value);

  /** This system with those of the given parameter values that it has. */
  default Equations withAll(Map<String, Double> values) {
    Equations result = this;
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      Double present = parameters().get(entry.getKey());
      if (present != null && !present.equals(entry.getValue())) {
        result = result.with(entry.getKey(), entry.getValue());
      }
    }
    return result;
  }

  @Override
  default Optional<Matrix> jacobian(double time, double[] state) {
    if (state.length != dimension()) {
      throw new BadInputException(
          "The state has %s values, but the system has %s unknowns."
              .formatted(state.length, dimension()));
    }
    Sector sector = stateSector();
    double[] values = new double[sector.pattern().entries()];
    sector.jacobian(time, state, values);
    return Optional.of(CompressedRows.of(sector.pattern(), values));
  }

  @Override
  default Optional<Matrix> massMatrix() {
    return Optional.of(CompressedRows.of(stateSector().pattern(), stateSector().mass()));
  }

  /** Overwrites {@code out} with df/dp. */
  void parameterDerivative(String name, double time, double[] state, double[] out);

  /**
   * The second or third derivative of f(time, state + s direction) in s, at 0. Unless {@link
   * #exactDerivatives}, it comes from differences of fourth order.
   */
  default double[] directionalDerivative(
      int order, double time, double[] state, double[] direction) {
    double longest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
    double[] sum = new double[dimension()];
    if (longest == 0) {
      return sum;
    }
    double step =
        4e-3 * Math.max(Arrays.stream(state).map(Math::abs).max().orElse(0), 0.1) / longest;
    double[] weights =
        order == 2
            ? new double[] {0, -1, 16, -30, 16, -1, 0}
            : new double[] {1.5, -12, 19.5, 0, -19.5, 12, -1.5};
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Vectors.add(
            weights[k] / (12 * Math.pow(step, order)),
            rate(time, Vectors.sum(1, state, (k - 3) * step, direction)),
            sum);
      }
    }
    return sum;
  }

  /** Whether the {@link #directionalDerivative} is right to rounding. */
  default boolean exactDerivatives() {
    return false;
  }

  /** The classes of perturbations. The first is the space in which the state itself lives. */
  List<Sector> sectors();

  /** The first of the {@link #sectors}. */
  default Sector stateSector() {
    return sectors().get(0);
  }

  /** The plane or {@link #spanwise} class with this identity. */
  default Sector sector(SectorId id) {
    List<Sector> all = id.wavenumber() == 0 ? sectors() : spanwise(id.wavenumber());
    return all.stream().filter(sector -> sector.id().equals(id)).findFirst().orElseThrow();
  }

  /**
   * The classes of perturbations that go as exp(i β z) along a direction in which the solution is
   * uniform; none if the system has no such direction. Their whole vectors are not states.
   */
  default List<Sector> spanwise(double wavenumber) {
    return List.of();
  }

  /** Moves a whole {@link #spanwise} vector of {@code source}, on another mesh, to this system. */
  default double[] interpolateSpanwise(Equations source, double[] vector) {
    return vector.clone();
  }

  /** The names of the unknowns; none if they have no names. */
  default List<String> variables() {
    return List.of();
  }

  /** A time for which the model's author would integrate it; 0 if none is known. */
  default double timeHint() {
    return 0;
  }

  /** The time at which {@link #initialState} holds. */
  default double startTime() {
    return 0;
  }

  /**
   * The system whose steady states and orbits are sought: this one after its steps and transients
   * in time, and not {@link #forced} if nothing else of time is left.
   *
   * @param varied a parameter that is about to change, and so switches no forcing off by being 0
   */
  default Equations longTerm(@Nullable String varied) {
    return this;
  }

  /** What comes before time 0 of a {@link #longTerm} form, if anything does. */
  default Optional<Onset> onset() {
    return Optional.empty();
  }

  /** The {@link #forcingPeriod}, or a whole part of it after which f repeats as well. */
  default double leastForcingPeriod() {
    return forcingPeriod();
  }

  /**
   * The size of f's terms for a state of order one, if the equations are in such natural units. A
   * residual is then judged by its size alone.
   */
  default OptionalDouble naturalRate() {
    return OptionalDouble.empty();
  }

  /** Why a branch in a parameter cannot be followed as far as its present value, if it cannot. */
  default Optional<String> beyondReach(String parameter) {
    return Optional.empty();
  }

  /** The angles among the unknowns, and the turns that they make on this system's orbits. */
  default Winding winding() {
    return Winding.NONE;
  }

  /** The same f, with other angles or turns. */
  default Equations wound(Winding winding) {
    if (winding.hasAngles()) {
      throw new BadInputException("Only a system of ODEs can have angles.");
    }
    return this;
  }

  /** Whether f is at most quadratic in the state, so that 3 N + 1 times evaluate it exactly. */
  default boolean quadratic() {
    return false;
  }

  /** Where to start when the user gives no guess. */
  default double[] initialState() {
    return new double[dimension()];
  }

  /** The system without its symmetry imposed; itself if it has none imposed. */
  default Equations whole() {
    return this;
  }

  /** The half-size form, if the system has a symmetry at these parameter values. */
  default Optional<Equations> symmetric() {
    return Optional.empty();
  }

  /** A positive parameter, and a value at which Newton converges from the initial state. */
  default Optional<Map.Entry<String, Double>> easyParameter() {
    return Optional.empty();
  }

  /** The same problem, in the same form, on a grid half as fine, if that is still a fair guess. */
  default Optional<Equations> coarser() {
    return Optional.empty();
  }

  /**
   * Moves a perturbation of {@code source.whole()}, the same problem on another grid, to {@code
   * whole()}. Linear in the vector.
   */
  default double[] interpolate(Equations source, double[] vector) {
    return vector.clone();
  }

  /** As {@link #interpolate} for a state, which meets the boundary conditions. Affine in it. */
  default double[] interpolateState(Equations source, double[] state) {
    return interpolateState(source, 0, state);
  }

  /**
   * The same for a state at a time of the source's, on which its boundary conditions may depend.
   */
  default double[] interpolateState(Equations source, double time, double[] state) {
    return interpolate(source, state);
  }

  /**
   * How a solution's state at time 0 changes when it is moved along each axis on which it could lie
   * anywhere, as vectors of {@link #whole}. A solution that is uniform along such an axis has none.
   */
  default List<double[]> shifts(Solution solution) {
    return List.of();
  }

  /** Why these leading modes do not decide the stability of a solution, if they do not. */
  default Optional<String> doubt(List<Mode> modes) {
    return Optional.empty();
  }

  /** Where f is known to jump with the state along an orbit, in words. df/dx misses a jump. */
  default Optional<String> jump(Solution orbit) {
    return Optional.empty();
  }

  /** The numbers that results report about a solution of this system, in the order to print. */
  default Map<String, Double> measures(Solution solution) {
    return Map.of();
  }

  /** An estimate of a solution's relative error from the discretisation in space, if it has one. */
  default OptionalDouble spaceError(Solution solution) {
    return OptionalDouble.empty();
  }

  /** How this system's mesh can be changed, if it is one of spectral elements. */
  default Optional<SpaceRefinement> refinement() {
    return Optional.empty();
  }
}
