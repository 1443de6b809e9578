package org.floq.sem2d.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Profile;

/**
 * The lines of a domain that run through a point where the flow is not smooth: a corner that juts
 * into the fluid, a change of the kind of condition along a side, or a jump in a given value.
 */
public final class SingularLines {
  /** A value jumps if it changes by this share of its size within a hundredth of a boundary. */
  private static final double JUMP = 0.15;

  private static final double BESIDE = 0.01;

  private final FlowDomain domain;
  private final Set<Integer> columns = new HashSet<>();
  private final Set<Integer> rows = new HashSet<>();

  /** The start or the end of a boundary. */
  private record Tip(Boundary boundary, boolean start) {}

  public SingularLines(FlowDomain domain) {
    this.domain = domain;
    Map<Cell, List<Tip>> vertices = new HashMap<>();
    for (Boundary boundary : domain.boundaries()) {
      for (int end = 0; end < 2; end++) {
        int across = boundary.side().first() ? 0 : 1;
        int column = boundary.cell().column() + (boundary.side().vertical() ? across : end);
        int row = boundary.cell().row() + (boundary.side().vertical() ? end : across);
        Cell vertex =
            new Cell(
                domain.x().periodic() ? column % domain.x().cells() : column,
                domain.y().periodic() ? row % domain.y().cells() : row);
        vertices.computeIfAbsent(vertex, key -> new ArrayList<>()).add(new Tip(boundary, end == 0));
      }
    }
    vertices.forEach(
        (vertex, tips) -> {
          if (tips.size() != 2 || singular(tips.get(0), tips.get(1))) {
            columns.add(vertex.column());
            rows.add(vertex.row());
          }
        });
  }

  public boolean any() {
    return !columns.isEmpty();
  }

  /** Whether the line with this index across x, or across y, is one. */
  public boolean has(boolean alongX, int line) {
    var axis = alongX ? domain.x() : domain.y();
    return (alongX ? columns : rows).contains(axis.periodic() ? line % axis.cells() : line);
  }

  /** Relative positions that are symmetric to rounding, made exactly so if the flow is. */
  public List<Double> symmetrised(boolean alongX, List<Double> edges) {
    List<Double> even = new ArrayList<>(edges);
    int last = edges.size() - 1;
    boolean flips = alongX ? domain.mirror().flipsX() : domain.mirror().flipsY();
    for (int k = 0; flips && k <= last; k++) {
      flips = Math.abs(edges.get(k) + edges.get(last - k) - 1) < 1e-9;
    }
    for (int k = 0; flips && 2 * k <= last; k++) {
      even.set(last - k, 2 * k == last ? 0.5 : 1 - even.get(k));
    }
    return even;
  }

  private boolean singular(Tip first, Tip second) {
    Boundary one = first.boundary();
    Boundary other = second.boundary();
    boolean straight = one.side() == other.side();
    if (straight
        ? one.kind() != other.kind() || one.heated() != other.heated()
        : !one.cell().equals(other.cell())) {
      return true;
    }
    boolean moving = one.kind() == BoundaryKind.VELOCITY && other.kind() == BoundaryKind.VELOCITY;
    return (moving
            && (jumps(first, one.u(), second, other.u())
                || jumps(first, one.v(), second, other.v())))
        || (one.heated() && other.heated() && jumps(first, one.heat(), second, other.heat()));
  }

  private boolean jumps(Tip first, Profile one, Tip second, Profile other) {
    double size = 0;
    for (double share : List.of(BESIDE, 0.3, 0.5, 0.8)) {
      size =
          Math.max(
              size,
              Math.max(Math.abs(value(first, one, share)), Math.abs(value(second, other, share))));
    }
    return Math.abs(value(first, one, BESIDE) - value(second, other, BESIDE)) > JUMP * size;
  }

  private double value(Tip tip, Profile profile, double share) {
    double[] at = domain.point(tip.boundary(), tip.start() ? share : 1 - share);
    return profile.at(at[0], at[1], 0.13 * domain.drive().period());
  }
}
