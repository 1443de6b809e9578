package org.floq.runs.spi.store;

import java.util.List;
import java.util.Map;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.ModelSource;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to compute.
 *
 * @param plan the branches to follow; null for a command that gives one point
 * @param options whatever else decides the results, such as the start, by the option's name
 */
public record RunRequest(
    String command,
    ModelSource model,
    SolverSettings settings,
    @Nullable ContinuationPlan plan,
    Map<String, String> options) {

  /** The command that follows a curve of bifurcations. */
  public static final String TRACK = "track";

  public boolean isCurve() {
    return command.equals(TRACK);
  }

  /** The parameter that the plan varies, or none without a plan. */
  public List<String> variedParameters() {
    return plan == null ? List.of() : List.of(plan.parameter());
  }

  public RunRequest withMultipliers(int count) {

    return new RunRequest(command, model, settings.withMultipliers(count), plan, options);
  }
}
