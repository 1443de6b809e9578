package org.floq.runs.spi.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * A point without its vectors, small enough to keep for a whole run. Its modes have empty vectors.
 *
 * @param time how far a {@link PointKind#STATE} has been integrated; else 0
 */
public record PointSummary(
    PointId id,
    PointKind kind,
    Map<String, Double> parameters,
    TimeLayout layout,
    double period,
    double time,
    double residual,
    double truncation,
    Map<String, Double> measures,
    @Nullable Spectrum spectrum,
    @Nullable Event event) {

  /** The summary of a steady state or an orbit. */
  public static PointSummary of(Point point) {
    return of(point, point.solution().isOrbit() ? PointKind.ORBIT : PointKind.STEADY, 0);
  }

  public static PointSummary of(Point point, PointKind kind, double time) {
    Solution solution = point.solution();
    Spectrum spectrum = point.spectrum();
    Event event = point.event();
    return new PointSummary(
        point.id(),
        kind,
        solution.equations().parameters(),
        solution.layout(),
        solution.period(),
        time,
        solution.residual(),
        point.truncation(),
        point.measures(),
        spectrum == null ? null : withoutVectors(spectrum),
        event == null ? null : withoutVectors(event));
  }

  PointSummary withoutSpectrum() {
    return new PointSummary(
        id, kind, parameters, layout, period, time, residual, truncation, measures, null, event);
  }

  /** The event of a point that is known to be one. */
  public Event requireEvent() {
    return Objects.requireNonNull(event);
  }

  public double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }

  /** The path of the point's file within its run folder. */
  public String file() {
    String folder = event != null ? "events" : folder(kind);
    String step = Integer.toString(id.step());
    String padded = "0".repeat(Math.max(0, 4 - step.length())) + step;
    String suffix = id.event() > 0 ? "-" + id.event() : "";
    return folder + "/" + id.branch() + "-" + padded + suffix + ".h5";
  }

  /** The first {@code count} multipliers or eigenvalues, and one more to complete a pair. */
  public List<ListedEigenvalue> leading(int count) {
    return spectrum == null ? List.of() : ListedEigenvalue.leading(spectrum.modes(), period, count);
  }

  /** The multiplier or eigenvalue that decides stability: the first that is not neutral. */
  public Optional<ListedEigenvalue> dominant() {
    return leading(3).stream().filter(value -> !value.mode().neutral()).findFirst();
  }

  /** How many multipliers or eigenvalues grow. */
  public int unstable() {
    return spectrum == null
        ? 0
        : spectrum.modes().stream().filter(Mode::grows).mapToInt(Mode::multiplicity).sum();
  }

  private static String folder(PointKind kind) {
    return switch (kind) {
      case STEADY -> "steady";
      case ORBIT -> "orbits";
      case STATE -> "states";
    };
  }

  private static Spectrum withoutVectors(Spectrum spectrum) {
    List<Mode> modes = spectrum.modes().stream().map(PointSummary::withoutVectors).toList();
    return new Spectrum(modes, spectrum.layout(), spectrum.warning());
  }

  private static Event withoutVectors(Event e) {
    return new Event(
        e.kind(), e.parameter(), e.value(), e.period(), withoutVectors(e.mode()), e.siblings());
  }

  private static Mode withoutVectors(Mode m) {
    double[] none = {};
    return new Mode(
        m.sector(),
        m.growth(),
        m.rotation(),
        m.pair(),
        m.frequency(),
        m.neutral(),
        m.residual(),
        none);
  }
}
