package org.floq.core.spi.study;

import java.util.List;

/**
 * An event on the same elements at several degrees.
 *
 * @param survey the degree on which its branch was followed
 * @param values by rising degree
 * @param uncertainty the half-width about the event's value; NaN with fewer than three degrees
 */
public record DegreeHistory(int survey, List<DegreeValue> values, double uncertainty) {
  /** Where the event lies on the mesh of its branch. */
  public double surveyed() {
    return values.stream().filter(one -> one.degree() == survey).findFirst().orElseThrow().value();
  }
}
