package org.floq.cli.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import org.floq.runs.spi.model.Spelling;

/** The jobs, in the order in which they run. */
enum JobStage {
  BRANCH("Follows the branches, leaving the orbits' multipliers to the later jobs."),
  MULTIPLIERS("Computes the multipliers. Of N tasks, each takes every N-th point."),
  RESULT("Computes whatever is still missing, locates the crossings, and writes the result."),
  SUMMARY("Gathers the events of all the studies in sweep.csv and sweep.json.");

  private final String purpose;

  JobStage(String purpose) {
    this.purpose = purpose;
  }

  /** One job does a whole curve, and a whole study without multipliers. */
  static List<JobStage> of(JobPlan plan, Allocation allocation) {
    List<JobStage> stages = new ArrayList<>();
    if (plan.event() == null && plan.multipliers() > 0 && allocation.tasks() > 0) {
      stages.addAll(List.of(BRANCH, MULTIPLIERS));
    }
    stages.add(RESULT);
    if (plan.sweep() != null) {
      stages.add(SUMMARY);
    }
    return stages;
  }

  String purpose() {
    return purpose;
  }

  String file() {
    return ordinal() + 1 + "-" + Spelling.of(this) + ".sbatch";
  }

  int jobs(Allocation allocation, int studies) {
    return this == SUMMARY ? 1 : studies * (this == MULTIPLIERS ? allocation.tasks() : 1);
  }

  int threads(Allocation allocation) {
    return switch (this) {
      case BRANCH, RESULT -> allocation.threads();
      case MULTIPLIERS -> allocation.taskThreads();
      case SUMMARY -> 1;
    };
  }

  long memory(Allocation allocation) {
    return switch (this) {
      case BRANCH -> allocation.branchMemory();
      case MULTIPLIERS, RESULT -> allocation.stabilityMemory();
      case SUMMARY -> JobSizing.SMALLEST;
    };
  }
}
