package org.floq.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/** A state at which f vanishes. */
public final class SteadyState implements InvariantSet {
  private final Provenance provenance;
  private final Point point;
  private final LazySpectrum spectrum;
  private final Cost cost;

  SteadyState(Provenance provenance, Cost cost) {
    this.provenance = provenance;
    point = provenance.point();
    spectrum = new LazySpectrum(point, TimeScheme.automatic());
    this.cost = cost;
  }

  /**
   * The steady state that the system's own start leads to: the initial values of an .ode file, rest
   * for a flow, and else zero.
   *
   * @throws ConvergenceException if none is found
   */
  public static SteadyState of(DynamicalSystem system) {
    return solve(UserField.equations(system), StartingGuess.NONE);
  }

  /**
   * The steady state near a guess.
   *
   * @throws ConvergenceException if none is found
   */
  public static SteadyState of(DynamicalSystem system, double[] guess) {
    Arguments.fits(system.dimension(), guess.length);
    return solve(UserField.equations(system), new StartingGuess(Arguments.state(guess), 0, null));
  }

  /** A copy of the state of {@link #system}. */
  public double[] state() {
    return point.solution().slices().clone();
  }

  /** The first {@code count} eigenvalues by falling real part, and one more to complete a pair. */
  public List<Eigenvalue> rightmost(int count) {
    return spectrum.leading(
        count,
        (mode, sign) ->
            new Eigenvalue(
                new Complex(mode.growth(), sign * mode.rotation()),
                Symmetry.valueOf(mode.symmetry().name()),
                mode.residual()));
  }

  /** Why the eigenvalues may be incomplete, if they may. */
  public Optional<String> warning() {
    return Optional.ofNullable(spectrum.atLeast(1).warning());
  }

  @Override
  public DynamicalSystem system() {
    return LibrarySystem.of(point.solution().equations());
  }

  @Override
  public double residual() {
    return point.solution().residual();
  }

  @Override
  public boolean stable() {
    return spectrum.atLeast(1).verdict(0) == StabilityVerdict.STABLE;
  }

  @Override
  public boolean undecided() {
    return spectrum.atLeast(1).verdict(0) == StabilityVerdict.UNDECIDED;
  }

  @Override
  public Map<String, Double> measures() {
    return Collections.unmodifiableMap(point.measures());
  }

  @Override
  public Cost cost() {
    return cost;
  }

  @Override
  public String toString() {
    return "steady state at " + system().parameters();
  }

  Provenance provenance() {
    return provenance;
  }

  LazySpectrum spectrum() {
    return spectrum;
  }

  private static SteadyState solve(Equations equations, StartingGuess start) {
    Cost reading = Cost.reading();
    Point point =
        InputErrors.toUser(
            () ->
                Study.steady(
                    equations, start, TimeScheme.automatic().settings(0), new InMemoryJournal()));
    return new SteadyState(new Provenance(point, TimeScheme.automatic(), 0), Cost.since(reading));
  }
}
