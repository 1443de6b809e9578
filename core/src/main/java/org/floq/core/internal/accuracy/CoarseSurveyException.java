package org.floq.core.internal.accuracy;

/** The survey mesh has proved too coarse to show the flow's own branches and events. */
final class CoarseSurveyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CoarseSurveyException(String reason) {
    super(reason);
  }
}
