package org.floq.krylov.spi.blas;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.krylov.spi.blas.LibrarySearch.Libraries;
import org.jspecify.annotations.Nullable;

/** Tells people which libraries are in use, and how to get better ones. */
public final class LibraryReport {
  static final String FOLDER_REMEDY =
      "Set FLOQ_CACHE to a folder with 100 MB free in which programs may run. A Java program of"
          + " your own also needs such a folder as -Djava.io.tmpdir.";

  private static final String COST =
      "BLAS, LAPACK and ARPACK run in Java, so large systems take up to twice as long.";

  private final Libraries libraries;

  LibraryReport(Libraries libraries) {
    this.libraries = libraries;
  }

  /** By topic, in the order to print. */
  public Map<String, String> facts() {
    Optional<SharedLibrary> blas = Optional.ofNullable(libraries.blas());
    Bundle bundle = libraries.bundle();
    Map<String, String> lines = new LinkedHashMap<>();

    lines.put(
        "BLAS", origin(libraries.blas(), blas.map(LibraryReport::family).orElse(""), "dgemm_"));
    String forced = System.getenv("OPENBLAS_CORETYPE") == null ? "" : ", as OPENBLAS_CORETYPE asks";
    Optional<String> kernel = blas.flatMap(l -> l.text("openblas_get_corename"));
    lines.put("BLAS kernel", kernel.map(name -> name + forced).orElse("not known"));
    lines.put(
        "BLAS threads", "" + blas.flatMap(l -> l.number("openblas_get_num_threads")).orElse(1));
    lines.put("LAPACK", origin(libraries.lapack(), "", "dgetrf_"));
    lines.put("ARPACK", origin(libraries.arpack(), "", "dnaupd_"));
    lines.put("Native libraries", bundle == null ? "floq's own are not in use" : bundle.place());
    return lines;
  }

  /** What slows floq down, each with its remedy. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    SharedLibrary blas = libraries.blas();
    String reasons = String.join(". ", libraries.failures());
    if (blas == null && !reasons.isEmpty()) {
      problems.add(
          "%s %s. %s Or install OpenBLAS, and name it in FLOQ_BLAS."
              .formatted(COST, reasons, FOLDER_REMEDY));
    } else if (blas == null) {
      problems.add(COST + " Unset FLOQ_BLAS to use native ones.");
    } else if (!reasons.isEmpty()) {
      problems.add(reasons + ". The libraries above stand in. " + FOLDER_REMEDY);
    }
    if (blas != null && !LibraryChecks.threadSafe(blas)) {
      problems.add(
          "This OpenBLAS is built without threads or locks, so floq's threads take turns at it."
              + " Set FLOQ_BLAS to a threaded build, such as libopenblasp.so.0.");
    }
    Bundle bundle = libraries.bundle();
    if (bundle != null && bundle.temporary()) {
      problems.add("Each run unpacks the native libraries anew. " + FOLDER_REMEDY);
    }
    return problems;
  }

  /** What every run should say: that it has fallen back on Java without being asked to. */
  Optional<String> warning() {
    return libraries.blas() == null && !libraries.failures().isEmpty()
        ? Optional.of(
            "No native library loads. " + COST + " 'floq doctor' tells why, and what to do.")
        : Optional.empty();
  }

  /** Its name and version. */
  public static String cLibrary() {
    try {
      SharedLibrary.start();
      Optional<String> version = SharedLibrary.process().text("gnu_get_libc_version");
      return version.map(number -> "glibc " + number).orElse("not glibc");
    } catch (IOException e) {
      return "not known";
    }
  }

  /** The name and version, followed by a comma, if the library tells them. */
  private static String family(SharedLibrary blas) {
    return blas.text("openblas_get_config")
        .map(text -> text.replaceFirst("^(\\S+ \\S+).*", "$1") + ", ")
        .orElse("");
  }

  private String origin(@Nullable SharedLibrary library, String family, String routine) {
    if (library == null) {
      return "in Java";
    }
    Bundle bundle = libraries.bundle();
    boolean own = bundle != null && (library == bundle.openblas() || library == bundle.arpack());
    return family + (own ? "native" : "native, from " + library.fileOf(routine));
  }
}
