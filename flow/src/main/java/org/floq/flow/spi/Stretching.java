package org.floq.flow.spi;

/** How cells crowd towards the two ends of an axis. */
public enum Stretching {
  COSINE,
  UNIFORM,
  TANH;

  private static final double TANH_STEEPNESS = 2;

  /** The fraction of the length that this fraction of the cells covers. */
  public double position(double fraction) {
    return switch (this) {
      case COSINE -> Math.pow(Math.sin(Math.PI * fraction / 2), 2);
      case UNIFORM -> fraction;
      case TANH ->
          (1 + Math.tanh(TANH_STEEPNESS * (2 * fraction - 1)) / Math.tanh(TANH_STEEPNESS)) / 2;
    };
  }
}
