package org.floq.krylov.spi.blas;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.floq.krylov.spi.VectorApi;

/** netlib's BLAS and LAPACK on Java arrays: bound to a shared library, or written in Java. */
final class Netlib {
  private Netlib() {}

  /** netlib binds once in a process, so this must be the library that is to stay. */
  static BLAS blas(SharedLibrary library) throws IOException {
    System.setProperty("dev.ludovic.netlib.blas.nativeLibPath", library.name());
    return bound(library, NativeBLAS::getInstance);
  }

  static LAPACK lapack(SharedLibrary library) throws IOException {
    System.setProperty("dev.ludovic.netlib.lapack.nativeLibPath", library.name());
    return bound(library, NativeLAPACK::getInstance);
  }

  /**
   * netlib's own choice would use Math.fma even where Java computes that with BigDecimal, and
   * vector sums whose rounding changes when the JIT compiles them.
   */
  static BLAS javaBlas() {
    return instance(BLAS.class, VectorApi.fused() ? "Java11BLAS" : "Java8BLAS");
  }

  static LAPACK javaLapack() {
    return instance(LAPACK.class, "F2jLAPACK");
  }

  /** The same routines, called by one thread at a time. */
  static BLAS inTurn(BLAS routines, Object lock) {
    InvocationHandler locked =
        (proxy, method, arguments) -> {
          synchronized (lock) {
            try {
              return method.invoke(routines, arguments);
            } catch (InvocationTargetException e) {
              throw e.getTargetException();
            }
          }
        };
    Class<?>[] type = {BLAS.class};
    return (BLAS) Proxy.newProxyInstance(BLAS.class.getClassLoader(), type, locked);
  }

  private static <T> T bound(SharedLibrary library, Supplier<T> binding) throws IOException {
    Logger chatter = Logger.getLogger("dev.ludovic.netlib");
    Level level = chatter.getLevel();
    chatter.setLevel(Level.OFF);
    try {
      return binding.get();
    } catch (RuntimeException e) {
      throw new IOException(
          "netlib's binding to %s does not load from %s"
              .formatted(library.name(), System.getProperty("java.io.tmpdir")),
          e);
    } finally {
      chatter.setLevel(level);
    }
  }

  /** By name, since netlib's public factories first load whatever native library they find. */
  private static <T> T instance(Class<T> type, String variant) {
    try {
      Method factory =
          Class.forName(type.getPackageName() + "." + variant).getDeclaredMethod("getInstance");
      factory.setAccessible(true);
      return type.cast(factory.invoke(null));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("netlib has no " + variant, e);
    }
  }
}
