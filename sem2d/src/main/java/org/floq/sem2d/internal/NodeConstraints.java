package org.floq.sem2d.internal;

import java.util.List;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/**
 * Which of a field's nodes are fixed, and which share an unknown.
 *
 * <p>The boundaries give ψ only up to a constant on each of their connected pieces. One constant is
 * the gauge. Each other one is an unknown, such as the flux through a channel or past a block, and
 * its equation says that the pressure is single-valued.
 */
final class NodeConstraints {
  private final FieldSpace space;
  private final MeshTopology mesh;
  private final SignedClasses classes;

  private NodeConstraints(FieldSpace space) {
    this.space = space;
    mesh = space.mesh();
    classes = new SignedClasses(space.nodes());
  }

  static SignedClasses of(FieldSpace space, Parity parity) {
    NodeConstraints constraints = new NodeConstraints(space);
    constraints.fixSolid();
    constraints.wrap();
    constraints.bound();
    if (parity != Parity.NONE) {
      constraints.mirror(parity);
    }
    return constraints.classes;
  }

  private void fixSolid() {
    boolean[] used = space.nodesInFluid();
    for (int node = 0; node < used.length; node++) {
      if (!used[node]
          && !used[space.periodicTwin(node, true)]
          && !used[space.periodicTwin(node, false)]
          && !used[space.periodicTwin(space.periodicTwin(node, true), false)]) {
        classes.fix(node);
      }
    }
  }

  private void wrap() {
    for (int node = 0; (mesh.periodicX() || mesh.periodicY()) && node < space.nodes(); node++) {
      classes.tie(node, space.periodicTwin(node, true), 1);
      classes.tie(node, space.periodicTwin(node, false), 1);
    }
  }

  private void bound() {
    List<ElementEdge> edges = mesh.edges();
    // Between slippery plates nothing brakes a uniform flow, so it is held at 0.
    boolean drifts =
        (mesh.periodicX() || mesh.periodicY())
            && mesh.solid().isEmpty()
            && edges.stream().allMatch(edge -> edge.condition().kind() == BoundaryKind.SLIP);
    int anchor = space.nodes();
    for (ElementEdge edge : edges) {
      for (int layer = 0; layer < space.field().layers(edge.condition()); layer++) {
        int[] nodes = space.nodesOn(edge, layer);
        for (int k = 0; k < nodes.length; k++) {
          if (space.field() == Field.PSI
              && layer == 0
              && !drifts
              && !space.along(edge.side()).basis().isSlope(k)) {
            classes.tie(nodes[k], nodes[0], 1);
            anchor = Math.min(anchor, nodes[k]);
          } else {
            classes.fix(nodes[k]);
          }
        }
      }
    }
    if (space.field() == Field.PSI) {
      // A gauge that treats a node and its image alike serves the whole domain and both classes.
      int gauge = anchor < space.nodes() ? anchor : 0;
      classes.tie(gauge, mesh.mirror() == Mirror.NONE ? gauge : space.image(gauge), -1);
    }
  }

  private void mirror(Parity parity) {
    if (mesh.mirror() == Mirror.NONE || !space.symmetric()) {
      throw new IllegalArgumentException("Only a symmetric mesh has symmetry classes");
    }
    int sign = space.field().sign(mesh.mirror(), parity);
    for (int node = 0; node < space.nodes(); node++) {
      classes.tie(node, space.image(node), sign * space.imageSign(node));
    }
  }
}
