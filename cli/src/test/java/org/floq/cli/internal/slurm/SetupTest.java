package org.floq.cli.internal.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lines that the jobs run before floq. */
class SetupTest {
  private static final String MODULE =
      "module() { [ \"$2\" != absent ] && export LOADED=\"$2\"; }\n";

  @TempDir Path place;
  private Path scripts;
  private Path setup;
  private Bench bench;

  @BeforeEach
  void prepare() throws IOException {
    scripts = place.resolve("run/slurm");
    setup = scripts.resolve("setup.sh");
    bench = new Bench(Files.createDirectory(place.resolve("bin")));
    bench.with("squeue", "").with("scontrol", "");
    bench.with("floq", "echo \"floq has $LOADED,$FLOQ_BLAS,$FLOQ_MEMORY in ${PWD##*/}\"");
  }

  @Test
  void theLinesAreKeptReplacedAndDropped() throws IOException {
    assertEquals("", write("--setup % --setup %", "module load a", "export B='$b'").err());
    assertTrue(write("").out().contains("first runs the lines of " + setup));
    assertEquals(List.of("module load a", "export B='$b'"), lines());
    assertEquals("", write("--setup %", "module load c").err());
    assertEquals(List.of("module load c"), lines());
    assertEquals("", write("--no-setup").err());
    assertFalse(Files.exists(setup));
  }

  @Test
  void everyHandEditIsKept() throws IOException {
    write("--setup one");
    Files.writeString(setup, "mine\n", StandardOpenOption.APPEND);
    assertEquals("", write("").err());
    assertEquals(List.of("one", "mine"), lines());
    assertTrue(write("--setup two").err().contains("kept as setup.sh.old1"));
    Files.write(setup, new byte[] {'#', (byte) 0xE9});
    assertTrue(write("--no-setup").err().contains("kept as setup.sh.old2"));
    assertTrue(Files.readString(scripts.resolve("setup.sh.old1")).endsWith("one\nmine\n"));
    assertEquals(2, Files.size(scripts.resolve("setup.sh.old2")));

    Files.writeString(scripts.resolve("job.sh"), "mine\n", StandardOpenOption.APPEND);
    assertTrue(write("").err().contains("kept as job.sh.old1, which the jobs do not run"));
  }

  @Test
  void linesAddedToAFormerJobScriptMoveToTheSetup() throws IOException {
    Path job = Files.createDirectories(scripts).resolve("job.sh");
    String former = JobScripts.template("former-job.txt").replace("{{floq}}", "/opt/bin/floq");
    Files.writeString(job, former);
    assertEquals("", write("").err());
    assertFalse(Files.exists(setup));

    String added = "mine() {\n  if true; then\n    module load a\n  fi\n}\nmine\n";
    String edited =
        former.replace("\nfloq=", added + "\nfloq=").replace("  shift\n", "  shift\n  date\n")
            + "export B=1\n";
    Files.writeString(job, edited);
    assertTrue(write("").err().contains("are now in " + setup));
    assertEquals("", write("").err());
    assertEquals(added + "export B=1\n", Files.readString(setup));
    assertEquals(edited, Files.readString(scripts.resolve("job.sh.old1")));
  }

  @Test
  void everyStageHasTheModulesOfTheSubmittingShell() throws Exception {
    Files.writeString(Files.createDirectory(place.resolve("init")).resolve("bash"), MODULE);
    write("--sweep Pr=0.7 --setup %", "module load java; cd /; set -eu -- x; FLOQ_MEMORY=1g");
    Map<String, String> variables = Map.of("MODULESHOME", place.toString(), "FLOQ_BLAS", "site");
    for (JobStage stage : JobStage.values()) {
      String out = bench.run(scripts.resolve(stage.file()), variables, "0.7").expect(0).out();
      assertTrue(out.contains("floq has java,site, in slurm"), out);
    }
    assertTrue(bench.arguments("floq").containsAll(List.of("slurm-task", "slurm-summary")));
  }

  @Test
  void anUnrulyLoginProfileGivesOnlyItsModulesAndVariables() throws Exception {
    Files.writeString(
        bench.bin().resolve(".bash_profile"),
        MODULE
            + "echo Welcome; cd /; set -eu; trap '' USR1; trap 'echo Bye' EXIT\n"
            + "export PATH=/usr/bin:/bin FLOQ_MEMORY=99g FLOQ_BLAS=profile\n");
    write("--setup %", "module load java");
    String out = job(Map.of("FLOQ_BLAS", "mine")).expect(0).out();
    assertEquals(List.of("floq has java,mine, in slurm"), out.lines().skip(1).toList());
  }

  @Test
  void aFailingLineStopsTheJobAndAWarningRequeuesIt() throws Exception {
    write("");
    for (Map.Entry<String, String> failure :
        Map.of(
                MODULE + "module load absent\ntrue",
                "line 2, \"module load absent\", ended with",
                "(exit 3)\ntrue",
                "status 3",
                "false && true",
                "the last command",
                "exit 0",
                "ended the shell",
                "if true",
                "cannot read")
            .entrySet()) {
      Files.writeString(setup, failure.getKey());
      String err = job(Map.of()).expect(2).err();
      assertTrue(err.contains(failure.getValue()) && err.contains(setup.toString()), err);
    }
    Files.writeString(setup, "kill -USR1 $PPID; while kill -0 $PPID; do sleep 0.01; done");
    job(Map.of()).expect(75);
    assertEquals(List.of("requeue", "7"), bench.arguments("scontrol"));
    assertEquals(List.of(), bench.arguments("floq"));
  }

  private Outcome write(String options, String... lines) {
    return Cli.run(
            "slurm examples/cavity.toml --grid 16 --out=" + scripts.getParent() + " " + options,
            Arrays.stream(lines).map(Path::of).toArray(Path[]::new))
        .expect(0);
  }

  private List<String> lines() throws IOException {
    return Files.readAllLines(setup).stream().skip(1).toList();
  }

  private Outcome job(Map<String, String> variables) throws Exception {
    return bench.run(scripts.resolve("1-branch.sbatch"), variables);
  }
}
