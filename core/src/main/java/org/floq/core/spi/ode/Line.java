package org.floq.core.spi.ode;

import org.floq.core.spi.input.BadInputException;

/** One statement, with the place where it starts. */
record Line(String file, int number, String text) {
  Line withText(String other) {
    return new Line(file, number, other);
  }

  BadInputException error(String message) {
    return new BadInputException(file + ", line " + number + ": " + message);
  }

  /** The error for a feature of XPPAUT that has no place in a smooth ODE. */
  BadInputException refusal(String feature, String reason) {
    return error("floq cannot treat '" + feature + "' (" + reason + "). Remove or replace it.");
  }

  /** How a message about {@code other} refers to this line. */
  String seenFrom(Line other) {
    return "line " + number + (file.equals(other.file) ? "" : " of " + file);
  }
}
