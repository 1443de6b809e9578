package org.floq.benchmarks.orbit;

import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What a benchmark reports beside its time. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Counts {
  /** GMRES iterations in one call. */
  public long iterations;

  /** Memory held or moved, as the benchmark says. */
  public long bytes;

  /** The heap in use after a full collection, which needs -XX:MarkSweepDeadRatio=0 to be exact. */
  static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
