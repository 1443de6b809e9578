package org.floq.fv2d.internal;

import static org.floq.fv2d.internal.RandomFlow.image;
import static org.floq.fv2d.internal.RandomFlow.largest;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Walls;
import org.floq.krylov.spi.Factors;
import org.floq.krylov.spi.Precision;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.lu.SparseAnalysis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The single-precision kernels and the fast solve, against the assembled matrices and their LU. */
class StaggeredSplittingTest {
  @Property(tries = 150, seed = "1")
  void correctsAsTheAssembledMatricesDo(@ForAll long seed, @ForAll Parity symmetry) {
    check(RandomFlow.of(seed, symmetry != Parity.NONE), symmetry);
  }

  /** Grids of several stretches, the narrowest ones, and side walls that are not alike. */
  @ParameterizedTest
  @CsvSource({
    "37,131,EVEN",
    "40,100,ODD",
    "21,53,NONE",
    "4,4,EVEN",
    "4,5,ODD",
    "5,4,NONE",
    "70,9,NONE"
  })
  void servesAnyShape(int nx, int ny, Parity symmetry) {
    Wall hot = new Wall(Wall.Heating.FIXED, 1, 0.2);
    Wall cold = new Wall(Wall.Heating.FIXED, -1, -0.2);
    Walls walls =
        new Walls(hot, symmetry == Parity.NONE ? Wall.PLAIN : cold, Wall.PLAIN, Wall.PLAIN);
    var grid =
        new StaggeredGrid(
            new GridAxis(nx, 1, Stretching.COSINE), new GridAxis(ny, 3, Stretching.COSINE));
    var coefficients = new Coefficients(1e-3, 2e-3, 1);
    check(
        new RandomFlow(new Random(nx), new GridGeometry(grid, walls), coefficients, true),
        symmetry);
  }

  private static void check(RandomFlow flow, Parity symmetry) {
    double shift = 20 + 100 * flow.random().nextDouble();
    var operators = new StaggeredOperators(flow.unknowns(symmetry), flow::geometry);
    double[] matrix =
        Vectors.sum(shift, operators.mass(), -1, operators.diffusion(flow.coefficients()));
    Factors lu = SparseAnalysis.of(operators.pattern()).factorReal(matrix, Precision.DOUBLE);
    double[] state = flow.vector(symmetry.ofState());
    double[] y = flow.vector(symmetry);
    double[] slope = Vectors.scaled(shift, flow.vector(symmetry));
    double[] forcing =
        image((in, out) -> operators.pattern().multiply(matrix, in, out), flow.vector(symmetry));
    double[] expected = image(operators.linearise(flow.coefficients(), state), y);
    Vectors.add(-1, image(operators::applyMass, slope), expected);
    Vectors.add(1, forcing, expected);
    lu.solve(expected, 0, expected, 0);

    SplitJacobian split = operators.splitJacobian(flow.coefficients()).orElseThrow();
    SplitJacobian.Solver solver = split.factor(shift).get();
    float[] packedForcing = new float[split.length()];
    split.packEquations(forcing, 0, packedForcing, 0);
    float[] x = new float[split.length()];
    float[] reported = new float[x.length];
    solver.correct(
        split.packState(0, state),
        packed(split, y),
        packed(split, slope),
        packedForcing,
        0,
        x,
        (from, to) -> System.arraycopy(x, from, reported, from, to - from));
    assertPacked(split, expected, reported);

    solver.solve(packedForcing, x);
    lu.solve(forcing, 0, expected, 0);
    assertPacked(split, expected, x);
  }

  private static float[] packed(SplitJacobian split, double[] vector) {
    float[] packed = new float[split.length()];
    split.pack(vector, 0, packed, 0);
    return packed;
  }

  /** The images beyond the middle and the zeros of the border count too. */
  private static void assertPacked(SplitJacobian split, double[] expected, float[] actual) {
    float allowed = (float) (1e-4 * largest(expected));
    assertArrayEquals(packed(split, expected), actual, allowed);
    double[] unpacked = new double[expected.length];
    split.unpack(actual, 0, unpacked, 0);
    assertArrayEquals(expected, unpacked, allowed);
  }
}
