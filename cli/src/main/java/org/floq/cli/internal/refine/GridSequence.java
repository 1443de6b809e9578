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
import org.floq.cli.internal.console.TextTable;
import org.floq.core.spi.extrapolation.Extrapolation;
import org.floq.core.spi.extrapolation.GridValue;
import org.floq.core.spi.extrapolation.Richardson;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.result.Json;
import org.floq.runs.spi.result.PointSummary;

/** One event on all the grids where it has been located. */
final class GridSequence {
  /** The relative accuracy to which an event is located on one grid. */
  private static final double ACCURACY = 1e-7;

  private final GridSize home;
  private final PointSummary origin;
  private final SortedMap<GridSize, PointSummary> rungs =
      new TreeMap<>(GridComparison.COARSE_FIRST);

  /** An event as its run found it, on the grid {@code home}. */
  GridSequence(GridSize home, PointSummary origin) {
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
  void offer(GridSize cells, PointSummary point) {
    if (point.id().equals(id()) && event(point).kind() == event(origin).kind()) {
      rungs.putIfAbsent(cells, point);
    }
  }

  boolean has(GridSize cells) {
    return rungs.containsKey(cells);
  }

  boolean refined() {
    return rungs.size() > 1;
  }

  GridSize nearest(GridSize target) {
    return Collections.min(rungs.keySet(), GridComparison.nearestTo(target));
  }

  String name() {
    return event(origin).noun() + " of branch " + id().branch();
  }

  String value(GridSize cells) {
    Event event = event(rung(cells));
    return event.parameter() + " = " + TextTable.digits(event.value(), 8);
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
    TextTable table =
        new TextTable(List.of("grid", parameter, "change", "order", "period", "residual", ""));
    List<GridSize> family = family();
    List<GridValue> samples = samples();
    for (GridSize cells : rungs.keySet()) {
      PointSummary point = rung(cells);
      int k = family.indexOf(cells);
      double order = k < 2 ? Double.NaN : Richardson.observedOrder(samples.subList(0, k + 1));
      table.add(
          List.of(
              cells.toString(),
              TextTable.digits(event(point).value(), 8),
              k < 1 ? "" : TextTable.digits(samples.get(k).value() - samples.get(k - 1).value(), 4),
              k < 2 ? "" : Double.isNaN(order) ? "none" : TextTable.digits(order, 3),
              event(point).period() > 0 ? TextTable.digits(event(point).period(), 8) : "",
              TextTable.digits(point.residual(), 2),
              k < 0 ? "other proportions: not used" : ""));
    }
    String limit =
        estimate().map(e -> "  Extrapolated: " + parameter + " = " + interval(e) + "\n").orElse("");
    return "The " + name() + "\n" + table + limit + "  " + verdict() + "\n";
  }

  /** The value to the last digit of its uncertainty, which has two. */
  private static String interval(Extrapolation estimate) {
    double decades =
        Math.floor(Math.log10(Math.abs(estimate.value())))
            - Math.floor(Math.log10(estimate.uncertainty()));
    int digits = (int) Math.max(2, Math.min(12, decades + 2));
    return TextTable.digits(estimate.value(), digits)
        + " +/- "
        + TextTable.digits(estimate.uncertainty(), 2);
  }

  private String verdict() {
    return estimate()
        .map(estimate -> estimate.verdict().sentence())
        .orElse("Extrapolation needs a second grid in the proportions of " + home + ".");
  }

  private Optional<Extrapolation> estimate() {
    List<GridValue> samples = samples();
    return samples.size() < 2 ? Optional.empty() : Optional.of(Richardson.of(samples));
  }

  private List<GridSize> family() {
    return GridComparison.family(new ArrayList<>(rungs.keySet()));
  }

  private List<GridValue> samples() {
    return family().stream().map(this::sample).toList();
  }

  /** The error of the time scheme differs from grid to grid, and so counts as noise. */
  private GridValue sample(GridSize cells) {
    PointSummary point = rung(cells);
    double value = event(point).value();
    double noise = Math.abs(value) * Math.max(ACCURACY, point.truncation());
    return new GridValue(GridComparison.spacing(cells), value, noise);
  }

  private JsonElement rungKeys(GridSize cells) {
    PointSummary point = rung(cells);
    JsonObject json = new JsonObject();
    json.addProperty("nx", cells.nx());
    json.addProperty("ny", cells.ny());
    json.addProperty("value", event(point).value());
    if (event(point).period() > 0) {
      json.addProperty("period", event(point).period());
    }
    json.add("residual", Json.number(point.residual()));
    json.addProperty("file", (cells.equals(home) ? "" : GridRuns.name(cells) + "/") + point.file());
    return json;
  }

  private PointSummary rung(GridSize cells) {
    return Objects.requireNonNull(rungs.get(cells));
  }

  static Event event(PointSummary point) {
    return Objects.requireNonNull(point.event());
  }
}
