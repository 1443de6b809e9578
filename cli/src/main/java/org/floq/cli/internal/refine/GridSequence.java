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
import org.floq.core.spi.Extrapolation;
import org.floq.core.spi.GridValue;
import org.floq.core.spi.Richardson;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;

/** One event on all the grids where it has been located. */
final class GridSequence {
  /** The relative accuracy to which an event is located on one grid. */
  private static final double ACCURACY = 1e-7;

  private final GridSize baseGrid;
  private final PointSummary baseEvent;
  private final SortedMap<GridSize, PointSummary> byGrid =
      new TreeMap<>(GridComparison.COARSE_FIRST);

  /** An event as its run found it, on the grid {@code baseGrid}. */
  GridSequence(GridSize baseGrid, PointSummary baseEvent) {
    this.baseGrid = baseGrid;
    this.baseEvent = baseEvent;
    byGrid.put(baseGrid, baseEvent);
  }

  PointId id() {
    return baseEvent.id();
  }

  PointSummary baseEvent() {
    return baseEvent;
  }

  /** Takes a point of another grid, if it is this event. */
  void addIfSameEvent(GridSize grid, PointSummary point) {
    if (point.id().equals(id()) && point.requireEvent().kind() == baseEvent.requireEvent().kind()) {
      byGrid.putIfAbsent(grid, point);
    }
  }

  boolean has(GridSize grid) {
    return byGrid.containsKey(grid);
  }

  boolean refined() {
    return byGrid.size() > 1;
  }

  GridSize nearest(GridSize target) {
    return Collections.min(byGrid.keySet(), GridComparison.nearestTo(target));
  }

  String name() {
    return baseEvent.requireEvent().noun() + " of branch " + id().branch();
  }

  String value(GridSize grid) {
    Event event = pointOn(grid).requireEvent();
    return event.parameter() + " = " + TextTable.digits(event.value(), 8);
  }

  /** The keys that the event gains in result.json. */
  JsonObject toJson() {
    JsonObject keys = new JsonObject();
    keys.add("grids", Json.array(byGrid.keySet(), this::gridJson));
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
    String parameter = baseEvent.requireEvent().parameter();
    TextTable table =
        new TextTable(List.of("grid", parameter, "change", "order", "period", "residual", ""));
    List<GridSize> family = family();
    List<GridValue> samples = samples();
    for (GridSize grid : byGrid.keySet()) {
      PointSummary point = pointOn(grid);
      Event event = point.requireEvent();
      int k = family.indexOf(grid);
      double order = k < 2 ? Double.NaN : Richardson.observedOrder(samples.subList(0, k + 1));
      table.add(
          List.of(
              grid.toString(),
              TextTable.digits(event.value(), 8),
              k < 1 ? "" : TextTable.digits(samples.get(k).value() - samples.get(k - 1).value(), 4),
              k < 2 ? "" : Double.isNaN(order) ? "none" : TextTable.digits(order, 3),
              event.period() > 0 ? TextTable.digits(event.period(), 8) : "",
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
        .orElse("Extrapolation needs a second grid in the proportions of " + baseGrid + ".");
  }

  private Optional<Extrapolation> estimate() {
    List<GridValue> samples = samples();
    return samples.size() < 2 ? Optional.empty() : Optional.of(Richardson.of(samples));
  }

  private List<GridSize> family() {
    return GridComparison.family(new ArrayList<>(byGrid.keySet()));
  }

  private List<GridValue> samples() {
    return family().stream().map(this::sample).toList();
  }

  /** The error of the time scheme differs from grid to grid, and so counts as noise. */
  private GridValue sample(GridSize grid) {
    PointSummary point = pointOn(grid);
    double value = point.requireEvent().value();
    double noise = Math.abs(value) * Math.max(ACCURACY, point.truncation());
    return new GridValue(GridComparison.spacing(grid), value, noise);
  }

  private JsonElement gridJson(GridSize grid) {
    PointSummary point = pointOn(grid);
    JsonObject json = new JsonObject();
    json.addProperty("nx", grid.nx());
    json.addProperty("ny", grid.ny());
    json.addProperty("value", point.requireEvent().value());
    if (point.requireEvent().period() > 0) {
      json.addProperty("period", point.requireEvent().period());
    }
    json.add("residual", Json.number(point.residual()));
    json.addProperty(
        "file", (grid.equals(baseGrid) ? "" : GridRuns.name(grid) + "/") + point.file());
    return json;
  }

  private PointSummary pointOn(GridSize grid) {
    return Objects.requireNonNull(byGrid.get(grid));
  }
}
