package org.floq.cli.internal.refine;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.floq.cli.internal.console.Table;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.Cells;
import org.floq.runs.spi.result.Json;
import org.floq.runs.spi.result.PointSummary;

/** One event on all the grids where it has been located. */
final class Ladder {
  /** The relative accuracy to which an event is located on one grid. */
  private static final double ACCURACY = 1e-7;

  private final Cells home;
  private final PointSummary origin;
  private final SortedMap<Cells, PointSummary> rungs = new TreeMap<>(Grids.COARSE_FIRST);

  /** An event as its run found it, on the grid {@code home}. */
  Ladder(Cells home, PointSummary origin) {
    this.home = home;
    this.origin = origin;
    rungs.put(home, origin);
  }

  PointId id() {
    return origin.id();
  }

  PointSummary origin() {
    return origin;
  }

  /** Takes a point of another grid, if it is this event. */
  void offer(Cells cells, PointSummary point) {
    if (point.id().equals(id()) && event(point).kind() == event(origin).kind()) {
      rungs.putIfAbsent(cells, point);
    }
  }

  boolean has(Cells cells) {
    return rungs.containsKey(cells);
  }

  boolean refined() {
    return rungs.size() > 1;
  }

  Cells nearest(Cells target) {
    return Collections.min(rungs.keySet(), Grids.nearestTo(target));
  }

  String name() {
    return event(origin).noun() + " of branch " + id().branch();
  }

  String value(Cells cells) {
    Event event = event(rung(cells));
    return event.parameter() + " = " + Table.digits(event.value(), 8);
  }

  /** The keys that the event gains in result.json. */
  JsonObject keys() {
    JsonObject keys = new JsonObject();
    keys.add("grids", Json.array(rungs.keySet(), this::rungKeys));
    estimate()
        .ifPresent(
            estimate -> {
              keys.add("extrapolated", Json.number(estimate.value()));
              keys.add("order", Json.number(estimate.order()));
              keys.add("uncertainty", Json.number(estimate.uncertainty()));
              keys.addProperty("asymptotic", estimate.verdict().asymptotic());
            });
    keys.addProperty("verdict", verdict());
    return keys;
  }

  /** A table of the grids, and the conclusion. */
  String text() {
    String parameter = event(origin).parameter();
    Table table =
        new Table(List.of("grid", parameter, "change", "order", "period", "residual", ""));
    List<Cells> family = family();
    List<Sample> samples = samples();
    for (Cells cells : rungs.keySet()) {
      PointSummary point = rung(cells);
      int k = family.indexOf(cells);
      double order =
          k < 2
              ? Double.NaN
              : new Triple(samples.get(k - 2), samples.get(k - 1), samples.get(k)).order();
      table.add(
          List.of(
              cells.toString(),
              Table.digits(event(point).value(), 8),
              k < 1 ? "" : Table.digits(samples.get(k).value() - samples.get(k - 1).value(), 4),
              k < 2 ? "" : Double.isNaN(order) ? "none" : Table.digits(order, 3),
              event(point).period() > 0 ? Table.digits(event(point).period(), 8) : "",
              Table.digits(point.residual(), 2),
              k < 0 ? "other proportions: not used" : ""));
    }
    String limit =
        estimate().map(e -> "  Extrapolated: " + parameter + " = " + interval(e) + "\n").orElse("");
    return "The " + name() + "\n" + table + limit + "  " + verdict() + "\n";
  }

  /** The value to the last digit of its uncertainty, which has two. */
  private static String interval(Estimate estimate) {
    double decades =
        Math.floor(Math.log10(Math.abs(estimate.value())))
            - Math.floor(Math.log10(estimate.uncertainty()));
    int digits = (int) Math.max(2, Math.min(12, decades + 2));
    return Table.digits(estimate.value(), digits)
        + " +/- "
        + Table.digits(estimate.uncertainty(), 2);
  }

  private String verdict() {
    return estimate()
        .map(estimate -> estimate.verdict().sentence())
        .orElse("Extrapolation needs a second grid in the proportions of " + home + ".");
  }

  private Optional<Estimate> estimate() {
    List<Sample> samples = samples();
    return samples.size() < 2 ? Optional.empty() : Optional.of(Richardson.of(samples));
  }

  private List<Cells> family() {
    return Grids.family(new ArrayList<>(rungs.keySet()));
  }

  private List<Sample> samples() {
    return family().stream().map(this::sample).toList();
  }

  /** The error of the time scheme differs from grid to grid, and so counts as noise. */
  private Sample sample(Cells cells) {
    PointSummary point = rung(cells);
    double value = event(point).value();
    double noise = Math.abs(value) * Math.max(ACCURACY, point.truncation());
    return new Sample(Grids.spacing(cells), value, noise);
  }

  private JsonElement rungKeys(Cells cells) {
    PointSummary point = rung(cells);
    JsonObject json = new JsonObject();
    json.addProperty("nx", cells.nx());
    json.addProperty("ny", cells.ny());
    json.addProperty("value", event(point).value());
    if (event(point).period() > 0) {
      json.addProperty("period", event(point).period());
    }
    json.add("residual", Json.number(point.residual()));
    json.addProperty("file", (cells.equals(home) ? "" : Annex.name(cells) + "/") + point.file());
    return json;
  }

  private PointSummary rung(Cells cells) {
    return Objects.requireNonNull(rungs.get(cells));
  }

  static Event event(PointSummary point) {
    return Objects.requireNonNull(point.event());
  }
}
