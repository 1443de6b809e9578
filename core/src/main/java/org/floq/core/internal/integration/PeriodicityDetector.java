package org.floq.core.internal.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.floq.core.internal.integration.PoincareSection.Return;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * Waits for a motion to repeat. It is watched in stretches, each of twice as many steps as the one
 * before; counting steps makes the time scale irrelevant.
 */
final class PeriodicityDetector {
  private static final int FIRST_STRETCH = 256;

  /** A return within this distance is worth asking Newton's method about. */
  private static final double NEAR = 0.05;

  /** Motion of less than this share of the largest size seen is rest. */
  private static final double STILL = 1e-9;

  private static final double UNBOUNDED = 1e15;
  private static final int MOST_CANDIDATES = 4;
  private static final int LONGEST_CANDIDATE = 50_000;

  private final Equations equations;
  private final double forcingPeriod;
  private final double timeHint;
  private final double budget;
  private final boolean affordsTrials;
  private final double[] start;
  private final List<Double> extents = new ArrayList<>();
  private double[] state;
  private double[] units;
  private double peak;
  private double elapsed;
  private double meanStep;
  private double tolerance = Integrators.COARSE;

  PeriodicityDetector(Equations equations, double[] start, double forcingPeriod, double timeHint) {
    this.equations = equations;
    this.forcingPeriod = forcingPeriod;
    this.timeHint = timeHint;
    budget = Math.max(16_000, 500_000 / Math.max(1, equations.dimension() / 4.0));
    affordsTrials = SolverStrategy.of(equations).affordsTrials();
    this.start = start;
    state = start;
    units = new double[start.length];
    Arrays.fill(units, 1);
  }

  Solution orbit() {
    int pushes = affordsTrials ? 3 : 1;
    int stretch = FIRST_STRETCH;
    long spent = 0;
    while (spent < (elapsed < timeHint ? 4 * budget : budget)) {
      PoincareSection section = followOrRetry(stretch);
      spent += section.steps();
      stretch *= 2;
      if (forcingPeriod == 0 && section.extent() <= STILL * peak) {
        Optional<double[]> beside =
            pushes-- > 0 ? AttractorCheck.beside(equations, state) : Optional.empty();
        state = beside.orElseThrow(() -> fixedPoint("settles on a fixed point, at"));
        Arrays.fill(units, 1);
        extents.clear();
        peak = 0;
        stretch = FIRST_STRETCH;
        continue;
      }
      extents.add(section.extent());
      Optional<Solution> orbit = judge(section.returns());
      if (orbit.isPresent()) {
        return orbit.get();
      }
    }
    throw verdict();
  }

  /** Integrates more accurately from now on; false if that is already so, or too costly. */
  private boolean tightenTolerance() {
    boolean possible = tolerance == Integrators.COARSE && affordsTrials;
    tolerance = Integrators.FINE / 10;
    return possible;
  }

  /** Next to a separatrix, an escape may be the integrator's doing. */
  private PoincareSection followOrRetry(int steps) {
    try {
      return section(steps);
    } catch (ConvergenceException escape) {
      if (!tightenTolerance()) {
        throw escape;
      }
      peak = 0;
      state = start;
      elapsed = 0;
      extents.clear();
      return section(steps);
    }
  }

  private PoincareSection section(int steps) {
    double bound = UNBOUNDED * Math.max(1, Vectors.norm(start));
    PoincareSection section = new PoincareSection(forcingPeriod, units, 1e-12 * peak);
    Integrators.from(equations, state, tolerance, forcingPeriod)
        .follow(
            Double.POSITIVE_INFINITY,
            step -> {
              section.accept(step);
              peak = Math.max(peak, Vectors.norm(step.to()));
              return peak <= bound
                  && section.steps() < steps + 4 * budget
                  && (section.steps() < steps || !section.inPhase());
            });
    if (peak > bound) {
      throw failure(
          "The solution blows up: it grows without bound, to %.1e at time %.6g. Try another start"
              + " or other parameters. An angle that keeps turning must be named with --angle.",
          peak, elapsed + section.time());
    }
    if (!section.inPhase()) {
      throw failure(
          "One period of the forcing takes more than %d steps. Check the period.", section.steps());
    }
    state = section.state();
    units = section.ranges();
    elapsed += section.time();
    meanStep = section.time() / section.steps();
    return section;
  }

  /** Tries the returns that recur and are much closer than any before them, earliest first. */
  private Optional<Solution> judge(List<Return> returns) {
    double closest = 2 * NEAR;
    int tried = 0;
    for (int i = 0; 2 * i + 1 < returns.size() && tried < MOST_CANDIDATES; i++) {
      Return candidate = returns.get(i);
      Return again = returns.get(2 * i + 1);
      double distance = Math.max(candidate.distance(), again.distance() / 3);
      boolean regular = Math.abs(again.time() / candidate.time() - 2) < NEAR;
      // Among many returns, chaos comes close by chance.
      boolean striking = distance < Math.min(closest / 2, NEAR / (i + 1));
      if (!regular || !striking || candidate.steps() > LONGEST_CANDIDATE) {
        continue;
      }
      closest = distance;
      // A motion that does repeat is an answer even if it is not attracting.
      boolean repeats = distance < (affordsTrials ? 1e-6 : 2e-3);
      if (affordsTrials || repeats) {
        tried++;
        Optional<Solution> guess = guess(candidate.time());
        Optional<Solution> orbit =
            guess
                .filter(g -> affordsTrials)
                .flatMap(g -> AttractorCheck.orbitNear(g, forcingPeriod));
        if (orbit.isEmpty() && repeats && tightenTolerance()) {
          return Optional.empty();
        }
        if (orbit.isPresent() || repeats) {
          return orbit.or(() -> guess);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Solution> guess(double period) {
    TrialPeriod trial = new TrialPeriod(equations, state, period, 1 + NEAR);
    if (trial.returns().isEmpty()) {
      return Optional.empty();
    }
    Return best = Collections.min(trial.returns(), Comparator.comparingDouble(Return::distance));
    return Optional.of(trial.close(best.time()));
  }

  /** What the last stretches, which hold nearly all the steps, were doing. */
  private ConvergenceException verdict() {
    int n = extents.size();
    boolean shrinks = n > 3;
    boolean grows = n > 3;
    for (int i = Math.max(1, n - 3); i < n; i++) {
      shrinks &= extents.get(i) < 0.9 * extents.get(i - 1);
      grows &= extents.get(i) > 1.1 * extents.get(i - 1);
    }
    if (shrinks && forcingPeriod == 0) {
      return fixedPoint("dies away slowly towards a fixed point, near");
    }
    return failure(
        "The motion had not repeated by time %.6g: %s. To find an unstable orbit, give a start on"
            + " it and its rough period.",
        elapsed,
        grows
            ? "it was still growing"
            : new LyapunovExponent(equations, units, forcingPeriod).describe(state, meanStep));
  }

  private ConvergenceException fixedPoint(String how) {
    String where =
        Arrays.stream(state)
            .limit(6)
            .mapToObj(x -> String.format(Locale.ROOT, "%.6g", Math.abs(x) > STILL * peak ? x : 0))
            .collect(Collectors.joining(", ", "(", state.length > 6 ? ", ...)" : ")"));
    return failure(
        "The motion %s %s, so there is no stable orbit to find from this start. Try another start"
            + " or other parameters, or follow the steady state to a Hopf point.",
        how, where);
  }

  private static ConvergenceException failure(String format, Object... values) {
    return new ConvergenceException(String.format(Locale.ROOT, format, values));
  }
}
