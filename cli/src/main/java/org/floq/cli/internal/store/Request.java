package org.floq.cli.internal.store;

import java.util.Map;
import org.floq.cli.internal.model.ModelSource;
import org.floq.core.internal.study.Plan;
import org.floq.core.internal.study.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to compute.
 *
 * @param plan the branches to follow; null for a command that gives one point
 * @param options whatever else decides the results, such as the start, by the option's name
 */
public record Request(
    String command,
    ModelSource model,
    Settings settings,
    @Nullable Plan plan,
    Map<String, String> options) {

  public Request withMultipliers(int count) {
    Settings s = settings;
    Settings changed =
        new Settings(s.family(), s.resolution(), s.collocation(), s.phase(), s.tolerance(), count);
    return new Request(command, model, changed, plan, options);
  }
}
