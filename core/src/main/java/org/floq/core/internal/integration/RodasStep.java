package org.floq.core.internal.integration;

import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.Sector;
import org.floq.krylov.LinearOperator;
import org.floq.krylov.spi.Vectors;

/**
 * One step of RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II): a Rosenbrock
 * method of order 4 that is L-stable, keeps its order on equations of index 1, and has an embedded
 * method and a dense output of order 3. Its stages solve
 *
 * <p>(M / γh - J) k_i = f(t + time_i h, x + Σ a_ij k_j) + M Σ c_ij k_j / h + drift_i h df/dt.
 */
final class RodasStep {
  private static final double GAMMA = 0.25;
  private static final double[] TIME = {0, 0.386, 0.21, 0.63, 1, 1};
  private static final double[] DRIFT = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};
  private static final double[][] A = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1}
  };
  private static final double[][] C = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };
  private static final double[] QUADRATIC = {
    10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662
  };
  private static final double[] CUBIC = {
    -0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872
  };

  private final Equations equations;
  private final Sector sector;
  private final double[][] stages;
  private final double[] side;
  private final double[] work;
  private final double[] inertia;
  private final double[] drift;
  private LinearOperator inverse = (in, out) -> {};

  RodasStep(Equations equations) {
    this.equations = equations;
    sector = equations.stateSector();
    int d = equations.dimension();
    stages = new double[TIME.length][d];
    side = new double[d];
    work = new double[d];
    inertia = new double[d];
    drift = new double[d];
  }

  /** The step between two times from a state, at which {@code matrix} was made. */
  DenseOutput step(IterationMatrix matrix, double start, double end, double[] from) {
    double h = end - start;
    inverse = matrix.inverse(GAMMA * h);
    if (equations.forced()) {
      differentiateInTime(start, h, from);
    }
    double[] x = new double[from.length];
    for (int i = 0; i < stages.length; i++) {
      combine(A[i], x);
      for (int j = 0; j < x.length; j++) {
        x[j] += from[j];
      }
      equations.evaluate(start + TIME[i] * h, x, side);
      sector.applyMass(combine(C[i], work), inertia);
      for (int j = 0; j < x.length; j++) {
        side[j] += inertia[j] / h + DRIFT[i] * drift[j];
      }
      inverse.apply(side, stages[i]);
    }
    for (int j = 0; j < x.length; j++) {
      x[j] += error()[j];
    }
    double[] quadratic = combine(QUADRATIC, new double[x.length]);
    return new DenseOutput(start, end, from, x, quadratic, combine(CUBIC, new double[x.length]));
  }

  /** The last step's difference from the embedded method. */
  double[] error() {
    return stages[stages.length - 1];
  }

  /**
   * The error that the last step would have if f were everywhere as unlike the step's slope as it
   * is at one time. The step's own matrix damps the stiff components of that defect.
   */
  double[] errorFromDefect(DenseOutput step, double time) {
    equations.evaluate(time, step.at(time), side);
    sector.applyMass(step.slopeAt(time), inertia);
    Vectors.add(-1, inertia, side);
    double[] error = new double[side.length];
    inverse.apply(side, error);
    return error;
  }

  /** h df/dt, by differences of second order within the step, as forcing may jump at its start. */
  private void differentiateInTime(double start, double h, double[] state) {
    // The offset is one that the time can hold exactly, or its rounding would swamp a short step.
    double offset =
        start + Math.copySign(Math.max(0x1p-12 * Math.abs(h), Math.ulp(start)), h) - start;
    double share = offset / h;
    equations.evaluate(start, state, drift);
    equations.evaluate(start + offset, state, side);
    equations.evaluate(start + 2 * offset, state, work);
    for (int j = 0; j < drift.length; j++) {
      drift[j] = (4 * (side[j] - drift[j]) - (work[j] - drift[j])) / (2 * share);
    }
  }

  private double[] combine(double[] weights, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      double value = 0;
      for (int i = 0; i < weights.length; i++) {
        value += weights[i] * stages[i][j];
      }
      sum[j] = value;
    }
    return sum;
  }
}
