package org.floq.cli.internal.slurm;

import static org.floq.cli.internal.slurm.Bench.NUMBERS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scripts inside another allocation, among Slurm's variables, and with several clusters. */
class SurroundingsTest {
  private static final String NOTES =
      "env | grep -E '^(S[A-Z]+_|FLOQ_|TMPDIR)' | sort >\"$0.env\"\n";
  private static final String UNFILTERED =
      "if env | grep -qE '^(SQUEUE_|SCANCEL_|SLURM_CLUSTERS)'; then : >\"$0.filtered\"; exit 1; fi\n";
  private static final String FILTERS = "SQUEUE_PARTITION=x SCANCEL_NAME=x SLURM_CLUSTERS=x";

  @TempDir Path place;
  private Path scripts;
  private Bench bench;

  @BeforeEach
  void prepare() throws IOException {
    scripts = place.resolve("run/slurm");
    bench = new Bench(Files.createDirectory(place.resolve("bin")));
    bench.with("squeue", UNFILTERED).with("scancel", UNFILTERED).with("scontrol", UNFILTERED);
    bench.with("sbatch", NOTES + NUMBERS + "echo $id").with("floq", NOTES);
  }

  @Test
  void theScriptsOwnLinesWinAndOtherVariablesServe() throws Exception {
    write("--tasks 0 -A mine --time 5 --sbatch %", Path.of("--mail-user=not --partition=x"));
    edit("3-result.sbatch", "#SBATCH --nodes=1", "#SBATCH -q long # --reservation=x");
    String serving =
        "FLOQ_CACHE=x SBATCH_PARTITION=x SBATCH_RESERVATION=x SLURM_CONF=x SLURM_HINT=x";
    String overriding =
        " SBATCH_ACCOUNT=x SBATCH_TIMELIMIT=x SBATCH_QOS=x SBATCH_MEM_PER_CPU=x SBATCH_SIGNAL=x"
            + " SBATCH_NO_REQUEUE=x SBATCH_OPEN_MODE=x SBATCH_ERROR=x SBATCH_ARRAY_INX=x SBATCH_WAIT=x";
    String stale =
        " SLURM_MEM_PER_CPU=1 SLURM_CPUS_PER_TASK=9 SLURM_ARRAY_TASK_ID=1 SLURM_RESTART_COUNT=1 TMPDIR=/x";
    run("submit.sh", serving + overriding + stale).expect(0);
    assertEquals(serving, seenBy("sbatch"));
    run("submit.sh", "SLURM_JOB_ID= TMPDIR=/mine").expect(0);
    assertEquals("TMPDIR=/mine", seenBy("sbatch"));
  }

  @Test
  void aJobSubmittedByHandGoesByItsOwnAllocation() throws Exception {
    write("");
    bench.with(
        "squeue",
        "case $* in *%A) echo 55 ;; *) echo '8 0 1 mem=9G'; echo '7 2 1 cpu=2,mem=1.50G,gres/gpumem=9G' ;; esac");
    String stale =
        "SLURM_MEM_PER_CPU=1 SLURM_MEM_PER_NODE=1 SLURM_RESTART_COUNT=9 TMPDIR=/job.55/tmp";
    assertTrue(run("1-branch.sbatch", stale).expect(0).out().startsWith("Job 7, start 3,"));
    assertEquals("SLURM_JOB_ID=7 SLURM_MEM_PER_NODE=1536 SLURM_RESTART_COUNT=2", seenBy("floq"));
    for (String own : List.of("TMPDIR=/disk55/job.7", "TMPDIR=/scratch5")) {
      run("1-branch.sbatch", own).expect(0);
      assertTrue(seenBy("floq").endsWith(own), own);
    }
  }

  @Test
  void aJobRequeuesItselfOnItsOwnClusterEvenIfTheQueueIsSilent() throws Exception {
    write("");
    bench.with("squeue", "exit 1").with("floq", NOTES + "kill -USR1 $PPID; exec sleep 20");
    String stale = " SLURM_ARRAY_JOB_ID=5 SLURM_ARRAY_TASK_ID=1 SLURM_MEM_PER_CPU=900";
    assertFalse(run("3-result.sbatch", FILTERS + stale).expect(75).err().contains("not requeue"));
    assertEquals(List.of("requeue", "7"), bench.arguments("scontrol"));
    assertTrue(seenBy("floq").contains("SLURM_MEM_PER_CPU=900"));
  }

  @Test
  void theClusterOfTheFirstJobIsThatOfAllAndOfEveryCheck() throws Exception {
    write("--sbatch=--clusters=a,b");
    bench.with("sbatch", NOTES + NUMBERS + "echo Welcome; echo \"$id;b\"");
    run("submit.sh", FILTERS).expect(0);
    assertFalse(seenBy("sbatch").contains("SLURM_CLUSTERS"));
    assertEquals(2, bench.arguments("sbatch").stream().filter("--clusters=b"::equals).count());
    assertEquals("--clusters=b\n11\n12\n13\n", Files.readString(scripts.resolve("job-ids")));

    bench.with("squeue", UNFILTERED + "case $* in *--clusters=b*) printf '%s\\n' 12 12 13 ;; esac");
    assertTrue(run("submit.sh", FILTERS).expect(2).err().contains("have not ended"));
    run("cancel.sh", FILTERS).expect(0);
    assertEquals(List.of("--clusters=b", "12", "13"), bench.arguments("scancel"));

    bench.with("squeue", "exit 1");
    assertTrue(run("submit.sh", FILTERS).expect(2).err().contains("did not tell"));
  }

  @Test
  void jobsAreWithdrawnFromTheirOwnClusters() throws Exception {
    write("");
    bench.with("sbatch", NUMBERS + "[ $id -lt 13 ] && echo \"$id;b\"");
    assertEquals("", run("submit.sh", FILTERS).expect(1).err());
    bench.with("sbatch", NUMBERS + "[ $id = 14 ] && echo $id || echo \"$id;c\"");
    assertTrue(run("submit.sh", FILTERS).expect(2).err().contains("another cluster"));
    assertEquals(
        "--clusters=b 11 12 --clusters=c 15 14", String.join(" ", bench.arguments("scancel")));
    assertFalse(Files.exists(bench.bin().resolve("scancel.filtered")));
  }

  @Test
  void jobsListedWithoutTheirClusterAreFound() throws Exception {
    write("--sbatch=--clusters=a,b");
    Files.writeString(scripts.resolve("job-ids"), "11\n12\n13\n");
    bench.with(
        "squeue",
        "case $* in *=a*) echo 11 a other ;; *=b*) echo 12 b floq-x ;; *=x*) echo 13 x floq-x ;; esac");
    run("submit.sh", FILTERS).expect(2);
    assertEquals(
        List.of("Cancelled: --clusters=b 12", "Cancelled: --clusters=x 13"),
        run("cancel.sh", FILTERS).expect(0).out().lines().sorted().toList());
  }

  private void write(String options, Path... values) {
    Cli.run(
            "slurm examples/cavity.toml --grid 16 --out=" + scripts.getParent() + " " + options,
            values)
        .expect(0);
  }

  private void edit(String script, String before, String after) throws IOException {
    Path file = scripts.resolve(script);
    Files.writeString(file, Files.readString(file).replace(before, after));
  }

  private Outcome run(String script, String assignments) throws Exception {
    Map<String, String> variables =
        Stream.of(assignments.split(" "))
            .map(assignment -> assignment.split("=", 2))
            .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    return bench.run(scripts.resolve(script), variables);
  }

  private String seenBy(String command) throws IOException {
    return String.join(" ", Files.readAllLines(bench.bin().resolve(command + ".env")));
  }
}
