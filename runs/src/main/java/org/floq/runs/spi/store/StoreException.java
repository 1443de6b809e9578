package org.floq.runs.spi.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.floq.core.spi.input.BadInputException;

/** A file that could not be written, as on a full disk. What was stored before is intact. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An operation on a file. */
  @FunctionalInterface
  interface FileOperation {
    void run() throws IOException;
  }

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

  /** Runs an operation that writes to a file, and reports its failure as this exception. */
  static void writing(Path file, FileOperation operation) {
    try {
      operation.run();
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  /** The error for a file that cannot be read, which is bad input. */
  static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException(
        file + " cannot be read: " + reason(cause) + ". Check the name and the folder.", cause);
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
