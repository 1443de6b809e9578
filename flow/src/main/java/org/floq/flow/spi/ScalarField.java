package org.floq.flow.spi;

/** A continuous function on the rectangle. */
public interface ScalarField extends DiscreteFlow.Sampler {
  /** The derivative at a point, of order 0 or 1 in each direction. */
  double at(double x, double y, int orderX, int orderY);

  /** The maximum of the function times {@code sign}, which is 1 or -1. */
  double peak(int sign);
}
