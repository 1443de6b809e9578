package org.floq.cli.internal.store;

import java.nio.file.Path;
import org.floq.core.InputException;

/** A stored file that is not as floq wrote it. */
public final class DamagedFileException extends InputException {
  private static final long serialVersionUID = 1L;

  DamagedFileException(Path file, String how) {
    super(file + " is damaged: " + how + ".");
  }
}
