package org.floq.cli.internal.refine;

import static org.floq.runs.spi.model.Spelling.digits;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.floq.core.spi.Extrapolation;
import org.floq.core.spi.GridValue;
import org.floq.core.spi.Richardson;
import org.floq.core.spi.study.Event;
import org.floq.core.spi.study.PointId;
import org.floq.runs.spi.model.GridSize;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.PointSummary;
import org.floq.runs.spi.store.Table;

/** One event on all the grids where it has been located. */
record GridSequence(
    GridSize baseGrid, PointSummary baseEvent, SortedMap<GridSize, PointSummary> byGrid) {
  /** The relative accuracy to which an event is located on one grid. */
  private static final double ACCURACY = 1e-7;

  /** An event as its run found it, on the grid {@code baseGrid}. */
  GridSequence(GridSize baseGrid, PointSummary baseEvent) {
    this(baseGrid, baseEvent, new TreeMap<>(GridComparison.COARSE_FIRST));
    byGrid.put(baseGrid, baseEvent);
  }

  PointId id() {
    return baseEvent.id();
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
    return eventOn(grid).parameter() + " = " + digits(eventOn(grid).value(), 8);
  }

  /** The keys that the event gains in result.json. */
  JsonObject toJson() {
    Json keys = new Json().put("grids", byGrid.keySet().stream().map(this::gridJson).toList());
    Extrapolation limit = estimate().orElse(null);
    if (limit != null) {
      keys.put("extrapolated", limit.value())
          .put("order", limit.order())
          .put("uncertainty", limit.uncertainty())
          .put("asymptotic", limit.verdict().asymptotic());
    }
    return keys.put("verdict", verdict()).object();
  }

  /** A table of the grids, and the conclusion. */
  String text() {
    String parameter = baseEvent.requireEvent().parameter();
    List<GridSize> family = family();
    Table<GridSize> table = new Table<>(List.copyOf(byGrid.keySet()));
    table
        .column("grid", grid -> grid)
        .column(parameter, grid -> digits(eventOn(grid).value(), 8))
        .column("change", grid -> change(family.indexOf(grid)))
        .column("order", grid -> order(family.indexOf(grid)))
        .column(
            "period", grid -> eventOn(grid).period() > 0, grid -> digits(eventOn(grid).period(), 8))
        .column("residual", grid -> digits(pointOn(grid).residual(), 2))
        .column("", grid -> family.contains(grid) ? "" : "other proportions: not used");
    String limit =
        estimate()
            .map(
                e ->
                    "  Extrapolated: "
                        + parameter
                        + " = "
                        + IntervalText.of(e.value(), e.uncertainty())
                        + "\n")
            .orElse("");
    return "The " + name() + "\n" + table + limit + "  " + verdict() + "\n";
  }

  private String change(int k) {
    return k < 1 ? "" : digits(samples().get(k).value() - samples().get(k - 1).value(), 4);
  }

  private String order(int k) {
    double order = k < 2 ? Double.NaN : Richardson.observedOrder(samples().subList(0, k + 1));
    return k < 2 ? "" : Double.isNaN(order) ? "none" : digits(order, 3);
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

  private Json gridJson(GridSize grid) {
    PointSummary point = pointOn(grid);
    return new Json()
        .put("nx", grid.nx())
        .put("ny", grid.ny())
        .put("value", eventOn(grid).value())
        .putIf(eventOn(grid).period() > 0, "period", eventOn(grid).period())
        .put("residual", point.residual())
        .put("file", (grid.equals(baseGrid) ? "" : GridRuns.name(grid) + "/") + point.file());
  }

  private Event eventOn(GridSize grid) {
    return pointOn(grid).requireEvent();
  }

  private PointSummary pointOn(GridSize grid) {
    return Objects.requireNonNull(byGrid.get(grid));
  }
}
