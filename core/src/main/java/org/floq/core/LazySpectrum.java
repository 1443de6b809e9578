package org.floq.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.floq.core.internal.strategy.SolverStrategy;
import org.floq.core.spi.Study;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Point;
import org.jspecify.annotations.Nullable;

/** The spectrum of a solution, computed when it is first needed, and again if more is. */
final class LazySpectrum {
  private final Solution solution;
  private final TimeScheme scheme;
  private @Nullable Spectrum spectrum;
  private int known;
  private Cost cost = Cost.NONE;

  LazySpectrum(Point point, TimeScheme scheme) {
    solution = point.solution();
    this.scheme = scheme;
    spectrum = point.spectrum();
    known = spectrum == null ? 0 : size(spectrum);
  }

  synchronized Spectrum atLeast(int count) {
    if (spectrum == null || (count > known && !SolverStrategy.of(solution).findsAllModes())) {
      Cost reading = Cost.reading();
      spectrum = InputErrors.toUser(() -> Study.stability(solution, scheme.settings(count)));
      known = Math.max(count, size(spectrum));
      cost = Cost.since(reading);
    }
    return spectrum;
  }

  synchronized Cost cost() {
    atLeast(1);
    return cost;
  }

  /** The first values, each from its mode and its sign (+1 or -1); no pair is split. */
  <T> List<T> leading(int count, BiFunction<Mode, Integer, T> value) {
    List<T> values = new ArrayList<>();
    for (Mode mode : atLeast(Arguments.atLeast(1, "The count", count)).modes()) {
      if (values.size() < count) {
        values.add(value.apply(mode, 1));
        if (mode.pair()) {
          values.add(value.apply(mode, -1));
        }
      }
    }
    return List.copyOf(values);
  }

  private static int size(Spectrum spectrum) {
    return spectrum.modes().stream().mapToInt(Mode::multiplicity).sum();
  }
}
