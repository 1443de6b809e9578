package org.floq.core;

import java.util.Map;

/** A system as a user would give it who writes f and its parameters, and nothing else. */
record RatesOnly(DynamicalSystem inner) implements DynamicalSystem {
  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    inner.evaluate(time, state, rate);
  }

  @Override
  public Map<String, Double> parameters() {
    return inner.parameters();
  }

  @Override
  public DynamicalSystem with(String name, double value) {
    return new RatesOnly(inner.with(name, value));
  }
}
