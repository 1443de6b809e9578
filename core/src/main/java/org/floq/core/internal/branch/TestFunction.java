package org.floq.core.internal.branch;

import java.util.Comparator;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.krylov.ConvergenceException;

/** A function of a full spectrum that changes sign, smoothly, where a mode crosses. */
interface TestFunction {
  double value(ExaminedPoint station);

  /** The mode that crosses, at a station on or near the crossing. */
  Mode critical(ExaminedPoint station);

  /** The growth of the mode of a given rank, which is continuous however modes change places. */
  record Ranked(SectorId sector, int rank) implements TestFunction {
    @Override
    public double value(ExaminedPoint station) {
      return critical(station).growth();
    }

    @Override
    public Mode critical(ExaminedPoint station) {
      Mode mode = station.ranked(sector, rank);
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
    public double value(ExaminedPoint station) {
      return station
          .modes(sector)
          .mapToDouble(mode -> factor(station, mode))
          .reduce(1, (a, b) -> a * b);
    }

    @Override
    public Mode critical(ExaminedPoint station) {
      Mode nearest =
          station
              .modes(sector)
              .min(Comparator.comparingDouble(mode -> distance(station, mode)))
              .orElseThrow();
      return new Mode(
          nearest.sector(),
          nearest.growth(),
          rotation(station),
          false,
          nearest.frequency(),
          false,
          nearest.residual(),
          nearest.vector());
    }

    private double factor(ExaminedPoint station, Mode mode) {
      double distance = distance(station, mode);
      double levelled = distance / Math.hypot(distance, width);
      return mode.pair()
          ? levelled * levelled
          : CrossingType.of(mode) == type && mode.growth() > 0 ? -levelled : levelled;
    }

    private double distance(ExaminedPoint station, Mode mode) {
      return Math.hypot(mode.growth(), mode.rotation() - rotation(station));
    }

    private double rotation(ExaminedPoint station) {
      return type == CrossingType.MINUS ? Math.PI / station.solution().period() : 0;
    }
  }
}
