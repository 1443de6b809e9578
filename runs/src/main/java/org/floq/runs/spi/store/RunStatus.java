package org.floq.runs.spi.store;

/** How far a run has got. */
public enum RunStatus {
  /** Still going, or killed without warning. */
  RUNNING,
  /** Ended by a signal, a time limit or a lack of memory or disk space. */
  STOPPED,
  /** Ended because a solve did not converge. */
  FAILED,
  FINISHED
}
