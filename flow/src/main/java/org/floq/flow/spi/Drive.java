package org.floq.flow.spi;

import java.util.Optional;

/**
 * What acts on the fluid from within, and how all of a flow's conditions depend on time.
 *
 * @param force the body force along x and along y, if there is one
 * @param upX the buoyancy per θ, as a multiple of {@link Coefficients#buoyancy}
 * @param uniform whether that is the same in all places
 * @param period that of all profiles, the boundaries' too; 0 if they are steady
 */
public record Drive(
    Optional<BodyForce> force, Profile upX, Profile upY, boolean uniform, double period) {
  /** Steady gravity towards −y, and nothing else. */
  public static final Drive GRAVITY =
      new Drive(Optional.empty(), Profile.ZERO, Profile.constant(1), true, 0);

  /** A force per unit mass. */
  public record BodyForce(Profile x, Profile y) {}
}
