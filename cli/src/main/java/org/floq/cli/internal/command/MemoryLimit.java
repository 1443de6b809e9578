package org.floq.cli.internal.command;

import java.util.Optional;

/**
 * The tightest limit on memory that the launcher has found.
 *
 * @param source machine, cgroup, slurm, ulimit -v or ulimit -d; empty without the launcher
 * @param bytes the limit itself
 * @param room the heap that fits into it
 * @param overridden whether FLOQ_MEMORY sets the heap instead
 */
record MemoryLimit(String source, long bytes, long room, boolean overridden) {
  static MemoryLimit current() {
    String[] limit = System.getProperty("floq.memory.limit", "").split(":", -1);
    if (limit.length != 2 || !limit[1].matches("\\d{1,12}")) {
      return new MemoryLimit("", 0, 0, false);
    }
    return new MemoryLimit(
        limit[0],
        Long.parseLong(limit[1]) << 20,
        Long.getLong("floq.memory.room", 0) << 20,
        !System.getenv().getOrDefault("FLOQ_MEMORY", "").isEmpty());
  }

  /** What sets the size of the heap. */
  String describe() {
    if (source.isEmpty()) {
      return "Java's -Xmx";
    }
    return overridden ? "FLOQ_MEMORY, beside " + limit() : limit();
  }

  /** Which limit holds, and how to raise it. */
  String remedy() {
    if (source.isEmpty()) {
      return "FLOQ_MEMORY sets how much floq may take.";
    }
    if (overridden && MemoryCheck.heap() < room) {
      return "The limit is FLOQ_MEMORY, which can go up to %s here."
          .formatted(MemoryCheck.size(room));
    }
    String raise =
        switch (source) {
          case "machine" -> "Use a larger machine or job";
          case "slurm" -> "Ask for a larger --mem";
          case "cgroup" -> "Ask for a larger job or container";
          default -> "Raise it, or run in a job that has more";
        };
    return "The limit is %s. %s.".formatted(limit(), raise);
  }

  /** Tells of a heap that the system would not let floq fill. */
  Optional<String> problem() {
    return overridden && MemoryCheck.heap() > bytes
        ? Optional.of(
            "FLOQ_MEMORY exceeds %s, so a large run may be killed. Unset it, or give at most %dm."
                .formatted(limit(), room >> 20))
        : Optional.empty();
  }

  private String limit() {
    String owner =
        switch (source) {
          case "machine" -> "the machine";
          case "slurm" -> "the Slurm allocation";
          case "cgroup" -> "the control group";
          default -> source;
        };
    return "the " + MemoryCheck.size(bytes) + " of " + owner;
  }
}
