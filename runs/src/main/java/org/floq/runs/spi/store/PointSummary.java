package org.floq.runs.spi.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Solution;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.StabilityVerdict;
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
  private static final double[] NO_VECTOR = {};

  /** A summary with one spectrum at the most. */
  public PointSummary(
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
      @Nullable PointMesh mesh) {
    this(
        id,
        kind,
        parameters,
        layout,
        period,
        time,
        residual,
        truncation,
        measures,
        spectrum,
        event,
        mesh,
        null);
  }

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
        solution.equations().parameters(),
        solution.layout(),
        solution.period(),
        time,
        solution.residual(),
        point.truncation(),
        point.measures(),
        spectrum == null ? null : withoutVectors(spectrum),
        event == null ? null : withoutVectors(event),
        PointMesh.of(point),
        plane == null ? null : withoutVectors(plane));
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
        mesh);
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
    return (event != null ? "events" : folder) + "/" + id.branch() + "-" + padded + suffix + ".h5";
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

  private static Spectrum withoutVectors(Spectrum spectrum) {
    List<Mode> modes = spectrum.modes().stream().map(mode -> mode.withVector(NO_VECTOR)).toList();
    return spectrum.withModes(modes);
  }

  private static Event withoutVectors(Event e) {
    return e.withMode(e.mode().withVector(NO_VECTOR));
  }
}
