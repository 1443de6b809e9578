package org.floq.cavity.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.floq.core.spi.study.ContinuationPlan;

/**
 * A case's {@code [continuation]} table.
 *
 * @param parameter spelt as in {@link CaseDefinition#parameters}
 * @param range from and to, or empty
 * @param at values to land on
 * @param hopf which Hopf point to leave from, counted from 1, or {@link #ALL}
 */
public record ContinuationDefaults(
    Optional<String> parameter, List<Double> range, List<Double> at, OptionalInt hopf) {
  /** Stands for {@code hopf = "all"}. */
  public static final int ALL = ContinuationPlan.EVERY_HOPF;

  /** The table of a file that has none. */
  public static final ContinuationDefaults NONE =
      new ContinuationDefaults(Optional.empty(), List.of(), List.of(), OptionalInt.empty());

  public ContinuationDefaults withParameter(Optional<String> name) {
    return new ContinuationDefaults(name, range, at, hopf);
  }
}
