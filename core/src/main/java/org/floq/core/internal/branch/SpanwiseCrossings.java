package org.floq.core.internal.branch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.floq.core.internal.stability.SpanwiseStability;
import org.jspecify.annotations.Nullable;

/**
 * Examines a step for changes of stability to spanwise modes. These cannot turn the branch, so only
 * the spectra matter. At one wavenumber each mode that crosses is an event; in a range, each band
 * of unstable wavenumbers that is born or vanishes.
 */
public record SpanwiseCrossings(Continuation continuation, SpanwiseStability stability) {
  /** How often a step may be halved. Each halving costs a spectrum, or a whole scan. */
  private static final int BISECTIONS = 3;

  /** Whether anything between two points needs a closer look; {@code before} precedes them. */
  public boolean mayHoldCrossing(
      @Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    return changes(start, end) > 0 || suspect(before, start, end);
  }

  /** The crossings in a step, in order. One that cannot be located has a bracket. */
  public List<Crossing> between(
      @Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    return search(start, end, BISECTIONS, suspect(before, start, end));
  }

  private List<Crossing> search(
      ExaminedPoint start, ExaminedPoint end, int depth, boolean suspect) {
    int changes = changes(start, end);
    // The maxima of a scan are told apart by their wavenumbers, however many cross at once.
    boolean doubt = suspect || (changes > 1 && !stability.range().isRange());
    Optional<List<Crossing>> parted = doubt ? halved(start, end, depth) : Optional.empty();
    if (parted.isPresent() || changes == 0) {
      return parted.orElse(List.of());
    }
    List<Crossing> found = locate(start, end);
    boolean complete = found.stream().allMatch(crossing -> crossing.bracket() == null);
    return complete || doubt ? found : halved(start, end, depth).orElse(found);
  }

  private List<Crossing> locate(ExaminedPoint start, ExaminedPoint end) {
    ContinuationOptions options = continuation.options();
    List<Crossing> found = new ArrayList<>();
    if (stability.range().isRange()) {
      found.addAll(new PeakLocator(continuation, stability, start, end).crossings());
      found.sort(
          Comparator.comparingDouble(
              one -> options.distance(start.solution(), one.point().solution())));
    } else {
      found.addAll(new CrossingLocator(continuation, stability.method(), start, end).crossings());
      found.addAll(
          UnlocatedCrossings.between(
              start, end, found, options.bracket(start.point(), end.point())));
    }
    return found;
  }

  /**
   * The crossings of the two halves, unless they would be too short or the middle has no spectrum.
   */
  private Optional<List<Crossing>> halved(ExaminedPoint start, ExaminedPoint end, int depth) {
    if (depth == 0) {
      return Optional.empty();
    }
    return BranchSegment.between(continuation, start.point(), end.point())
        .middle()
        .flatMap(
            point ->
                Attempt.of(
                    () ->
                        new ExaminedPoint(
                            point, stability.of(point.solution(), start.spectrum().scan()))))
        .filter(ExaminedPoint::trusted)
        .map(
            middle ->
                Stream.concat(
                        search(start, middle, depth - 1, false).stream(),
                        search(middle, end, depth - 1, false).stream())
                    .toList());
  }

  private int changes(ExaminedPoint start, ExaminedPoint end) {
    return stability.range().isRange()
        ? PeakLocator.newBands(start.spectrum(), end.spectrum()).size()
            + PeakLocator.newBands(end.spectrum(), start.spectrum()).size()
        : start.changes(end);
  }

  /** Whether the growth rates bend as if one had crossed and come back. */
  private boolean suspect(@Nullable ExaminedPoint before, ExaminedPoint start, ExaminedPoint end) {
    return before != null
        && changes(start, end) == 0
        && new HiddenCrossings(continuation.options())
            .mayCrossAndReturn(comparable(before), comparable(start), comparable(end));
  }

  private ExaminedPoint comparable(ExaminedPoint point) {
    return new ExaminedPoint(point.point(), point.spectrum().atWavenumber(stability.range().low()));
  }
}
