package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.floq.cli.Cli.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher as an archive has it, with a java that only prints its arguments. */
class LauncherTest {
  @TempDir Path folder;
  private Path link;

  @BeforeEach
  void install() throws IOException {
    Path home = folder.resolve("floq 'x' $y");
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("a.jar"));
    Path script = Files.createDirectories(home.resolve("bin")).resolve("floq");
    Files.copy(Cli.ROOT.resolve("floq"), script, StandardCopyOption.COPY_ATTRIBUTES);
    link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(script));
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    assertTrue(
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n").toFile().setExecutable(true));
  }

  @Test
  void findsItsJarsThroughALinkAndLeavesArgumentsAlone() throws Exception {
    List<String> words = launch(Map.of()).expect(0).out().lines().toList();
    String jar = folder.toRealPath().resolve("floq 'x' $y/lib/a.jar").toString();
    assertEquals(
        List.of(jar, "org.floq.cli.Floq", "a  *", "$HOME"),
        words.subList(words.size() - 4, words.size()));
  }

  @ParameterizedTest
  @CsvSource({
    "FLOQ_MEMORY,20G,-Xmx20480m",
    "FLOQ_MEMORY,512mb,-Xmx512m",
    "SLURM_MEM_PER_NODE,1200,-Xmx800m",
    "SLURM_MEM_PER_NODE,400,-Xmx200m",
    "SLURM_MEM_PER_CPU,400,-Xmx800m",
    "SLURM_JOB_ID,1,-XX:ActiveProcessorCount=3",
    "FLOQ_JAVA_OPTS,-Da=* -Db=2,-Da=*"
  })
  void sizesJavaFromTheJob(String variable, String value, String option) throws Exception {
    String words = launch(Map.of(variable, value, "SLURM_CPUS_PER_TASK", "3")).expect(0).out();
    assertTrue(words.lines().anyMatch(option::equals), words);
  }

  @Test
  void refusesMemoryWithoutAUnit() throws Exception {
    assertTrue(launch(Map.of("FLOQ_MEMORY", "20")).expect(2).err().contains("20g"));
  }

  @ParameterizedTest
  @CsvSource({
    "-v 2048000, 1, -Xmx784m",
    "-d 2048000, 1, -Xmx784m",
    "-v 2048000, 64, -Xmx634m",
    "-v 2048000, 64, -XX:ActiveProcessorCount=2",
    "-v 2048000, 1, -Dfloq.memory.limit=ulimit -v:2000"
  })
  void keepsWithinAUlimit(String limit, String slots, String option) throws Exception {
    String words = launch("ulimit " + limit, Map.of("NSLOTS", slots)).expect(0).out();
    assertTrue(words.lines().anyMatch(option::equals), words);
  }

  @Test
  void namesTheTightestLimit() throws Exception {
    String words = launch("ulimit -v 8000000", Map.of("SLURM_MEM_PER_NODE", "1200")).out();
    assertTrue(words.contains("-Xmx800m\n") && words.contains("limit=slurm:1200\n"), words);
  }

  @Test
  void refusesAHeapThatJavaCouldNotReserve() throws Exception {
    String large = launch("ulimit -v 8000000", Map.of("FLOQ_MEMORY", "8g")).expect(2).err();
    assertTrue(large.contains("ulimit -v leaves room for only"), large);
    String small = launch("ulimit -v 512000", Map.of()).expect(2).err();
    assertTrue(small.contains("ulimit -v allows 500 MB"), small);
  }

  private Outcome launch(Map<String, String> variables) throws Exception {
    return launch(":", variables);
  }

  private Outcome launch(String first, Map<String, String> variables) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            "/bin/sh", "-c", first + "; exec \"$@\"", "sh", link.toString(), "a  *", "$HOME");
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("SLURM_") || name.startsWith("FLOQ_"));
    builder.environment().putAll(variables);
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    return Cli.finish(builder.start());
  }
}
