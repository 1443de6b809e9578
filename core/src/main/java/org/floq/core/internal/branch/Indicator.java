package org.floq.core.internal.branch;

import java.util.Comparator;
import org.floq.core.Symmetry;
import org.floq.core.internal.branch.Station.Gate;
import org.floq.core.internal.stability.Mode;
import org.floq.krylov.ConvergenceException;

/** A function of a full spectrum that changes sign, smoothly, where a mode crosses. */
interface Indicator {
  double value(Station station);

  /** The mode that crosses, at a station on or near the crossing. */
  Mode critical(Station station);

  /** The growth of the mode of a given rank, which is continuous however modes change places. */
  record Ranked(Symmetry symmetry, int rank) implements Indicator {
    @Override
    public double value(Station station) {
      return critical(station).growth();
    }

    @Override
    public Mode critical(Station station) {
      Mode mode = station.ranked(symmetry, rank);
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
  record Determinant(Symmetry symmetry, Gate gate, double width) implements Indicator {
    @Override
    public double value(Station station) {
      return station
          .modes(symmetry)
          .mapToDouble(mode -> factor(station, mode))
          .reduce(1, (a, b) -> a * b);
    }

    @Override
    public Mode critical(Station station) {
      Mode nearest =
          station
              .modes(symmetry)
              .min(Comparator.comparingDouble(mode -> distance(station, mode)))
              .orElseThrow();
      return new Mode(
          symmetry,
          nearest.growth(),
          rotation(station),
          false,
          nearest.frequency(),
          false,
          nearest.residual(),
          nearest.vector());
    }

    private double factor(Station station, Mode mode) {
      double distance = distance(station, mode);
      double levelled = distance / Math.hypot(distance, width);
      return mode.pair()
          ? levelled * levelled
          : Gate.of(mode) == gate && mode.growth() > 0 ? -levelled : levelled;
    }

    private double distance(Station station, Mode mode) {
      return Math.hypot(mode.growth(), mode.rotation() - rotation(station));
    }

    private double rotation(Station station) {
      return gate == Gate.MINUS ? Math.PI / station.solution().period() : 0;
    }
  }
}
