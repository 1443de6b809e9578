package org.floq.benchmarks.umfpack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives UMFPACK the memory that floq's heap has: kept between factorisations, and in huge pages. By
 * default glibc hands large blocks back to the system, and UMFPACK then spends up to two thirds of
 * its time on page faults. glibc reads these settings only when a process starts.
 */
public final class Allocator {
  private static final String VARIABLE = "GLIBC_TUNABLES";
  private static final String SETTINGS =
      "glibc.malloc.arena_max=1:glibc.malloc.mmap_max=0:glibc.malloc.hugetlb=1"
          + ":glibc.malloc.trim_threshold=68719476736";

  private Allocator() {}

  /** Whether this process, and so any that JMH forks from it, has the settings. */
  public static boolean tuned() {
    return SETTINGS.equals(System.getenv(VARIABLE));
  }

  /** Runs a main class in a new JVM that has them, and returns its exit code. */
  public static int runTuned(Class<?> main, String[] arguments)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command).inheritIO();
    process.environment().put(VARIABLE, SETTINGS);
    return process.start().waitFor();
  }
}
