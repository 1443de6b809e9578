package org.floq.core.internal.conservation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.floq.core.internal.solve.OrbitFamily;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Winding;
import org.floq.krylov.spi.Vectors;

/**
 * A conservative system whose orbit is picked by a point, the anchor. x(0) agrees with the anchor
 * along the flow and in k further directions, so it is the anchor if a closed orbit passes there.
 */
public final class PinnedFamily extends ForwardingEquations implements OrbitFamily {

  private static final int PHASES = 128;

  /** A variable that moves by less than this share of its size stands still. */
  private static final double STILL = 1e-9;

  private final double[] anchor;
  private final double[] units;

  /** The k directions, and then the flow's, each as the row of its condition. */
  private final List<double[]> rows;

  private PinnedFamily(Equations inner, double[] anchor, double[] units, List<double[]> rows) {
    super(inner);
    this.anchor = anchor;
    this.units = units;
    this.rows = rows;
  }

  /**
   * A guess, as one at the orbit through its own start.
   *
   * @param stretch the share of its distance from the orbit's mean by which to move the anchor out
   */
  public static Solution through(Solution guess, int integrals, double stretch) {
    DoubleFunction<double[]> path = guess.path();
    double[] start = path.apply(0);
    double[] outwards = new double[start.length];
    double[] units = new double[start.length];
    for (int k = 0; k < PHASES; k++) {
      double[] offset = Vectors.sum(1, start, -1, path.apply((double) k / PHASES));
      Vectors.add(1.0 / PHASES, offset, outwards);
      Arrays.setAll(units, i -> Math.max(units[i], Math.abs(offset[i])));
    }
    double largest = Arrays.stream(units).max().orElseThrow();
    for (int i = 0; i < units.length; i++) {
      boolean moves = units[i] > Math.max(STILL * Math.abs(start[i]), 1e-14 * largest);
      units[i] = moves ? units[i] : Math.max(Math.abs(start[i]), largest);
    }
    double[] flow = Vectors.sum(1, path.apply(1e-6), -1, path.apply(-1e-6));
    List<double[]> basis = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j <= integrals; j++) {
      double[] direction =
          j > 1 ? Vectors.random(units.length, random) : divided(j == 0 ? flow : outwards, units);
      basis.forEach(unit -> Vectors.add(-Vectors.dot(unit, direction), unit, direction));
      Vectors.normalise(direction);
      basis.add(direction);
    }
    Collections.rotate(basis, -1);
    List<double[]> rows = basis.stream().map(direction -> divided(direction, units)).toList();
    double[] anchor = Vectors.sum(1, start, stretch, outwards);
    return guess.in(new PinnedFamily(guess.equations(), anchor, units, rows));
  }

  private static double[] divided(double[] vector, double[] units) {
    return IntStream.range(0, units.length).mapToDouble(i -> vector[i] / units[i]).toArray();
  }

  /** How far an orbit's start is from the anchor, relative to the orbit's size. */
  public double miss(Solution orbit) {
    return Vectors.norm(divided(Vectors.sum(1, orbit.at(0), -1, anchor), units));
  }

  /** A solution of the system itself, at any parameter values, as one of this family. */
  public Solution member(Solution orbit) {
    return orbit.in(new PinnedFamily(orbit.equations(), anchor, units, rows));
  }

  @Override
  public int integrals() {
    return rows.size() - 1;
  }

  @Override
  public double[] units() {
    return units;
  }

  @Override
  public List<Condition> conditions(double[] start, double period) {
    double[] offset = Vectors.sum(1, start, -1, anchor);
    return rows.stream().map(row -> new Condition(Vectors.dot(row, offset), row, 0, 0)).toList();
  }

  @Override
  public Equations with(String name, double value) {
    return new PinnedFamily(inner().with(name, value), anchor, units, rows);
  }

  @Override
  public Equations wound(Winding winding) {
    return new PinnedFamily(inner().wound(winding), anchor, units, rows);
  }

  @Override
  public void parameterDerivative(String name, double time, double[] state, double[] out) {
    inner().parameterDerivative(name, time, state, out);
  }
}
