package org.floq.runs.spi.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.DegreeValue;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.Point;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.TimeLayout;
import org.jspecify.annotations.Nullable;

/**
 * A point without its vectors, small enough to keep for a whole run. Its modes have empty vectors.
 *
 * @param time how far a {@link PointKind#STATE} has been integrated; else 0
 * @param mesh null unless the point is on spectral elements
 * @param plane the plane modes of a point of a branch whose {@code spectrum} is a spanwise one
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
    @Nullable Event event,
    @Nullable PointMesh mesh,
    @Nullable Spectrum plane) {

  /** The summary of a steady state or an orbit. */
  public static PointSummary of(Point point) {
    return of(point, point.solution().isOrbit() ? PointKind.ORBIT : PointKind.STEADY, 0);
  }

  public static PointSummary of(Point point, PointKind kind, double time) {
    Solution solution = point.solution();
    Spectrum spectrum = point.reported();
    Spectrum plane = point.spanwise() == null ? null : point.spectrum();
    Event event = point.event();
    return new PointSummary(
        point.id(),
        kind,
        parameters(point),
        solution.layout(),
        solution.period(),
        time,
        solution.residual(),
        point.truncation(),
        point.measures(),
        spectrum == null ? null : spectrum.withoutVectors(),
        event == null ? null : withoutVectors(event),
        PointMesh.of(point),
        plane == null ? null : plane.withoutVectors());
  }

  PointSummary withoutSpectrum() {
    return withOnly(null);
  }

  /** This point with its plane modes as its spectrum, if it has those beside spanwise ones. */
  public Optional<PointSummary> inPlane() {
    return plane == null ? Optional.empty() : Optional.of(withOnly(plane));
  }

  private PointSummary withOnly(@Nullable Spectrum other) {
    return new PointSummary(
        id,
        kind,
        parameters,
        layout,
        period,
        time,
        residual,
        truncation,
        measures,
        other,
        event,
        mesh,
        null);
  }

  /**
   * The wavenumber of the critical mode, or else of the spectrum; 0 if that is plane or missing.
   */
  public double wavenumber() {
    return event != null ? event.mode().wavenumber() : spectrum == null ? 0 : spectrum.wavenumber();
  }

  public boolean isSpanwise() {
    return wavenumber() > 0;
  }

  /** The growth rates against the wavenumber; none unless a range has been scanned. */
  public List<GrowthSample> scan() {
    return spectrum == null ? List.of() : spectrum.scan();
  }

  /**
   * Whether the spectrum is at an end of a range of wavenumbers, beyond which growth may be faster.
   */
  public boolean atEndOfScan() {
    return spectrum != null && spectrum.atEndOfScan();
  }

  /** The event of a point that is known to be one. */
  public Event requireEvent() {
    return Objects.requireNonNull(event);
  }

  /** The mesh of a point that is known to be on spectral elements. */
  public PointMesh requireMesh() {
    return Objects.requireNonNull(mesh);
  }

  /** An event's values by rising degree; none unless it has been found at several. */
  public List<DegreeValue> degreeValues() {
    DegreeHistory history = event == null ? null : event.history();
    return history == null ? List.of() : history.values();
  }

  /** An event's value at one of those degrees. */
  public Optional<Double> valueAtDegree(int degree) {
    return degreeValues().stream()
        .filter(one -> one.degree() == degree)
        .map(DegreeValue::value)
        .findFirst();
  }

  /** What the point is on its curve of bifurcations, if it is on one. */
  public @Nullable CurveMark curve() {
    return event == null ? null : event.curve();
  }

  /** Every point of a curve is a bifurcation, so only its special ones count as events. */
  public boolean isListedAsEvent() {
    return event != null && !event.isCurvePoint();
  }

  public boolean onElements() {
    return mesh != null;
  }

  public double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }

  public double measure(String name) {
    return measures.getOrDefault(name, Double.NaN);
  }

  public boolean isOrbit() {
    return kind == PointKind.ORBIT;
  }

  /** The path of the point's file within its run folder. */
  public String file() {
    String folder = isOrbit() ? "orbits" : kind == PointKind.STEADY ? "steady" : "states";
    String step = Integer.toString(id.step());
    String padded = "0".repeat(Math.max(0, 4 - step.length())) + step;
    String suffix = id.event() > 0 ? "-" + id.event() : "";
    return (isListedAsEvent() ? "events" : folder)
        + "/"
        + id.branch()
        + "-"
        + padded
        + suffix
        + ".h5";
  }

  /** The first {@code count} multipliers or eigenvalues, and one more to complete a pair. */
  public List<ListedEigenvalue> leading(int count) {
    return spectrum == null ? List.of() : ListedEigenvalue.leading(spectrum.modes(), period, count);
  }

  /** The multiplier or eigenvalue that decides stability: the first that is not neutral. */
  public Optional<ListedEigenvalue> dominant() {
    return leading(3).stream().filter(value -> !value.mode().neutral()).findFirst();
  }

  /** How many multipliers or eigenvalues grow by more than their errors. */
  public int unstable() {
    return spectrum == null ? 0 : spectrum.unstable(period);
  }

  /** Whether one of the spectrum's modes grows by more than its error. */
  public boolean grows(Mode mode) {
    return spectrum != null && spectrum.growing(period).contains(mode);
  }

  /** Undecided also where stability was not computed. */
  public StabilityVerdict verdict() {
    return spectrum == null ? StabilityVerdict.UNDECIDED : spectrum.verdict(period);
  }

  /** A spanwise mode's wavenumber is one of a curve's parameters. */
  private static Map<String, Double> parameters(Point point) {
    Event event = point.event();
    if (event == null || event.curve() == null || !event.isSpanwise()) {
      return point.solution().equations().parameters();
    }
    Map<String, Double> all = new LinkedHashMap<>(point.solution().equations().parameters());
    all.putIfAbsent(CurveMark.WAVENUMBER, event.mode().wavenumber());
    return all;
  }

  private static Event withoutVectors(Event e) {
    return e.withMode(e.mode().withVector(new double[0]));
  }
}
