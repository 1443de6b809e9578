package org.floq.runs.spi.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.floq.core.spi.input.BadInputException;

/**
 * The operating system's lock on a run folder, which ends with its process however that dies. One
 * run holds it alone; any number of processes that add spectra share it.
 */
public final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel to a file drops all of a process's locks on it, so none is opened twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private boolean enforced = true;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, and locks it or refuses at once. */
  static FolderLock take(Path folder, boolean shared) {
    FolderLock lock = open(folder);
    try {
      if (lock.channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
        lock.close();
        throw busy(folder);
      }
    } catch (IOException e) {
      lock.enforced = false;
    }
    return lock;
  }

  /** False on a file system without locks, such as Lustre mounted without them. */
  boolean enforced() {
    return enforced;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new StoreException(file, e);
    } finally {
      HELD.remove(file);
    }
  }

  private static FolderLock open(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path file = folder.toRealPath().resolve(".lock");
      synchronized (HELD) {
        if (HELD.contains(file)) {
          throw busy(folder);
        }
        FileChannel channel =
            FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        HELD.add(file);
        return new FolderLock(file, channel);
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder + " cannot be a run folder: " + StoreException.reason(e) + ". Give another --out.",
          e);
    }
  }

  private static BadInputException busy(Path folder) {
    return new BadInputException(
        folder + " is in use by another floq process. Wait for it to end, or give another --out.");
  }
}
