package org.floq.cli.internal.result;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.floq.core.internal.model.Work;

/** What a result took. */
public record Cost(double seconds, long newtonSteps, long gmresIterations, long peakMemoryMB) {
  public static final Cost NONE = new Cost(0, 0, 0, 0);

  /** The counters of this process now, with the seconds from an arbitrary origin. */
  public static Cost reading() {
    return new Cost(
        System.nanoTime() * 1e-9,
        Work.NEWTON_STEPS.sum(),
        Work.GMRES_ITERATIONS.sum(),
        peakBytes() >> 20);
  }

  /** What has been spent since this {@link #reading}. */
  public Cost untilNow() {
    Cost now = reading();
    return new Cost(
        now.seconds - seconds,
        now.newtonSteps - newtonSteps,
        now.gmresIterations - gmresIterations,
        now.peakMemoryMB);
  }

  /** The cost of this and then another: the memory is the larger of the two. */
  public Cost plus(Cost other) {
    return new Cost(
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
    } catch (IOException e) {
      return poolBytes();
    }
    return poolBytes();
  }

  private static long poolBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getPeakUsage)
        .mapToLong(usage -> usage == null ? 0 : usage.getUsed())
        .sum();
  }
}
