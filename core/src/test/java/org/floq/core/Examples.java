package org.floq.core;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.ode.OdeEquations;

/** Models for tests: the checkout's example files, and ones written in place. */
public final class Examples {
  private Examples() {}

  public static OdeModel read(String name) {
    return OdeModel.read(Path.of(System.getProperty("floq.root"), "examples", name + ".ode"));
  }

  /** The model with these lines. */
  public static OdeModel parse(String... lines) {
    return new LibrarySystem.OdeSystem(OdeEquations.parse(String.join("\n", lines), "test.ode"));
  }

  /** What the solvers make of a system. */
  public static Equations equations(DynamicalSystem system) {
    return UserField.equations(system);
  }

  /** Runs the solvers' code as the public classes do. */
  public static <T> T asUser(Supplier<T> work) {
    return InputErrors.toUser(work);
  }
}
