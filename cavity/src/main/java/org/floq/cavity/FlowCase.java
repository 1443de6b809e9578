package org.floq.cavity;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import no.uib.cipr.matrix.Matrix;
import org.floq.cavity.spi.CaseDefinition;
import org.floq.cavity.spi.CaseReader;
import org.floq.core.DynamicalSystem;
import org.floq.core.InputException;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EquationsView;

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

  /**
   * Reads a TOML case file. One without a {@code [grid]} is on spectral elements of degree 8, whose
   * numbers suit the domain's shape. The library keeps that mesh and states no accuracy, so compare
   * two degrees.
   */
  public static FlowCase read(Path file) {
    return new FlowCase(checked(() -> CaseReader.read(file)));
  }

  /**
   * This case on another number of cells across and up, or of elements if the file or {@link
   * #withDegree} has given it a degree.
   */
  public FlowCase withGrid(int nx, int ny) {
    return new FlowCase(checked(() -> definition.withGrid(nx, ny)));
  }

  /**
   * This case on spectral elements of a degree. A case that has elements keeps their numbers. For
   * any other, floq chooses them, and {@link #withGrid} can then change them.
   */
  public FlowCase withDegree(int degree) {
    return new FlowCase(checked(() -> definition.withDegree(degree)));
  }

  /**
   * This case with another value of Ra, Gr, Pr, Re, width or height. Gr takes the place of Ra, and
   * Ra that of Gr. Elements that floq has chosen are chosen again for the new shape.
   */
  public FlowCase with(String name, double value) {
    return new FlowCase(checked(() -> definition.with(name, value).refitted()));
  }

  /**
   * The discrete equations on the whole domain. On finite volumes a state holds the streamfunction
   * at the (nx - 1)(ny - 1) interior corners and then, if the flow has one, the temperature in the
   * nx ny cells, less the mean of the hottest and coldest walls'. Both run row by row from the
   * lower left. On spectral elements it holds the coefficients of the streamfunction and then those
   * of the temperature.
   */
  public DynamicalSystem system() {
    return new FlowSystem(checked(() -> definition.equations().whole()));
  }

  private static <T> T checked(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** A flow's equations as a library user sees them. */
  private record FlowSystem(Equations equations) implements DynamicalSystem, EquationsView {
    @Override
    public int dimension() {
      return equations.dimension();
    }

    @Override
    public void evaluate(double time, double[] state, double[] rate) {
      equations.evaluate(time, state, rate);
    }

    @Override
    public Map<String, Double> parameters() {
      return equations.parameters();
    }

    @Override
    public DynamicalSystem with(String name, double value) {
      return new FlowSystem(checked(() -> equations.with(name, value)));
    }

    @Override
    public Optional<Matrix> jacobian(double time, double[] state) {
      return checked(() -> equations.jacobian(time, state));
    }

    @Override
    public Optional<Matrix> massMatrix() {
      return equations.massMatrix();
    }
  }
}
