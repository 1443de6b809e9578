package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.floq.flow.spi.Boundary;
import org.floq.flow.spi.Boundary.BoundaryKind;
import org.floq.flow.spi.Cell;
import org.floq.flow.spi.FlowDomain;
import org.floq.flow.spi.Mirror;
import org.floq.flow.spi.Side;

/**
 * All that sets a mesh's unknowns and patterns, and nothing of its lengths.
 *
 * @param columns the first column of elements in each column of the domain's cells, and the count
 * @param conditions those of the domain's boundaries, in their order
 */
record MeshTopology(
    int degree,
    List<Integer> columns,
    List<Integer> rows,
    boolean periodicX,
    boolean periodicY,
    Set<Cell> solid,
    List<EdgeCondition> conditions,
    Mirror mirror) {

  /** What a {@link Boundary} prescribes, without its values. */
  record EdgeCondition(Cell cell, Side side, BoundaryKind kind, boolean heated) {}

  /** The side of an element of fluid that lies on the boundary with this index. */
  record ElementEdge(int column, int row, int boundary, EdgeCondition condition) {
    Side side() {
      return condition.side();
    }

    /** The element's place along the side. */
    int along() {
      return side().vertical() ? row : column;
    }
  }

  static MeshTopology of(int degree, List<Integer> columns, List<Integer> rows, FlowDomain domain) {
    List<EdgeCondition> conditions =
        domain.boundaries().stream()
            .map(edge -> new EdgeCondition(edge.cell(), edge.side(), edge.kind(), edge.heated()))
            .toList();
    return new MeshTopology(
        degree,
        columns,
        rows,
        domain.x().periodic(),
        domain.y().periodic(),
        domain.solid(),
        conditions,
        domain.mirror());
  }

  int nx() {
    return columns.get(columns.size() - 1);
  }

  int ny() {
    return rows.get(rows.size() - 1);
  }

  /** False outside the mesh. */
  boolean fluid(int column, int row) {
    return column >= 0
        && row >= 0
        && column < nx()
        && row < ny()
        && (solid.isEmpty() || !solid.contains(new Cell(cell(columns, column), cell(rows, row))));
  }

  /** Whether each field's unknowns are the products of those along x and those along y. */
  boolean box() {
    return columns.size() == 2
        && rows.size() == 2
        && conditions.size() == Side.values().length
        && conditions.stream().allMatch(condition -> condition.kind() == BoundaryKind.VELOCITY);
  }

  /** Whether a field has given values all along a side of a {@link #box}. */
  boolean fixes(Field field, Side side) {
    return box()
        && conditions.stream().anyMatch(one -> one.side() == side && field.layers(one) > 0);
  }

  /** The same mesh with other conditions, and no symmetry. */
  MeshTopology with(List<EdgeCondition> others) {
    return new MeshTopology(
        degree, columns, rows, periodicX, periodicY, solid, others, Mirror.NONE);
  }

  List<ElementEdge> edges() {
    List<ElementEdge> edges = new ArrayList<>();
    for (int b = 0; b < conditions.size(); b++) {
      EdgeCondition condition = conditions.get(b);
      Side side = condition.side();
      for (int column : span(columns, condition.cell().column(), side.vertical(), side)) {
        for (int row : span(rows, condition.cell().row(), !side.vertical(), side)) {
          edges.add(new ElementEdge(column, row, b, condition));
        }
      }
    }
    return edges;
  }

  /** The elements of a cell along one axis, or only the one at a side. */
  private static int[] span(List<Integer> starts, int cell, boolean across, Side side) {
    int from = starts.get(cell);
    int to = starts.get(cell + 1);
    return across ? new int[] {side.first() ? from : to - 1} : IntStream.range(from, to).toArray();
  }

  private static int cell(List<Integer> starts, int element) {
    int cell = 0;
    while (starts.get(cell + 1) <= element) {
      cell++;
    }
    return cell;
  }
}
