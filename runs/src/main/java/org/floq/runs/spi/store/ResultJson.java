package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.floq.core.spi.model.Conditioning;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.model.StabilityVerdict;
import org.floq.core.spi.model.SymmetryClass;
import org.floq.core.spi.study.Bracket;
import org.floq.core.spi.study.CodimensionTwo;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.DegreeHistory;
import org.floq.core.spi.study.Event;
import org.jspecify.annotations.Nullable;

/** The JSON that every computing command gives. A key that does not apply is left out. */
public final class ResultJson {
  private ResultJson() {}

  public static String text(Results results) {
    return Json.document(of(results));
  }

  /** The same with further keys. */
  public static String text(Results results, Map<String, JsonObject> further) {
    JsonObject root = of(results);
    further.forEach(root::add);
    return Json.document(root);
  }

  /** The document as a tree. */
  public static JsonObject of(Results results) {
    List<Json> branches = results.branches().stream().map(end -> branch(end, results)).toList();
    Json root =
        new Json()
            .put("format", Results.FORMAT)
            .put("status", results.status())
            .put("points", results.points().stream().map(point -> point(point, results)).toList())
            .put("events", events(results))
            .put("refinement", refinement(results.comparison()))
            .putIf(!branches.isEmpty(), "branches", branches)
            .putIf(!results.warnings().isEmpty(), "warnings", results.warnings())
            .put("cost", cost(results.cost()));
    return root.object();
  }

  /** The list under the key {@code events}. */
  public static List<Json> events(Results results) {
    return results.events().stream().map(point -> event(point, results)).toList();
  }

  /** The keys of a cost, with the time to the millisecond. */
  static Json cost(RunCost cost) {
    return new Json()
        .put("seconds", Math.round(cost.seconds() * 1000) / 1000.0)
        .put("newtonSteps", cost.newtonSteps())
        .put("gmresIterations", cost.gmresIterations())
        .put("peakMemoryMB", cost.peakMemoryMB());
  }

  private static Json point(PointSummary point, Results results) {
    Json json = new Json().put("branch", point.id().branch()).put("kind", point.kind());
    json.put("parameters", new Json().putAll(point.parameters()))
        .putIf(point.kind() == PointKind.STATE, "time", point.time())
        .putIf(point.kind() != PointKind.STATE, "residual", point.residual());
    if (point.isOrbit()) {
      json.put("period", point.period())
          .put("scheme", point.layout().family())
          .put("resolution", point.layout().resolution())
          .putIf(point.layout().intervals() > 1, "intervals", point.layout().intervals())
          .put("truncation", point.truncation());
    }
    putMesh(json, point)
        .put("measures", new Json().putAll(point.measures()))
        .putIf(results.stored(), "file", point.file());
    if (point.curve() != null) {
      return putBifurcation(json, point, results);
    }
    putStability(json, point, results);
    point.inPlane().ifPresent(plane -> json.put("plane", putStability(new Json(), plane, results)));
    return json;
  }

  private static Json putStability(Json json, PointSummary point, Results results) {
    Spectrum spectrum = point.spectrum();
    if (spectrum == null) {
      return json;
    }

    return json.putIf(spectrum.isSpanwise(), "perturbations", "spanwise")
        .put("wavenumber", wavenumber(spectrum.wavenumber()))
        .putIf(!spectrum.scan().isEmpty(), "wavenumberAtEnd", spectrum.atEndOfScan())
        .put("verdict", point.verdict())
        .put("stable", point.verdict() == StabilityVerdict.STABLE)
        .put("unstable", point.unstable())
        .put("warning", spectrum.warning())
        .put(point.isOrbit() ? "multipliers" : "eigenvalues", values(point, results));
  }

  private static List<Json> values(PointSummary point, Results results) {
    return point.leading(results.multipliers()).stream()
        .map(value -> point.isOrbit() ? multiplier(value) : eigenvalue(value))
        .toList();
  }

  /**
   * A point of a curve is marginal, so it has no verdict, but says whether any other mode grows.
   */
  private static Json putBifurcation(Json json, PointSummary point, Results results) {
    Event event = point.requireEvent();
    CurveMark mark = Objects.requireNonNull(point.curve());
    return json.put("bifurcation", event.kind())
        .put("parameter", event.parameter())
        .putIf(event.uncertainty() >= 0, "uncertainty", event.uncertainty())
        .putIf(event.period() > 0, "period", event.period())
        .put("frequency", event.mode().frequency())
        .put("criticality", event.criticality())
        .put("symmetry", symmetry(event.mode()))
        .put("wavenumber", wavenumber(event.mode().wavenumber()))
        .putIf(!mark.detail().isEmpty(), "extremum", mark.detail())
        .putIf(mark.unstable() >= 0, "unstable", mark.unstable())
        .putIf(mark.unstable() >= 0, "firstToCross", mark.unstable() == 0)
        .put("degrees", degrees(event.history()))
        .putIf(
            point.spectrum() != null,
            point.isOrbit() ? "multipliers" : "eigenvalues",
            values(point, results));
  }

  private static Json putMesh(Json json, PointSummary point) {
    PointMesh mesh = point.mesh();
    return mesh == null
        ? json
        : json.put("degree", mesh.degree())
            .put("elements", List.of(mesh.size().nx(), mesh.size().ny()))
            .put("spaceError", mesh.spaceError());
  }

  private static Json eigenvalue(ListedEigenvalue value) {
    return complex(value.mode().growth(), value.rotation())
        .put("symmetry", symmetry(value.mode()))
        .put("wavenumber", wavenumber(value.mode().wavenumber()))
        .putIf(value.mode().neutral(), "neutral", true)
        .put("residual", value.mode().residual())
        .putAll(conditioning(value.mode()));
  }

  private static Json multiplier(ListedEigenvalue value) {
    Mode mode = value.mode();
    return complex(value.re(), value.im())
        .put("modulus", value.modulus())
        .put("exponent", complex(mode.growth(), value.rotation()))
        .put("frequency", mode.frequency())
        .put("neutral", mode.neutral())
        .put("symmetry", symmetry(mode))
        .put("wavenumber", wavenumber(mode.wavenumber()))
        .put("residual", mode.residual())
        .putAll(conditioning(mode))
        .putIf(mode.timeError() > 0, "time_error", mode.timeError());
  }

  private static Map<String, Double> conditioning(Mode mode) {
    Conditioning known = mode.conditioning();
    return known.known()
        ? new TreeMap<>(Map.of("condition", known.number(), "residualError", known.error()))
        : Map.of();
  }

  private static Json complex(double re, double im) {
    return new Json().put("re", re).put("im", im);
  }

  private static Json event(PointSummary point, Results results) {
    Event event = point.requireEvent();
    CurveMark mark = point.curve();
    CodimensionTwo special = mark == null ? null : mark.special();
    Json json =
        new Json()
            .put("kind", special == null ? event.kind() : special)
            .put("branch", point.id().branch())
            .put("parameter", event.parameter())
            .put("value", event.value())
            .put("bracket", bracket(event.bracket()))
            .putIf(event.uncertainty() >= 0, "uncertainty", event.uncertainty())
            .putIf(event.period() > 0, "period", event.period())
            .putIf(event.period() > 0, "frequency", event.mode().frequency())
            .put("criticality", event.criticality())
            .put("symmetry", symmetry(event.mode()))
            .put("wavenumber", wavenumber(event.mode().wavenumber()))
            .put("residual", point.residual());
    if (mark != null) {
      json.put("parameters", new Json().putAll(point.parameters()))
          .put("bifurcation", event.kind())
          .putIf(
              !mark.detail().isEmpty(),
              special == CodimensionTwo.RESONANCE ? "ratio" : "with",
              mark.detail());
    }
    Optional.ofNullable(results.comparison())
        .flatMap(comparison -> comparison.of(point.id()))
        .ifPresent(
            entry -> json.put("finding", entry.finding()).put("converged", converged(entry)));
    return putMesh(json, point)
        .put("degrees", degrees(event.history()))
        .putIf(results.stored(), "file", point.file())
        .putAll(results.notes().getOrDefault(point.id(), new JsonObject()).asMap());
  }

  private static @Nullable List<Double> bracket(@Nullable Bracket bracket) {
    return bracket == null ? null : List.of(bracket.low(), bracket.high());
  }

  private static @Nullable Json refinement(@Nullable EventComparison comparison) {
    if (comparison == null) {
      return null;
    }
    List<EventComparison.Entry> missed = comparison.with(EventComparison.Finding.MISSED);
    return new Json()
        .put("accuracy", comparison.accuracy())
        .put("range", List.of(comparison.from(), comparison.to()))
        .put("reached", comparison.reached())
        .put(
            "missed",
            missed.stream().map(entry -> Objects.requireNonNull(converged(entry))).toList());
  }

  private static @Nullable JsonObject converged(EventComparison.Entry entry) {
    ConvergedEvent event = entry.converged();
    return event == null ? null : event.json();
  }

  private static @Nullable List<Json> degrees(@Nullable DegreeHistory history) {
    return history == null
        ? null
        : history.values().stream()
            .map(one -> new Json().put("degree", one.degree()).put("value", one.value()))
            .toList();
  }

  private static Json branch(BranchEnd end, Results results) {
    int origin = results.events().stream().map(PointSummary::id).toList().indexOf(end.origin());
    return new Json()
        .put("branch", end.branch())
        .putIf(origin >= 0, "origin", origin)
        .put("end", end.reason());
  }

  private static @Nullable SymmetryClass symmetry(Mode mode) {
    return mode.symmetry() == SymmetryClass.NONE ? null : mode.symmetry();
  }

  private static @Nullable Double wavenumber(double wavenumber) {
    return wavenumber > 0 ? wavenumber : null;
  }
}
