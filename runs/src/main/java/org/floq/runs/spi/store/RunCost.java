package org.floq.runs.spi.store;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.core.spi.model.WorkCounters;

/** What a result took. */
public record RunCost(double seconds, long newtonSteps, long gmresIterations, long peakMemoryMB) {
  public static final RunCost NONE = new RunCost(0, 0, 0, 0);

  /** The counters of this process now, with the seconds from an arbitrary origin. */
  public static RunCost reading() {
    long newton = WorkCounters.NEWTON_STEPS.sum();
    long gmres = WorkCounters.GMRES_ITERATIONS.sum();
    return new RunCost(System.nanoTime() * 1e-9, newton, gmres, peakBytes() >> 20);
  }

  /** What has been spent since this {@link #reading}. */
  public RunCost untilNow() {
    return reading().plus(new RunCost(-seconds, -newtonSteps, -gmresIterations, 0));
  }

  /** The cost of this and then another: the memory is the larger of the two. */
  public RunCost plus(RunCost other) {
    return new RunCost(
        seconds + other.seconds,
        newtonSteps + other.newtonSteps,
        gmresIterations + other.gmresIterations,
        Math.max(peakMemoryMB, other.peakMemoryMB));
  }

  /** The peak resident size where Linux tells it; elsewhere the peaks of Java's own pools. */
  private static long peakBytes() {
    try {
      for (String line :
          Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
        if (line.startsWith("VmHWM:")) {
          return 1024 * Long.parseLong(line.substring(6).replace("kB", "").strip());
        }
      }
    } catch (IOException notLinux) {
      // The pools below stand in.
    }
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getPeakUsage)
        .mapToLong(usage -> usage == null ? 0 : usage.getUsed())
        .sum();
  }
}
