package org.floq.core.spi.study;

/**
 * Names a point of a study, the same in every run of it.
 *
 * @param step the count along the branch, from 0
 * @param event 0 for the step's own point; 1, 2, ... for the events between it and the one before.
 *     Spanwise events count from {@link #FIRST_SPANWISE}, so the plane ones keep their names
 */
public record PointId(int branch, int step, int event) implements Comparable<PointId> {
  public static final int FIRST_SPANWISE = 101;

  /** The order along the branches. */
  @Override
  public int compareTo(PointId other) {
    if (branch != other.branch) {
      return Integer.compare(branch, other.branch);
    }
    return step != other.step
        ? Integer.compare(step, other.step)
        : Integer.compareUnsigned(event - 1, other.event - 1);
  }
}
