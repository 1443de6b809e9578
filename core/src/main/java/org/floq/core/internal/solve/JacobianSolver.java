package org.floq.core.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.floq.core.internal.spacetime.BlockPreconditioner;
import org.floq.core.internal.spacetime.MeanJacobian;
import org.floq.core.internal.spacetime.SchemeMatrices;
import org.floq.core.internal.spacetime.SpaceTimeMatrix;
import org.floq.core.internal.spacetime.SpaceTimeOperator;
import org.floq.core.internal.spacetime.SteppingPreconditioner;
import org.floq.core.internal.spacetime.TimeDiagonalisation;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.TimeAverage;
import org.floq.core.spi.time.SchemeFamily;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.SplitJacobian;
import org.floq.krylov.spi.Vectors;
import org.floq.krylov.spi.dense.DenseLu;
import org.floq.krylov.spi.gmres.Gmres;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Gives the bordered Jacobian its solver: a direct one for a small system, and else GMRES with a
 * preconditioner that is kept while the solution stays near.
 */
public final class JacobianSolver {
  private static final int LARGEST_DENSE = 2500;

  /**
   * An orbit is neutral to a shift in time, and its mean is marginally stable at its frequency.
   * This damping keeps either preconditioner regular.
   */
  private static final double DAMPING = 0.02;

  /** How far an orbit and a steady state may move before new factors pay for themselves. */
  private static final double ORBIT_DRIFT = 3e-2;

  private static final double STEADY_DRIFT = 3e-3;

  private final boolean onBranch;
  private final SchemeMatrices scheme;
  private final SpaceTimeOperator operator;
  private final FactorReuse factorReuse = new FactorReuse();
  private @Nullable BlockPreconditioner factors;
  private @Nullable Function<Border, LinearOperator> preconditioner;
  private @Nullable Gmres gmres;
  private double drift;

  /**
   * Prepares for the Jacobians of one solve.
   *
   * @param onBranch whether other work goes on beside it. Time stepping takes half the processor
   *     time of the mean Jacobian's blocks, but those keep all threads busy for a lone orbit
   */
  JacobianSolver(SchemeMatrices scheme, SpaceTimeOperator operator, boolean onBranch) {
    this.onBranch = onBranch;
    this.scheme = scheme;
    this.operator = operator;
  }

  /** Whether the preconditioner for one orbit serves for another. */
  public static boolean near(Solution old, Solution orbit) {
    UnknownSpace space = UnknownSpace.around(old);
    return old.layout().equals(orbit.layout())
        && space.norm(Vectors.sum(1, space.pack(orbit), -1, space.pack(old))) <= ORBIT_DRIFT;
  }

  /** Prepares for other equations, whose solution lies at a distance from the last. */
  void restart(double distance) {
    drift += distance;
  }

  LinearSystem at(Solution at, Border border, double moved) {
    Equations equations = at.equations();
    Sector sector = equations.stateSector();
    double[][] states = operator.states(at);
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
      preconditioner = preconditioner(at, times, states);
      drift = 0;
    }
    if (gmres == null) {
      gmres = LinearSystem.workspace(size);
    }
    return new LinearSystem(matrix, preconditioner.apply(border), gmres);
  }

  /** By time stepping where that pays, and else by the factors of the mean Jacobian. */
  private Function<Border, LinearOperator> preconditioner(
      Solution at, double[] times, double[][] states) {
    Sector sector = at.equations().stateSector();
    Supplier<LinearOperator> blocks =
        () -> {
          double[] shares = TimeAverage.shares(scheme.nodes());
          MeanJacobian mean = new MeanJacobian(at.equations(), sector, times, states, shares);
          factors =
              new BlockPreconditioner(
                  TimeDiagonalisation.of(scheme), mean, at.period(), DAMPING, factors);
          return factors;
        };
    Optional<SteppingPreconditioner> stepping =
        onBranch || sector.splitJacobian().filter(SplitJacobian::freezes).isPresent()
            ? SteppingPreconditioner.of(at, sector)
                .filter(steps -> steps.frozen() || (onBranch && steps.faster()))
            : Optional.empty();
    if (stepping.isEmpty()) {
      LinearOperator inverse = blocks.get();
      return border -> border.inverse(inverse);
    }
    LinearOperator inverse = stepping.get().inverse(scheme, false, new Complex(DAMPING), blocks);
    return new BorderedPreconditioner(inverse)::under;
  }
}
