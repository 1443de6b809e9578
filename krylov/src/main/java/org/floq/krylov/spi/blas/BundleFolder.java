package org.floq.krylov.spi.blas;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A folder of unpacked libraries. Many processes may want the same one at once, on a network file
 * system without locks. So each fills a private folder and renames it: the first rename wins, and a
 * file that another process has loaded is never replaced.
 *
 * @param temporary whether it belongs to this process, which removes it when all is loaded
 */
record BundleFolder(Path path, List<BundledLibrary> libraries, boolean temporary)
    implements AutoCloseable {

  /** The folder in a cache that holds these very libraries; filled if missing or damaged. */
  static BundleFolder cached(Path cache, List<BundledLibrary> libraries) throws IOException {
    long version = 0;
    for (BundledLibrary library : libraries) {
      version = 1_000_003 * version + library.bytes();
    }
    Path path = cache.resolve(BundledLibrary.platform() + "-" + Long.toHexString(version));
    BundleFolder folder = new BundleFolder(path, libraries, false);
    if (Files.exists(path) && !folder.intact()) {
      folder.delete();
    }
    if (!folder.intact()) {
      try (BundleFolder fresh = temporary(Files.createDirectories(cache), libraries)) {
        Files.move(fresh.path, path, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        if (!folder.intact()) {
          throw e;
        }
      }
    }
    return folder;
  }

  /** A new folder that only this user can enter. */
  static BundleFolder temporary(Path parent, List<BundledLibrary> libraries) throws IOException {
    BundleFolder folder =
        new BundleFolder(Files.createTempDirectory(parent, "floq-"), libraries, true);
    try {
      folder.requireExecutable();
      for (BundledLibrary library : libraries) {
        try (InputStream in = library.source().openStream();
            FileOutputStream out = new FileOutputStream(folder.file(library.name()))) {
          in.transferTo(out);
          out.getFD().sync();
        }
      }
    } catch (IOException e) {
      folder.delete();
      throw e;
    }
    return folder;
  }

  File file(String name) {
    return path.resolve(name).toAbsolutePath().toFile();
  }

  @Override
  public void close() {
    if (temporary) {
      delete();
    }
  }

  /** On a file system that is mounted noexec, no file counts as executable. */
  private void requireExecutable() throws IOException {
    File probe = Files.createFile(path.resolve("probe")).toFile();
    boolean runs = probe.setExecutable(true) && probe.canExecute();
    Files.delete(probe.toPath());
    if (!runs) {
      throw new IOException("programs may not run there");
    }
  }

  private boolean intact() {
    for (BundledLibrary library : libraries) {
      if (file(library.name()).length() != library.bytes()) {
        return false;
      }
    }
    return true;
  }

  /** As far as it can: what stays behind costs only space. */
  private void delete() {
    for (BundledLibrary library : libraries) {
      file(library.name()).delete();
    }
    path.toFile().delete();
  }
}
