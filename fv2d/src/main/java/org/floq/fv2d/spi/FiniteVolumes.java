package org.floq.fv2d.spi;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.floq.flow.spi.DiscreteFlow;
import org.floq.flow.spi.FlowDiscretisation;
import org.floq.flow.spi.FlowProblem;
import org.floq.flow.spi.Stretching;
import org.floq.fv2d.internal.StaggeredFlow;

/** Finite volumes of second order on a staggered grid of nx by ny cells. */
public record FiniteVolumes(int nx, int ny, Stretching stretching) implements FlowDiscretisation {
  /** A grid is halved only if at least this many cells remain each way. */
  private static final int COARSEST = 24;

  @Override
  public FiniteVolumes withCells(int across, int up) {
    return new FiniteVolumes(across, up, stretching);
  }

  @Override
  public Optional<FlowDiscretisation> coarser() {
    return Math.min(nx, ny) < 2 * COARSEST
        ? Optional.empty()
        : Optional.of(withCells((nx + 1) / 2, (ny + 1) / 2));
  }

  @Override
  public Map<String, String> description() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("nx", Integer.toString(nx));
    keys.put("ny", Integer.toString(ny));
    keys.put("stretching", stretching.name().toLowerCase(Locale.ROOT));
    return keys;
  }

  /** The fill that nested dissection leaves. */
  @Override
  public double factorEntries(double unknowns) {
    return 10.5 * unknowns * Math.log(unknowns) / Math.log(2);
  }

  @Override
  public DiscreteFlow discretise(FlowProblem problem) {
    return new StaggeredFlow(problem, nx, ny, stretching);
  }
}
