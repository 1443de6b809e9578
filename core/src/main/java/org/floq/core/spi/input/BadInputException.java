package org.floq.core.spi.input;

/** Input that floq cannot use. The message names the file and line, the cause and a remedy. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
