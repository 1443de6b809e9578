package org.floq.cavity;

import java.nio.file.Path;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.core.DynamicalSystem;
import org.floq.core.InputException;

/**
 * A flow in a rectangle, as a case file describes it. Immutable. Input that cannot be used raises
 * an {@link InputException}.
 *
 * <pre>{@code
 * DynamicalSystem cavity =
 *     FlowCase.read(Path.of("cavity.toml")).withGrid(64, 64).with("Ra", 3e6).system();
 * }</pre>
 */
public final class FlowCase {
  private final CaseDefinition definition;

  private FlowCase(CaseDefinition definition) {
    this.definition = definition;
  }

  /** Reads a TOML case file. */
  public static FlowCase read(Path file) {
    return new FlowCase(CaseReader.read(file));
  }

  /** This case on another number of cells across and up. */
  public FlowCase withGrid(int nx, int ny) {
    return new FlowCase(definition.withGrid(nx, ny));
  }

  /** This case with another value of Ra, Pr, Re, width or height. */
  public FlowCase with(String name, double value) {
    return new FlowCase(definition.with(name, value));
  }

  /**
   * The discrete equations on the whole domain. A state holds the streamfunction at the (nx - 1)(ny
   * - 1) interior corners and then, if the flow has one, the temperature in the nx ny cells, less
   * the mean of the hottest and coldest walls'. Both run row by row from the lower left.
   */
  public DynamicalSystem system() {
    return definition.equations().whole();
  }
}
