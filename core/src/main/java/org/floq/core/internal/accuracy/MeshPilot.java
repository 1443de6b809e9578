package org.floq.core.internal.accuracy;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.internal.stability.Stability;
import org.floq.core.internal.study.SteadyStateSearch;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.study.AccuracyGoal;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Workers;

/** Fits the survey mesh to a system's steady states and their leading modes. */
public final class MeshPilot {
  private static final int MOST_ROUNDS = 4;

  /** The mesh has settled when its size changes by less than this factor. */
  private static final double SETTLED = 1.35;

  private MeshPilot() {}

  /**
   * The first system on a mesh that suits all of them. Modes are computed for that one only, since
   * far beyond a threshold very many are unstable. Where there is no steady state, or none is
   * found, the mesh stays.
   *
   * @param systems one problem at the parameter values that the mesh must serve
   * @param cramped is run if the mesh that suits them does not fit in the memory
   */
  public static Equations fit(
      List<Equations> systems,
      AccuracyGoal goal,
      SolverSettings settings,
      boolean orbits,
      Runnable cramped) {
    Equations fitted =
        systems.get(0).refinement().orElseThrow().adaptedTo(Map.of(), goal.accuracy());
    fitted = goal.fits(fitted, settings, orbits) ? fitted : systems.get(0);
    List<Optional<Solution>> states = Collections.nCopies(systems.size(), Optional.empty());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Equations mesh = fitted;
      List<Optional<Solution>> known = states;
      Map<Solution, List<Mode>> samples = Collections.synchronizedMap(new HashMap<>());
      states =
          Workers.map(
              systems.size(),
              k ->
                  sample(mesh.withAll(systems.get(k).parameters()), known.get(k), k == 0, samples));
      Equations adapted = mesh.refinement().orElseThrow().adaptedTo(samples, goal.accuracy());
      if (!goal.fits(adapted, settings, orbits)) {
        cramped.run();
        break;
      }
      fitted = adapted;
      if (Math.abs(Math.log((double) adapted.dimension() / mesh.dimension())) < Math.log(SETTLED)) {
        break;
      }
    }
    return fitted;
  }

  private static Optional<Solution> sample(
      Equations system,
      Optional<Solution> guess,
      boolean withModes,
      Map<Solution, List<Mode>> samples) {
    if (system.forced()) {
      return Optional.empty();
    }
    try {
      Solution state =
          SteadyStateSearch.find(
              system,
              guess.map(known -> new StartingGuess(null, 0, known)).orElse(StartingGuess.NONE));
      samples.put(state, List.of());
      if (withModes) {
        samples.put(state, new Stability(1, false, 0).of(state).modes());
      }
      return Optional.of(state);
    } catch (ConvergenceException e) {
      return Optional.empty();
    }
  }
}
