package org.floq.krylov.spi;

/** How factors are stored: single for preconditioning, double for solving. */
public enum Precision {
  SINGLE,
  DOUBLE
}
