package org.floq.cli.internal.console;

import static org.floq.runs.spi.model.Spelling.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.floq.core.spi.model.GrowthSample;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.CurveMark;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Spelling;
import org.floq.runs.spi.store.ListedEigenvalue;
import org.floq.runs.spi.store.PointKind;
import org.floq.runs.spi.store.PointMesh;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Results;
import org.floq.runs.spi.store.RunCost;
import org.floq.runs.spi.store.Table;

/** One point, as people read it. */
public final class PointText {
  private static final int MOST_PARAMETERS = 8;
  private static final int MOST_MEASURES = 40;

  private PointText() {}

  /** The results of a command that gives one point. */
  public static String of(Results results) {
    return points(results) + cost(results.cost());
  }

  static String points(Results results) {
    StringBuilder text = new StringBuilder();
    for (PointSummary point : results.points()) {
      text.append(title(point)).append('\n').append(properties(point)).append('\n');
      if (point.spectrum() != null) {
        text.append(point.isOrbit() ? "Leading Floquet multipliers" : "Rightmost eigenvalues");
        text.append(" (").append(stability(point)).append(")\n");
        text.append(spectrum(point, results.multipliers())).append('\n');
      }
      if (!point.scan().isEmpty()) {
        text.append("Growth rate by wavenumber\n").append(scan(point)).append('\n');
      }
    }
    return text.toString();
  }

  /** A line about a point, for progress and the log. */
  public static String line(PointSummary point, List<String> parameters) {
    Event event = point.event();
    String what = event == null ? Spelling.of(point.kind()) : event.kind().label();
    CurveMark mark = point.curve();
    what = mark == null || mark.label().isEmpty() ? what : mark.label();
    String where =
        Stream.concat(
                parameters.stream(), event == null ? Stream.empty() : Stream.of(event.parameter()))
            .distinct()
            .filter(name -> mark != null || parameters.contains(name))
            .map(name -> " " + name + " = " + digits(point.parameter(name), 10))
            .collect(Collectors.joining(","));
    double period = event == null ? point.period() : event.period();
    return "branch "
        + point.id().branch()
        + ": "
        + what
        + (where.isEmpty() ? "" : " at" + where)
        + (event != null && event.uncertainty() >= 0
            ? " +/- " + digits(event.uncertainty(), 2)
            : "")
        + (event != null && event.history() != null
            ? " (degree " + point.requireMesh().degree() + ")"
            : "")
        + (point.isSpanwise() && !parameters.contains(CurveMark.WAVENUMBER)
            ? ", wavenumber " + wavenumber(point)
            : "")
        + (period > 0 ? ", period " + digits(period, 8) : "")
        + (point.spectrum() == null || event != null ? "" : ", " + stability(point));
  }

  public static String cost(RunCost cost) {
    return "Cost: "
        + digits(cost.seconds(), cost.seconds() < 1000 ? 3 : 5)
        + " s, "
        + (cost.newtonSteps() > 0 ? cost.newtonSteps() + " Newton steps, " : "")
        + (cost.gmresIterations() > 0 ? cost.gmresIterations() + " GMRES iterations, " : "")
        + cost.peakMemoryMB()
        + " MB at the peak\n";
  }

  /** A point's wavenumber, marked if it is an end of the range. */
  static String wavenumber(PointSummary point) {
    return digits(point.wavenumber(), 6) + (point.atEndOfScan() ? " (end of range)" : "");
  }

  /**
   * The verdict, which says so if it is a spanwise one, and then the plane one if that is known.
   */
  static String stability(PointSummary point) {
    return (point.isSpanwise() ? "spanwise: " : "")
        + verdict(point)
        + point.inPlane().map(plane -> "; plane: " + verdict(plane)).orElse("");
  }

  private static String verdict(PointSummary point) {
    Spectrum spectrum = point.spectrum();
    if (spectrum == null) {
      return "";
    }
    return switch (point.verdict()) {
      case STABLE -> "stable";
      case UNSTABLE -> point.unstable() + " unstable";
      case UNDECIDED ->
          "undecided" + (point.unstable() > 0 ? ", " + point.unstable() + " may grow" : "");
    };
  }

  /** A row for each real value or pair. */
  static String spectrum(PointSummary point, int count) {
    boolean orbit = point.isOrbit();
    var table = new Table<>(point.leading(count).stream().filter(v -> !v.conjugate()).toList());
    table
        .column("modulus", v -> orbit, v -> digits(v.modulus(), 9))
        .column("multiplier", v -> orbit, v -> complex(v.re(), v.im(), v.mode().pair(), 8))
        .column(orbit ? "exponent" : "eigenvalue", v -> exponent(v, 9))
        .column("frequency", v -> orbit, v -> digits(v.mode().frequency(), 8))
        .column("symmetry", v -> Spelling.symmetry(v.mode()))
        .column("wavenumber", v -> point.isSpanwise(), v -> wavenumber(point))
        .column("residual", v -> digits(v.mode().residual(), 2))
        .column(
            "condition",
            v -> v.mode().conditioning().known(),
            v -> digits(v.mode().conditioning().number(), 2))
        .column("time error", v -> v.mode().timeError() > 0, v -> digits(v.mode().timeError(), 2))
        .column("", v -> v.mode().neutral() ? "neutral" : "");
    Spectrum spectrum = point.spectrum();
    String warning = spectrum == null ? null : spectrum.warning();
    return table + (warning == null ? "" : "  Warning: " + warning + "\n");
  }

  private static Table<GrowthSample> scan(PointSummary point) {
    return new Table<>(point.scan())
        .column("wavenumber", s -> digits(s.wavenumber(), 6))
        .column("growth", s -> digits(s.growth(), 6))
        .column("frequency", s -> digits(s.frequency(), 6))
        .column("", s -> s.peak() ? "peak" : "");
  }

  static String exponent(ListedEigenvalue value, int digits) {
    return complex(value.mode().growth(), value.rotation(), value.mode().pair(), digits);
  }

  private static String complex(double re, double im, boolean pair, int digits) {
    return digits(re, digits)
        + (im == 0 ? "" : (pair ? " +/- " : " + ") + digits(im, digits) + "i");
  }

  private static String title(PointSummary point) {
    String what =
        switch (point.kind()) {
          case STEADY -> "Steady state";
          case ORBIT -> "Periodic orbit";
          case STATE -> "State at time " + digits(point.time(), 12);
        };
    String where =
        point.parameters().entrySet().stream()
            .limit(MOST_PARAMETERS)
            .map(entry -> entry.getKey() + " = " + digits(entry.getValue(), 10))
            .collect(Collectors.joining(", "));
    return what
        + (where.isEmpty() ? "" : " with " + where)
        + (point.parameters().size() > MOST_PARAMETERS ? ", ..." : "");
  }

  private static Table<?> properties(PointSummary point) {
    List<Map.Entry<String, String>> table = new ArrayList<>();
    if (point.isOrbit()) {
      table.add(Map.entry("period", digits(point.period(), 13)));
      table.add(Map.entry("scheme", scheme(point.layout())));
      table.add(Map.entry("truncation", digits(point.truncation(), 2)));
    }
    if (point.kind() != PointKind.STATE) {
      table.add(Map.entry("residual", digits(point.residual(), 2)));
    }
    PointMesh mesh = point.mesh();
    if (mesh != null) {
      table.add(Map.entry("elements", mesh.size() + " of degree " + mesh.degree()));
      table.add(Map.entry("spaceError", digits(mesh.spaceError(), 2)));
    }
    point.measures().entrySet().stream()
        .limit(MOST_MEASURES)
        .forEach(entry -> table.add(Map.entry(entry.getKey(), digits(entry.getValue(), 11))));
    if (point.measures().size() > MOST_MEASURES) {
      table.add(Map.entry("...", "--json gives all " + point.measures().size() + " measures"));
    }
    return Table.list(table);
  }

  private static String scheme(TimeLayout layout) {
    return Spelling.of(layout.family())
        + ", n = "
        + layout.resolution()
        + (layout.intervals() > 1 ? " on each of " + layout.intervals() + " intervals" : "");
  }
}
