package org.floq.core.spi.ode;

/** The sizes past which an .ode file is refused, as docs/ode-files.md states them. */
final class OdeLimits {
  /** The size of a file together with those that it includes. */
  static final int FILE_BYTES = 4 << 20;

  static final int INCLUDES = 100;
  static final int ARRAY_LENGTH = 20_000;
  static final int ARGUMENTS = 100;

  // The size of the text once its arrays are written out.
  static final int EXPANDED_LINES = 200_000;
  static final int EXPANDED_CHARACTERS = 8 << 20;

  private OdeLimits() {}
}
