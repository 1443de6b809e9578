package org.floq.krylov.spi.blas;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.incubator.vector.DoubleVector;
import org.bytedeco.arpackng.global.arpack;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas_full;
import org.floq.krylov.spi.VectorApi;
import org.jspecify.annotations.Nullable;

/**
 * Native OpenBLAS and ARPACK, loaded on first use. OpenBLAS runs on its caller's thread.
 *
 * <p>The libraries are unpacked once into {@code $XDG_CACHE_HOME/floq} or {@code ~/.cache/floq}. If
 * they cannot be written or run there, each process unpacks its own into the temporary folder.
 * JavaCPP's loader is kept out of this, as it needs file locks and rewrites files that are in use.
 */
public final class Natives {
  private static final String JAVACPP_LOADS = "org.bytedeco.javacpp.loadlibraries";

  private static volatile @Nullable Loaded loaded;

  private record Loaded(BLAS blas, LAPACK lapack, String place) {}

  private Natives() {}

  /**
   * Loads the libraries unless that is done. Call it before touching a class of org.bytedeco.
   *
   * @throws NativesUnavailableException if that fails
   */
  public static void load() {
    loaded();
  }

  /** BLAS on Java arrays, which are pinned and not copied. */
  public static BLAS blas() {
    return loaded().blas();
  }

  /** LAPACK on Java arrays, which are pinned and not copied. */
  public static LAPACK lapack() {
    return loaded().lapack();
  }

  /** What is loaded, by topic, in the order to print. */
  public static Map<String, String> describe() {
    String place = loaded().place();
    String[] configuration = openblas_full.openblas_get_config().getString().split(" ");
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("BLAS", configuration[0] + " " + configuration[1] + ", native");
    lines.put("BLAS kernel", openblas_full.openblas_get_corename().getString());
    lines.put("BLAS threads", String.valueOf(openblas_full.openblas_get_num_threads()));
    String version = arpack.class.getPackage().getImplementationVersion();
    lines.put(
        "ARPACK", "arpack-ng" + (version == null ? "" : " " + version.split("-")[0]) + ", native");
    lines.put("Native libraries", place);
    lines.put("Vector width", vectorWidth());
    return lines;
  }

  private static String vectorWidth() {
    return VectorApi.available()
        ? DoubleVector.SPECIES_PREFERRED.vectorBitSize() + " bits"
        : "unused; start Java with --add-modules=jdk.incubator.vector";
  }

  private static Loaded loaded() {
    Loaded result = loaded;
    return result != null ? result : loadOnce();
  }

  private static synchronized Loaded loadOnce() {
    Loaded result = loaded;
    if (result == null) {
      String before = System.setProperty(JAVACPP_LOADS, "false");
      try {
        result = loadFromFirstUsableFolder(NativeLibrary.all(NativeLibrary.platform()));
        loaded = result;
      } catch (IOException e) {
        throw new NativesUnavailableException(String.valueOf(e.getMessage()));
      } finally {
        System.setProperty(JAVACPP_LOADS, before == null ? "true" : before);
      }
    }
    return result;
  }

  private static Loaded loadFromFirstUsableFolder(List<NativeLibrary> libraries) {
    String xdg = System.getenv("XDG_CACHE_HOME");
    Path cache =
        xdg == null || xdg.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache", "floq")
            : Path.of(xdg, "floq");
    // For a user without an account entry, Java gives "?" as the home.
    String failure = "not an absolute path";
    if (cache.isAbsolute()) {
      try (NativeLibraryFolder folder = NativeLibraryFolder.cached(cache, libraries)) {
        return connect(folder, folder.path().toString());
      } catch (IOException | UnsatisfiedLinkError e) {
        failure = e.toString();
      }
    }
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    try (NativeLibraryFolder folder = NativeLibraryFolder.temporary(temporary, libraries)) {
      return connect(folder, "unpacked for each run in " + temporary + ", as " + cache + " fails");
    } catch (IOException | UnsatisfiedLinkError e) {
      throw new NativesUnavailableException(
          "they load neither from %s (%s) nor from %s (%s). Set XDG_CACHE_HOME to a folder with 100 MB free, in which programs may run."
              .formatted(cache, failure, temporary, e));
    }
  }

  private static Loaded connect(NativeLibraryFolder folder, String place) {
    folder.load();
    // OpenBLAS's own threads can overflow the JVM's stack.
    openblas_full.openblas_set_num_threads(1);
    List.of(arpack.class, BytePointer.class, IntPointer.class, DoublePointer.class)
        .forEach(Natives::initialise);
    String openblas =
        folder.file(NativeLibrary.fileName(NativeLibrary.platform(), "openblas", ".0")).getPath();
    System.setProperty("dev.ludovic.netlib.blas.nativeLibPath", openblas);
    System.setProperty("dev.ludovic.netlib.lapack.nativeLibPath", openblas);
    System.getProperties().putIfAbsent("com.github.fommil.netlib.BLAS", bridge("MtjBlas"));
    System.getProperties().putIfAbsent("com.github.fommil.netlib.LAPACK", bridge("MtjLapack"));
    Logger chatter = Logger.getLogger("dev.ludovic.netlib");
    Level level = chatter.getLevel();
    chatter.setLevel(Level.OFF);
    try {
      // These throw where the plain getInstance would fall back to Java.
      return new Loaded(NativeBLAS.getInstance(), NativeLAPACK.getInstance(), place);
    } catch (RuntimeException e) {
      throw new NativesUnavailableException(
          "netlib could not unpack and run its part in %s. Give Java a folder that allows both, with -Djava.io.tmpdir=FOLDER."
              .formatted(System.getProperty("java.io.tmpdir")));
    } finally {
      chatter.setLevel(level);
    }
  }

  /** By name, so that the large classes behind a bridge load only when MTJ asks for it. */
  private static String bridge(String name) {
    return "org.floq.krylov.internal.mtj." + name;
  }

  /** Runs the static initialiser of a binding while JavaCPP's loader is off. */
  private static void initialise(Class<?> binding) {
    try {
      Class.forName(binding.getName(), true, binding.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
