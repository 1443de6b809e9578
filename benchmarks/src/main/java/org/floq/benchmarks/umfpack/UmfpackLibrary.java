package org.floq.benchmarks.umfpack;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Optional;
import org.floq.krylov.spi.blas.Natives;
import org.jspecify.annotations.Nullable;

/**
 * The system's UMFPACK, made to call floq's own OpenBLAS. The dynamic linker searches the global
 * scope before a library's own dependencies, so OpenBLAS is moved there before UMFPACK is loaded.
 */
public final class UmfpackLibrary {
  /** What to print in place of a comparison. */
  public static final String ABSENT =
      "UMFPACK was not found, so the comparison is skipped. On Debian, install libsuitesparse-dev.";

  /** RTLD_LAZY, RTLD_NOLOAD and RTLD_GLOBAL of glibc. */
  private static final int MAKE_GLOBAL = 0x1 | 0x4 | 0x100;

  private static final List<String> ROUTINES = List.of("gemm_", "gemv_", "trsm_", "trsv_");
  private static final Optional<NativeLibrary> LIBRARY = load();

  private UmfpackLibrary() {}

  public static boolean available() {
    return LIBRARY.isPresent();
  }

  /** The version, kernel and threads of the OpenBLAS that both sides call. */
  public static String blas() {
    NativeLibrary process = NativeLibrary.getProcess();
    return process.getFunction("openblas_get_config").invokeString(new Object[0], false)
        + ", threads: "
        + process.getFunction("openblas_get_num_threads").invokeInt(new Object[0]);
  }

  static Function function(String name) {
    return LIBRARY.orElseThrow(() -> new IllegalStateException(ABSENT)).getFunction(name);
  }

  private static Optional<NativeLibrary> load() {
    if (!Platform.isLinux()) {
      return Optional.empty();
    }
    Natives.blas();
    shareBlas();
    try {
      return Optional.of(NativeLibrary.getInstance("umfpack"));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }

  private static void shareBlas() {
    Pointer blas = linker("dlopen", "libopenblas.so.0", MAKE_GLOBAL);
    for (String routine : ROUTINES) {
      for (String name : List.of("d" + routine, "z" + routine)) {
        if (blas == null || !linker("dlsym", blas, name).equals(linker("dlsym", null, name))) {
          throw new IllegalStateException("UMFPACK would not get " + name + " from floq's BLAS");
        }
      }
    }
    Function threads = Function.getFunction(linker("dlsym", blas, "openblas_get_num_threads"));
    if (threads.invokeInt(new Object[0]) != 1) {
      throw new IllegalStateException("OpenBLAS is not on one thread");
    }
  }

  private static Pointer linker(String function, @Nullable Object first, Object second) {
    return NativeLibrary.getProcess()
        .getFunction(function)
        .invokePointer(new Object[] {first, second});
  }
}
