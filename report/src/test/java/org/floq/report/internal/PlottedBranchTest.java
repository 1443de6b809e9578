package org.floq.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointSummary;
import org.junit.jupiter.api.Test;

class PlottedBranchTest {
  @Test
  void stabilityChangesAtEventsOnly() {
    assertEquals("SSUUSS", segments("ssEuEss"));
    assertEquals("SSSUU", segments("s..E.u"));
  }

  @Test
  void aBranchIsAsStableAtItsBirthAsAtItsFirstPoint() {
    assertEquals("UU", segments("Euu"));
  }

  @Test
  void whatWasNotExaminedIsNotCalledStable() {
    assertEquals("??", segments("..."));
    assertEquals("S??", segments("ss.."));
    assertEquals("SULL", segments("sEu.."));
    assertEquals("?", segments("su"));
    assertEquals("S?", segments("ssw"));
  }

  @Test
  void twoEventsInOneStep() {
    assertEquals("SUS", segments("sEEs"));
    assertEquals("U?U", segments("uEEu"));
  }

  /** Nodes are stable, unstable, events, stable with a warning, or not examined. */
  private static String segments(String nodes) {
    PlottedBranch branch =
        new PlottedBranch(0, nodes.chars().mapToObj(PlottedBranchTest::node).toList());
    return IntStream.range(0, nodes.length() - 1)
        .mapToObj(k -> "" + "SUL?".charAt(branch.stability(k).ordinal()))
        .collect(Collectors.joining());
  }

  private static PointSummary node(int code) {
    Mode mode =
        new Mode(SectorId.WHOLE, code == 'u' ? 1 : -1, 0, false, 0, false, 0, new double[0]);
    Spectrum spectrum =
        code == '.' || code == 'E'
            ? null
            : new Spectrum(List.of(mode), TimeLayout.STEADY, code == 'w' ? "doubt" : null);
    Event event = code == 'E' ? new Event(EventKind.FOLD, "p", 0, 0, mode, 1) : null;
    return new PointSummary(
        new PointId(0, 0, 0),
        PointKind.STEADY,
        Map.of(),
        TimeLayout.STEADY,
        0,
        0,
        0,
        0,
        Map.of(),
        spectrum,
        event,
        null,
        null);
  }
}
