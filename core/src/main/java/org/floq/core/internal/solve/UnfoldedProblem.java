package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.time.TimeBasis;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.ConvergenceException;
import org.floq.krylov.spi.Vectors;

/**
 * A {@link Corrector}'s equations for an orbit of an {@link OrbitFamily}. Each conserved quantity
 * makes one equation redundant and leaves one direction free. So f gains the terms λ_j g_j, whose
 * unknown λ_j follow the others, and the family's conditions are added. Each g_j would change the
 * quantities over a period, so λ is zero on a closed orbit (Muñoz-Almaraz et al., 2003).
 *
 * <p>g₁ = M (x − x̄) inflates the guess. In a Hamiltonian system it changes the energy by twice the
 * action. The other g_j are random linear maps of x − x̄.
 */
final class UnfoldedProblem implements NonlinearProblem {

  /** The largest |λ| T of an orbit that is closed without the added terms. */
  private static final double CLOSED = 1e-8;

  private static final int MEAN_PHASES = 64;

  private final Corrector corrector;
  private final UnknownSpace space;
  private final JacobianSolver linearisation;
  private final int order;
  private final double[][] columns;

  /** The weight of each slice in x(0). */
  private final double[] atStart;

  UnfoldedProblem(
      Corrector corrector,
      UnknownSpace space,
      SpaceTimeOperator operator,
      JacobianSolver linearisation,
      Solution guess) {
    this.corrector = corrector;
    this.space = space;
    this.linearisation = linearisation;
    order = space.parameterIndex() + 1;
    columns = new double[family(guess).integrals()][space.periodIndex()];
    Sector sector = guess.equations().stateSector();
    double[] mean = mean(guess);
    for (int j = 0; j < columns.length; j++) {
      UnaryOperator<double[]> map = j == 0 ? x -> x : randomMap(family(guess).units(), j);
      operator.apply(
          (node, x, f) -> sector.applyMass(map.apply(Vectors.sum(1, x, -1, mean)), f),
          sector::applyMass,
          0,
          guess.slices(),
          columns[j]);
      Vectors.scale(1 / guess.period(), columns[j]);
    }
    atStart = startWeights(guess.layout());
  }

  private static OrbitFamily family(Solution orbit) {
    return (OrbitFamily) orbit.equations();
  }

  private static double[] mean(Solution orbit) {
    DoubleFunction<double[]> path = orbit.path();
    double[] mean = new double[orbit.equations().dimension()];
    for (int k = 0; k < MEAN_PHASES; k++) {
      Vectors.add(1.0 / MEAN_PHASES, path.apply((double) k / MEAN_PHASES), mean);
    }
    return mean;
  }

  private static UnaryOperator<double[]> randomMap(double[] units, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[units.length][units.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        rows[i][j] = random.nextDouble(-1, 1) * units[i] / units[j];
      }
    }
    return x -> Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, x)).toArray();
  }

  private static double[] startWeights(TimeLayout layout) {
    TimeBasis basis = new TimeBasis(layout);
    double[] unit = new double[layout.slices()];
    double[] weights = new double[unit.length];
    for (int s = 0; s < unit.length; s++) {
      unit[s] = 1;
      weights[s] = basis.evaluate(unit, 0)[0];
      unit[s] = 0;
    }
    return weights;
  }

  /** The corrector's unknowns at the solution near a guess. */
  double[] solve(Newton newton, double[] guess) {
    double[] found = newton.solve(this, Arrays.copyOf(guess, order + columns.length));
    double[] z = Arrays.copyOf(found, order);
    // A time scheme does not conserve exactly, and λ makes up for its error.
    double allowed = Math.max(CLOSED, 10 * ResolutionControl.error(space.unpack(z)));
    if (!(unfolding(found) <= allowed)) {
      throw new ConvergenceException("The orbits do not close: nothing is conserved here");
    }
    return z;
  }

  /** The change that makes a rough tangent a true one, with the same length along itself. */
  double[] tangentError(Solution at, Border border, double[] rough, double tolerance) {
    LinearSystem system = linearisation.at(at, widened(at, border), 0);
    double[] defect = new double[order + columns.length];
    system.matrix().apply(Arrays.copyOf(rough, defect.length), defect);
    defect[space.parameterIndex()] = 0;
    return Arrays.copyOf(system.solve(defect, tolerance, this::size), order);
  }

  @Override
  public double[] residual(double[] unknowns) {
    double[] z = Arrays.copyOf(unknowns, order);
    double[] out = Arrays.copyOf(corrector.residual(z), unknowns.length);
    if (Double.isNaN(out[0])) {
      return out;
    }
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < columns[j].length; i++) {
        out[i] += unknowns[order + j] * columns[j][i];
      }
    }
    List<OrbitFamily.Condition> conditions = conditions(space.unpack(z));
    for (int j = 0; j < conditions.size(); j++) {
      out[j < columns.length ? order + j : space.periodIndex()] = conditions.get(j).value();
    }
    return out;
  }

  @Override
  public LinearSystem linearise(double[] unknowns, double moved) {
    Solution at = space.unpack(corrector.pinned(Arrays.copyOf(unknowns, order)));
    return linearisation.at(at, widened(at, corrector.border(at)), moved);
  }

  @Override
  public double size(double[] change) {
    return Math.hypot(space.norm(change), unfolding(change));
  }

  private double unfolding(double[] unknowns) {
    return Vectors.norm(Arrays.copyOfRange(unknowns, order, unknowns.length));
  }

  private static List<OrbitFamily.Condition> conditions(Solution at) {
    return family(at).conditions(at.at(0), at.period());
  }

  private Border widened(Solution at, Border border) {
    int width = border.width() + columns.length;
    double[][] allColumns = Arrays.copyOf(border.columns(), width);
    System.arraycopy(columns, 0, allColumns, border.width(), columns.length);
    double[][] rows = new double[width][];
    for (int r = 0; r < border.width(); r++) {
      rows[r] = Arrays.copyOf(border.rows()[r], order + columns.length);
    }
    List<OrbitFamily.Condition> conditions = conditions(at);
    for (int j = 0; j < conditions.size(); j++) {
      rows[j < columns.length ? border.width() + j : 0] = row(conditions.get(j));
    }
    return new Border(allColumns, rows);
  }

  private double[] row(OrbitFamily.Condition condition) {
    double[] row = new double[order + columns.length];
    int d = condition.state().length;
    for (int i = 0; i < space.periodIndex(); i++) {
      row[i] = atStart[i / d] * condition.state()[i % d];
    }
    row[space.periodIndex()] = condition.period();
    row[space.parameterIndex()] = condition.parameter();
    return row;
  }
}
