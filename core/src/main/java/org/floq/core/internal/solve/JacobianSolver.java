package org.floq.core.internal.solve;

import java.util.Arrays;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.MeanJacobian;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeMatrix;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.internal.spacetime.TimeDiagonalisation;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.dense.DenseLu;
import org.floq.krylov.spi.gmres.Gmres;
import org.jspecify.annotations.Nullable;

/**
 * Gives the bordered Jacobian its solver: a direct one for a small system, and else GMRES with the
 * block preconditioner, whose factors are kept while the solution stays near.
 */
final class JacobianSolver {
  private static final int LARGEST_DENSE = 2500;

  /**
   * The mean of an orbit is marginally stable at the orbit's frequency, exactly so at its birth.
   */
  private static final double DAMPING = 0.02;

  /** How far an orbit and a steady state may move before new factors pay for themselves. */
  private static final double ORBIT_DRIFT = 3e-2;

  private static final double STEADY_DRIFT = 3e-3;

  private final SchemeMatrices scheme;
  private final SpaceTimeOperator operator;
  private final FactorReuse factorReuse = new FactorReuse();
  private @Nullable BlockPreconditioner preconditioner;
  private @Nullable Gmres gmres;
  private double drift;

  JacobianSolver(SchemeMatrices scheme, SpaceTimeOperator operator) {
    this.scheme = scheme;
    this.operator = operator;
  }

  LinearSystem at(Solution at, Border border, double moved) {
    Equations equations = at.equations();
    Sector sector = equations.stateSector();
    double[][] states = operator.states(at.slices());
    double[] times = Arrays.stream(scheme.nodes()).map(phase -> phase * at.period()).toArray();
    LinearOperator[] jacobians = new LinearOperator[states.length];
    operator.forEach(states.length, j -> jacobians[j] = sector.linearise(times[j], states[j]));
    LinearOperator matrix = border.around(operator.linear(jacobians, sector, at.period()));
    int size = at.slices().length + border.width();
    boolean direct = SolverStrategy.of(at).factorsJacobian();
    if (direct && at.layout().family() != SchemeFamily.FOURIER) {
      return new LinearSystem(matrix, factorReuse.inverse(at, border, matrix), null);
    }
    if (direct && size <= LARGEST_DENSE) {
      double[] dense =
          new SpaceTimeMatrix(at, sector).bordered(border.columns(), border.rows()).toDense();
      return new LinearSystem(matrix, DenseLu.of(size, dense)::solve, null);
    }
    drift += moved;
    if (preconditioner == null || drift > (at.isOrbit() ? ORBIT_DRIFT : STEADY_DRIFT)) {
      double[] shares = TimeAverage.shares(scheme.nodes());
      MeanJacobian mean = new MeanJacobian(equations, sector, times, states, shares);
      preconditioner =
          new BlockPreconditioner(
              TimeDiagonalisation.of(scheme), mean, at.period(), DAMPING, preconditioner);
      drift = 0;
    }
    if (gmres == null) {
      gmres = LinearSystem.workspace(size);
    }
    return new LinearSystem(matrix, border.inverse(preconditioner), gmres);
  }
}
