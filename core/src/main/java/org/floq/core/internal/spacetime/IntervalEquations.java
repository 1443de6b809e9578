package org.floq.core.internal.spacetime;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.floq.core.internal.mesh.ProportionalComponents;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeElement;
import org.floq.krylov.spi.SparsePattern;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.dense.BandMatrix;
import org.floq.krylov.spi.dense.BandOrdering;
import org.floq.krylov.spi.dense.DenseRows;

/**
 * The linearised equations of one interval of a piecewise scheme, A X + B x = b, where x is the
 * state at point 0 and X holds those at points 1..m.
 *
 * <p>Two variables that act on each other do so only at equal times. So with the m values of each
 * variable side by side, A is a band m times as wide as that of df/dx.
 */
public final class IntervalEquations {
  private static final int PARALLEL_DIMENSION = 12;

  /**
   * An element of higher degree may span a whole period, over which modes decay to near the
   * rounding error of its maps. One step of iterative refinement lowers that error.
   */
  private static final int LARGEST_UNREFINED = 20;

  private final Sector sector;
  private final TimeElement element;
  private final double[] mass;
  private final boolean[] algebraic;
  private final int[] position;
  private final int reach;

  /**
   * The solution X = A⁻¹ b + maps x of one interval.
   *
   * @param maps a row for each entry of X
   */
  public record Solved(UnaryOperator<double[]> inverse, double[][] maps) {}

  public IntervalEquations(Sector sector, TimeElement element) {
    this.sector = sector;
    this.element = element;
    mass = sector.mass();
    algebraic = new boolean[sector.dimension()];
    Arrays.stream(sector.algebraicRows()).forEach(row -> algebraic[row] = true);
    position = BandOrdering.of(sector.pattern()).position();
    reach = reach(sector, element.degree());
  }

  /** The time to {@link #solve} an interval, in the unit of {@link BandMatrix#cost}. */
  public static double cost(Sector sector, int degree) {
    return BandMatrix.cost(degree * sector.dimension(), reach(sector, degree), sector.dimension());
  }

  /** Runs a task for each interval or mode, in parallel if the system is large enough to gain. */
  public static void forEach(Sector sector, int count, IntConsumer task) {
    if (sector.dimension() >= PARALLEL_DIMENSION) {
      Workers.forEach(count, task);
    } else {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    }
  }

  /** M couples all points of the interval, and df/dx at most two that are neighbours. */
  private static int reach(Sector sector, int m) {
    SparsePattern pattern = sector.pattern();
    BandOrdering ordering = BandOrdering.of(pattern);
    int[] position = ordering.position();
    double[] mass = sector.mass();
    int reach = ordering.reach() * m + 1;
    for (int r = 0; r < position.length; r++) {
      for (int e = pattern.rowStart()[r]; e < pattern.rowStart()[r + 1]; e++) {
        int distance = Math.abs(position[r] - position[pattern.columns()[e]]);
        reach = mass[e] == 0 ? reach : Math.max(reach, distance * m + m - 1);
      }
    }
    return reach;
  }

  /** The values of df/dx at points 0..m of interval k of a solution in this element. */
  public double[][] jacobians(Solution at, double[] mesh, int k) {
    int d = at.equations().dimension();
    int m = element.degree();
    double[][] values = new double[m + 1][mass.length];
    for (int j = 0; j <= m; j++) {
      int slice = Math.floorMod(k * m + j - 1, at.layout().slices());
      double phase = mesh[k] + element.points()[j] * (mesh[k + 1] - mesh[k]);
      double[] state = Arrays.copyOfRange(at.slices(), slice * d, (slice + 1) * d);
      sector.jacobian(at.period() * phase, at.winding().advance(state, phase), values[j]);
    }
    return values;
  }

  /**
   * Factors the equations of an interval that lasts {@code duration}.
   *
   * @param depth see {@link ProportionalComponents#depth}
   */
  Solved solve(double[][] jacobians, double duration, double[] depth) {
    int m = element.degree();
    int d = algebraic.length;
    BandMatrix matrix = new BandMatrix(m * d, reach);
    double[][] sides = new double[m * d][];
    double[] scale = new double[m * d];
    int[] place = new int[m * d];
    double[] terms = new double[(m + 1) * d];
    for (int s = 0; s < place.length; s++) {
      int r = s % d;
      place[s] = position[r] * m + s / d;
      double largest = terms(r, s / d, jacobians, duration, depth, terms);
      scale[s] = largest > 0 ? 1 / largest : 1;
      sides[place[s]] = scatter(r, terms, scale[s], matrix, place[s]);
    }
    BandMatrix.Inverse inverse = matrix.factor(d);
    double[][] solved = inverse.solve(sides.clone());
    if (m > LARGEST_UNREFINED) {
      for (int s = 0; s < place.length; s++) {
        terms(s % d, s / d, jacobians, duration, depth, terms);
        sides[place[s]] = defect(s % d, terms, solved);
        Vectors.scale(scale[s], sides[place[s]]);
      }
      double[][] corrections = inverse.solve(sides);
      for (int s = 0; s < place.length; s++) {
        Vectors.add(1, corrections[s], solved[s]);
      }
    }
    double[][] maps = new double[m * d][];
    for (int s = 0; s < place.length; s++) {
      maps[s] = solved[place[s]];
    }
    return new Solved(b -> permuted(inverse, place, scale, b), maps);
  }

  /**
   * The maps from point 0 of an interval to each of its points, as arrays of rows, for variables
   * measured in the given units.
   *
   * @param depth see {@link ProportionalComponents#depth}
   */
  public double[][][] transfer(
      double[][] jacobians, double duration, double[] units, double[] depth) {
    int d = units.length;
    double[][] rows = solve(jacobians, duration, depth).maps();
    double[][][] maps = new double[element.degree() + 1][d][];
    for (int i = 0; i < d; i++) {
      maps[0][i] = new double[d];
      maps[0][i][i] = 1;
    }
    for (int s = 0; s < rows.length; s++) {
      maps[s / d + 1][s % d] = rescaled(rows[s], units, 1 / units[s % d]);
    }
    return maps;
  }

  private static double[] rescaled(double[] row, double[] units, double factor) {
    for (int c = 0; c < row.length; c++) {
      row[c] *= units[c] * factor;
    }
    return row;
  }

  private static double[] permuted(
      BandMatrix.Inverse inverse, int[] place, double[] scale, double[] b) {
    double[] side = new double[place.length];
    for (int s = 0; s < place.length; s++) {
      side[place[s]] = scale[s] * b[s];
    }
    double[] solved = inverse.solve(side);
    double[] x = new double[place.length];
    for (int s = 0; s < place.length; s++) {
      x[s] = solved[place[s]];
    }
    return x;
  }

  /**
   * Lists the coefficients of equation i of row r, for points 0..m of each entry of that row in
   * turn. Returns the largest term.
   */
  private double terms(
      int r, int i, double[][] jacobians, double duration, double[] depth, double[] terms) {
    SparsePattern pattern = sector.pattern();
    double[] weights = element.weight()[i];
    double[] slopes = element.derivative()[i];
    double largest = 0;
    int next = 0;
    for (int e = pattern.rowStart()[r]; e < pattern.rowStart()[r + 1]; e++) {
      double inertia = mass[e] / duration;
      double size = depth[pattern.columns()[e]];
      for (int j = 0; j < weights.length; j++) {
        double weight = algebraic[r] ? (j == i + 1 ? 1 : 0) : weights[j];
        double term = (weight == 0 ? 0 : weight * jacobians[j][e]) - slopes[j] * inertia;
        largest = Math.abs(term) * size > largest ? Math.abs(term) * size : largest;
        terms[next++] = term;
      }
    }
    return largest;
  }

  /** Puts the scaled {@link #terms} into a row of A, and returns that row of -B. */
  private double[] scatter(int r, double[] terms, double scale, BandMatrix matrix, int row) {
    SparsePattern pattern = sector.pattern();
    int m = element.degree();
    double[] side = new double[algebraic.length];
    int next = 0;
    for (int e = pattern.rowStart()[r]; e < pattern.rowStart()[r + 1]; e++) {
      int column = pattern.columns()[e];
      side[column] = -scale * terms[next++];
      for (int j = 0; j < m; j++, next++) {
        if (terms[next] != 0) {
          matrix.add(row, position[column] * m + j, scale * terms[next]);
        }
      }
    }
    return side;
  }

  /** The row of -B - A X whose {@link #terms} are given, with X in the order of the band. */
  private double[] defect(int r, double[] terms, double[][] solved) {
    SparsePattern pattern = sector.pattern();
    int m = element.degree();
    double[] sum = new double[algebraic.length];
    for (int e = pattern.rowStart()[r], next = 0; e < pattern.rowStart()[r + 1]; e++) {
      int column = pattern.columns()[e];
      sum[column] += terms[next];
      double[] weights = Arrays.copyOfRange(terms, next + 1, next + 1 + m);
      DenseRows.addCombination(weights, solved, position[column] * m, sum);
      next += m + 1;
    }
    return Vectors.scaled(-1, sum);
  }
}
