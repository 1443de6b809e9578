package org.floq.krylov.spi.blas;

import com.sun.jna.Function;
import java.io.IOException;
import java.util.List;

/**
 * Tells whether a library has the routines and the calling conventions that floq uses. One that is
 * built for 64-bit integers may have the same names, and would give wrong numbers or crash. So each
 * check passes integers that are harmless at either width.
 */
final class LibraryChecks {
  /** As a 32-bit integer this is 3, and as a 64-bit one it is negative. */
  private static final int[] THREE_OR_NEGATIVE = {3, -1};

  private static final int[] ONE = {1, 0};
  private static final List<String> LAPACK =
      List.of("dgeev_", "dggev_", "dgetrf_", "dgetrs_", "dsygvd_", "zgeev_");

  private LibraryChecks() {}

  static SharedLibrary blas(SharedLibrary library) throws IOException {
    Object[] sum = {THREE_OR_NEGATIVE.clone(), new double[] {1, 2, 4}, ONE.clone()};
    if (library.required("dasum_").invokeDouble(sum) != 7) {
      throw wideIntegers(library);
    }
    float[] x = {1, 2, 4};
    Object[] dot = {THREE_OR_NEGATIVE.clone(), x, ONE.clone(), x.clone(), ONE.clone()};
    if (library.required("sdot_").invokeFloat(dot) != 21) {
      throw new IOException(library.name() + " does not return single precision as gfortran does");
    }
    return library;
  }

  static SharedLibrary lapack(SharedLibrary library) throws IOException {
    for (String routine : LAPACK) {
      library.required(routine);
    }
    int[] major = {-1, -1};
    library.required("ilaver_").invokeVoid(new Object[] {major, new int[2], new int[2]});
    if (major[1] != -1) {
      throw wideIntegers(library);
    }
    return library;
  }

  static SharedLibrary arpack(SharedLibrary library) throws IOException {
    library.required("dnaupd_");
    library.required("znaupd_");
    int[] target = {-1, -1};
    Function fill = library.required("iset_");
    fill.invokeVoid(new Object[] {ONE.clone(), ONE.clone(), target, ONE.clone()});
    if (target[1] != -1) {
      throw wideIntegers(library);
    }
    return library;
  }

  /**
   * Whether several threads may call it at once. An OpenBLAS that is built without threads shares
   * its buffers unguarded, unless it was given locks.
   */
  static boolean threadSafe(SharedLibrary blas) {
    return blas.number("openblas_get_parallel").orElse(1) != 0
        || blas.text("openblas_get_config").orElse("").contains("USE_LOCKING");
  }

  private static IOException wideIntegers(SharedLibrary library) {
    return new IOException(library.name() + " has 64-bit integers (ILP64), and floq needs LP64");
  }
}
