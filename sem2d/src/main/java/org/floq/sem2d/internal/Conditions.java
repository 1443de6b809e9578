package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Drive;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Profile;
import org.floq.krylov.spi.Lazy;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/** What a flow's boundaries and forces give at one time, by field and node. Made at first use. */
final class Conditions {

  private final List<FieldSpace> spaces;
  private final FlowDomain domain;
  private final double time;
  private final Lazy<double[][]> values;
  private final Lazy<double[][]> rates = new Lazy<>(this::differentiate);
  private final Lazy<Optional<double[]>> force = new Lazy<>(this::integrateForce);
  private final Lazy<double[][]> upAtPoints = new Lazy<>(this::sampleUp);
  private final Lazy<double[]> heatFlux = new Lazy<>(this::integrateHeatFlux);

  /** For the spaces of ψ and perhaps θ. */
  Conditions(List<FieldSpace> spaces, FlowDomain domain, double time) {
    this.spaces = spaces;
    this.domain = domain;
    this.time = time;
    values = new Lazy<>(() -> lift(domain.boundaries()));
  }

  double time() {
    return time;
  }

  /** The {@link WallValues}. */
  double[][] values() {
    return values.get();
  }

  /** Their derivatives in time, if the flow has a period. */
  double[][] rates() {
    return rates.get();
  }

  /** The direction of buoyancy, times the factor on gravity; 0 where that is {@link #varyingUp}. */
  double[] up() {
    Drive drive = domain.drive();
    return drive.uniform()
        ? new double[] {drive.upX().at(0, 0, time), drive.upY().at(0, 0, time)}
        : new double[2];
  }

  /** Its two components at all Gauss points. */
  double[][] upAtPoints() {
    return upAtPoints.get();
  }

  /** Whether it differs from place to place. */
  boolean varyingUp() {
    return !domain.drive().uniform();
  }

  /** The integrals of a force at all Gauss points against the curls of ψ's functions. */
  double[] curlIntegrals(double[] forceX, double[] forceY) {
    FieldSpace psi = spaces.get(0);
    return Vectors.sum(
        domain.x().length(),
        psi.momentsAtNodes(forceX, 0, 1),
        -domain.y().length(),
        psi.momentsAtNodes(forceY, 1, 0));
  }

  private double[][] sampleUp() {
    return new double[][] {atPoints(domain.drive().upX()), atPoints(domain.drive().upY())};
  }

  /** The integrals of the body force against the curls of ψ's functions. */
  Optional<double[]> force() {
    return force.get();
  }

  /** The integrals of the given dθ/dn against θ's functions. */
  double[] heatFlux() {
    return heatFlux.get();
  }

  /** A profile at all Gauss points, with 0 in the blocks. */
  double[] atPoints(Profile profile) {
    FieldSpace space = spaces.get(0);
    double[] x = space.x().points();
    double[] y = space.y().points();
    double[] samples = new double[x.length * y.length];
    Arrays.setAll(
        samples,
        k ->
            profile.at(
                domain.x().start() + domain.x().length() * x[k % x.length],
                domain.y().start() + domain.y().length() * y[k / x.length],
                time));
    return space.inFluid(samples);
  }

  private double[][] lift(List<Boundary> boundaries) {
    return spaces.stream()
        .map(space -> WallValues.of(space, domain, boundaries, time))
        .toArray(double[][]::new);
  }

  private double[][] differentiate() {
    return lift(
        domain.boundaries().stream().map(edge -> edge.rates(domain.drive().period())).toList());
  }

  private Optional<double[]> integrateForce() {
    return domain.drive().force().map(f -> curlIntegrals(atPoints(f.x()), atPoints(f.y())));
  }

  private double[] integrateHeatFlux() {
    FieldSpace theta = spaces.get(1);
    double[] sums = new double[theta.nodes()];
    for (ElementEdge edge : theta.mesh().edges()) {
      if (!edge.condition().heated()) {
        Profile flux = domain.boundaries().get(edge.boundary()).heat();
        double[] samples =
            Arrays.stream(theta.x().basis().points())
                .map(local -> EdgePoints.value(theta, domain, edge, local, flux, time))
                .toArray();
        EdgePoints.addMoments(theta, domain, edge, samples, 0, sums);
      }
    }
    return sums;
  }
}
