package org.floq.krylov.spi.blas;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.floq.krylov.spi.blas.LibrarySearch.Libraries;
import org.jspecify.annotations.Nullable;

/**
 * BLAS, LAPACK and ARPACK, loaded on first use: native where {@code LibrarySearch} finds them, and
 * otherwise in Java. BLAS runs on its caller's thread.
 */
public final class Natives {
  /** The lock for LAPACK's translation into Java, which keeps saved variables in static fields. */
  public static final Object TRANSLATION = new Object();

  /** How each family of BLAS is held to one thread; their own can overflow the JVM's stack. */
  private static final List<String> THREAD_SETTERS =
      List.of(
          "openblas_set_num_threads",
          "flexiblas_set_num_threads",
          "MKL_Set_Num_Threads",
          "bli_thread_set_num_threads");

  private static volatile @Nullable Loaded loaded;
  private static volatile Consumer<String> warnings =
      message -> System.getLogger("org.floq").log(System.Logger.Level.WARNING, message);

  /** The lock is for a BLAS that serves only one thread at a time. */
  private record Loaded(BLAS blas, LAPACK lapack, Libraries libraries, @Nullable Object lock) {}

  private Natives() {}

  /**
   * Loads the libraries unless that is done, and connects MTJ to them.
   *
   * @throws NativesUnavailableException if one that the user has chosen does not load
   */
  public static void load() {
    loaded();
  }

  /** BLAS on Java arrays, which are pinned and not copied. */
  public static BLAS blas() {
    return loaded().blas();
  }

  /** Calls LAPACK's real routines on Java arrays, in turn with other threads if it must be. */
  public static void lapack(Consumer<LAPACK> call) {
    Loaded now = loaded();
    // The translation into Java has a BLAS of its own.
    Object lock = now.libraries().lapack() == null ? TRANSLATION : now.lock();
    if (lock == null) {
      call.accept(now.lapack());
      return;
    }
    synchronized (lock) {
      call.accept(now.lapack());
    }
  }

  /** A routine that netlib lacks, by its Fortran symbol, if LAPACK is native. */
  public static Optional<FortranRoutine> lapackRoutine(String symbol) {
    return routine(loaded().libraries().lapack(), symbol);
  }

  /** The same for ARPACK. */
  public static Optional<FortranRoutine> arpackRoutine(String symbol) {
    return routine(loaded().libraries().arpack(), symbol);
  }

  /** What is loaded and from where, and what is amiss. */
  public static LibraryReport report() {
    return new LibraryReport(loaded().libraries());
  }

  /** Sets who is told that floq has fallen back on Java; by default, the system's logger. */
  public static void warnTo(Consumer<String> listener) {
    warnings = listener;
  }

  private static Optional<FortranRoutine> routine(@Nullable SharedLibrary library, String symbol) {
    return Optional.ofNullable(library)
        .flatMap(l -> l.function(symbol))
        .map(function -> new FortranRoutine(function, loaded().lock()));
  }

  private static Loaded loaded() {
    Loaded result = loaded;
    return result != null ? result : loadOnce();
  }

  private static synchronized Loaded loadOnce() {
    Loaded result = loaded;
    if (result == null) {
      result = connect(new LibrarySearch(System.getenv()));
      System.getProperties().putIfAbsent("com.github.fommil.netlib.BLAS", bridge("MtjBlas"));
      System.getProperties().putIfAbsent("com.github.fommil.netlib.LAPACK", bridge("MtjLapack"));
      loaded = result;
      new LibraryReport(result.libraries()).warning().ifPresent(warnings);
    }
    return result;
  }

  private static Loaded connect(LibrarySearch search) {
    if (search.wantsJava()) {
      return inJava(List.of());
    }
    List<String> failures = new ArrayList<>();
    try {
      SharedLibrary.start();
      Libraries found = search.find();
      failures.addAll(found.failures());
      SharedLibrary blas = found.blas();
      return blas == null ? inJava(failures) : bind(blas, found);
    } catch (IOException e) {
      if (search.wantsSite()) {
        throw new NativesUnavailableException(
            "The chosen BLAS cannot be used: %s. %s"
                .formatted(e.getMessage(), LibraryReport.FOLDER_REMEDY));
      }
      failures.add(String.valueOf(e.getMessage()));
      return inJava(failures);
    }
  }

  private static Loaded bind(SharedLibrary library, Libraries found) throws IOException {
    for (String setter : THREAD_SETTERS) {
      library.function(setter).ifPresent(f -> f.invokeVoid(new Object[] {1L}));
    }
    BLAS blas = Netlib.blas(library);
    SharedLibrary routines = found.lapack();
    LAPACK lapack = routines == null ? Netlib.javaLapack() : Netlib.lapack(routines);
    if (LibraryChecks.threadSafe(library)) {
      return new Loaded(blas, lapack, found, null);
    }
    return new Loaded(Netlib.inTurn(blas, library), lapack, found, library);
  }

  private static Loaded inJava(List<String> failures) {
    return new Loaded(Netlib.javaBlas(), Netlib.javaLapack(), Libraries.none(failures), null);
  }

  /** By name, so that the large classes behind a bridge load only when MTJ asks for it. */
  private static String bridge(String name) {
    return "org.floq.krylov.internal.mtj." + name;
  }
}
