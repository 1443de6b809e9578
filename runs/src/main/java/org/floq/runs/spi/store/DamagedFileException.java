package org.floq.runs.spi.store;

import java.nio.file.Path;
import org.floq.core.spi.input.BadInputException;

/** A stored file that is not as floq wrote it. */
final class DamagedFileException extends BadInputException {
  private static final long serialVersionUID = 1L;

  DamagedFileException(Path file, String how) {
    super(file + " is damaged: " + how + ".");
  }
}
