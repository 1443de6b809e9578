package org.floq.runs.spi.store;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A time series that grows under a provisional name, and takes its own when it is complete. */
public final class TimeSeriesFile implements AutoCloseable {
  static final String COMPLETE = "series.csv";
  private static final String PARTIAL = "series.partial.csv";

  private final Path file;
  private final FileChannel channel;
  private final Writer writer;
  private final boolean resumed;

  /** Opens a folder's series after the line that starts so, if there is one, and else afresh. */
  public TimeSeriesFile(Path folder, Optional<String> lastLine) {
    file = folder.resolve(PARTIAL);
    try {
      if (lastLine.isPresent() && isComplete(folder)) {
        Files.move(path(folder), file, StandardCopyOption.ATOMIC_MOVE);
      }
      long length = lastLine.isPresent() && Files.exists(file) ? lengthThrough(lastLine.get()) : 0;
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

  /** Whether the line asked for was there. */
  public boolean resumed() {
    return resumed;
  }

  public void append(String line) {
    StoreException.writing(file, () -> writer.write(line));
  }

  /** Puts every line so far on the disk. */
  public void sync() {
    StoreException.writing(file, writer::flush);
    StoreException.writing(file, () -> channel.force(true));
  }

  public void complete() {
    sync();
    StoreException.writing(
        file,
        () -> Files.move(file, file.resolveSibling(COMPLETE), StandardCopyOption.ATOMIC_MOVE));
  }

  @Override
  public void close() {
    StoreException.writing(file, writer::close);
  }

  /** The bytes up to the end of the first whole line that starts so; 0 if there is none. */
  private long lengthThrough(String start) throws IOException {
    long length = 0;
    try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        length += line.length() + 1;
        if (line.startsWith(start)) {
          return length <= Files.size(file) ? length : 0;
        }
      }
    }
    return 0;
  }
}
