package org.floq.fv2d.internal;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Wall.Heating;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sources are added that make chosen fields solve the differential equations exactly. */
class ManufacturedSolutionTest {
  private static final double WIDTH = 1.5;
  private static final Coefficients COEFFICIENTS = new Coefficients(0.05, 0.08, 0.7);
  private static final Walls WALLS =
      new Walls(
          new Wall(Heating.FIXED, 0.5, 0),
          new Wall(Heating.FIXED, -0.5, 0),
          new Wall(Heating.LINEAR, 0, 0),
          Wall.PLAIN);

  @ParameterizedTest
  @EnumSource(Stretching.class)
  void errorFallsAtSecondOrder(Stretching stretching) {
    double[] coarse = errors(stretching, 31, 27);
    double[] fine = errors(stretching, 62, 54);
    assertEquals(2, Math.log(coarse[0] / fine[0]) / Math.log(2), 0.1, "streamfunction");
    assertEquals(2, Math.log(coarse[1] / fine[1]) / Math.log(2), 0.1, "temperature");
  }

  /** The largest errors in ψ and in θ. */
  private static double[] errors(Stretching stretching, int nx, int ny) {
    StaggeredGrid grid =
        new StaggeredGrid(new GridAxis(nx, WIDTH, stretching), new GridAxis(ny, 1, stretching));
    GridUnknowns unknowns = new GridUnknowns(nx, ny, true, Parity.NONE);
    GridGeometry geometry = new GridGeometry(grid, WALLS);
    double[] exact = sample(grid, (x, y) -> psi(x, y, 0, 0), (x, y) -> theta(x, y, 0, 0));
    double[] source =
        sample(grid, ManufacturedSolutionTest::spinUp, ManufacturedSolutionTest::warming);
    int corners = unknowns.psi().points();
    for (int k = 0; k < corners; k++) {
      int i = k % (nx - 1) + 1;
      int j = k / (nx - 1) + 1;
      source[k] *= grid.cornerArea(i, j) * geometry.psiScale[(j + 1) * geometry.stride + i + 1];
    }
    for (int k = 0; k < nx * ny; k++) {
      source[corners + k] *= geometry.thetaMass[k];
    }
    double[] state = exact.clone();
    BoussinesqOperator operator =
        new BoussinesqOperator(geometry, COEFFICIENTS, OperatorWorkspace.of(unknowns));
    ColouringAssembler assembler = operator.workspace().assembler();
    for (int step = 0; step < 3; step++) {
      double[] change = RandomFlow.image(operator::evaluate, state);
      Arrays.setAll(change, k -> source[k] - change[k]);
      SparseAnalysis.of(assembler.pattern())
          .factorReal(assembler.assemble(operator.linearise(unknowns, state)), Precision.DOUBLE)
          .solve(change, 0, change, 0);
      Arrays.setAll(state, k -> state[k] + change[k]);
    }
    Arrays.setAll(state, k -> state[k] - exact[k]);
    return new double[] {
      RandomFlow.largest(Arrays.copyOf(state, corners)),
      RandomFlow.largest(Arrays.copyOfRange(state, corners, state.length))
    };
  }

  private static double[] sample(
      StaggeredGrid grid, DoubleBinaryOperator atCorners, DoubleBinaryOperator inCells) {
    int nx = grid.nx();
    int corners = (nx - 1) * (grid.ny() - 1);
    double[] vector = new double[corners + nx * grid.ny()];
    Arrays.setAll(
        vector,
        k ->
            k < corners
                ? atCorners.applyAsDouble(
                    grid.x().face(k % (nx - 1) + 1), grid.y().face(k / (nx - 1) + 1))
                : inCells.applyAsDouble(
                    grid.x().centre((k - corners) % nx), grid.y().centre((k - corners) / nx)));
    return vector;
  }

  /** dω/dt without the source, where ω = -lap ψ. */
  private static double spinUp(double x, double y) {
    double convection =
        psi(x, y, 0, 1) * (psi(x, y, 3, 0) + psi(x, y, 1, 2))
            - psi(x, y, 1, 0) * (psi(x, y, 2, 1) + psi(x, y, 0, 3));
    double biharmonic = psi(x, y, 4, 0) + 2 * psi(x, y, 2, 2) + psi(x, y, 0, 4);
    return convection
        - COEFFICIENTS.viscosity() * biharmonic
        + COEFFICIENTS.buoyancy() * theta(x, y, 1, 0);
  }

  /** dθ/dt without the source. */
  private static double warming(double x, double y) {
    return psi(x, y, 1, 0) * theta(x, y, 0, 1)
        - psi(x, y, 0, 1) * theta(x, y, 1, 0)
        + COEFFICIENTS.diffusivity() * (theta(x, y, 2, 0) + theta(x, y, 0, 2));
  }

  /** A derivative of (1 - cos 2πx/width)(1 - cos 2πy)/20. */
  private static double psi(double x, double y, int inX, int inY) {
    return ((inX == 0 ? 1 : 0) - sine(2 * PI / WIDTH, x + WIDTH / 4, inX))
        * ((inY == 0 ? 1 : 0) - sine(2 * PI, y + 0.25, inY))
        / 20;
  }

  /** A derivative of 1/2 - x/width + sin(πx/width) sin(πy/2). */
  private static double theta(double x, double y, int inX, int inY) {
    double conduction = inY > 0 || inX > 1 ? 0 : inX == 1 ? -1 / WIDTH : 0.5 - x / WIDTH;
    return conduction + sine(PI / WIDTH, x, inX) * sine(PI / 2, y, inY);
  }

  private static double sine(double wave, double at, int derivative) {
    return Math.pow(wave, derivative) * Math.sin(wave * at + derivative * PI / 2);
  }
}
