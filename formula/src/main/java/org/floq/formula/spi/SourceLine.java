package org.floq.formula.spi;

/** One statement, with the place where it starts. */
public record SourceLine(String file, int number, String text) {
  public SourceLine withText(String other) {
    return new SourceLine(file, number, other);
  }

  public FormulaException error(String message) {
    return new FormulaException(place() + ": " + message);
  }

  /** How a message names this line. */
  public String place() {
    return file + ", line " + number;
  }

  /** The error for a feature of XPPAUT that has no place in a smooth ODE. */
  public FormulaException refusal(String feature, String reason) {
    return error("floq cannot treat '" + feature + "' (" + reason + "). Remove or replace it.");
  }

  /** How a message about {@code other} refers to this line. */
  String seenFrom(SourceLine other) {
    return "line " + number + (file.equals(other.file) ? "" : " of " + file);
  }
}
