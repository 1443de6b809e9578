package org.floq.core.spi;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.floq.core.internal.stability.SpanwiseStability;
import org.floq.core.internal.study.Solvers;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.SolverSettings;

/**
 * The stability of a branch's points one by one, just as the study of the branch would compute it.
 */
public final class BranchStability {
  private final SolverSettings settings;

  /** For a study with these settings, and perhaps an accuracy. */
  public BranchStability(SolverSettings settings, OptionalDouble accuracy) {
    this.settings =
        accuracy.isPresent()
            ? AccurateStudy.forBranches(settings, accuracy.getAsDouble())
            : settings;
  }

  public Spectrum plane(Solution solution) {
    return Study.stability(solution, settings.withSpanwise(null));
  }

  /** This and the other methods are for a study with spanwise modes. */
  public Spectrum spanwise(Solution solution) {
    return Solvers.explained(() -> method(solution).of(solution), "The spanwise modes");
  }

  /** The wavenumbers of a range whose growth rates can be computed apart. */
  public List<Double> scanned(Solution solution) {
    return method(solution).scanned();
  }

  /** The growth rate at one of those, unless there is a doubt about it. */
  public Optional<GrowthSample> sample(Solution solution, double wavenumber) {
    return Solvers.explained(
        () -> method(solution).sample(solution, wavenumber), "The spanwise modes");
  }

  private SpanwiseStability method(Solution solution) {
    return new SpanwiseStability(
        Solvers.of(solution.equations(), settings).stability(),
        Objects.requireNonNull(settings.spanwise()),
        1,
        true);
  }
}
