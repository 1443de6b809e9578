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
 * @param spanwise the spanwise modes of a point of a branch, whose {@code spectrum} stays the plane
 *     one. A point that is on no branch has them as its {@code spectrum}
 */
public record Point(
    PointId id,
    Solution solution,
    double truncation,
    Map<String, Double> measures,
    @Nullable Spectrum spectrum,
    @Nullable BranchTangent heading,
    @Nullable Event event,
    OptionalDouble spaceError,
    @Nullable Spectrum spanwise) {
  /** A point that has been solved on one mesh. */
  public Point(
      PointId id,
      Solution solution,
      double truncation,
      Map<String, Double> measures,
      @Nullable Spectrum spectrum,
      @Nullable BranchTangent heading,
      @Nullable Event event) {
    this(
        id, solution, truncation, measures, spectrum, heading, event, OptionalDouble.empty(), null);
  }

  public Point withSolution(Solution other) {
    return new Point(
        id, other, truncation, measures, spectrum, heading, event, spaceError, spanwise);
  }

  public Point withEvent(Event other) {
    return new Point(
        id, solution, truncation, measures, spectrum, heading, other, spaceError, spanwise);
  }

  public Point withSpaceError(double error) {
    return new Point(
        id,
        solution,
        truncation,
        measures,
        spectrum,
        heading,
        event,
        OptionalDouble.of(error),
        spanwise);
  }

  public Point withSpectrum(Spectrum computed) {
    return new Point(
        id, solution, truncation, measures, computed, heading, event, spaceError, spanwise);
  }

  public Point withSpanwise(@Nullable Spectrum computed) {
    return new Point(
        id, solution, truncation, measures, spectrum, heading, event, spaceError, computed);
  }

  /** The spectrum that the user has asked for: the spanwise one if there is one. */
  public @Nullable Spectrum reported() {
    return spanwise != null ? spanwise : spectrum;
  }
}
