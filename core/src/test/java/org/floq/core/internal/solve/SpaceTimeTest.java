package org.floq.core.internal.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.floq.core.Collocation;
import org.floq.core.PhaseCondition;
import org.floq.core.internal.model.Equations;
import org.floq.core.internal.model.Sector;
import org.floq.core.internal.ode.OdeEquations;
import org.floq.core.internal.spacetime.Assembler;
import org.floq.core.internal.spacetime.Assembly;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.Decoupling;
import org.floq.core.internal.spacetime.FrozenJacobian;
import org.floq.core.internal.spacetime.Stencil;
import org.floq.core.internal.time.Conversion;
import org.floq.core.internal.time.Family;
import org.floq.core.internal.time.Layout;
import org.floq.core.internal.time.Solution;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that every time scheme meets, with a regular and with a singular mass matrix. */
class SpaceTimeTest {
  static Stream<Arguments> schemes() {
    return Stream.of(
            Layout.fourier(3),
            Layout.of(Family.CHEBYSHEV, 18, Collocation.LAST),
            Layout.of(Family.CHEBYSHEV, 19, Collocation.FIRST),
            new Layout(Family.CHEBYSHEV, 12, Collocation.LAST, new double[] {0, 0.2, 0.55, 1}),
            Layout.of(Family.FD, 16, Collocation.LAST),
            Layout.of(Family.FD, 15, Collocation.LAST))
        .flatMap(layout -> Stream.of(Arguments.of(layout, false), Arguments.of(layout, true)));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void theProductTheMatrixAndDifferencesOfTheResidualAgree(Layout layout, boolean constrained) {
    Solution circle = Oscillators.guess(Oscillators.with(130, constrained), layout, 0.1);
    Space space = new Space(circle, "mu", 1, 0);
    double[] z = Vectors.sum(1, space.pack(circle), 0.01, random(circle.slices().length + 2, 1));
    Solution at = space.unpack(z);
    Corrector corrector = new Corrector(space, z, random(z.length, 2), PhaseCondition.INTEGRAL);
    double[] v = random(z.length, 3);
    double[] product = new double[z.length];
    corrector.linearise(z, 0).matrix().apply(v, product);

    Border border = corrector.border(at);
    Assembly.Matrix matrix =
        new Assembly(at, at.equations().stateSector()).bordered(border.columns(), border.rows());
    double[] assembled = new double[z.length];
    matrix.pattern().multiply(matrix.values(), v, assembled);
    assertArrayEquals(assembled, product, 1e-9);

    double h = 1e-5;
    double[] ahead = corrector.residual(Vectors.sum(1, z, h, v));
    double[] behind = corrector.residual(Vectors.sum(1, z, -h, v));
    assertArrayEquals(Vectors.sum(0.5 / h, ahead, -0.5 / h, behind), product, 1e-6);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void thePreconditionerInvertsAConstantJacobian(Layout layout, boolean constrained) {
    Equations equations = Oscillators.with(3, constrained);
    Sector sector = equations.stateSector();
    double[] state = Vectors.scaled(0.3, random(equations.dimension(), 4));
    Stencil stencil = Stencil.of(layout, false);
    LinearOperator[] jacobians = new LinearOperator[stencil.nodes().length];
    Arrays.fill(jacobians, sector.linearise(0, state));
    double[] v = random(layout.slices() * state.length, 5);
    double[] image = new double[v.length];
    new Assembler(stencil, sector).linear(jacobians, sector, 2.5).apply(v, image);
    FrozenJacobian mean =
        new FrozenJacobian(
            equations, sector, new double[1], new double[][] {state}, new double[] {1});
    double[] back = new double[v.length];
    new BlockPreconditioner(Decoupling.of(stencil), mean, 2.5, 0, null).apply(image, back);
    assertArrayEquals(v, back, 1e-3);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void directAndIterativeSolversFindTheExactOrbit(Layout layout, boolean constrained) {
    // The trapezoidal rule keeps the circle, and turns by 2 atan(ω h / 2) in a step.
    int n = layout.resolution();
    double period = layout.family() == Family.FD ? n * Math.tan(Math.PI / n) : Math.PI;
    for (int extra : new int[] {0, 70}) {
      for (PhaseCondition phase : PhaseCondition.values()) {
        Solution guess = Oscillators.guess(Oscillators.with(extra, constrained), layout, 0.05);
        Solution orbit = Corrector.of(guess, phase).solve(Newton.global(1e-11));
        assertEquals(period, orbit.period(), 1e-9);
        assertEquals(0.3, Math.hypot(orbit.at(0)[0], orbit.at(0)[1]), 1e-9);
        assertTrue(orbit.residual() < 1e-9);
      }
    }
  }

  @Test
  void anOrbitSurvivesATourOfTheSchemes() {
    Solution first = Oscillators.guess(Oscillators.with(0, false), Layout.fourier(2), 0);
    Solution orbit = first;
    for (Layout layout :
        new Layout[] {
          Layout.of(Family.FD, 12, Collocation.LAST),
          Layout.piecewise(3, 14),
          Layout.fourier(5),
          first.layout()
        }) {
      orbit = Conversion.to(layout, orbit);
    }
    assertArrayEquals(first.slices(), orbit.slices(), 1e-12);
  }

  @Test
  void theResolutionGrowsUntilTheErrorIsAsEstimated() {
    Equations equations = Oscillators.with(0, false);
    Resolution resolution = Resolution.of(equations, Family.FD, 0, Collocation.LAST, 1e-4);
    Solution guess = Oscillators.guess(equations, resolution.initial(), 0.02);
    Solution orbit = new Resolver(resolution, PhaseCondition.INTEGRAL).solve(guess);
    assertTrue(Resolution.error(orbit) <= 1e-4);
    assertEquals(Resolution.error(orbit), orbit.period() / Math.PI - 1, 1e-6);
  }

  @Test
  void aSystemWithoutARootIsAnError() {
    Equations equations = OdeEquations.parse("x'=1+x^2", "none.ode");
    assertThrows(
        ConvergenceException.class,
        () -> SteadySolver.solve(Solution.steady(equations, new double[] {0.7})));
  }

  private static double[] random(int size, int seed) {
    return new Random(seed).doubles(size, -1, 1).toArray();
  }
}
