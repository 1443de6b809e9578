package org.floq.cavity.spi;

import java.math.BigDecimal;
import java.util.Optional;
import org.floq.sem2d.spi.SpectralElements;

/** The values that a case may have. Each check gives the cause and the remedy if it fails. */
final class CaseLimits {
  static final int FEWEST_CELLS = 8;
  static final int MOST_CELLS = 16_384;

  /** The Jacobian's entries, 26 a cell, must fit in one array. */
  static final long MOST_CELLS_IN_ALL = 8192L * 8192;

  static final int MOST_ELEMENTS = 1024;

  /** The length of the longest array, rounded down. */
  private static final long MOST_ENTRIES = 2_000_000_000L;

  static final int MOST_PROBES = 100;

  /** Within these, no coefficient or cell area overflows or underflows. */
  static final double SMALLEST = 1e-15;

  static final double LARGEST = 1e15;

  /** Rounding errors reach the first; beyond the second, no result is worth a bar. */
  static final double FINEST_ACCURACY = 1e-9;

  static final double COARSEST_ACCURACY = 0.1;

  private CaseLimits() {}

  static Optional<String> checkAccuracy(double accuracy) {
    return accuracy >= FINEST_ACCURACY && accuracy <= COARSEST_ACCURACY
        ? Optional.empty()
        : Optional.of(
            "--accuracy %s is out of range. Use a relative error from %s to %s."
                .formatted(show(accuracy), show(FINEST_ACCURACY), show(COARSEST_ACCURACY)));
  }

  /** A case's own parameters, and Ri, may have any sign. */
  static Optional<String> checkSigned(String name, double value) {
    if (mustBePositive(name)) {
      return checkParameter(name, value);
    }
    return Math.abs(value) <= LARGEST
        ? Optional.empty()
        : Optional.of(
            "%s must be a finite number of at most %s in size, not %s."
                .formatted(name, show(LARGEST), show(value)));
  }

  static Optional<String> checkParameter(String name, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      return Optional.of(name + " must be a finite number above 0, not " + show(value) + ".");
    }
    if (value < SMALLEST || value > LARGEST) {
      return Optional.of(
          "%s = %s is out of range. Use a value from %s to %s."
              .formatted(name, show(value), show(SMALLEST), show(LARGEST)));
    }
    return Optional.empty();
  }

  static Optional<String> checkGrid(long nx, long ny) {
    String grid = "a grid of " + nx + "x" + ny + " cells is too ";
    if (Math.min(nx, ny) < FEWEST_CELLS) {
      return Optional.of(grid + "small. Use at least " + FEWEST_CELLS + " each way.");
    }
    if (Math.max(nx, ny) > MOST_CELLS || nx * ny > MOST_CELLS_IN_ALL) {
      return Optional.of(
          "%slarge for any memory. Use at most %s one way, and 8192x8192 in all."
              .formatted(grid, MOST_CELLS));
    }
    return Optional.empty();
  }

  /** Checks a degree that the option or key {@code name} gives. */
  static Optional<String> checkDegree(String name, long degree) {
    if (degree < SpectralElements.LOWEST_DEGREE || degree > SpectralElements.HIGHEST_DEGREE) {
      return Optional.of(
          "%s must be from %s to %s, not %s."
              .formatted(
                  name, SpectralElements.LOWEST_DEGREE, SpectralElements.HIGHEST_DEGREE, degree));
    }
    return Optional.empty();
  }

  /** Checks the elements along one side, which the option or key {@code name} gives. */
  static Optional<String> checkElementCount(String name, long count) {
    if (count < 1 || count > MOST_ELEMENTS) {
      return Optional.of(
          "%s counts elements when there is a degree, and must be from 1 to %s, not %s."
              .formatted(name, MOST_ELEMENTS, count));
    }
    return Optional.empty();
  }

  /** Checks a mesh of a valid degree, whose counts the option or keys {@code name} give. */
  static Optional<String> checkElements(String name, int degree, long nx, long ny) {
    Optional<String> fault = checkElementCount(name, nx).or(() -> checkElementCount(name, ny));
    if (fault.isEmpty() && nx * ny > mostElementsInAll(degree)) {
      return Optional.of(
          "%s: %sx%s elements of degree %s are too many for any memory. Use at most %s in all, or a lower degree."
              .formatted(name, nx, ny, degree, mostElementsInAll(degree)));
    }
    return fault;
  }

  /** The Jacobian must fit in one array. */
  static long mostElementsInAll(int degree) {
    return MOST_ENTRIES / entriesOfElement(degree, true);
  }

  /** The Jacobian couples an element's (p + 1)² unknowns of ψ and p² of θ fully. */
  static long entriesOfElement(int degree, boolean thermal) {
    long unknowns = (degree + 1L) * (degree + 1) + (thermal ? (long) degree * degree : 0);
    return unknowns * unknowns;
  }

  /** The shortest text that reads back as the number: 0.71, 8, 5e6. */
  static String show(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-3 && size < 1e7 && (size < 1e4 || size % 1000 != 0))
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : scientific(BigDecimal.valueOf(value).stripTrailingZeros());
  }

  private static String scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  static boolean mustBePositive(String name) {
    return !name.equals("Ri")
        && (CaseKeys.PARAMETERS.contains(name) || CaseDefinition.isLength(name));
  }
}
