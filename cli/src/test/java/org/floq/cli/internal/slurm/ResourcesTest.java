package org.floq.cli.internal.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.floq.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResourcesTest {
  private static final String CAVITY = "slurm examples/cavity.toml --out % ";

  @Test
  void timesAreReadAsSlurmReadsThem() {
    Map.of(
            "90", 5400, "5:30", 330, "1:02:03", 3723, "2-3", 183_600, "1-0:5", 86_700, "1-0:0:5",
            86_405)
        .forEach(
            (text, seconds) -> assertEquals(new WallTime(text, seconds), WallTime.parse(text)));
    assertEquals(new WallTime("12:00:00", 43_200), WallTime.parse("12h"));
    assertEquals(new WallTime("30:00", 1800), WallTime.parse("30m"));
    assertEquals(new WallTime("2-0", 172_800), WallTime.parse("2d"));
    assertEquals(new WallTime("0", 0), WallTime.parse("UNLIMITED"));
  }

  /** The launcher's rule for the heap. */
  @Property(seed = "1", tries = 200)
  void theHeapOfAnAllocationHoldsTheStudy(@ForAll @LongRange(min = 1, max = 1L << 42) long bytes) {
    long least = JobSizing.least(bytes);
    assertTrue(least - least / 12 - 300 >= bytes >> 20);
    assertTrue(JobSizing.withHeadroom(bytes) > least);
  }

  @Test
  void requestsPassThroughAsText(@TempDir Path folder) throws IOException {
    String options = "-p short --time 2h --mem 16G --threads 3 --tasks 5 --sbatch=--qos=long -A %";
    Cli.run(CAVITY + options, folder, Path.of("a \"b\" #c\\")).expect(0);
    List<String> lines = Files.readAllLines(folder.resolve("slurm/2-multipliers.sbatch"));
    for (String word :
        List.of(
            "--partition=short",
            "--time=2:00:00",
            "--signal=B:USR1@120",
            "--mem=16384M",
            "--cpus-per-task=3",
            "--array=0-4",
            "--qos=long",
            "\"--account=a \\\"b\\\" #c\\\\\"")) {
      assertTrue(lines.contains("#SBATCH " + word), word);
    }
  }

  @Test
  void aFoldersNameIsNoPatternOfTheLogs(@TempDir Path place) throws IOException {
    for (Map.Entry<String, String> log :
        Map.of("5%j", "5%%j/slurm/%x-%j.log", "5%\\", "5%\\\\\\\\/slurm/result.log").entrySet()) {
      Path folder = place.resolve(log.getKey());
      Cli.run(CAVITY.strip(), folder).expect(0);
      String script = Files.readString(folder.resolve("slurm/3-result.sbatch"));
      assertTrue(script.contains("--output=" + place + "/" + log.getValue()), script);
    }
  }

  @Test
  void aGridTooLargeForThisMachineIsSizedForTheCluster(@TempDir Path folder) throws IOException {
    String told = Cli.run(CAVITY + "--grid 2048", folder).expect(0).out();
    assertTrue(told.contains("8 CPUs are predicted, not measured, to be at most 3.3 times"), told);
    String script = Files.readString(folder.resolve("slurm/3-result.sbatch"));
    assertTrue(script.matches("(?s).*--cpus-per-task=8\n#SBATCH --mem=\\d{6,7}M\n.*"), script);
  }

  @Test
  void elementsAreSizedByTheirDegree(@TempDir Path place) throws IOException {
    long[] memory = new long[2];
    for (int k = 0; k < 2; k++) {
      int degree = 8 << k;
      Path folder = place.resolve("run" + degree);
      Cli.run(CAVITY + "--grid 16 --degree " + degree, folder).expect(0);
      String script = Files.readString(folder.resolve("slurm/3-result.sbatch"));
      assertTrue(script.contains("--cpus-per-task=" + degree / 2), script);
      memory[k] = Long.parseLong(script.replaceAll("(?s).*--mem=(\\d+)M.*", "$1"));
    }
    // Twice the degree has four times the unknowns, and sixteen times the Jacobian's entries.
    assertTrue(memory[1] > 4 * memory[0], memory[0] + " and " + memory[1]);
  }

  @Test
  void theArrayAsksForFourCpusAtMostUnlessTold(@TempDir Path place) throws IOException {
    for (Map.Entry<String, Integer> cpus :
        Map.of("--grid 64", 2, "--grid 256", 4, "--grid 256 --threads 6", 6).entrySet()) {
      Path folder = place.resolve("run" + cpus.getValue());
      Cli.run(CAVITY + cpus.getKey(), folder).expect(0);
      List<String> lines = Files.readAllLines(folder.resolve("slurm/2-multipliers.sbatch"));
      assertTrue(lines.contains("#SBATCH --cpus-per-task=" + cpus.getValue()), cpus.getKey());
    }
  }

  @Test
  void badSetupLinesWriteNothing(@TempDir Path place) {
    Path folder = place.resolve("run");
    Map.of("--setup=", "empty", "--setup a\r", "control", "--setup a --no-setup", "contradict")
        .forEach(
            (options, message) -> {
              String err = Cli.run(CAVITY + options, folder).expect(2).err();
              assertTrue(err.contains(message), err);
              assertFalse(Files.exists(folder), options);
            });
  }

  @Test
  void badRequestsWriteNothing(@TempDir Path place) {
    Path folder = place.resolve("run");
    Map.of(
            "--time soon", "not a time limit",
            "--mem 500M", "too little",
            "--tasks 1001", "--tasks",
            "--sweep Prr=1", "Pr",
            "--sweep Ra=1e6", "varies Ra",
            "--sweep Pr=0.7,-1", "Pr",
            "--sweep Pr=0.7,", "not a finite number",
            "--sbatch=--array=1-2", "chain",
            "--sbatch=qos", "long option",
            "-A one\ntwo", "line break")
        .forEach(
            (options, message) -> {
              String err = Cli.run(CAVITY + options, folder).expect(2).err();
              assertTrue(err.contains(message), err);
              assertFalse(Files.exists(folder), options);
            });
  }
}
