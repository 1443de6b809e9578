package org.floq.core;

import java.util.Collections;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.study.Point;

/** A periodic orbit, from an {@link OrbitSolver} or a {@link BranchSolver}. */
public final class Orbit implements InvariantSet {
  private final Provenance provenance;
  private final Point point;
  private final DoubleFunction<double[]> path;
  private final LazySpectrum spectrum;
  private final Cost cost;

  Orbit(Provenance provenance, Cost cost) {
    this.provenance = provenance;
    point = provenance.point();
    path = point.solution().path();
    spectrum = new LazySpectrum(point, provenance.scheme());
    this.cost = cost;
  }

  /** The least period; for a forced system, the forcing period or a multiple of it. */
  public double period() {
    return solution().period();
  }

  /** The state of {@link #system} at any time. An angle that turns is not wrapped. */
  public double[] stateAt(double time) {
    double phase = Arguments.finite("The time", time) / period();
    return solution().winding().advance(path.apply(phase - Math.floor(phase)), Math.floor(phase));
  }

  /** The estimated error of the time scheme, relative to the orbit's size. */
  public double truncation() {
    return point.truncation();
  }

  @Override
  public DynamicalSystem system() {
    return LibrarySystem.of(solution().equations());
  }

  @Override
  public double residual() {
    return solution().residual();
  }

  @Override
  public boolean stable() {
    return spectrum.atLeast(1).verdict(period()) == StabilityVerdict.STABLE;
  }

  @Override
  public boolean undecided() {
    return spectrum.atLeast(1).verdict(period()) == StabilityVerdict.UNDECIDED;
  }

  @Override
  public Map<String, Double> measures() {
    return Collections.unmodifiableMap(point.measures());
  }

  @Override
  public Cost cost() {
    return cost;
  }

  @Override
  public String toString() {
    return "orbit of period " + period() + " at " + system().parameters();
  }

  Provenance provenance() {
    return provenance;
  }

  Solution solution() {
    return point.solution();
  }

  LazySpectrum spectrum() {
    return spectrum;
  }
}
