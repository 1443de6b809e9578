package org.floq.flow.spi;

/**
 * The conditions on one side of a cell of fluid, where that meets a block or the domain's edge.
 *
 * @param u the velocity, as far as the kind prescribes it
 * @param heated whether {@code heat} is the temperature; else it is dθ/dn out of the fluid
 * @param block the name of the block beyond it; empty if there is none, or it has no name
 */
public record Boundary(
    Cell cell,
    Side side,
    BoundaryKind kind,
    Profile u,
    Profile v,
    boolean heated,
    Profile heat,
    String block) {

  /** What is prescribed of the velocity. */
  public enum BoundaryKind {
    /** Both components, as on a wall or an inflow. */
    VELOCITY,
    /** No flow across it, and no shear. */
    SLIP,
    /** Nothing: ν ∂u/∂n = p n. */
    OUTFLOW
  }

  /** The same boundary with the derivatives in time of its profiles, which have this period. */
  public Boundary rates(double period) {
    return new Boundary(
        cell, side, kind, u.rate(period), v.rate(period), heated, heat.rate(period), block);
  }

  /** The same boundary moving as a rigid body, and with no heat. */
  public Boundary moving(double speedX, double speedY) {
    return new Boundary(
        cell,
        side,
        kind,
        Profile.constant(speedX),
        Profile.constant(speedY),
        heated,
        Profile.ZERO,
        block);
  }
}
