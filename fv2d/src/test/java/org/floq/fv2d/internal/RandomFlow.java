package org.floq.fv2d.internal;

import java.util.Arrays;
import java.util.Random;
import org.floq.flow.spi.Coefficients;
import org.floq.flow.spi.Parity;
import org.floq.flow.spi.Stretching;
import org.floq.flow.spi.Wall;
import org.floq.flow.spi.Wall.Heating;
import org.floq.flow.spi.Walls;
import org.floq.krylov.LinearOperator;

/** A seeded flow problem: any grid, stretching and kind of wall, with or without temperature. */
record RandomFlow(
    Random random, GridGeometry geometry, Coefficients coefficients, boolean thermal) {
  static RandomFlow of(long seed, boolean symmetric) {
    Random random = new Random(seed);
    StaggeredGrid grid = new StaggeredGrid(axis(random), axis(random));
    Wall left = new Wall(Heating.FIXED, 1 + random.nextDouble(), random.nextGaussian());
    Wall bottom = wall(random);
    Walls walls =
        symmetric
            ? new Walls(left, image(left), bottom, image(bottom))
            : new Walls(left, new Wall(Heating.FIXED, -0.2, 0.3), bottom, wall(random));
    if (bottom.fixed() && walls.top().fixed() && random.nextBoolean()) {
      walls = new Walls(Wall.PLAIN, Wall.PLAIN, bottom, walls.top());
    }
    var coefficients = new Coefficients(random.nextDouble(), random.nextDouble(), 0.7);
    return new RandomFlow(
        random, new GridGeometry(grid, walls), coefficients, random.nextInt(4) > 0);
  }

  private static GridAxis axis(Random random) {
    return new GridAxis(
        8 + random.nextInt(14), 0.5 + random.nextDouble(), Stretching.values()[random.nextInt(3)]);
  }

  private static Wall wall(Random random) {
    return new Wall(
        Heating.values()[random.nextInt(3)], random.nextDouble(), random.nextGaussian());
  }

  private static Wall image(Wall wall) {
    return new Wall(wall.heating(), 0.3 - wall.temperature(), -wall.velocity());
  }

  StaggeredGrid grid() {
    return geometry.grid();
  }

  GridUnknowns unknowns(Parity symmetry) {
    return new GridUnknowns(grid().nx(), grid().ny(), thermal, symmetry);
  }

  BoussinesqOperator operator(Parity symmetry) {
    return new BoussinesqOperator(geometry, coefficients, OperatorWorkspace.of(unknowns(symmetry)));
  }

  double[] vector(Parity symmetry) {
    return random.doubles(unknowns(symmetry).dimension(), -1, 1).toArray();
  }

  /** The image of a vector, written over rubbish. */
  static double[] image(LinearOperator operator, double[] in) {
    double[] out = new double[in.length];
    Arrays.fill(out, Double.NaN);
    operator.apply(in, out);
    return out;
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
