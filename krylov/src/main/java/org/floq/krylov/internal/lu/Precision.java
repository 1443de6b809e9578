package org.floq.krylov.internal.lu;

/** How factors are stored: single for preconditioning, double for solving. */
public enum Precision {
  SINGLE,
  DOUBLE
}
