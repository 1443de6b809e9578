package org.floq.krylov.spi.blas;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The OpenBLAS and ARPACK that come with floq, loaded.
 *
 * <p>They are unpacked once into a cache. If they cannot be written or run there, each process
 * unpacks its own into the temporary folder. JavaCPP's loader is kept out of this, as it needs file
 * locks and rewrites files that are in use.
 *
 * @param place where they are, for people
 * @param temporary whether they were unpacked for this process alone
 */
record Bundle(SharedLibrary openblas, SharedLibrary arpack, String place, boolean temporary) {

  /** From the first folder that serves. */
  static Bundle load(Map<String, String> environment) throws IOException {
    List<BundledLibrary> libraries = BundledLibrary.all(BundledLibrary.platform());
    List<String> failures = new ArrayList<>();
    for (Path cache : caches(environment)) {
      try (BundleFolder folder = BundleFolder.cached(cache, libraries)) {
        return load(folder, folder.path().toString(), failures);
      } catch (IOException e) {
        failures.add(failure(cache, e));
      }
    }
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    try (BundleFolder folder = BundleFolder.temporary(temporary, libraries)) {
      return load(folder, "unpacked for each run in " + temporary, failures);
    } catch (IOException e) {
      failures.add(failure(temporary, e));
      throw new IOException(String.join("; ", failures), e);
    }
  }

  private static Bundle load(BundleFolder folder, String place, List<String> failures)
      throws IOException {
    List<SharedLibrary> loaded = new ArrayList<>();
    for (BundledLibrary library : folder.libraries()) {
      loaded.add(SharedLibrary.open(folder.file(library.name()).getPath()));
    }
    return new Bundle(
        loaded.get(loaded.size() - 2),
        loaded.get(loaded.size() - 1),
        failures.isEmpty() ? place : place + ", as " + String.join("; ", failures),
        folder.temporary());
  }

  private static List<Path> caches(Map<String, String> environment) {
    List<Path> caches = new ArrayList<>();
    String named = environment.getOrDefault("FLOQ_CACHE", "");
    if (!named.isEmpty()) {
      caches.add(Path.of(named).toAbsolutePath());
    }
    String xdg = environment.getOrDefault("XDG_CACHE_HOME", "");
    Path usual =
        xdg.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache", "floq")
            : Path.of(xdg, "floq");
    // For a user without an account entry, Java gives "?" as the home.
    if (usual.isAbsolute()) {
      caches.add(usual);
    }
    return caches;
  }

  private static String failure(Path folder, IOException e) {
    return folder + " fails (" + (e.getClass() == IOException.class ? e.getMessage() : e) + ")";
  }
}
