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
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts without Slurm. The script .ci/slurm runs them on a real one. */
class JobScriptsTest {
  private static final String MODEL = "-it's a \"$model\" {{body}}.toml";
  private static final String STORES = "mkdir -p ../orbits; echo more >>../orbits/1-0000.h5\n";

  /** Has the job warned, and answers the signal as floq does. */
  private static final String WARNED =
      "trap 'exit 75' USR1; kill -USR1 $PPID; while kill -0 $PPID; do sleep 0.01; done";

  @TempDir Path place;
  private Path scripts;
  private Bench bench;

  @BeforeEach
  void writeScripts() throws IOException {
    bench = new Bench(Files.createDirectory(place.resolve("bin")));
    bench.with("scontrol", "").with("scancel", "").with("squeue", "");
    bench.with("sbatch", NUMBERS + "echo $id");
    Files.copy(Cli.ROOT.resolve("examples/cavity.toml"), place.resolve(MODEL));
    write("--grid 32 --at 3e6,4e6");
  }

  @Test
  void namesAndOptionsReachFloqAsTheyWere() throws Exception {
    job("3-result.sbatch", "echo \"heap $FLOQ_MEMORY\" >heap", Map.of("FLOQ_MEMORY", "99g"))
        .expect(0);
    assertEquals(
        List.of(
            "continue", "./" + MODEL, "--out=..", "--grid=32", "--at=3e6,4e6", "--multipliers=6"),
        bench.arguments("floq"));
    assertEquals("heap \n", Files.readString(scripts.resolve("heap")));
    assertEquals(Files.readString(place.resolve(MODEL)), Files.readString(scripts.resolve(MODEL)));
  }

  @Test
  void aWarnedJobRequeuesForAsLongAsItStoresPoints() throws Exception {
    for (String work : List.of(STORES, "", STORES, "")) {
      job("1-branch.sbatch", work + WARNED, Map.of()).expect(75);
    }
    assertEquals("requeue7".repeat(4), String.join("", bench.arguments("scontrol")));
    Outcome stalled = job("1-branch.sbatch", WARNED, Map.of()).expect(75);
    assertTrue(stalled.err().contains("longer --time"), stalled.err());
    assertEquals(8, bench.arguments("scontrol").size());
  }

  @Test
  void aTaskRequeuesItselfAlone() throws Exception {
    Map<String, String> task =
        Map.of(
            "SLURM_ARRAY_JOB_ID", "7", "SLURM_ARRAY_TASK_ID", "3", "SLURM_ARRAY_TASK_COUNT", "4");
    job("2-multipliers.sbatch", WARNED, task).expect(75);
    assertEquals(List.of("requeue", "7_3"), bench.arguments("scontrol"));
    assertTrue(bench.arguments("floq").containsAll(List.of("--task=3", "--tasks=4")));
  }

  @Test
  void aWarningThatKillsFloqAsItStartsRequeuesToo() throws Exception {
    job("3-result.sbatch", "kill -USR1 $PPID; exec sleep 20", Map.of()).expect(75);
    assertEquals(List.of("requeue", "7"), bench.arguments("scontrol"));
  }

  @Test
  void nothingElseRequeuesAndOnlyTheLastJobFailsForLackOfConvergence() throws Exception {
    for (int code : List.of(0, 2, 3, 74, 75, 137)) {
      assertEquals(
          code == 0 || code == 3 ? 0 : code,
          job("1-branch.sbatch", "exit " + code, Map.of()).code());
      job("3-result.sbatch", "exit " + code, Map.of()).expect(code);
    }
    assertEquals(List.of(), bench.arguments("scontrol"));
  }

  @Test
  void eachValueOfASweepGetsAChainAndTheSummaryWaitsForAll() throws Exception {
    write("--sweep pr=0.7,0.72");
    submit().expect(0);
    assertEquals(
        List.of(
            "afterok:11",
            "afterok:11,afterany:12",
            "afterok:14",
            "afterok:14,afterany:15",
            "afterany:13:16"),
        bench.arguments("sbatch").stream()
            .filter(word -> word.startsWith("--dependency="))
            .map(word -> word.substring("--dependency=".length()))
            .toList());
    bench.with("floq", "").run(scripts.resolve("1-branch.sbatch"), Map.of(), "0.72").expect(0);
    assertTrue(bench.arguments("floq").containsAll(List.of("--out=../Pr=0.72", "--set=Pr=0.72")));
  }

  @Test
  void aRefusedJobWithdrawsThoseBeforeIt() throws Exception {
    bench.with("sbatch", NUMBERS + "[ $id -lt 13 ] && echo $id");
    submit().expect(1);
    assertEquals(List.of("11", "12"), bench.arguments("scancel"));
  }

  @Test
  void aStudyIsNotSubmittedBesideItself() throws Exception {
    submit().expect(0);
    bench.with("squeue", "echo 13");
    submit().expect(2);
    bench.with("squeue", "echo 113");
    submit().expect(0);
    assertEquals(List.of(), bench.arguments("scancel"));
  }

  @Test
  void withoutMultipliersOneJobDoesAll() throws Exception {
    write("--multipliers 0");
    submit().expect(0);
    assertEquals(List.of("11"), Files.readAllLines(scripts.resolve("job-ids")));
    assertFalse(Files.exists(scripts.resolve("1-branch.sbatch")));
  }

  @Test
  void aCheckoutsBuildIsPinnedAndAnArchiveUsedAsItIs() throws IOException {
    Path build = Files.createDirectories(place.resolve("checkout/target/launch/b1"));
    Path launcher = Files.writeString(place.resolve("checkout/floq"), "launcher");
    Path own = Files.writeString(build.resolve("cli.jar"), "old");
    Installation floq =
        new Installation(launcher, List.of(own, Files.writeString(place.resolve("a.jar"), "a")));
    assertEquals(launcher.toString(), floq.pinned(scripts));

    Files.createFile(Files.createDirectory(place.resolve("checkout/cli")).resolve("pom.xml"));
    assertEquals("./floq-b1/bin/floq", floq.pinned(scripts));
    assertEquals(
        build + "/floq-b1/bin/floq", floq.pinned(Files.createDirectory(place.resolve("a:b"))));
    Files.writeString(own, "new");
    assertEquals("old", Files.readString(scripts.resolve("floq-b1/lib/000-cli.jar")));
    assertEquals("a", Files.readString(scripts.resolve("floq-b1/lib/001-a.jar")));
  }

  private void write(String options) {
    Path folder = place.resolve("a \"b\" c's $(d) `e` \\ %j *");
    Cli.run("slurm % --out % " + options, place.resolve(MODEL), folder).expect(0);
    scripts = folder.resolve("slurm");
  }

  private Outcome submit() throws Exception {
    return bench.run(scripts.resolve("submit.sh"), Map.of());
  }

  private Outcome job(String script, String floq, Map<String, String> variables) throws Exception {
    return bench.with("floq", floq).run(scripts.resolve(script), variables);
  }
}
