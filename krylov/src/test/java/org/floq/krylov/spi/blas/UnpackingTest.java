package org.floq.krylov.spi.blas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.floq.krylov.spi.eigen.ArnoldiOptions;
import org.floq.krylov.spi.eigen.Arpack;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes. A plain file stands in for a read-only folder, since it stops root too. */
@Tag("slow")
class UnpackingTest {
  @TempDir Path root;

  /** One job: uses ARPACK, BLAS and LAPACK, and prints a known eigenvalue. */
  static final class Job {
    public static void main(String[] args) {
      ArnoldiOptions options = new ArnoldiOptions(1, 20, 1e-10, null);
      double largest =
          Arpack.largestComplex(
                  (in, out) -> Arrays.setAll(out, i -> in[i] / (1 + i % 50)), 50, options)
              .get(0)
              .re();
      System.out.printf(Locale.ROOT, "%.6f", largest);
    }
  }

  @Test
  void manyJobsFillOneCacheAtOnceAndADamagedOneIsReplaced() throws Exception {
    Path home = Files.createDirectory(root.resolve("a home"));
    Path temporary = Files.createDirectory(root.resolve("tmp"));
    assertAllSucceed(6, home, temporary);
    List<Path> folders = list(home.resolve(".cache/floq"));
    assertEquals(1, folders.size());
    Path library =
        folders
            .get(0)
            .resolve(BundledLibrary.fileName(BundledLibrary.platform(), "openblas", ".0"));
    long size = Files.size(library);
    Files.write(library, new byte[100]);
    assertAllSucceed(3, home, temporary);
    assertEquals(size, Files.size(library));
    assertEquals(List.of(), list(temporary));
  }

  @Test
  void withoutAWritableHomeJobsUseTheTemporaryFolderAndLeaveNothing() throws Exception {
    Path temporary = Files.createDirectory(root.resolve("tmp"));
    assertAllSucceed(3, Files.createFile(root.resolve("home")), temporary);
    assertEquals(List.of(), list(temporary));
    assertAllSucceed(1, Path.of("?"), temporary);
  }

  @Test
  void withNowhereToWriteTheJobWarnsAndWorksInJava() throws Exception {
    Path file = Files.createFile(root.resolve("file"));
    for (Path home : List.of(file, root)) {
      String text = output(start(home, file));
      assertTrue(text.contains("run in Java") && text.endsWith("1.000000"), text);
    }
  }

  private static void assertAllSucceed(int count, Path home, Path temporary) throws Exception {
    List<Process> jobs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      jobs.add(start(home, temporary));
    }
    for (Process job : jobs) {
      assertEquals("1.000000", output(job));
    }
  }

  private static Process start(Path home, Path temporary) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED",
            "-Duser.home=" + home,
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Job.class.getName());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("XDG_CACHE_HOME", "FLOQ_CACHE", "JAVA_TOOL_OPTIONS"));
    return builder.redirectErrorStream(true).start();
  }

  private static String output(Process job) throws Exception {
    String text = new String(job.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, job.waitFor(), text);
    return text;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
