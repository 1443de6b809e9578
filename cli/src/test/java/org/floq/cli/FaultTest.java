package org.floq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, and what can befall them. */
class FaultTest {
  private static final String HEAP = "400m";
  private static final String ODE =
      "continue examples/langford.ode --vary lambda --range=1.99:2.01 --period 25 --no-report --quiet --out % ";
  private static final String SHORT = ODE + "--max-step 3e-4";
  private static final String FLOW =
      "continue examples/cavity.toml --grid 32 --range=1.76e6:1.85e6 --max-step 1e4 --no-report --quiet --out %";

  @TempDir Path unbroken;
  @TempDir Path folder;

  @Test
  void aSignalStopsTheRunWhichKeepsOthersOutAndResumes() throws Exception {
    Process process = startAndAwait(SHORT, 3);
    signal("STOP", process);
    try {
      assertTrue(Cli.run(SHORT, folder).expect(2).err().contains("in use"));
    } finally {
      signal("USR1", process);
      signal("CONT", process);
    }
    assertTrue(Cli.finish(process).expect(75).err().contains("stopped by SIGUSR1"));
    assertEquals("stopped", Cli.result(folder).get("status").getAsString());
    assertEndsAsUnbroken(SHORT);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"TERM", "INT"})
  void otherSignalsStopItToo(String name) throws Exception {
    assumeTrue(
        name.equals("TERM") || !interruptIsIgnored(), "a background job cannot be interrupted");
    Process process = startAndAwait(SHORT, 3);
    signal(name, process);
    Cli.finish(process).expect(75);
    assertEndsAsUnbroken(SHORT);
  }

  @Tag("slow")
  @Test
  void theTimeLimitStopsALongSolve() throws Exception {
    List<String> line =
        Cli.java("3g", "orbit examples/cavity.toml --time-limit 2s --out %", folder);
    assertTrue(Cli.finish(Cli.start(line)).expect(75).err().contains("time limit"));
  }

  @Tag("slow")
  @Test
  void twentyKillsLoseNothing() throws Exception {
    Random random = new Random(20);
    String command = ODE + "--max-step 5e-5";
    for (int kill = 0; kill < 20; kill++) {
      killOnce(command, random.nextInt(8), random.nextInt(kill % 5 == 0 ? 600 : 30));
    }
    assertEndsAsUnbroken(command);
  }

  @Tag("slow")
  @Test
  void aKilledFlowEndsWithTheSameValues() throws Exception {
    Random random = new Random(32);
    for (int points : new int[] {2, 9, 4}) {
      killOnce(FLOW, points, random.nextInt(50));
    }
    assertTrue(Files.exists(folder.resolve("orbits")), "the last kill came among the orbits");
    assertEndsAsUnbroken(FLOW);
  }

  @Tag("slow")
  @Test
  void aFullDiskKeepsWhatIsFinished(@TempDir Path disk) throws Exception {
    String mount = "mount -t tmpfs -o size=300k tmpfs \"$0\"";
    List<String> probe =
        List.of("sh", "-c", "unshare -rm sh -c '" + mount + "' \"$0\"", disk.toString());
    assumeTrue(Cli.finish(Cli.start(probe)).code() == 0, "this user cannot mount a small disk");
    String script =
        mount + "; copy=$1; shift; \"$@\"; code=$?; cp -R \"$0/.\" \"$copy\"; exit $code";
    List<String> line =
        new ArrayList<>(
            List.of("unshare", "-rm", "sh", "-c", script, disk.toString(), folder.toString()));
    line.addAll(Cli.java(HEAP, SHORT, disk));
    String message = Cli.finish(Cli.start(line)).expect(74).err();
    assertTrue(message.contains("No space left on device") && !message.contains("\tat "), message);
    assertFalse(Cli.stored(folder).isEmpty());
    assertEndsAsUnbroken(SHORT);
  }

  @Tag("slow")
  @Test
  void aThousandPointsFitInASmallHeap() throws Exception {
    // Their orbits and tangents, 34 kB a point, would not fit in the heap.
    String command = ODE + "--max-step 2e-5 --scheme fd -n 700 --multipliers 0";
    Cli.finish(Cli.start(Cli.java("20m", command, folder))).expect(0);
    assertTrue(Cli.list(Cli.result(folder), "points").size() >= 1000);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"fourier -n 3000", "fd -n 100000"})
  void runningOutOfMemoryGetsOneMessage(String scheme) throws Exception {
    String command =
        "orbit examples/van-der-pol.ode --start x=2,y=0 --period 6.66 --scheme " + scheme;
    String message = Cli.finish(Cli.start(Cli.java("20m", command))).expect(2).err();
    assertTrue(message.contains("FLOQ_MEMORY") && !message.contains("\tat "), message);
  }

  private void killOnce(String command, int points, int millis) throws Exception {
    Map<Path, Long> before = Cli.stored(folder);
    Process process = startAndAwait(command, before.size() + points);
    Thread.sleep(millis);
    signal("KILL", process);
    assertEquals("", Cli.finish(process).expect(137).err());
    assertTrue(Cli.stored(folder).keySet().containsAll(before.keySet()));
  }

  private Process startAndAwait(String command, int files) throws Exception {
    Process process = Cli.start(Cli.java(HEAP, command, folder));
    while (Cli.stored(folder).size() < files && process.isAlive()) {
      Thread.sleep(2);
    }
    return process;
  }

  private void assertEndsAsUnbroken(String command) throws IOException {
    String err = Cli.run(command, folder).expect(0).err();
    assertEquals("", err.replaceFirst("floq: warning: The grid does not resolve.*\n", ""));
    assertEquals(Cli.run(command, unbroken).expect(0).err(), err);
    assertEquals(Cli.result(unbroken), Cli.result(folder));
  }

  private static void signal(String name, Process process) throws Exception {
    Cli.finish(Cli.start(List.of("sh", "-c", "kill -s " + name + " " + process.pid()))).expect(0);
  }

  private static boolean interruptIsIgnored() throws Exception {
    return Cli.finish(Cli.start(List.of("sh", "-c", "kill -s INT $$"))).code() == 0;
  }
}
