package org.floq.krylov.spi;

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
