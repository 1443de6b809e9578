package org.floq.sem2d.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Profile;
import org.floq.flow.spi.Side;
import org.floq.krylov.spi.Vectors;
import org.floq.sem2d.internal.MeshTopology.ElementEdge;

/**
 * The values that the boundaries give the nodes on them at one time; all other nodes get 0. Where
 * two boundaries disagree, their corner has the mean temperature, the flow across a boundary counts
 * before that along one, and the slower speed before the faster. The error that this leaves in a
 * wall's last element is orthogonal to the smooth functions there, so it hardly reaches the rest.
 */
final class WallValues {
  private static final int ALONG = 1;
  private static final int ACROSS = 2;

  private final FieldSpace space;
  private final FlowDomain domain;
  private final List<Boundary> boundaries;
  private final double time;
  private final ElementBasis lobatto;
  private final double[] values;

  /** By node, the rank of what has set it, or for θ how many boundaries have. */
  private final byte[] ranks;

  /** An edge with the rise of ψ from its start to each of its nodes. */
  private record Rise(int[] nodes, double[] rises, int end, int outwards) {
    double flux() {
      return rises[end];
    }
  }

  private WallValues(FieldSpace space, FlowDomain domain, List<Boundary> boundaries, double time) {
    this.space = space;
    this.domain = domain;
    this.boundaries = boundaries;
    this.time = time;
    lobatto = ElementBasis.of(false, space.mesh().degree());
    values = new double[space.nodes()];
    ranks = new byte[values.length];
  }

  /** Those of ψ or θ, with the domain's symmetry, for its boundaries or their rates of change. */
  static double[] of(FieldSpace space, FlowDomain domain, List<Boundary> boundaries, double time) {
    WallValues walls = new WallValues(space, domain, boundaries, time);
    double[] values = space.field() == Field.PSI ? walls.streamfunction() : walls.temperature();
    if (domain.mirror() == Mirror.NONE || !space.symmetric()) {
      return values;
    }
    int sign = space.field().sign(domain.mirror(), Parity.EVEN);
    double[] even = new double[values.length];
    Arrays.setAll(even, k -> (values[k] + sign * space.imageSign(k) * values[space.image(k)]) / 2);
    return even;
  }

  /** ψ if one block moved at this velocity, and all else were at rest. */
  static double[] ofMoving(FieldSpace psi, FlowDomain domain, String block, double u, double v) {
    List<Boundary> moved =
        domain.boundaries().stream()
            .map(edge -> edge.block().equals(block) ? edge.moving(u, v) : edge.moving(0, 0))
            .toList();
    return new WallValues(psi, domain, moved, 0).streamfunction();
  }

  private double[] temperature() {
    for (ElementEdge edge : space.mesh().edges()) {
      if (edge.condition().heated()) {
        double[] given = sample(edge, boundaries.get(edge.boundary()).heat());
        int[] nodes = space.nodesOn(edge, 0);
        for (int k = 0; k < nodes.length; k++) {
          int node = first(nodes[k]);
          values[node] += (given[k] - values[node]) / ++ranks[node];
        }
      }
    }
    return wrapped();
  }

  private double[] streamfunction() {
    Map<Integer, List<Rise>> byVertex = new HashMap<>();
    for (ElementEdge edge : space.mesh().edges()) {
      if (edge.condition().kind() != BoundaryKind.OUTFLOW) {
        Rise rise = across(edge);
        for (int end : new int[] {0, rise.end()}) {
          byVertex.computeIfAbsent(first(rise.nodes()[end]), k -> new ArrayList<>()).add(rise);
        }
      }
      if (edge.condition().kind() == BoundaryKind.VELOCITY) {
        along(edge);
      }
    }
    Map<Rise, Boolean> done = new IdentityHashMap<>();
    // From the first node on, so that the gauge is the same on every mesh.
    for (int vertex : byVertex.keySet().stream().sorted().toList()) {
      List<Rise> piece = connected(vertex, byVertex, done);
      balance(piece, byVertex);
      integrate(vertex, piece);
    }
    return wrapped();
  }

  /** The flow across an edge sets ψ's slope along it, and so ψ up to a constant. */
  private Rise across(ElementEdge edge) {
    Side side = edge.side();
    Boundary boundary = boundaries.get(edge.boundary());
    double[] slopes = sample(edge, side.vertical() ? boundary.u() : boundary.v());
    AxisSpace axis = space.along(side);
    double length = domain.along(side).length();
    Vectors.scale(side.vertical() ? length : -length, slopes);
    int[] nodes = space.nodesOn(edge, 0);
    double[] rises = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      if (axis.basis().isSlope(k)) {
        double slope = slopes[k == 1 ? 0 : slopes.length - 1];
        propose(nodes[k], ACROSS, slope * axis.slopeScale(edge.along(), k));
        nodes[k] = -1;
      } else {
        double[] partial = axis.basis().riseTo(k);
        rises[k] = axis.width(edge.along()) / 2 * Vectors.dot(partial, slopes);
      }
    }
    return new Rise(
        nodes, rises, nodes.length - 2, side == Side.RIGHT || side == Side.BOTTOM ? 1 : -1);
  }

  /** The flow along an edge is ψ's slope across it. */
  private void along(ElementEdge edge) {
    Side side = edge.side();
    Boundary boundary = boundaries.get(edge.boundary());
    double[] speeds = sample(edge, side.vertical() ? boundary.v() : boundary.u());
    AxisSpace axis = space.along(side);
    AxisSpace across = space.across(side);
    int element = side.vertical() ? edge.column() : edge.row();
    double scale =
        (side.vertical() ? -1 : 1)
            * domain.along(side.start()).length()
            * across.slopeScale(element, side.first() ? 1 : across.basis().degree());
    // Less its first value, a uniform speed is interpolated without rounding.
    double base = speeds[0];
    Arrays.setAll(speeds, k -> speeds[k] - base);
    int[] nodes = space.nodesOn(edge, 1);
    for (int k = 0; k < nodes.length; k++) {
      boolean slope = axis.basis().isSlope(k);
      double value = Vectors.dot(lobatto.at(axis.basis().node(k), slope ? 1 : 0), speeds);
      value =
          slope
              ? value * 2 / axis.width(edge.along()) * axis.slopeScale(edge.along(), k)
              : base + value;
      propose(nodes[k], ALONG, scale * value);
    }
  }

  private void propose(int node, int rank, double value) {
    int at = first(node);
    if (rank > ranks[at] || (rank == ranks[at] && Math.abs(value) < Math.abs(values[at]))) {
      ranks[at] = (byte) rank;
      values[at] = value;
    }
  }

  /** The edges not yet done that hang together with a vertex, each after one that it touches. */
  private List<Rise> connected(
      int vertex, Map<Integer, List<Rise>> byVertex, Map<Rise, Boolean> done) {
    List<Rise> piece = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(vertex));
    while (!open.isEmpty()) {
      for (Rise rise : Objects.requireNonNull(byVertex.get(open.poll()))) {
        if (done.put(rise, true) == null) {
          piece.add(rise);
          open.add(first(rise.nodes()[0]));
          open.add(first(rise.nodes()[rise.end()]));
        }
      }
    }
    return piece;
  }

  /** Round a closed piece the fluxes must cancel. Those that flow share the quadrature's error. */
  private void balance(List<Rise> piece, Map<Integer, List<Rise>> byVertex) {
    double net = 0;
    double gross = 0;
    for (Rise rise : piece) {
      for (int end : new int[] {0, rise.end()}) {
        if (Objects.requireNonNull(byVertex.get(first(rise.nodes()[end]))).size() < 2) {
          return;
        }
      }
      net += rise.outwards() * rise.flux();
      gross += Math.abs(rise.flux());
    }
    for (int k = 0; gross > 0 && k < piece.size(); k++) {
      Rise rise = piece.get(k);
      Vectors.scale(1 - net / gross * rise.outwards() * Math.signum(rise.flux()), rise.rises());
    }
  }

  private void integrate(int start, List<Rise> piece) {
    ranks[start] = ACROSS;
    for (Rise rise : piece) {
      int from = first(rise.nodes()[0]);
      double base =
          ranks[from] > 0 ? values[from] : values[first(rise.nodes()[rise.end()])] - rise.flux();
      for (int k = 0; k < rise.nodes().length; k++) {
        if (rise.nodes()[k] >= 0 && ranks[first(rise.nodes()[k])] == 0) {
          propose(rise.nodes()[k], ACROSS, base + rise.rises()[k]);
        }
      }
    }
  }

  /** A profile at Lobatto's points of an edge. */
  private double[] sample(ElementEdge edge, Profile profile) {
    double[] samples = new double[lobatto.size()];
    if (profile == Profile.ZERO) {
      return samples;
    }
    Arrays.setAll(
        samples, k -> EdgePoints.value(space, domain, edge, lobatto.node(k), profile, time));
    return samples;
  }

  /** The first of the nodes that periodic sides make one. */
  private int first(int node) {
    int left = Math.min(node, space.periodicTwin(node, true));
    return Math.min(left, space.periodicTwin(left, false));
  }

  private double[] wrapped() {
    if (domain.x().periodic() || domain.y().periodic()) {
      Arrays.setAll(values, node -> values[first(node)]);
    }
    return values;
  }
}
