package org.floq.core.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.floq.core.internal.spacetime.OrbitTerms;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.krylov.spi.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The equations for a point on the surface of solutions in two parameters: the scheme's, a phase
 * condition, and two planes through the guess. Its solves share one preconditioner.
 */
public final class SurfaceCorrector implements NonlinearProblem {
  private final SurfaceSpace space;
  private final SchemeMatrices scheme;
  private final SpaceTimeOperator operator;
  private final JacobianSolver linearisation;
  private final boolean periodFree;
  private final double[][] rows;
  private final boolean secondHeld;
  private double[] guess;

  /**
   * For guesses near a first one.
   *
   * @param along the normal of the first plane; null holds the second parameter
   * @param across that of the second plane
   */
  public SurfaceCorrector(
      SurfaceSpace space, double[] first, double @Nullable [] along, double[] across) {
    this.space = space;
    guess = first;
    Solution start = space.unpack(first);
    scheme = SchemeMatrices.of(start.layout(), start.equations().quadratic());
    operator = new SpaceTimeOperator(scheme, start.equations().stateSector());
    linearisation = new JacobianSolver(scheme, operator, true);
    periodFree = start.isOrbit() && !start.equations().forced();
    secondHeld = along == null;
    UnknownSpace inner = space.inner();
    double[] phase =
        periodFree
            ? new JacobianColumns(start, scheme, operator).shiftRow(inner)
            : inner.dual(inner.axis(inner.periodIndex()));
    rows =
        new double[][] {
          SurfaceSpace.widened(phase, 0),
          space.dual(along == null ? space.secondAxis() : along),
          space.dual(across)
        };
  }

  /** The unknowns of the solution in the two planes through a guess. */
  public double[] solve(double[] near, Newton newton) {
    linearisation.restart(space.norm(Vectors.sum(1, near, -1, guess)));
    guess = near;
    return pinned(newton.solve(this, near));
  }

  /** The solution that some unknowns describe, with its residual. */
  public Solution solution(double[] z) {
    Solution found = space.unpack(z);
    double[] ones = new double[found.equations().dimension()];
    Arrays.fill(ones, 1);
    double size = new TimeAverage(found.layout(), ones).norm(equations(found, z));
    return new Solution(found.equations(), found.layout(), found.period(), found.slices(), size);
  }

  /**
   * The surface's tangents at a solution that advance by 1 across one plane, and stay in the other.
   */
  public List<double[]> tangents(double[] z, double tolerance) {
    LinearSystem system = linearisation.at(space.unpack(z), border(space.unpack(z)), 0);
    List<double[]> tangents = new ArrayList<>();
    for (int index : new int[] {space.firstIndex(), space.secondIndex()}) {
      double[] side = new double[z.length];
      side[index] = 1;
      double[] tangent = system.solve(side, tolerance, space::norm);
      tangent[space.inner().periodIndex()] *= periodFree ? 1 : 0;
      tangents.add(tangent);
    }
    return tangents;
  }

  @Override
  public double[] residual(double[] unknowns) {
    double[] z = pinned(unknowns);
    double[] out = new double[z.length];
    Arrays.fill(out, Double.NaN);
    if (periodFree && !(z[space.inner().periodIndex()] > 0)) {
      return out;
    }
    try {
      out = equations(space.unpack(z), z);
    } catch (BadInputException outOfRange) {
      return out;
    }
    double[] change = Vectors.sum(1, z, -1, guess);
    for (int r = 0; r < rows.length; r++) {
      out[space.inner().periodIndex() + r] = Vectors.dot(rows[r], change);
    }
    return out;
  }

  @Override
  public LinearSystem linearise(double[] unknowns, double moved) {
    Solution at = space.unpack(pinned(unknowns));
    return linearisation.at(at, border(at), moved);
  }

  @Override
  public double size(double[] change) {
    return space.norm(change);
  }

  private double[] equations(Solution at, double[] z) {
    double[] out = new double[z.length];
    operator.apply(
        new OrbitTerms(at, scheme).rates(),
        at.equations().stateSector()::applyMass,
        at.period(),
        z,
        out);
    return out;
  }

  private Border border(Solution at) {
    JacobianColumns derivatives = new JacobianColumns(at, scheme, operator);
    double[] none = new double[at.slices().length];
    String second = space.second();
    double[][] columns = {
      periodFree ? derivatives.ofPeriod() : none,
      derivatives.ofParameter(
          Objects.requireNonNull(space.inner().parameter()), space.inner().parameterScale()),
      second == null ? none : derivatives.ofParameter(second, space.secondScale())
    };
    return new Border(columns, rows);
  }

  /** Undoes the rounding that a linear solve leaves on the scalars that are held. */
  private double[] pinned(double[] z) {
    int period = space.inner().periodIndex();
    z[period] = periodFree ? z[period] : guess[period];
    z[space.secondIndex()] = secondHeld ? guess[space.secondIndex()] : z[space.secondIndex()];
    return z;
  }
}
