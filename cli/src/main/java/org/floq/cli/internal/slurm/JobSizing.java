package org.floq.cli.internal.slurm;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.floq.core.spi.input.BadInputException;
import org.floq.krylov.spi.Workers;
import org.floq.runs.spi.model.Model;
import org.floq.sem2d.spi.SpectralElements;

/** What to ask of Slurm for a model. Memory is in MiB, as Slurm counts it. */
public final class JobSizing {
  /** Enough to read results and to draw a report. */
  static final long SMALLEST = 1024;

  /** A system of ODEs has no cost model, and few need more. */
  private static final long WITHOUT_MODEL = 2048;

  /** The cost model assumes a number of harmonics, which a branch may outgrow. */
  private static final double HEADROOM = 1.25;

  /** The launcher leaves a twelfth of the allocation, and this much, outside the heap. */
  private static final long OUTSIDE_HEAP = 300;

  private static final long YOUNG_GENERATION = 256;
  private static final long GRANULARITY = 256;
  private static final int CELLS_ACROSS_A_THREAD = 32;

  /** The least share of a study's time that a second thread was measured not to shorten. */
  private static final double SERIAL_SHARE = 0.2;

  /** Multipliers run in two sectors, whose steps gain little from more than two threads each. */
  private static final int MOST_TASK_THREADS = 4;

  private static final Pattern SIZE = Pattern.compile("(\\d{1,9}) ?(?:([mgt])i?b?)?");

  private JobSizing() {}

  /** The allocation for a heap of so many bytes, with room to spare; 0 bytes stands for unknown. */
  public static long withHeadroom(long heapBytes) {
    if (heapBytes == 0) {
      return WITHOUT_MODEL;
    }
    long memory = least((long) (HEADROOM * heapBytes) + (YOUNG_GENERATION << 20));
    return Math.max(SMALLEST, (memory + GRANULARITY - 1) / GRANULARITY * GRANULARITY);
  }

  /** The least allocation from which the launcher takes such a heap. */
  public static long least(long heapBytes) {
    return ((heapBytes >> 20) + OUTSIDE_HEAP) * 12 / 11 + 1;
  }

  /** Reads 16G or 4000M. A bare number is MiB, and 0 is all of a node's memory. */
  public static long parse(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new BadInputException(
          "--mem: '" + text + "' is not a size. Write it like 16G or 4000M.");
    }
    int steps = size.group(2) == null ? 0 : "mgt".indexOf(size.group(2));
    return Long.parseLong(size.group(1)) << (10 * steps);
  }

  public static int threads(Model model) {
    double across = model.grid().map(grid -> Math.sqrt((double) grid.nx() * grid.ny())).orElse(0.0);
    // An element of degree p has about the unknowns of p by p cells.
    int degree = model.elements().map(SpectralElements::degree).orElse(1);
    return (int)
        Math.max(1, Math.min(Workers.MOST_USEFUL, across * degree / CELLS_ACROSS_A_THREAD));
  }

  /** How many times faster than one thread so many are predicted to be, by Amdahl's law. */
  static double speedUp(int threads) {
    return 1 / (SERIAL_SHARE + (1 - SERIAL_SHARE) / threads);
  }

  public static int taskThreads(Model model) {
    return Math.min(MOST_TASK_THREADS, threads(model));
  }
}
