package org.floq.formula.spi;

/** The sizes past which a model is refused, as docs/ode-files.md states them. */
final class FormulaLimits {
  /** The number of terms in one sum. */
  static final int SUM_LENGTH = 20_000;

  static final int NAME_LENGTH = 100;

  /** The depth of parentheses in one formula. */
  static final int NESTING = 200;

  /** The depth of a formula together with the functions and later definitions that it uses. */
  static final int DEPTH = 800;

  /** Distinct operations in the model and its derivatives. */
  static final int OPERATIONS = 1_000_000;

  /** Terms met while functions and sums are written out, repeats included. */
  static final int TERMS = 4_000_000;

  /** Calls of the file's functions with different arguments. */
  static final int CALLS = 200_000;

  /** Applications of the chain rule. */
  static final int DERIVATIVE_STEPS = 4_000_000;

  private FormulaLimits() {}

  /** Thrown where the line at fault is not known. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Exceeded(int limit, String what) {
      super(
          "the model is past the limit of %s %s.".formatted(limit, what)
              + " Shorten its arrays and sums, or write it as a Java DynamicalSystem.");
    }
  }
}
