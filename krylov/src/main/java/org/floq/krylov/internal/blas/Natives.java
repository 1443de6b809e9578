package org.floq.krylov.internal.blas;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/** The native libraries, loaded on first use. OpenBLAS runs on its caller's thread. */
public final class Natives {
  private static volatile boolean loaded;

  private Natives() {}

  /** Loads OpenBLAS unless that is done. */
  public static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  /** BLAS on Java arrays, which are pinned and not copied. */
  public static BLAS blas() {
    load();
    return NativeBLAS.getInstance();
  }

  /** LAPACK on Java arrays, which are pinned and not copied. */
  public static LAPACK lapack() {
    load();
    return NativeLAPACK.getInstance();
  }

  /** What was loaded, by topic, in the order to print. */
  public static Map<String, String> describe() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("BLAS", "OpenBLAS through " + blas().getClass().getSimpleName());
    return lines;
  }

  private static synchronized void loadOnce() {
    if (!loaded) {
      Loader.load(openblas_nolapack.class);
      openblas_nolapack.blas_set_num_threads(1);
      System.setProperty("dev.ludovic.netlib.blas.nativeLib", "libopenblas.so.0");
      System.setProperty("dev.ludovic.netlib.lapack.nativeLib", "libopenblas.so.0");
      loaded = true;
    }
  }
}
