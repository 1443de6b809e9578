package org.floq.report.spi;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.floq.core.spi.study.Event;
import org.floq.report.internal.plot.Curve;
import org.floq.report.internal.plot.Drawing;
import org.floq.report.internal.plot.Legend;
import org.floq.report.internal.plot.Marker;
import org.floq.report.internal.plot.Markup;
import org.floq.report.internal.plot.Palette;
import org.floq.report.internal.plot.Panel;
import org.floq.report.internal.plot.Pen;
import org.floq.report.internal.plot.Scale;
import org.floq.runs.spi.result.PointSummary;
import org.floq.runs.spi.result.Results;

/**
 * What {@code floq refine} found of an event. A number that it did not give is NaN.
 *
 * @param number the event's place among the run's, from 1
 */
record Refinement(
    int number,
    Event event,
    List<Grid> grids,
    double extrapolated,
    double order,
    double uncertainty,
    String verdict) {
  private static final int MOST_PANELS = 6;

  record Grid(int nx, int ny, double value) {}

  static List<Refinement> all(Results results) {
    List<Refinement> all = new ArrayList<>();
    List<PointSummary> events = results.events();
    for (int k = 0; k < events.size(); k++) {
      JsonObject note = results.notes().get(events.get(k).id());
      if (note == null || !note.has("grids") || note.getAsJsonArray("grids").isEmpty()) {
        continue;
      }
      List<Grid> grids = new ArrayList<>();
      for (JsonElement entry : note.getAsJsonArray("grids")) {
        JsonObject grid = entry.getAsJsonObject();
        grids.add(
            new Grid(grid.get("nx").getAsInt(), grid.get("ny").getAsInt(), number(grid, "value")));
      }
      String verdict = note.has("verdict") ? Markup.plain(note.get("verdict").getAsString()) : "";
      all.add(
          new Refinement(
              k + 1,
              Objects.requireNonNull(events.get(k).event()),
              grids,
              number(note, "extrapolated"),
              number(note, "order"),
              number(note, "uncertainty"),
              verdict));
    }
    return all;
  }

  static List<Figure> figures(Results results) {
    Legend legend = new Legend();
    List<Panel> panels =
        all(results).stream().limit(MOST_PANELS).map(event -> event.panel(legend)).toList();
    if (panels.isEmpty()) {
      return List.of();
    }
    String caption =
        "Each event on several grids, against the square of the mean cell size, in which second-order convergence is a straight line. The bar is the uncertainty of the extrapolated value.";
    return List.of(
        new Figure(
            "refinement",
            "Convergence with the grid",
            caption,
            Drawing.grid(panels, Math.min(2, panels.size()), legend)));
  }

  private Panel panel(Legend legend) {
    Curve found =
        new Curve(
            grids.stream().mapToDouble(grid -> 1.0 / grid.nx / grid.ny).toArray(),
            grids.stream().mapToDouble(Grid::value).toArray());
    double[] bar = {extrapolated - uncertainty, extrapolated + uncertainty};
    Panel panel =
        new Panel(
            Scale.around(
                "1 / number of cells",
                Scale.Spacing.LINEAR,
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(found.x()))),
            Scale.around(
                Markup.symbol(event.parameter()),
                Scale.Spacing.LINEAR,
                DoubleStream.concat(Arrays.stream(bar), Arrays.stream(found.y()))),
            340,
            250);
    panel.line(found, Pen.solid(Palette.line(0), 1));
    panel.points(
        found, legend.add("computed", Marker.of(Marker.Form.CIRCLE, 3.2, Palette.line(0))));
    if (Double.isFinite(extrapolated)) {
      panel.line(new Curve(new double[2], bar), Pen.solid(Palette.line(1), 1.6));
      panel.point(
          0,
          extrapolated,
          legend.add("extrapolated", Marker.of(Marker.Form.STAR, 3.6, Palette.line(1))));
    }
    return panel.titled("event " + number + ", " + Words.of(event.kind()));
  }

  private static double number(JsonObject json, String key) {
    JsonElement value = json.get(key);
    return value != null && value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }
}
