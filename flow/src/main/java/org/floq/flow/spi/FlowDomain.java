package org.floq.flow.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A rectangle that the lines of two axes cut into cells, each fluid or solid, with all that drives
 * the fluid.
 *
 * @param boundaries one for each side of a cell of fluid that has no fluid beyond it
 * @param mirror a symmetry of all of this, at every value of the parameters
 */
public record FlowDomain(
    DomainAxis x,
    DomainAxis y,
    Set<Cell> solid,
    List<Boundary> boundaries,
    Drive drive,
    Mirror mirror) {

  /** A closed box. Temperatures count from the walls' reference. */
  static FlowDomain box(double width, double height, Walls walls) {
    List<Boundary> boundaries = new ArrayList<>();
    for (Side side : Side.values()) {
      Profile speed = Profile.constant(walls.at(side).velocity());
      boundaries.add(
          new Boundary(
              new Cell(0, 0),
              side,
              Boundary.BoundaryKind.VELOCITY,
              side.vertical() ? Profile.ZERO : speed,
              side.vertical() ? speed : Profile.ZERO,
              !walls.at(side).adiabatic(),
              (x, y, time) -> walls.excess(side, side.vertical() ? y / height : x / width),
              ""));
    }
    return new FlowDomain(
        new DomainAxis(List.of(0.0, width), false),
        new DomainAxis(List.of(0.0, height), false),
        Set.of(),
        boundaries,
        Drive.GRAVITY,
        walls.centroSymmetric() ? Mirror.HALF_TURN : Mirror.NONE);
  }

  /** The axis along a side. */
  public DomainAxis along(Side side) {
    return side.vertical() ? y : x;
  }

  /** Whether a point lies in the fluid or on its boundary. */
  public boolean holds(double atX, double atY) {
    return x.cellsAt(atX)
        .anyMatch(column -> y.cellsAt(atY).anyMatch(row -> !solid.contains(new Cell(column, row))));
  }

  public boolean hasOutflow() {
    return boundaries.stream().anyMatch(edge -> edge.kind() == Boundary.BoundaryKind.OUTFLOW);
  }

  /** The point {x, y} a fraction of the way along a boundary, towards +x or +y. */
  public double[] point(Boundary boundary, double fraction) {
    Side side = boundary.side();
    double across = side.first() ? 0 : 1;
    Cell cell = boundary.cell();
    return new double[] {
      x.lines().get(cell.column()) + (side.vertical() ? across : fraction) * x.width(cell.column()),
      y.lines().get(cell.row()) + (side.vertical() ? fraction : across) * y.width(cell.row())
    };
  }

  public double length(Boundary boundary) {
    return boundary.side().vertical()
        ? y.width(boundary.cell().row())
        : x.width(boundary.cell().column());
  }
}
