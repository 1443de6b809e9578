package org.floq.core;

import java.nio.file.Path;
import org.floq.core.spi.ode.OdeEquations;

/** Models for tests: the checkout's example files, and ones written in place. */
public final class Examples {
  private Examples() {}

  public static OdeModel read(String name) {
    return OdeModel.read(Path.of(System.getProperty("floq.root"), "examples", name + ".ode"));
  }

  /** The model with these lines. */
  public static OdeModel parse(String... lines) {
    return OdeEquations.parse(String.join("\n", lines), "test.ode");
  }
}
