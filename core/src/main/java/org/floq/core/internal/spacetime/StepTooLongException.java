package org.floq.core.internal.spacetime;

/** Semi-implicit steps amplify what the equations do not. */
public final class StepTooLongException extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
