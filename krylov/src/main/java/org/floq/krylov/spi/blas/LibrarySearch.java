package org.floq.krylov.spi.blas;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds BLAS, LAPACK and ARPACK: floq's own if they load, else the system's, else none, which
 * leaves the work to Java. FLOQ_BLAS, FLOQ_LAPACK and FLOQ_ARPACK each name a library, "system" or
 * "java" instead, and then a failure is an error.
 *
 * <p>A site's LAPACK and ARPACK may reach into the insides of the OpenBLAS that they were linked
 * with, under the same file name as floq's. So they are never put beside floq's BLAS.
 */
final class LibrarySearch {
  private static final String SYSTEM = "system";
  private static final String JAVA = "java";

  private final Map<String, String> environment;
  private final List<String> failures = new ArrayList<>();
  private @Nullable Bundle bundle;
  private boolean bundleTried;

  /** One of the three libraries, with the names under which systems install it. */
  private enum LibraryKind {
    // Red Hat's libopenblas has no threads, and its libopenblasp has them.
    BLAS("openblasp.0", "openblas.0", "flexiblas.3"),
    LAPACK("lapack.3"),
    ARPACK("arpack.2");

    private final List<String> stems;

    LibraryKind(String... stems) {
      this.stems = List.of(stems);
    }

    String variable() {
      return "FLOQ_" + name();
    }

    List<String> files() {
      List<String> files = new ArrayList<>();
      for (String stem : stems) {
        int dot = stem.indexOf('.');
        files.add(
            BundledLibrary.fileName(
                BundledLibrary.platform(), stem.substring(0, dot), stem.substring(dot)));
      }
      return files;
    }

    SharedLibrary checked(SharedLibrary library) throws IOException {
      return switch (this) {
        case BLAS -> LibraryChecks.blas(library);
        case LAPACK -> LibraryChecks.lapack(library);
        case ARPACK -> LibraryChecks.arpack(library);
      };
    }
  }

  /**
   * What was found; null stands for Java.
   *
   * @param bundle floq's own libraries, if any of them is in use
   * @param failures why a library that would have been preferred is not in use
   */
  record Libraries(
      @Nullable SharedLibrary blas,
      @Nullable SharedLibrary lapack,
      @Nullable SharedLibrary arpack,
      @Nullable Bundle bundle,
      List<String> failures) {

    static Libraries none(List<String> failures) {
      return new Libraries(null, null, null, null, failures);
    }
  }

  LibrarySearch(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Whether the user has asked for Java's BLAS, which takes LAPACK and ARPACK with it. */
  boolean wantsJava() {
    return choice(LibraryKind.BLAS).equals(JAVA);
  }

  /** Whether the user has asked for a library of the site's. */
  boolean wantsSite() {
    return isSite(LibraryKind.BLAS) || isSite(LibraryKind.LAPACK) || isSite(LibraryKind.ARPACK);
  }

  Libraries find() {
    Bundle own = wantsSite() ? null : bundle();
    SharedLibrary blas;
    if (own != null) {
      blas = own.openblas();
    } else {
      blas = wantsSite() ? chosen(LibraryKind.BLAS) : installed(LibraryKind.BLAS);
    }
    if (blas == null) {
      return Libraries.none(failures);
    }
    SharedLibrary lapack = lapack(blas);
    SharedLibrary arpack = arpack();
    return new Libraries(blas, lapack, arpack, bundle, failures);
  }

  private @Nullable SharedLibrary lapack(SharedLibrary blas) {
    if (!choice(LibraryKind.LAPACK).isEmpty()) {
      return chosen(LibraryKind.LAPACK);
    }
    try {
      return LibraryChecks.lapack(blas);
    } catch (IOException blasAlone) {
      return installed(LibraryKind.LAPACK);
    }
  }

  /** floq's own ARPACK calls only the standard routines, so it suits any BLAS. */
  private @Nullable SharedLibrary arpack() {
    if (!choice(LibraryKind.ARPACK).isEmpty()) {
      return chosen(LibraryKind.ARPACK);
    }
    Bundle own = bundle();
    if (own != null) {
      return own.arpack();
    }
    String blas = choice(LibraryKind.BLAS);
    return blas.isEmpty() || blas.equals(SYSTEM) ? installed(LibraryKind.ARPACK) : null;
  }

  private @Nullable Bundle bundle() {
    if (!bundleTried) {
      bundleTried = true;
      try {
        bundle = Bundle.load(environment);
      } catch (IOException e) {
        failures.add("floq's own libraries do not load: " + e.getMessage());
      }
    }
    return bundle;
  }

  private @Nullable SharedLibrary installed(LibraryKind kind) {
    try {
      return first(kind, kind.files());
    } catch (IOException e) {
      failures.add("The system has no " + kind + " that serves: " + e.getMessage());
      return null;
    }
  }

  private @Nullable SharedLibrary chosen(LibraryKind kind) {
    String choice = choice(kind);
    if (choice.equals(JAVA)) {
      return null;
    }
    boolean system = choice.isEmpty() || choice.equals(SYSTEM);
    String file = choice.contains("/") ? Path.of(choice).toAbsolutePath().toString() : choice;
    try {
      return first(kind, system ? kind.files() : List.of(file));
    } catch (IOException e) {
      String subject =
          choice.isEmpty()
              ? "A site's LAPACK or ARPACK needs the site's BLAS, and FLOQ_BLAS is not set"
              : "%s is '%s'".formatted(kind.variable(), choice);
      throw new NativesUnavailableException(
          "%s, but %s. Set %s to a shared library's path, to 'system' or to 'java', or unset it."
              .formatted(subject, e.getMessage(), kind.variable()));
    }
  }

  private static SharedLibrary first(LibraryKind kind, List<String> names) throws IOException {
    List<String> reasons = new ArrayList<>();
    for (String name : names) {
      try {
        return kind.checked(SharedLibrary.open(name));
      } catch (IOException e) {
        reasons.add(String.valueOf(e.getMessage()));
      }
    }
    throw new IOException(String.join("; ", reasons));
  }

  private boolean isSite(LibraryKind kind) {
    return !choice(kind).isEmpty() && !choice(kind).equals(JAVA);
  }

  private String choice(LibraryKind kind) {
    String value = environment.getOrDefault(kind.variable(), "").strip();
    String word = value.toLowerCase(Locale.ROOT);
    return word.equals(SYSTEM) || word.equals(JAVA) ? word : value;
  }
}
