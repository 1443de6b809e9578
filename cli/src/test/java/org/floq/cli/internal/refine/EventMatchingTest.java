package org.floq.cli.internal.refine;

import static org.floq.runs.spi.store.EventComparison.Finding.CONFIRMED;
import static org.floq.runs.spi.store.EventComparison.Finding.MISSED;
import static org.floq.runs.spi.store.EventComparison.Finding.SPURIOUS;
import static org.floq.runs.spi.store.EventComparison.Finding.UNEXAMINED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.floq.cli.Cli;
import org.floq.runs.spi.store.ComparisonTable;
import org.floq.runs.spi.store.EventComparison;
import org.floq.runs.spi.store.EventComparison.Entry;
import org.floq.runs.spi.store.EventComparison.Finding;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunFolder;
import org.floq.runs.spi.store.RunWriter;
import org.floq.runs.spi.store.RunWriters;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two uncoupled oscillators stand for a flow on two meshes. The first has a Hopf point at p = 1.
 * The growth rate and the frequency of the second are given, so its crossings are known, on the
 * steady branch and on the orbits of the first.
 */
class EventMatchingTest {
  private static final String SYSTEM =
      """
      par p=0.9
      x' = (p - 1 - x^2 - y^2)*x - y
      y' = (p - 1 - x^2 - y^2)*y + x
      u' = (%1$s)*u - %2$s*v
      v' = (%1$s)*v + %2$s*u
      done
      """;

  @TempDir Path folder;

  @Test
  void eventsOfSteadyStatesAndOfOrbitsArePaired() throws IOException {
    EventComparison comparison =
        compare(run("own", "p - 1.3", 1.32, 2), run("flow", "p - 1.4", 1.3, 2));
    assertEquals(List.of(CONFIRMED, CONFIRMED, CONFIRMED), findings(comparison));
    assertEquals(1, comparison.entries().get(2).own().branch());
    assertEquals(1.4, comparison.entries().get(2).converged().value(), 1e-5);
  }

  @Test
  void aCrossingAtAnotherFrequencyIsAnotherEvent() throws IOException {
    EventComparison comparison =
        compare(run("own", "p - 1.3", 1.15, 2), run("flow", "p - 1.3", 1.4, 2));
    assertEquals(List.of(CONFIRMED, MISSED, MISSED, SPURIOUS, SPURIOUS), findings(comparison));
  }

  /** The run's loss of stability at 1.5 is nearer to the flow's return than to its loss. */
  @Test
  void aLossOfStabilityIsNotTakenForAReturn() throws IOException {
    Path own = run("own", "(p - 1.5)*(1.85 - p)", 1.3, 2);
    EventComparison comparison = compare(own, run("flow", "(p - 1.25)*(1.55 - p)", 1.3, 2));
    assertEquals(5, comparison.with(CONFIRMED).size());
    assertEquals(
        results(own).events().stream().map(event -> event.id()).toList(),
        comparison.entries().stream().map(Entry::own).toList());
  }

  @Test
  void anEventThatTheStudyHasNotPassedIsNotCalledSpurious() throws IOException {
    EventComparison comparison =
        compare(run("own", "p - 1.5", 1.3, 2), run("flow", "p - 1.5", 1.3, 1.2));
    assertEquals(List.of(CONFIRMED, UNEXAMINED, UNEXAMINED), findings(comparison));
  }

  @Test
  void theEventsThatARunGainsLaterHaveNoVerdict() throws IOException {
    Path own = run("own", "p - 1.5", 1.3, 1.2);
    try (RunWriter writer = RunWriters.amend(own, Assertions::fail)) {
      writer.compare(compare(own, run("flow", "p - 1.5", 1.3, 1.2)));
    }
    assertTrue(table(own).contains("the same events"));
    run("own", "p - 1.5", 1.3, 2);
    assertEquals(List.of(CONFIRMED, UNEXAMINED, UNEXAMINED), findings(results(own).comparison()));
    assertTrue(table(own).contains("from 0.9 to 1.2"), table(own));
    assertFalse(table(own).contains("the same events"));
  }

  private Path run(String name, String growth, double frequency, double end) throws IOException {
    Path model =
        Files.writeString(folder.resolve(name + ".ode"), SYSTEM.formatted(growth, frequency));
    Path run = folder.resolve(name);
    Cli.run("continue % --vary p --no-report --out % --range=0.9:" + end, model, run).expect(0);
    return run;
  }

  private static EventComparison compare(Path own, Path flow) {
    RunFolder study = RunFolder.open(flow, Assertions::fail);
    return EventMatching.compare(results(own), study.results(), study.request().plan(), 1e-3);
  }

  private static Results results(Path run) {
    return RunFolder.open(run, Assertions::fail).results();
  }

  private static String table(Path run) {
    return ComparisonTable.of(results(run), "p").orElseThrow().text();
  }

  private static List<Finding> findings(EventComparison comparison) {
    return comparison.entries().stream().map(Entry::finding).toList();
  }
}
