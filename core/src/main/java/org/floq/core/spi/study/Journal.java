package org.floq.core.spi.study;

import java.util.List;
import java.util.Optional;
import org.floq.core.spi.model.GrowthSample;
import org.jspecify.annotations.Nullable;

/**
 * Where a study keeps its work and tells of its progress. A study asks for each point before it
 * computes it, and a point depends only on those before it. So running a study again resumes it,
 * fills in what is missing, and extends it if its range has grown.
 */
public interface Journal {
  /** The point as it was last recorded, if it was and is intact. */
  Optional<Point> recall(PointId id);

  /** Keeps a point. A point is recorded again when it has gained its spectrum. */
  void record(Point point);

  /** The part of a point's scan of wavenumbers that other processes have computed. */
  default List<GrowthSample> scanned(Point point) {
    return List.of();
  }

  /**
   * The number of the branch that leaves an event on one side (+1 or -1). A journal that outlives
   * the run repeats its first answer, and gives no number twice, so that a longer range, with more
   * events, renumbers nothing.
   */
  default int branchNumber(PointId origin, int side, int proposed) {
    return proposed;
  }

  /** Tells that a branch, born at the event {@code origin} if at any, has ended, and why. */
  default void branchEnded(int branch, @Nullable PointId origin, String reason) {}

  /** Tells what is being computed now, and how much of its branch's range is done (0 to 1). */
  default void progress(String activity, double fraction) {}

  /** Tells of something that the user should know about the results. */
  default void warn(String message) {}

  /** Sets all points aside under a name, for a study that starts again on a finer mesh. */
  default void setAside(String name) {}
}
