package org.floq.core.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.floq.core.internal.Models;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.ContinuationPlan;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Journal;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.study.SolverSettings;
import org.floq.core.spi.study.StartingGuess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Spanwise spectra, scans and events, against the exact values of {@link SpanwiseModel}. */
class SpanwiseStudyTest {
  private static final Wavenumbers RANGE = new Wavenumbers(0.6, 10);

  /** Keeps points as a run folder does, and counts how often one is recorded. */
  private static final class Kept implements Journal {
    private final SortedMap<PointId, Point> points = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int records;

    @Override
    public Optional<Point> recall(PointId id) {
      return Optional.ofNullable(points.get(id));
    }

    @Override
    public void record(Point point) {
      points.put(point.id(), point);
      records++;
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    List<Event> events(boolean spanwise) {
      return points.values().stream()
          .flatMap(point -> Optional.ofNullable(point.event()).stream())
          .filter(event -> event.isSpanwise() == spanwise)
          .toList();
    }

    List<Integer> branches() {
      return points.keySet().stream().map(PointId::branch).distinct().toList();
    }
  }

  @Test
  void aSteadyStateHasSpanwiseEigenvaluesInPlaceOfThePlaneOnes() {
    SpanwiseModel model = new SpanwiseModel(-0.2, 0.8, -0.5);
    Spectrum spectrum = steady(model, Wavenumbers.only(2));
    assertEquals(model.realGrowth(2), spectrum.modes().get(0).growth(), 1e-12);
    assertTrue(spectrum.modes().stream().allMatch(mode -> mode.wavenumber() == 2));
    assertEquals(StabilityVerdict.UNSTABLE, spectrum.verdict(0));
  }

  @Test
  void anOrbitHasNoNeutralSpanwiseMultiplier() {
    SpanwiseModel model = new SpanwiseModel(0.25, -0.4, -0.5);
    double[] start = Arrays.copyOf(new double[] {0.5}, model.dimension());
    Point orbit =
        Study.orbit(
            model,
            new StartingGuess(start, 2 * Math.PI, null),
            null,
            settings(Wavenumbers.only(1.2)),
            new Kept());
    Spectrum spectrum = Objects.requireNonNull(orbit.spectrum());
    assertEquals(model.realGrowth(1.2), spectrum.modes().get(0).growth(), 1e-6);
    assertTrue(spectrum.modes().stream().noneMatch(Mode::neutral));
    assertEquals(StabilityVerdict.STABLE, spectrum.verdict(orbit.solution().period()));
  }

  @Test
  void aScanFindsTheHigherOfTwoMaxima() {
    Spectrum spectrum = steady(new SpanwiseModel(-0.2, 0.2, 0.201), RANGE);
    assertEquals(2, Math.log(spectrum.wavenumber()), 1e-3);
    assertEquals(0.101, spectrum.modes().get(0).growth(), 2e-6);
    assertEquals(SpanwiseModel.PAIR_FREQUENCY, spectrum.modes().get(0).rotation(), 1e-12);
    assertEquals(2, spectrum.scan().stream().filter(GrowthSample::peak).count());
    assertFalse(spectrum.atEndOfScan());
  }

  @Test
  void anEndOfTheRangeIsToldFromAMaximumJustInsideIt() {
    SpanwiseModel model = new SpanwiseModel(-0.2, 0.2, -1);
    Spectrum beyond = steady(model, new Wavenumbers(1, 3));
    assertEquals(1, beyond.wavenumber());
    assertTrue(beyond.atEndOfScan());
    Spectrum inside = steady(model, new Wavenumbers(0.93, 3));
    assertEquals(-0.05, Math.log(inside.wavenumber()), 1e-3);
    assertFalse(inside.atEndOfScan());
  }

  @Test
  void spanwiseCrossingsStartNoBranch() {
    // At ln β = 2 the pair crosses at p = −0.2, before the plane Hopf point.
    Kept kept = new Kept();
    follow(new SpanwiseModel(0, -1, 0.1), Wavenumbers.only(Math.exp(2)), 0.1, kept);
    assertEquals(List.of(0, 1), kept.branches());
    assertEquals(List.of(EventKind.HOPF), kept.events(true).stream().map(Event::kind).toList());
    assertEquals(-0.2, kept.events(true).get(0).value(), 1e-9);
    assertEquals(List.of(EventKind.HOPF), kept.events(false).stream().map(Event::kind).toList());
    assertEquals(0, kept.events(false).get(0).value(), 1e-9);
    assertTrue(kept.warnings.stream().anyMatch(text -> text.startsWith("Branch 1 is unstable")));
  }

  @Test
  @Tag("slow")
  void thresholdsOfAnOrbitAreExtremalInTheWavenumber() {
    // The two maxima, at ln β = p / 4 and 2, are 1.5 p − 0.15 and 1.5 p − 0.24.
    SpanwiseModel model = new SpanwiseModel(0, -0.15, -0.24);
    Kept kept = new Kept();
    follow(model, RANGE, 0.2, kept);
    List<Event> events = kept.events(true);
    assertEquals(
        List.of(EventKind.BRANCH_POINT, EventKind.NEIMARK_SACKER),
        events.stream().map(Event::kind).toList());
    assertEquals(0.1, events.get(0).value(), 1e-4);
    assertEquals(0.025, Math.log(events.get(0).mode().wavenumber()), 1e-2);
    assertEquals(0.16, events.get(1).value(), 2e-4);
    assertEquals(2, Math.log(events.get(1).mode().wavenumber()), 1e-2);
    assertEquals(List.of(0, 1), kept.branches());

    int records = kept.records;
    follow(model, RANGE, 0.2, kept);
    assertEquals(records, kept.records, "a second pass recalls everything");
  }

  @Test
  void aSystemWithoutASpanIsRefused() {
    assertThrows(BadInputException.class, () -> steady(Models.lorenz(0.5), RANGE));
  }

  private static Spectrum steady(Equations model, Wavenumbers wavenumbers) {
    return Objects.requireNonNull(
        Study.steady(model, StartingGuess.NONE, settings(wavenumbers), new Kept()).spectrum());
  }

  private static void follow(Equations model, Wavenumbers wavenumbers, double to, Journal journal) {
    var plan = new ContinuationPlan("p", -0.3, to, List.of(), 1, 1, 100, 0);
    Study.follow(model, StartingGuess.NONE, plan, settings(wavenumbers), journal);
  }

  private static SolverSettings settings(Wavenumbers wavenumbers) {
    return SolverSettings.DEFAULT.withMultipliers(4).withSpanwise(wavenumbers);
  }
}
