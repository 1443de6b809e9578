package org.floq.core.internal.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.MeanJacobian;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeMatrix;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.internal.spacetime.TimeDiagonalisation;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Resampling;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.ode.OdeEquations;
import org.floq.core.spi.time.CollocationPoints;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that every time scheme meets, with a regular and with a singular mass matrix. */
class SpaceTimeTest {
  static Stream<Arguments> schemes() {
    return Stream.of(
            TimeLayout.fourier(3),
            TimeLayout.of(SchemeFamily.CHEBYSHEV, 18, CollocationPoints.LAST),
            TimeLayout.of(SchemeFamily.CHEBYSHEV, 19, CollocationPoints.FIRST),
            new TimeLayout(
                SchemeFamily.CHEBYSHEV, 12, CollocationPoints.LAST, new double[] {0, 0.2, 0.55, 1}),
            TimeLayout.of(SchemeFamily.FD, 16, CollocationPoints.LAST),
            TimeLayout.of(SchemeFamily.FD, 15, CollocationPoints.LAST))
        .flatMap(layout -> Stream.of(Arguments.of(layout, false), Arguments.of(layout, true)));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void theProductTheMatrixAndDifferencesOfTheResidualAgree(TimeLayout layout, boolean constrained) {
    Solution circle = Oscillators.guess(Oscillators.with(130, constrained), layout, 0.1);
    UnknownSpace space = new UnknownSpace(circle, "mu", 1, 0);
    double[] z = Vectors.sum(1, space.pack(circle), 0.01, random(circle.slices().length + 2, 1));
    Solution at = space.unpack(z);
    Corrector corrector = new Corrector(space, z, random(z.length, 2), PhaseConstraint.INTEGRAL);
    double[] v = random(z.length, 3);
    double[] product = new double[z.length];
    corrector.linearise(z, 0).matrix().apply(v, product);

    Border border = corrector.border(at);
    SpaceTimeMatrix.Matrix matrix =
        new SpaceTimeMatrix(at, at.equations().stateSector())
            .bordered(border.columns(), border.rows());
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
  void thePreconditionerInvertsAConstantJacobian(TimeLayout layout, boolean constrained) {
    Equations equations = Oscillators.with(3, constrained);
    Sector sector = equations.stateSector();
    double[] state = Vectors.scaled(0.3, random(equations.dimension(), 4));
    SchemeMatrices scheme = SchemeMatrices.of(layout, false);
    LinearOperator[] jacobians = new LinearOperator[scheme.nodes().length];
    Arrays.fill(jacobians, sector.linearise(0, state));
    double[] v = random(layout.slices() * state.length, 5);
    double[] image = new double[v.length];
    new SpaceTimeOperator(scheme, sector).linear(jacobians, sector, 2.5).apply(v, image);
    MeanJacobian mean =
        new MeanJacobian(
            equations, sector, new double[1], new double[][] {state}, new double[] {1});
    double[] back = new double[v.length];
    new BlockPreconditioner(TimeDiagonalisation.of(scheme), mean, 2.5, 0, null).apply(image, back);
    assertArrayEquals(v, back, 1e-3);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void directAndIterativeSolversFindTheExactOrbit(TimeLayout layout, boolean constrained) {
    // The trapezoidal rule keeps the circle, and turns by 2 atan(ω h / 2) in a step.
    int n = layout.resolution();
    double period = layout.family() == SchemeFamily.FD ? n * Math.tan(Math.PI / n) : Math.PI;
    for (int extra : new int[] {0, 70}) {
      for (PhaseConstraint phase : PhaseConstraint.values()) {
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
    Solution first = Oscillators.guess(Oscillators.with(0, false), TimeLayout.fourier(2), 0);
    Solution orbit = first;
    for (TimeLayout layout :
        new TimeLayout[] {
          TimeLayout.of(SchemeFamily.FD, 12, CollocationPoints.LAST),
          TimeLayout.piecewise(3, 14),
          TimeLayout.fourier(5),
          first.layout()
        }) {
      orbit = Resampling.to(layout, orbit);
    }
    assertArrayEquals(first.slices(), orbit.slices(), 1e-12);
  }

  @Test
  void theResolutionGrowsUntilTheErrorIsAsEstimated() {
    Equations equations = Oscillators.with(0, false);
    ResolutionControl resolution =
        ResolutionControl.of(equations, SchemeFamily.FD, 0, CollocationPoints.LAST, 1e-4);
    Solution guess = Oscillators.guess(equations, resolution.initial(), 0.02);
    Solution orbit = new AdaptiveSolver(resolution, PhaseConstraint.INTEGRAL).solve(guess);
    assertTrue(ResolutionControl.error(orbit) <= 1e-4);
    assertEquals(ResolutionControl.error(orbit), orbit.period() / Math.PI - 1, 1e-6);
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
