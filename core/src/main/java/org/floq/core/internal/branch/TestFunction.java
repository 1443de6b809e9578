package org.floq.core.internal.branch;

import java.util.Collections;
import java.util.Comparator;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.krylov.ConvergenceException;

/** A function of a full spectrum that changes sign, smoothly, where a mode crosses. */
interface TestFunction {
  double value(ExaminedPoint examined);

  /** The mode that crosses, at a point on or near the crossing. */
  Mode critical(ExaminedPoint examined);

  /** The growth of the mode of a given rank, which is continuous however modes change places. */
  record Ranked(SectorId sector, int rank) implements TestFunction {
    @Override
    public double value(ExaminedPoint examined) {
      return critical(examined).growth();
    }

    @Override
    public Mode critical(ExaminedPoint examined) {
      Mode mode = examined.ranked(sector, rank);
      if (mode == null) {
        throw new ConvergenceException("the number of finite eigenvalues changes");
      }
      return mode;
    }
  }

  /**
   * The determinant of the distances of all modes from 0, +1 or -1, each levelled off beyond {@code
   * width}. It stays smooth where a pair meets at that very point, as in a conservative system.
   */
  record Determinant(SectorId sector, CrossingType type, double width) implements TestFunction {
    @Override
    public double value(ExaminedPoint examined) {
      return examined
          .modes(sector)
          .mapToDouble(m -> factor(examined, m))
          .reduce(1, (a, b) -> a * b);
    }

    @Override
    public Mode critical(ExaminedPoint examined) {
      Mode m =
          Collections.min(
              examined.modes(sector).toList(),
              Comparator.comparingDouble(mode -> distance(examined, mode)));
      double turn = rotation(examined);
      return new Mode(
          sector, m.growth(), turn, false, m.frequency(), false, m.residual(), m.vector());
    }

    private double factor(ExaminedPoint examined, Mode mode) {
      double distance = distance(examined, mode);
      double levelled = distance / Math.hypot(distance, width);
      return mode.pair()
          ? levelled * levelled
          : CrossingType.of(mode) == type && mode.growth() > 0 ? -levelled : levelled;
    }

    private double distance(ExaminedPoint examined, Mode mode) {
      return Math.hypot(mode.growth(), mode.rotation() - rotation(examined));
    }

    private double rotation(ExaminedPoint examined) {
      return type == CrossingType.MINUS ? Math.PI / examined.solution().period() : 0;
    }
  }
}
