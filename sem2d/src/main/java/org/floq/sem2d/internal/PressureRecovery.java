package org.floq.sem2d.internal;

import java.util.Arrays;
import java.util.List;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Profile;
import org.floq.flow.spi.Side;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/**
 * Recovers the pressure, in θ's polynomials. The acceleration has no divergence, so (∇q, ∇p) = (∇q,
 * f + β θ up − u·∇u) + ∮ (ν ω ∂q/∂s − q ∂u_n/∂t), anticlockwise round the fluid. At an outflow, p =
 * ν ∂u_n/∂n.
 */
final class PressureRecovery {
  /** A share of an element's side, by which a point on a boundary is moved into the fluid. */
  private static final double INSET = 1e-10;

  private final Unknowns unknowns;
  private final FieldSpace space;
  private final FlowDomain domain;
  private final double width;
  private final double height;
  private final List<ElementEdge> outflows;
  private final Factors poisson;

  /** For unknowns of θ that no boundary fixes. */
  PressureRecovery(Unknowns unknowns, FlowDomain domain) {
    this.unknowns = unknowns;
    this.domain = domain;
    space = unknowns.space(0);
    width = domain.x().length();
    height = domain.y().length();
    outflows =
        space.mesh().edges().stream()
            .filter(e -> e.condition().kind() == BoundaryKind.OUTFLOW)
            .toList();
    WeakForm laplacian = FlowForms.CLOSED.diffusion(new Coefficients(0, -1, 0));
    double[] values = new ElementAssembler(unknowns, width, height).assemble(laplacian);
    SparsePattern pattern = unknowns.pattern().pattern();
    // This makes the solution the one that vanishes at the first node.
    values[0] *= outflows.isEmpty() ? 2 : 1;
    for (ElementEdge edge : outflows) {
      for (int node : space.nodesOn(edge, 0)) {
        int row = unknowns.numbering(0).unknown(node);
        Arrays.fill(values, pattern.rowStart()[row], pattern.rowStart()[row + 1], 0);
        values[pattern.indexOf(row, row)] = 1;
      }
    }
    poisson = Projection.factors(unknowns, values);
  }

  /** The pressure of a state; without an outflow, that of mean 0. */
  ElementField of(ElementView view, Conditions conditions, Coefficients coefficients) {
    double[] integrals = volumeIntegrals(view, conditions, coefficients);
    for (ElementEdge edge : space.mesh().edges()) {
      addEdge(view, edge, coefficients.viscosity(), conditions.time(), integrals);
    }
    double[] vector = new double[unknowns.dimension()];
    unknowns.addIntegrals(0, 1, integrals, vector);
    for (ElementEdge edge : outflows) {
      int[] nodes = space.nodesOn(edge, 0);
      for (int k = 0; k < nodes.length; k++) {
        double[] at = inside(edge, space.along(edge.side()).basis().node(k));
        double stretching = (edge.side().vertical() ? 1 : -1) * view.psi().at(at[0], at[1], 1, 1);
        vector[unknowns.numbering(0).unknown(nodes[k])] = coefficients.viscosity() * stretching;
      }
    }
    poisson.solve(vector, 0, vector, 0);
    double[] pressure = unknowns.atNodes(vector)[0];
    if (outflows.isEmpty()) {
      double[] ones = new double[space.x().points().length * space.y().points().length];
      Arrays.fill(ones, 1);
      double[] areas = space.momentsAtNodes(ones, 0, 0);
      double mean = Vectors.dot(areas, pressure) / Arrays.stream(areas).sum();
      Arrays.setAll(pressure, k -> pressure[k] - mean);
    }
    return ElementField.filled(space, width, height, pressure);
  }

  private double[] volumeIntegrals(
      ElementView view, Conditions conditions, Coefficients coefficients) {
    double[] x = Vectors.scaled(width, space.x().points());
    double[] y = Vectors.scaled(height, space.y().points());
    ElementField psi = view.psi();
    double[] psiX = psi.sample(x, y, 1, 0);
    double[] psiY = psi.sample(x, y, 0, 1);
    double[] psiXx = psi.sample(x, y, 2, 0);
    double[] psiXy = psi.sample(x, y, 1, 1);
    double[] psiYy = psi.sample(x, y, 0, 2);
    double[] theta = view.theta().sample(x, y);
    double[] forceX = VaryingBuoyancy.force(coefficients, conditions, 0, theta);
    double[] forceY = VaryingBuoyancy.force(coefficients, conditions, 1, theta);
    for (int k = 0; k < forceX.length; k++) {
      forceX[k] += psiX[k] * psiYy[k] - psiY[k] * psiXy[k];
      forceY[k] += psiY[k] * psiXx[k] - psiX[k] * psiXy[k];
    }
    domain
        .drive()
        .force()
        .ifPresent(
            force -> {
              Vectors.add(1, conditions.atPoints(force.x()), forceX);
              Vectors.add(1, conditions.atPoints(force.y()), forceY);
            });
    return Vectors.sum(
        height, space.momentsAtNodes(forceX, 1, 0), width, space.momentsAtNodes(forceY, 0, 1));
  }

  private void addEdge(
      ElementView view, ElementEdge edge, double viscosity, double time, double[] integrals) {
    Side side = edge.side();
    double[] points = space.x().basis().points();
    double[] shear = new double[points.length];
    double factor = side == Side.BOTTOM || side == Side.RIGHT ? viscosity : -viscosity;
    for (int q = 0; q < points.length; q++) {
      double[] at = inside(edge, points[q]);
      shear[q] = -factor * (view.psi().at(at[0], at[1], 2, 0) + view.psi().at(at[0], at[1], 0, 2));
    }
    EdgePoints.addMoments(space, domain, edge, shear, 1, integrals);
    if (domain.drive().period() > 0) {
      Boundary boundary = domain.boundaries().get(edge.boundary()).rates(domain.drive().period());
      Profile normal = side.vertical() ? boundary.u() : boundary.v();
      Profile inwards = (x, y, t) -> (side.first() ? 1 : -1) * normal.at(x, y, t);
      double[] rates =
          Arrays.stream(points)
              .map(p -> EdgePoints.value(space, domain, edge, p, inwards, time))
              .toArray();
      EdgePoints.addMoments(space, domain, edge, rates, 0, integrals);
    }
  }

  private double[] inside(ElementEdge edge, double local) {
    return EdgePoints.position(space, domain, edge, local * (1 - INSET), INSET);
  }
}
