package org.floq.core.internal.branch;

import java.util.stream.IntStream;
import org.floq.core.spi.model.Equations;
import org.floq.core.spi.model.EventKind;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;

/** The vertex of a pitchfork, as its side branch passes through it. */
public final class Pitchfork {
  /** At a vertex the slope is below this share of that at the ends of the step. */
  private static final double LEVEL = 1e-3;

  /** Mirror images have the same exponents, to this share of the largest compared. */
  private static final double SAME = 1e-6;

  private Pitchfork() {}

  /**
   * Whether a crossing between two points is a vertex whose two sides are images of each other
   * under some symmetry. The symmetry need not be known: such images have the same spectrum.
   */
  public static boolean mirrors(
      CrossingDetector detector, Crossing crossing, ExaminedPoint start, ExaminedPoint end) {
    double first = start.point().slope();
    double last = end.point().slope();
    boolean vertex =
        crossing.kind() == EventKind.BRANCH_POINT
            && crossing.bracket() == null
            && first * last < 0
            && Math.abs(crossing.point().slope())
                < LEVEL * Math.max(Math.abs(first), Math.abs(last));
    return vertex
        && Attempt.of(() -> sidesAgree(detector, crossing.point().solution(), start, end))
            .orElse(false);
  }

  private static boolean sidesAgree(
      CrossingDetector detector, Solution vertex, ExaminedPoint start, ExaminedPoint end) {
    ContinuationOptions options = detector.continuation().options();
    double tip = options.valueAt(vertex);
    // The parameter is quadratic in s, so the roots of these distances place the vertex.
    double before = Math.sqrt(Math.abs(options.valueAt(start.solution()) - tip));
    double after = Math.sqrt(Math.abs(options.valueAt(end.solution()) - tip));
    ExaminedPoint far = before > after ? start : end;
    double s = before > after ? 2 * before / (before + after) : (before - after) / (before + after);
    BranchSegment segment =
        BranchSegment.between(detector.continuation(), start.point(), end.point());
    Solution guess = segment.at(s, false).solution();
    Equations there = guess.equations().with(options.parameter(), options.valueAt(far.solution()));
    Solution image =
        detector
            .continuation()
            .solver()
            .solve(new Solution(there, guess.layout(), guess.period(), guess.slices(), Double.NaN));
    boolean apart =
        options.distance(far.solution(), image) > options.distance(far.solution(), vertex);
    double tolerance =
        image.isOrbit() ? Math.max(SAME, 10 * detector.stability().tolerance()) : SAME;
    return apart && alike(far.spectrum(), detector.stability().of(image), tolerance);
  }

  /**
   * Compares the leading half of the growth rates, since the last of a list are the least exact.
   */
  private static boolean alike(Spectrum a, Spectrum b, double tolerance) {
    int listed = Math.min(a.modes().size(), b.modes().size());
    int count = Math.min(listed, Math.max(4, listed / 2));
    double size =
        a.modes().stream()
            .limit(count)
            .mapToDouble(mode -> Math.abs(mode.growth()))
            .max()
            .orElse(0);
    return b.warning() == null
        && IntStream.range(0, count)
            .allMatch(
                k ->
                    Math.abs(a.modes().get(k).growth() - b.modes().get(k).growth())
                        <= tolerance * size);
  }
}
