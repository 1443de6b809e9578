package org.floq.core.internal.study;

import java.util.List;
import java.util.Optional;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.jspecify.annotations.Nullable;

/** A journal that passes everything on to another. */
public abstract class ForwardingJournal implements Journal {
  private final Journal inner;

  protected ForwardingJournal(Journal inner) {
    this.inner = inner;
  }

  @Override
  public Optional<Point> recall(PointId id) {
    return inner.recall(id);
  }

  @Override
  public void record(Point point) {
    inner.record(point);
  }

  @Override
  public int branchNumber(PointId origin, int side, int proposed) {
    return inner.branchNumber(origin, side, proposed);
  }

  @Override
  public void branchEnded(int branch, @Nullable PointId origin, String reason) {
    inner.branchEnded(branch, origin, reason);
  }

  @Override
  public void progress(String activity, double fraction) {
    inner.progress(activity, fraction);
  }

  @Override
  public void warn(String message) {
    inner.warn(message);
  }

  @Override
  public void setAside(String name) {
    inner.setAside(name);
  }

  @Override
  public List<GrowthSample> scanned(Point point) {
    return inner.scanned(point);
  }
}
