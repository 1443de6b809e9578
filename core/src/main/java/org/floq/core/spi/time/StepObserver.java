package org.floq.core.spi.time;

/**
 * Sees the states of an integration in time. The array may be reused, and must be left unchanged.
 */
@FunctionalInterface
public interface StepObserver {
  void accept(double time, double[] state);
}
