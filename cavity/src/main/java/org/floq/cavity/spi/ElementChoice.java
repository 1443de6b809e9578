package org.floq.cavity.spi;

import org.floq.flow.spi.FlowDomain;
import org.floq.sem2d.spi.SpectralElements;

/** Chooses a mesh of spectral elements from the degree and the domain's shape alone. */
public final class ElementChoice {
  /** The degree times the number of elements along the domain's shorter side. */
  private static final double RESOLUTION = 60;

  /** A flow varies slowly along a long wall, so a side r times as long gets r^0.6 the elements. */
  private static final double LENGTH_EXPONENT = 0.6;

  /** The degree at which branches are followed when an accuracy is asked for. */
  static final int SURVEY_DEGREE = 8;

  private static final int WAKE_DEGREE = 6;

  private ElementChoice() {}

  /** The usual mesh for this degree. Its counts are even, so that the centre is a vertex. */
  public static SpectralElements mesh(int degree, double width, double height) {
    int fewer = nearestEven(RESOLUTION / degree);
    double ratio = Math.max(width, height) / Math.min(width, height);
    long most = Math.min(CaseLimits.MOST_ELEMENTS, CaseLimits.mostElementsInAll(degree) / fewer);
    int more = nearestEven(Math.min(fewer * Math.pow(ratio, LENGTH_EXPONENT), most - most % 2));
    return width > height
        ? SpectralElements.of(degree, more, fewer)
        : SpectralElements.of(degree, fewer, more);
  }

  private static int nearestEven(double count) {
    return 2 * (int) Math.max(1, Math.round(count / 2));
  }

  /**
   * The degree at which an accuracy follows branches. A wake has many elements, for the length of
   * its street, and so has a shaken flow.
   */
  static int surveyDegree(FlowDomain domain) {
    return DomainMesh.hasWake(domain) || DomainMesh.isShaken(domain) ? WAKE_DEGREE : SURVEY_DEGREE;
  }
}
