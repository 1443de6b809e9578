package org.floq.core;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.floq.core.internal.user.UserEquations;
import org.floq.core.spi.Study;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.NameMatcher;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;

/**
 * Follows steady states and orbits as one parameter varies, through folds, and locates their
 * bifurcations. It is immutable: each option gives a new solver. A branch that cannot be followed
 * to an end raises a {@link ConvergenceException} once all others are done.
 */
public final class BranchSolver {
  private final Equations equations;
  private final ContinuationPlan plan;
  private final TimeScheme scheme;
  private final Consumer<? super InvariantSet> observer;

  private BranchSolver(
      Equations equations,
      ContinuationPlan plan,
      TimeScheme scheme,
      Consumer<? super InvariantSet> observer) {
    this.equations = equations;
    this.plan = plan;
    this.scheme = scheme;
    this.observer = observer;
  }

  /**
   * A solver for the range of a parameter; either end may be the larger. The name {@code period},
   * if no parameter has it, follows a conservative system's family {@link #fromOrbit} in its
   * period.
   */
  public static BranchSolver of(DynamicalSystem system, String parameter, double from, double to) {
    boolean family =
        parameter.equals(Study.PERIOD)
            && NameMatcher.match(parameter, system.parameters().keySet()).isEmpty();
    String name =
        family
            ? parameter
            : InputErrors.toUser(() -> UserEquations.parameterName(parameter, system.parameters()));
    ContinuationPlan plan =
        new ContinuationPlan(
            name, from, to, List.of(), 1, 0, ContinuationPlan.DEFAULT_MAX_POINTS, 0);
    try {
      Study.check(plan);
    } catch (BadInputException e) {
      throw InputErrors.forUser(e);
    }
    return new BranchSolver(UserField.equations(system), plan, TimeScheme.automatic(), point -> {});
  }

  /** Uses this scheme for the orbits and their multipliers. */
  public BranchSolver with(TimeScheme other) {
    return new BranchSolver(equations, plan, Objects.requireNonNull(other), observer);
  }

  /** Puts a point on each of these values, whenever a branch passes it. */
  public BranchSolver landingOn(double... values) {
    return planned(
        Arguments.within(plan.from(), plan.to(), values), plan.hopf(), plan.generations());
  }

  /** Follows the orbits born at this Hopf point, counted from 1, in place of the first. */
  public BranchSolver atHopf(int number) {
    return planned(
        plan.at(), Arguments.atLeast(1, "The Hopf point's number", number), plan.generations());
  }

  /** Follows the orbits born at all Hopf points. */
  public BranchSolver atEveryHopf() {
    return planned(plan.at(), ContinuationPlan.EVERY_HOPF, plan.generations());
  }

  /** Also follows the branches born at period doublings and branch points, this many deep. */
  public BranchSolver switching(int generations) {
    return planned(
        plan.at(), plan.hopf(), Arguments.atLeast(0, "The number of generations", generations));
  }

  /** Hands over each point whose stability is known at once, so that a failure loses none. */
  public BranchSolver reportingTo(Consumer<? super InvariantSet> other) {
    return new BranchSolver(equations, plan, scheme, Objects.requireNonNull(other));
  }

  /** Starts at the steady state that {@link SteadyState#of(DynamicalSystem)} finds. */
  public BifurcationDiagram fromSteadyState() {
    return follow(StartingGuess.NONE);
  }

  /** Starts at the steady state near a guess, at the start of the range. */
  public BifurcationDiagram fromSteadyState(double[] guess) {
    Arguments.fits(equations.dimension(), guess.length);
    return follow(new StartingGuess(Arguments.state(guess), 0, null));
  }

  /** Starts at an orbit: a known one where it is, if that is in the range; else at its start. */
  public BifurcationDiagram fromOrbit(Guess guess) {
    StartingGuess start = guess.in(equations);
    boolean family = !equations.parameters().containsKey(plan.parameter());
    if (family || start.period() > 0 || start.stored() != null) {
      return new BranchSolver(guess.withAngles(equations), plan, scheme, observer).follow(start);
    }
    DynamicalSystem first = LibrarySystem.of(equations).with(plan.parameter(), plan.from());
    return follow(Guess.near(OrbitSolver.of(first, scheme).solve(guess)).in(equations));
  }

  private BifurcationDiagram follow(StartingGuess start) {
    InMemoryJournal journal =
        new InMemoryJournal(scheme, Math.abs(plan.to() - plan.from()), observer);
    try {
      Study.follow(
          equations, start, plan, scheme.settings(SolverSettings.DEFAULT.multipliers()), journal);
    } catch (BadInputException e) {
      throw InputErrors.forUser(e);
    }
    return journal.diagram();
  }

  private BranchSolver planned(List<Double> at, int hopf, int generations) {
    return new BranchSolver(equations, plan.with(at, hopf, generations), scheme, observer);
  }
}
