package org.floq.core.internal.user;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.VectorField;
import org.floq.krylov.spi.SparsePattern;

/**
 * df/dx on a pattern by coloured differences. The step of each entry shrinks until two estimates
 * agree or rounding takes over, so unknowns need not be of order one.
 */
final class ColouredDifferences {
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final SparsePattern pattern;
  private final ColumnColouring colouring;
  private final double[] trialDirection;

  ColouredDifferences(SparsePattern pattern) {
    this.pattern = pattern;
    colouring = ColumnColouring.of(pattern, pattern.size());
    trialDirection = new SplittableRandom(2).doubles(pattern.size(), -1, 1).toArray();
  }

  /** Overwrites {@code values}; an entry is not finite where f is not. */
  void jacobian(VectorField system, double time, double[] state, double[] values) {
    int[] columns = pattern.columns();
    double[] spreads = new double[pattern.entries()];
    for (int colour = 0; colour < colouring.count(); colour++) {
      CentralDifference slope =
          CentralDifference.central(
              along(colour, system, time, state), CentralDifference.FIRST_STEP);
      for (int entry : colouring.entries()[colour]) {
        values[entry] = slope.value()[colouring.rows()[entry]];
        spreads[entry] = slope.spread()[colouring.rows()[entry]];
      }
    }
    // The size of the terms that f adds up, which may cancel in f itself.
    double[] noise = CheckedRate.of(system, time, state);
    Arrays.setAll(noise, i -> ROUNDING * Math.abs(noise[i]));
    for (int entry = 0; entry < spreads.length; entry++) {
      if (Double.isFinite(values[entry])) {
        noise[colouring.rows()[entry]] += ROUNDING * Math.abs(values[entry]);
      }
    }
    for (int colour = 0; colour < colouring.count(); colour++) {
      refine(
          colouring.entries()[colour], along(colour, system, time, state), noise, values, spreads);
    }
    for (int entry = 0; entry < spreads.length; entry++) {
      values[entry] /= CentralDifference.scale(state[columns[entry]]);
    }
  }

  private void refine(
      int[] entries,
      DoubleFunction<double[]> rate,
      double[] noise,
      double[] values,
      double[] spreads) {
    int[] rows = colouring.rows();
    int[] open = entries.clone();
    int count = open.length;
    boolean[] improving = new boolean[count];
    for (double step = CentralDifference.FIRST_STEP;
        step > CentralDifference.LAST_STEP;
        step *= CentralDifference.SHRINK) {
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int entry = open[k];
        // The noise assumes unknowns of order one; a spread that still falls is not noise.
        double allowed =
            CentralDifference.SETTLED * Math.abs(values[entry])
                + (improving[k] ? 0 : noise[rows[entry]] / step);
        if (!Double.isFinite(values[entry]) || spreads[entry] > allowed) {
          open[kept++] = entry;
        }
      }
      count = kept;
      if (count == 0) {
        return;
      }
      CentralDifference slope = CentralDifference.central(rate, step * CentralDifference.SHRINK);
      for (int k = 0; k < count; k++) {
        double spread = slope.spread()[rows[open[k]]];
        values[open[k]] = slope.value()[rows[open[k]]];
        improving[k] = 64 * spread < Math.min(spreads[open[k]], Math.abs(values[open[k]]));
        spreads[open[k]] = spread;
      }
    }
    double[] edge = CentralDifference.oneSided(rate);
    for (int k = 0; k < count; k++) {
      if (!Double.isFinite(values[open[k]])) {
        values[open[k]] = edge[rows[open[k]]];
      }
    }
  }

  /** f as the unknowns of one colour move, each in units of its own scale. */
  private DoubleFunction<double[]> along(
      int colour, VectorField system, double time, double[] state) {
    return step -> {
      double[] moved = state.clone();
      for (int j = 0; j < moved.length; j++) {
        if (colouring.colours()[j] == colour) {
          moved[j] += step * CentralDifference.scale(state[j]);
        }
      }
      return CheckedRate.of(system, time, moved);
    };
  }

  /**
   * Throws if f depends here on an unknown outside the pattern, as a switch that no probe met can
   * make it. A small random step finds the row that the Jacobian predicts worst. That row is then
   * evaluated with only the unknowns outside its pattern moved, which must not change it.
   */
  void requireComplete(VectorField system, double time, double[] state, double[] values) {
    int d = state.length;
    if (pattern.entries() == (long) d * d) {
      return;
    }
    double[] moved = new double[d];
    Arrays.setAll(
        moved, j -> state[j] + 0x1p-24 * trialDirection[j] * CentralDifference.scale(state[j]));
    double[] rate = CheckedRate.of(system, time, state);
    double[] movedRate = CheckedRate.of(system, time, moved);
    int suspect = -1;
    double worst = 1e-5;
    for (int i = 0; i < d; i++) {
      double mismatch = movedRate[i] - rate[i];
      double size = Math.abs(mismatch);
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        double term = values[k] * (moved[pattern.columns()[k]] - state[pattern.columns()[k]]);
        mismatch -= term;
        size += Math.abs(term);
      }
      if (Math.abs(mismatch) > worst * size) {
        worst = Math.abs(mismatch) / size;
        suspect = i;
      }
    }
    if (suspect < 0) {
      return;
    }
    for (int k = pattern.rowStart()[suspect]; k < pattern.rowStart()[suspect + 1]; k++) {
      moved[pattern.columns()[k]] = state[pattern.columns()[k]];
    }
    if (CheckedRate.of(system, time, moved)[suspect] != rate[suspect]) {
      throw new BadInputException(
          ("Component %s of the system's f depends here on an unknown that it did not depend on"
                  + " at the states tried first. Give a sparse jacobian() that stores every entry"
                  + " that can be other than zero.")
              .formatted(suspect));
    }
  }
}
