package org.floq.core.spi.model;

import java.util.concurrent.atomic.LongAdder;

/** Counts of the work done in this process, for the cost that results report. */
public final class WorkCounters {
  public static final LongAdder NEWTON_STEPS = new LongAdder();
  public static final LongAdder GMRES_ITERATIONS = new LongAdder();

  private WorkCounters() {}
}
