package org.floq.krylov.spi;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/** Whether the incubating Vector API can be used. Ask before any class that uses it is loaded. */
public final class VectorApi {
  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule(MODULE).isPresent() || load();

  private VectorApi() {}

  public static boolean available() {
    return AVAILABLE;
  }

  /**
   * Whether the processor fuses a multiplication with an addition. Where it does not, Java computes
   * {@code fma} with BigDecimal, thousands of times more slowly.
   */
  public static boolean fused() {
    return FusedFlag.SET;
  }

  /** The width of the vectors that are in use. Call it only if the API is {@link #available}. */
  public static int bits() {
    return DoubleVector.SPECIES_PREFERRED.vectorBitSize();
  }

  /** A class of its own, since asking the JVM takes some milliseconds. */
  private static final class FusedFlag {
    static final boolean SET = read();

    private static boolean read() {
      try {
        var jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
      } catch (IllegalArgumentException | LinkageError notHotSpot) {
        return false;
      }
    }
  }

  /**
   * Loads the module as Java loads an agent's, which works under the launcher's {@code
   * --add-exports}. Unlike {@code --add-modules}, this prints no warning and costs nothing until
   * now.
   */
  private static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
