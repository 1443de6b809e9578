package org.floq.cli.internal.slurm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the jobs ask of Slurm.
 *
 * @param taskThreads the CPUs of a task of the job array; the other jobs have {@code threads}
 * @param branchMemory MiB for following the branch
 * @param stabilityMemory MiB for the multipliers and the crossings
 * @param tasks the size of the job array; 0 for none
 * @param time null for the partition's default
 * @param options further options of sbatch, one word each
 */
public record Allocation(
    int threads,
    int taskThreads,
    long branchMemory,
    long stabilityMemory,
    int tasks,
    @Nullable WallTime time,
    List<String> options) {

  /** Slurm refuses --mem beside --mem-per-cpu. */
  boolean asksMemoryItself() {
    return options.stream().anyMatch(option -> option.matches("--mem(-per-cpu)?=.*"));
  }
}
