package org.floq.formula.spi;

/** A formula that cannot be used. The message names the place, the cause and a remedy. */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public FormulaException(String message) {
    super(message);
  }
}
