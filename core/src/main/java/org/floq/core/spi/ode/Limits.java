package org.floq.core.spi.ode;

/** The sizes past which a model is refused, as docs/ode-files.md states them. */
final class Limits {
  /** Of a file together with those that it includes. */
  static final int FILE_BYTES = 4 << 20;

  static final int INCLUDES = 100;
  static final int ARRAY_LENGTH = 20_000;

  /** Of the lines that arrays stand for. */
  static final int EXPANDED_LINES = 200_000;

  static final int EXPANDED_CHARACTERS = 8 << 20;
  static final int NAME_LENGTH = 100;
  static final int ARGUMENTS = 100;

  /** Of parentheses in one formula. */
  static final int NESTING = 200;

  /** Of a formula together with the functions and later definitions that it uses. */
  static final int DEPTH = 800;

  /** Distinct operations in the model and its derivatives. */
  static final int OPERATIONS = 1_000_000;

  /** Terms met while functions and sums are written out, repeats included. */
  static final int TERMS = 4_000_000;

  /** Calls of the file's functions with different arguments. */
  static final int CALLS = 200_000;

  /** Applications of the chain rule. */
  static final int DERIVATIVE_STEPS = 4_000_000;

  private Limits() {}

  /** Thrown where the line at fault is not known. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exceeded(int limit, String what) {
      super(
          "the model is past the limit of "
              + limit
              + " "
              + what
              + ". Shorten its arrays and sums, or write it as a Java DynamicalSystem.");
    }
  }
}
