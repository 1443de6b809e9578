package org.floq.runs.spi.store;

import io.jhdf.exceptions.HdfWritingException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Replaces a file in one step: a reader, or a run after a crash, sees the old or the new. */
public final class AtomicFile {
  /** The names of writes that never finished, or have not yet. */
  static final Pattern TEMPORARY = Pattern.compile("\\.floq-.*\\.tmp");

  /** Fills a new file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, String text) {
    write(file, temporary -> Files.write(temporary, text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the text unless the file has just that, so that a finished run needs no free space. */
  static void update(Path file, String text) {
    if (!holds(file, text)) {
      write(file, text);
    }
  }

  static boolean holds(Path file, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {
      return Files.size(file) == bytes.length && Arrays.equals(Files.readAllBytes(file), bytes);
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes under a temporary name, syncs and renames. Makes the folder if need be. */
  public static void write(Path file, Content content) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    // Random, since processes on several nodes may share the folder and a process id.
    long tag = ThreadLocalRandom.current().nextLong();
    Path temporary = folder.resolve(".floq-" + Long.toHexString(tag) + ".tmp");
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        syncFolder(Objects.requireNonNull(folder.getParent()));
      }
      content.writeTo(temporary);
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(folder);
    } catch (IOException | HdfWritingException e) {
      temporary.toFile().delete();
      throw new StoreException(file, e);
    }
  }

  /** Deletes the files whose names match {@code generated}, except those just written. */
  public static void deleteStale(Path folder, Pattern generated, Set<String> written) {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (generated.matcher(file.getName()).matches() && !written.contains(file.getName())) {
        file.delete();
      }
    }
  }

  /** Makes a rename last, and tells whether it could: some file systems cannot sync a folder. */
  private static boolean syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
