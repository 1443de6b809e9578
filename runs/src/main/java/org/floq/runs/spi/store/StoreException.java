package org.floq.runs.spi.store;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file that could not be written, as on a full disk. What was stored before is intact. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StoreException(Path file, Throwable cause) {
    super(
        "Cannot write "
            + file
            + ": "
            + reason(cause)
            + ". Finished points are kept. Free some space or mend the folder, then run the same"
            + " command again.",
        cause);
  }

  /** The system's own words for a failure. */
  static String reason(Throwable failure) {
    if (failure.getCause() != null) {
      return reason(failure.getCause());
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String words = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(words, "a file is in the way");
  }
}
