package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import org.floq.core.internal.spacetime.OrbitTerms;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.PhaseConstraint;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.core.spi.time.TimeLayout;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The equations that pull a guess onto a steady state or an orbit: the scheme's, a phase condition
 * that fixes the period, and a plane through the guess that fixes the parameter.
 */
public final class Corrector implements NonlinearProblem {
  private static final double TANGENT_TOLERANCE = 3e-3;

  private final UnknownSpace space;
  private final double[] guess;
  private final SchemeMatrices scheme;
  private final SpaceTimeOperator operator;
  private final JacobianSolver linearisation;
  private final boolean periodFree;
  private final boolean parameterFree;
  private final double[][] rows;
  private final double[] targets;
  private double[] best;
  private @Nullable LinearSystem responding;

  /**
   * Sets the equations up.
   *
   * @param normal the normal of the plane in which the solution is sought; null holds the parameter
   */
  public Corrector(
      UnknownSpace space, double[] guess, double @Nullable [] normal, PhaseConstraint phase) {
    this(space, guess, normal, phase, null);
  }

  /** The same, with the preconditioner of an earlier one in this space for as long as it serves. */
  public Corrector(
      UnknownSpace space,
      double[] guess,
      double @Nullable [] normal,
      PhaseConstraint phase,
      @Nullable Corrector spent) {
    this.space = space;
    this.guess = guess;
    best = guess;
    Solution origin = space.origin();
    scheme = SchemeMatrices.of(origin.layout(), origin.equations().quadratic());
    operator = new SpaceTimeOperator(scheme, origin.equations().stateSector());
    linearisation =
        spent == null
            ? new JacobianSolver(scheme, operator, space.parameter() != null)
            : spent.linearisation;
    if (spent != null) {
      linearisation.restart(space.norm(Vectors.sum(1, guess, -1, spent.best)));
    }
    periodFree = origin.isOrbit() && !origin.equations().forced();
    parameterFree = normal != null;
    boolean component =
        periodFree && phase == PhaseConstraint.COMPONENT && origin.winding().gain(0) == 0;
    double[] first =
        !periodFree
            ? held(space.periodIndex())
            : component
                ? slopeRow()
                : new JacobianColumns(space.unpack(guess), scheme, operator).shiftRow(space);
    rows =
        new double[][] {first, normal == null ? held(space.parameterIndex()) : space.dual(normal)};
    targets = new double[] {component ? 0 : Vectors.dot(first, guess), Vectors.dot(rows[1], guess)};
  }

  /** The equations for a solution at the guess's own parameter values. */
  public static Corrector of(Solution guess, PhaseConstraint phase) {
    UnknownSpace space = UnknownSpace.around(guess);
    return new Corrector(space, space.pack(guess), null, phase);
  }

  /** The solution, with its residual. A second call goes on from the first. */
  public Solution solve(Newton newton) {
    UnfoldedProblem unfolded = unfolded(best);
    double[] z = pinned(unfolded == null ? newton.solve(this, best) : unfolded.solve(newton, best));
    best = z;
    Solution found = space.unpack(z);
    double[] ones = new double[found.equations().dimension()];
    Arrays.fill(ones, 1);
    double size = new TimeAverage(found.layout(), ones).norm(residual(z));
    return new Solution(found.equations(), found.layout(), found.period(), found.slices(), size);
  }

  /** The unit tangent to the branch at a solution just found, on the side of a rough one. */
  public double[] tangent(Solution solution, double[] rough) {
    double[][] conditions = {rows[0], space.dual(rough)};
    Border border = border(solution, true, conditions);
    UnfoldedProblem unfolded = unfolded(space.pack(solution));
    double[] error =
        unfolded == null
            ? tangentError(solution, border, rough)
            : unfolded.tangentError(solution, border, rough, TANGENT_TOLERANCE);
    double[] tangent = Vectors.sum(1, rough, -1, error);
    if (!periodFree) {
      tangent[space.periodIndex()] = 0;
    }
    return Vectors.scaled(1 / space.norm(tangent), tangent);
  }

  private double[] tangentError(Solution solution, Border border, double[] rough) {
    LinearSystem system = linearisation.at(solution, border, 0);
    double[] defect = new double[rough.length];
    system.matrix().apply(rough, defect);
    defect[space.parameterIndex()] = 0;
    return system.solve(defect, TANGENT_TOLERANCE, space::norm);
  }

  /**
   * The derivative of the unknowns in any parameter, at the solution that is the guess. With a
   * normal the space's own parameter moves too, within that plane.
   */
  public double[] response(String name, double scale, double tolerance) {
    Solution at = space.unpack(guess);
    double[] column = new JacobianColumns(at, scheme, operator).ofParameter(name, scale);
    if (responding == null) {
      responding = linearise(guess, 0);
    }
    return responding.solve(
        Arrays.copyOf(Vectors.scaled(-1, column), guess.length), tolerance, space::norm);
  }

  /** The larger problem that an orbit of a family needs; null for any other solution. */
  private @Nullable UnfoldedProblem unfolded(double[] near) {
    return periodFree && space.origin().equations() instanceof OrbitFamily
        ? new UnfoldedProblem(this, space, operator, linearisation, space.unpack(near))
        : null;
  }

  @Override
  public double[] residual(double[] unknowns) {
    double[] z = pinned(unknowns);
    double[] out = new double[z.length];
    Solution at = admissible(z);
    if (at == null) {
      Arrays.fill(out, Double.NaN);
      return out;
    }
    Equations equations = at.equations();
    operator.apply(
        new OrbitTerms(at, scheme).rates(),
        equations.stateSector()::applyMass,
        at.period(),
        z,
        out);
    out[space.periodIndex()] = Vectors.dot(rows[0], z) - targets[0];
    out[space.parameterIndex()] = Vectors.dot(rows[1], z) - targets[1];
    return out;
  }

  @Override
  public LinearSystem linearise(double[] unknowns, double moved) {
    Solution at = space.unpack(pinned(unknowns));
    return linearisation.at(at, border(at, parameterFree, rows), moved);
  }

  /** The border of the Jacobian at a guess. */
  public Border border(Solution at) {
    return border(at, parameterFree, rows);
  }

  @Override
  public Optional<Solution> origin() {
    return Optional.of(space.origin());
  }

  @Override
  public double size(double[] change) {
    return space.norm(change);
  }

  private @Nullable Solution admissible(double[] z) {
    if (periodFree && !(z[space.periodIndex()] > 0)) {
      return null;
    }
    try {
      return space.unpack(z);
    } catch (BadInputException outOfRange) {
      return null;
    }
  }

  /** Undoes the rounding that a linear solve leaves on the scalars that are held. */
  double[] pinned(double[] z) {
    if (!periodFree) {
      z[space.periodIndex()] = guess[space.periodIndex()];
    }
    if (!parameterFree) {
      z[space.parameterIndex()] = guess[space.parameterIndex()];
    }
    return z;
  }

  private Border border(Solution at, boolean withParameter, double[][] conditions) {
    JacobianColumns derivatives = new JacobianColumns(at, scheme, operator);
    String name = space.parameter();
    double[][] columns = {
      periodFree ? derivatives.ofPeriod() : new double[at.slices().length],
      withParameter && name != null
          ? derivatives.ofParameter(name, space.parameterScale())
          : new double[at.slices().length]
    };
    return new Border(columns, conditions);
  }

  private double[] held(int index) {
    return space.dual(space.axis(index));
  }

  /** The slope of the first component at phase 0. */
  private double[] slopeRow() {
    TimeLayout layout = space.origin().layout();
    int d = space.origin().equations().dimension();
    double[] row = new double[guess.length];
    if (layout.family() == SchemeFamily.FOURIER) {
      for (int k = 1; k <= layout.resolution(); k++) {
        row[2 * k * d] = k;
      }
    } else {
      double[] slope = layout.element().slopeAt(0);
      for (int j = 0; j < slope.length; j++) {
        row[Math.floorMod(j - 1, layout.slices()) * d] += slope[j];
      }
    }
    return Vectors.scaled(1 / (Vectors.norm(row) * space.stateScale()), row);
  }
}
