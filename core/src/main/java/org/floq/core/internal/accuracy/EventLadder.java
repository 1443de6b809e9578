package org.floq.core.internal.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.floq.core.internal.adjoint.NormalForm;
import org.floq.core.internal.branch.Crossing;
import org.floq.core.internal.branch.CrossingEstimate;
import org.floq.core.internal.solve.AdaptiveSolver;
import org.floq.core.internal.solve.GridTransfer;
import org.floq.core.internal.study.BranchFollower;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.CriticalityKind;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.Allowance;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.SolverSettings;
import org.floq.krylov.ConvergenceException;
import org.jspecify.annotations.Nullable;

/** Finds one event again at other degrees, and keeps it each time that its history has grown. */
public final class EventLadder {
  /** An event that moves by more than this share, or whose frequency does, is not the same one. */
  private static final double FURTHEST = 0.1;

  /** On the way, the step from the last solution to the crossing may be this share of the value. */
  private static final double LONGEST_CORRECTION = 5e-3;

  /** At the end, it may be this share of the bar. */
  private static final double LAST_CORRECTION = 0.15;

  /**
   * The relative errors of a steady event, and the least of any other, from rounding and solves.
   */
  private static final double STEADY_NOISE = 1e-10;

  private static final double ORBIT_NOISE = 2e-8;

  private static final double CORNERED_NOISE = 1e-6;

  /** Time steps err by ten of their residuals, so this leaves them a tenth of the accuracy. */
  private static final double STEPPING_SHARE = 1e-2;

  private final Rungs rungs;
  private final Consumer<Point> keep;
  private final Event original;
  private final SortedMap<Integer, DegreeValue> values = new TreeMap<>();
  private Point best;
  private Crossing guess;
  private boolean wavenumberSettled;

  /** The search at the highest degree, unless that was made in an earlier run. */
  private @Nullable CrossingEstimate top;

  /** For an event as its branch has it, or as an earlier ladder has left it. */
  public EventLadder(
      Point known, AccuracyGoal goal, SolverSettings settings, Consumer<Point> keep) {
    this.keep = keep;
    best = known;
    original = Objects.requireNonNull(known.event());
    guess =
        new Crossing(
            original.kind(),
            BranchFollower.continuationPoint(known),
            original.mode(),
            original.slope());
    DegreeHistory history = original.history();
    rungs = new Rungs(goal, settings, history == null ? degree() : history.survey());
    if (history == null) {
      note(guess, original.value());
    } else {
      history.values().forEach(value -> values.put(value.degree(), value));
    }
  }

  Point best() {
    return best;
  }

  /** Adds these degrees, the nearest first. */
  public void visit(List<Integer> degrees) {
    int start = degree();
    degrees.stream()
        .distinct()
        .filter(degree -> !values.containsKey(degree))
        .sorted(Comparator.comparingInt(degree -> Math.abs(degree - start)))
        .forEach(
            degree -> {
              visit(degree);
              finish();
            });
  }

  /**
   * Raises the degree until the goal is met.
   *
   * @return why it cannot be met, if so
   */
  Optional<String> climb() {
    List<Double> bars = new ArrayList<>();
    boolean triedBelow = false;
    while (!(bar() * (1 + LAST_CORRECTION) <= allowed())) {
      Optional<String> obstacle =
          ErrorBar.stalled(bars)
              ? Optional.of("its value has stopped converging")
              : rungs.obstacle(best.solution(), degree() + 1);
      if (obstacle.isPresent()) {
        descend();
        finish();
        return obstacle.filter(reason -> !(uncertainty() <= allowed())).map(this::shortfall);
      }
      if (values.size() == 2 && !triedBelow && lastChange() < allowed() / 2) {
        triedBelow = true;
        descend();
      } else {
        visit(degree() + 1);
        if (values.size() >= ErrorBar.FEWEST_DEGREES) {
          bars.add(bar());
        }
      }
    }
    finish();
    return Optional.empty();
  }

  /** Makes up the number of degrees with cheap, low ones, where the event may not exist. */
  private void descend() {
    try {
      while (values.size() < ErrorBar.FEWEST_DEGREES
          && Rungs.system(best.solution().equations(), values.firstKey() - 1).isPresent()) {
        visit(values.firstKey() - 1);
      }
    } catch (ConvergenceException notThere) {
      // Higher degrees must then give the bar.
      return;
    }
  }

  private void visit(int degree) {
    Equations target = Rungs.system(best.solution().equations(), degree).orElseThrow();
    AdaptiveSolver solver = Solvers.of(target, settings(target)).solver();
    CrossingEstimate estimate =
        Solvers.explained(
            () -> {
              CrossingEstimate found =
                  CrossingEstimate.of(guess, original.parameter(), target, solver);
              adjustWavenumber(found);
              found.approach(best.solution().isOrbit() ? LONGEST_CORRECTION * size() : noise());
              requireSame(found);
              return found;
            },
            "At degree " + degree + ", " + name());
    boolean highest = degree >= values.lastKey();
    note(estimate.last(), estimate.value());
    if (highest) {
      top = estimate;
      guess = estimate.predicted();
      best = eventPoint(estimate.last());
    }
    store();
  }

  /**
   * Keeps a spanwise threshold extremal in the wavenumber. Its error goes as the square of that in
   * ln β, so for an orbit, where this is costly, it stops once a degree has moved β little enough.
   */
  private void adjustWavenumber(CrossingEstimate found) {
    Wavenumbers range = rungs.settings().spanwise();
    if (range == null || !range.isRange() || !original.isSpanwise() || wavenumberSettled) {
      return;
    }
    found.maximise(range);
    double moved = Math.log(found.last().mode().wavenumber() / guess.mode().wavenumber());
    wavenumberSettled = best.solution().isOrbit() && moved * moved < rungs.goal().accuracy() / 4;
  }

  private void requireSame(CrossingEstimate found) {
    double frequency = original.mode().rotation();
    double period = best.solution().period();
    double scale = period > 0 ? 2 * Math.PI / period : frequency;
    if (Math.abs(found.value() - original.value()) > FURTHEST * size()
        || (scale > 0 && Math.abs(found.last().mode().rotation() - frequency) > FURTHEST * scale)) {
      throw new ConvergenceException("the nearest crossing there is another one");
    }
  }

  /** Brings the solution that is kept close to the best estimate. */
  private void finish() {
    double tolerance =
        LAST_CORRECTION * (Double.isNaN(bar()) ? Math.max(noise(), lastChange()) : bar());
    if (offset() <= Math.max(tolerance, noise())) {
      return;
    }
    if (top == null) {
      visit(degree());
    }
    CrossingEstimate estimate = Objects.requireNonNull(top);
    Solvers.explained(
        () -> {
          estimate.approach(tolerance);
          return estimate;
        },
        "At degree " + degree() + ", " + name());
    note(estimate.last(), estimate.value());
    best = eventPoint(estimate.last());
    store();
  }

  /**
   * A steady state's criticality is cheap, and is kept only if each degree agrees. An orbit's is
   * the survey's.
   */
  private Point eventPoint(Crossing crossing) {
    Point point =
        BranchFollower.eventPoint(best.id(), crossing, original.parameter(), original.siblings());
    CriticalityKind known = event().criticality();
    boolean holds =
        known == null
            || point.solution().isOrbit()
            || Objects.requireNonNull(NormalForm.classified(point).event()).criticality() == known;
    return point.withEvent(
        Objects.requireNonNull(point.event()).withCriticality(holds ? known : null));
  }

  private void note(Crossing crossing, double value) {
    Equations equations = crossing.point().solution().equations();
    double error = equations.refinement().orElseThrow().modeError(crossing.mode());
    values.put(Rungs.degree(equations), new DegreeValue(Rungs.degree(equations), value, error));
  }

  private void store() {
    double inTime = rungs.ownsTime() ? 0 : best.truncation() * size();
    best =
        best.withEvent(
            event()
                .withHistory(
                    new DegreeHistory(
                        rungs.survey(), List.copyOf(values.values()), uncertainty() + inTime)));
    keep.accept(best);
  }

  private double uncertainty() {
    return bar() + offset();
  }

  private double bar() {
    List<DegreeValue> all = List.copyOf(values.values());
    double corners = ErrorBar.ofCorners(best.solution().equations(), all, ErrorBar.changes(all));
    return Math.max(ErrorBar.ofEvent(all), corners) + noise();
  }

  private double noise() {
    return size()
        * (best.solution().isOrbit()
            ? Math.max(ORBIT_NOISE, rungs.settings().allowance().location()) + steppingNoise()
            : steadyNoise());
  }

  /** The share by which the error of a mode that was followed by time steps moves the event. */
  private double steppingNoise() {
    Mode mode = event().mode();
    return mode.timeError() > 0 && sensitivity() > 0
        ? (mode.timeError() + 2 * mode.residual()) / sensitivity()
        : 0;
  }

  /** |d ln σ / d ln p| for the critical multiplier; NaN if it is not known. */
  private double sensitivity() {
    return Math.abs(guess.slope()) * size() * best.solution().period();
  }

  /** Time steps may follow the mode only as long as their error is small beside the accuracy. */
  private SolverSettings settings(Equations target) {
    SolverSettings usual = rungs.settings(target);
    double enough = STEPPING_SHARE * rungs.goal().accuracy() * sensitivity();
    double residual = enough > 0 ? Math.min(enough, usual.allowance().residual()) : 0;
    return usual.withAllowance(new Allowance(usual.allowance().location(), residual));
  }

  /** The thin elements at singular corners amplify rounding in an eigenvalue. */
  private double steadyNoise() {
    boolean cornered = best.solution().equations().refinement().orElseThrow().cornered();
    return cornered ? CORNERED_NOISE : STEADY_NOISE;
  }

  /** How far the solution that is kept lies from the best estimate. */
  private double offset() {
    return Math.abs(event().value() - Objects.requireNonNull(values.get(degree())).value());
  }

  private double lastChange() {
    List<DegreeValue> all = List.copyOf(values.values());
    return Math.abs(all.get(all.size() - 1).value() - all.get(Math.max(0, all.size() - 2)).value());
  }

  private String shortfall(String reason) {
    return "%s is known %s, at degree %d: %s."
        .formatted(
            "T" + name().substring(1),
            Double.isNaN(bar())
                ? "without a bar"
                : "to +/- %s (%s of its value)"
                    .formatted(Rungs.show(uncertainty()), Rungs.show(uncertainty() / size())),
            degree(),
            reason);
  }

  private String name() {
    return "the "
        + original.noun()
        + " at "
        + GridTransfer.describe(original.parameter(), event().value());
  }

  private double allowed() {
    return rungs.goal().accuracy() * size();
  }

  private double size() {
    return Math.abs(original.value());
  }

  private int degree() {
    return Rungs.degree(best.solution().equations());
  }

  private Event event() {
    return Objects.requireNonNull(best.event());
  }
}
