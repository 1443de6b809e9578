package org.floq.cli.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.floq.core.internal.stability.Mode;
import org.floq.core.internal.stability.Spectrum;
import org.floq.core.internal.study.Event;
import org.floq.core.internal.study.Point;
import org.floq.core.internal.study.PointId;
import org.floq.core.internal.time.Layout;
import org.floq.core.internal.time.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A point without its vectors, small enough to keep for a whole run. Its modes have empty vectors.
 *
 * @param time how far a {@link Kind#STATE} has been integrated; else 0
 */
public record Summary(
    PointId id,
    Kind kind,
    Map<String, Double> parameters,
    Layout layout,
    double period,
    double time,
    double residual,
    double truncation,
    Map<String, Double> measures,
    @Nullable Spectrum spectrum,
    @Nullable Event event) {

  /** The summary of a steady state or an orbit. */
  public static Summary of(Point point) {
    return of(point, point.solution().isOrbit() ? Kind.ORBIT : Kind.STEADY, 0);
  }

  public static Summary of(Point point, Kind kind, double time) {
    Solution solution = point.solution();
    Spectrum spectrum = point.spectrum();
    Event event = point.event();
    return new Summary(
        point.id(),
        kind,
        solution.equations().parameters(),
        solution.layout(),
        solution.period(),
        time,
        solution.residual(),
        point.truncation(),
        point.measures(),
        spectrum == null ? null : bare(spectrum),
        event == null ? null : bare(event));
  }

  Summary withoutSpectrum() {
    return new Summary(
        id, kind, parameters, layout, period, time, residual, truncation, measures, null, event);
  }

  public double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }

  /** The path of the point's file within its run folder. */
  public String file() {
    String folder = event != null ? "events" : folder(kind);
    String step = Integer.toString(id.step());
    String padded = "000".substring(Math.min(3, step.length() - 1)) + step;
    return folder
        + "/"
        + id.branch()
        + "-"
        + padded
        + (id.event() > 0 ? "-" + id.event() : "")
        + ".h5";
  }

  /** The first {@code count} multipliers or eigenvalues, and one more to complete a pair. */
  public List<Eigenvalue> leading(int count) {
    return spectrum == null ? List.of() : Eigenvalue.leading(spectrum.modes(), period, count);
  }

  /** The multiplier or eigenvalue that decides stability: the first that is not neutral. */
  public Optional<Eigenvalue> dominant() {
    return leading(3).stream().filter(value -> !value.mode().neutral()).findFirst();
  }

  /** How many multipliers or eigenvalues grow. */
  public int unstable() {
    return spectrum == null
        ? 0
        : spectrum.modes().stream().filter(Mode::grows).mapToInt(Mode::multiplicity).sum();
  }

  private static String folder(Kind kind) {
    return switch (kind) {
      case STEADY -> "steady";
      case ORBIT -> "orbits";
      case STATE -> "states";
    };
  }

  private static Spectrum bare(Spectrum spectrum) {
    List<Mode> modes = spectrum.modes().stream().map(Summary::bare).toList();
    return new Spectrum(modes, spectrum.layout(), spectrum.warning());
  }

  private static Event bare(Event e) {
    return new Event(e.kind(), e.parameter(), e.value(), e.period(), bare(e.mode()), e.siblings());
  }

  private static Mode bare(Mode m) {
    double[] none = {};
    return new Mode(
        m.symmetry(),
        m.growth(),
        m.rotation(),
        m.pair(),
        m.frequency(),
        m.neutral(),
        m.residual(),
        none);
  }
}
