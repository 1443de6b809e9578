package org.floq.runs.spi.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The log of a run folder. It only grows, so a kill can cost no more than its latest lines. */
final class RunLog {
  private final Path file;
  private final StringBuilder pending = new StringBuilder();

  RunLog(Path folder) {
    file = folder.resolve("floq.log");
  }

  void add(String line) {
    pending
        .append(Instant.now().truncatedTo(ChronoUnit.SECONDS))
        .append(' ')
        .append(line)
        .append('\n');
  }

  void flush() {
    if (pending.isEmpty()) {
      return;
    }
    byte[] bytes = pending.toString().getBytes(StandardCharsets.UTF_8);
    pending.setLength(0);
    try {
      Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }
}
