package org.floq.core.internal.conservation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.PulseFinder;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;

/** A system without grids or symmetries that passes everything on to another. */
abstract class ForwardingEquations implements Equations {

  private final Equations inner;

  ForwardingEquations(Equations inner) {
    this.inner = inner;
  }

  /** The system that this one is made from. */
  public final Equations inner() {
    return inner;
  }

  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public void evaluate(double time, double[] state, double[] rate) {
    inner.evaluate(time, state, rate);
  }

  @Override
  public boolean forced() {
    return inner.forced();
  }

  @Override
  public double forcingPeriod() {
    return inner.forcingPeriod();
  }

  @Override
  public double leastForcingPeriod() {
    return inner.leastForcingPeriod();
  }

  @Override
  public Winding winding() {
    return inner.winding();
  }

  @Override
  public Map<String, Double> parameters() {
    return inner.parameters();
  }

  @Override
  public List<String> variables() {
    return inner.variables();
  }

  @Override
  public List<Sector> sectors() {
    return inner.sectors();
  }

  @Override
  public double startTime() {
    return inner.startTime();
  }

  @Override
  public double timeHint() {
    return inner.timeHint();
  }

  @Override
  public boolean quadratic() {
    return inner.quadratic();
  }

  @Override
  public double[] initialState() {
    return inner.initialState();
  }

  @Override
  public Optional<String> jump(Solution orbit) {
    return inner.jump(orbit.in(inner));
  }

  @Override
  public Map<String, Double> measures(Solution solution) {
    return inner.measures(solution.in(inner));
  }

  @Override
  public PulseFinder pulses() {
    return inner.pulses();
  }
}
