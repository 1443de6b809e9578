package org.floq.core.spi.study;

import java.util.Map;
import java.util.OptionalDouble;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * One finished unit of work.
 *
 * @param truncation the estimated relative error of the time scheme; 0 for a steady state
 * @param spectrum null where stability was not computed
 * @param heading null for a solution that is on no branch
 * @param event what happens here, if this is a bifurcation point
 * @param spaceError the error of its results, if several degrees have shown that
 */
public record Point(
    PointId id,
    Solution solution,
    double truncation,
    Map<String, Double> measures,
    @Nullable Spectrum spectrum,
    @Nullable BranchTangent heading,
    @Nullable Event event,
    OptionalDouble spaceError) {
  /** A point that has been solved on one mesh. */
  public Point(
      PointId id,
      Solution solution,
      double truncation,
      Map<String, Double> measures,
      @Nullable Spectrum spectrum,
      @Nullable BranchTangent heading,
      @Nullable Event event) {
    this(id, solution, truncation, measures, spectrum, heading, event, OptionalDouble.empty());
  }

  public Point withSolution(Solution other) {
    return new Point(id, other, truncation, measures, spectrum, heading, event, spaceError);
  }

  public Point withEvent(Event other) {
    return new Point(id, solution, truncation, measures, spectrum, heading, other, spaceError);
  }

  public Point withSpaceError(double error) {
    return new Point(
        id, solution, truncation, measures, spectrum, heading, event, OptionalDouble.of(error));
  }

  public Point withSpectrum(Spectrum computed) {
    return new Point(id, solution, truncation, measures, computed, heading, event, spaceError);
  }
}
