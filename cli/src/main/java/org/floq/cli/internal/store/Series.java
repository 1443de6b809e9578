package org.floq.cli.internal.store;

import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A time series that grows under a provisional name, and takes its own when it is complete. */
public final class Series implements AutoCloseable {
  private static final String COMPLETE = "series.csv";
  private static final String GROWING = "series.partial.csv";

  private final Path file;
  private final FileChannel channel;
  private final Writer writer;
  private final boolean resumed;

  /** Opens a folder's series after so many lines if it has them, and else at its start. */
  public Series(Path folder, long lines) {
    file = folder.resolve(GROWING);
    try {
      if (lines > 0 && isComplete(folder)) {
        Files.move(path(folder), file, StandardCopyOption.ATOMIC_MOVE);
      }
      long length = Files.exists(file) ? lengthOf(lines) : 0;
      resumed = length > 0;
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      channel.truncate(length).position(length);
      writer = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  public static Path path(Path folder) {
    return folder.resolve(COMPLETE);
  }

  public static boolean isComplete(Path folder) {
    return Files.exists(path(folder));
  }

  /** Whether the lines asked for were there. */
  public boolean resumed() {
    return resumed;
  }

  public void append(String line) {
    try {
      writer.write(line);
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  /** Puts every line so far on the disk. */
  public void sync() {
    try {
      writer.flush();
      channel.force(true);
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  public void complete() {
    sync();
    try {
      Files.move(file, file.resolveSibling(COMPLETE), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException e) {
      throw new StoreException(file, e);
    }
  }

  /** The bytes in the first so many lines; 0 if there are fewer. */
  private long lengthOf(long lines) throws IOException {
    long length = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      for (long seen = 0; seen < lines; length++) {
        int next = in.read();
        if (next < 0) {
          return 0;
        }
        seen += next == '\n' ? 1 : 0;
      }
    }
    return length;
  }
}
