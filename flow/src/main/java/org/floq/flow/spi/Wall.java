package org.floq.flow.spi;

/**
 * The conditions at one impermeable, no-slip wall.
 *
 * @param temperature used when the wall is {@link Heating#FIXED}
 * @param velocity the speed at which the wall slides, towards +x or +y
 */
public record Wall(Heating heating, double temperature, double velocity) {
  /** At rest and adiabatic. */
  public static final Wall PLAIN = new Wall(Heating.ADIABATIC, 0, 0);

  /** The condition on the temperature. */
  public enum Heating {
    FIXED,
    ADIABATIC,
    /** Linear between the temperatures of the two adjoining walls, which are fixed. */
    LINEAR
  }

  public boolean fixed() {
    return heating == Heating.FIXED;
  }

  public boolean adiabatic() {
    return heating == Heating.ADIABATIC;
  }
}
