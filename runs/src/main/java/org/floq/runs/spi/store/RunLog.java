package org.floq.runs.spi.store;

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
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    pending.append(now).append(' ').append(line).append('\n');
  }

  void flush() {
    if (pending.isEmpty()) {
      return;
    }
    byte[] bytes = pending.toString().getBytes(StandardCharsets.UTF_8);
    pending.setLength(0);
    StoreException.writing(
        file, () -> Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
  }
}
