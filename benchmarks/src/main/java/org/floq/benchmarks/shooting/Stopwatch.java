package org.floq.benchmarks.shooting;

import java.util.Optional;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;

/** Times an orbit and then its multipliers. As a journal it keeps nothing but that moment. */
final class Stopwatch implements Journal {
  /** One side's answer, its times in seconds, and its work in words. */
  record Timing(Answer answer, double orbit, double multipliers, String work) {
    double total() {
      return orbit + multipliers;
    }
  }

  private final long start = System.nanoTime();
  private long split;

  void orbitFound() {
    split = System.nanoTime();
  }

  Timing stop(Answer answer, String work) {
    return new Timing(answer, (split - start) / 1e9, (System.nanoTime() - split) / 1e9, work);
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return Optional.empty();
  }

  @Override
  public void record(Point point) {
    if (point.spectrum() == null) {
      orbitFound();
    }
  }
}
